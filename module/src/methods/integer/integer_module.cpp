#include "module/src/methods/integer/integer_module.hpp"

#include "module/src/methods/integer/branching.hpp"
#include "module/src/methods/integer/divisibility.hpp"

namespace nullsat::integer {

IntegerModule::IntegerModule(Ring& ring) : Module{ring} {}

IntegerModule::~IntegerModule() = default;

void IntegerModule::report(Statistics& statistics) const {
    statistics["integer.splits"] += splits_ + (branching_ ? branching_->splits() : 0);
    statistics["integer.divisibilities"] += divisibilities_;
}

void IntegerModule::on_add(ConstraintId /*id*/, const Constraint& /*constraint*/) {
    abandon_search();
}

void IntegerModule::on_remove(ConstraintId /*id*/) {
    abandon_search();
}

void IntegerModule::abandon_search() {
    splits_ += branching_ ? branching_->splits() : 0;
    branching_.reset();
}

Answer IntegerModule::on_check(Budget& budget, Effort effort) {
    divisibility_pace_.earn(1);
    if (effort == Effort::quick || (effort == Effort::refining && !divisibility_pace_.is_due())) {
        return Answer::unknown;
    }
    const std::vector<ConstraintId> ids = constraints();
    if (!branching_) {
        std::vector<Constraint> facts;
        std::ranges::transform(ids, std::back_inserter(facts), [&](ConstraintId id) { return constraint(id); });
        std::vector<Lemma> lemmas;
        for (const Divisibility& found : find_divisibilities(facts, budget)) {
            learn(lemmas.emplace_back(found.lemma()));
        }
        divisibilities_ += lemmas.size();
        if (effort == Effort::refining) {
            divisibility_pace_.note_failure(1);
            return Answer::unknown;
        }
        budget.spend(20 * facts.size());
        branching_ = std::make_unique<Branching>(ring(), facts, std::move(lemmas));
    }
    const Answer answer = effort == Effort::full ? branching_->run(budget) : Answer::unknown;
    if (answer == Answer::sat) {
        assign(branching_->model());
    }
    if (answer != Answer::unsat) {
        return answer;
    }
    std::vector<ConstraintId> subset;
    std::ranges::transform(branching_->core(), std::back_inserter(subset), [&](std::size_t at) { return ids[at]; });
    return conflict(std::move(subset));
}

} // namespace nullsat::integer
