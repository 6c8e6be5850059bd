#include "module/src/strategy/manager.hpp"

#include <unordered_set>

namespace nullsat {

void Manager::add_branch(std::string name, std::vector<strategy::Condition> conditions, std::unique_ptr<Module> module,
                         std::unique_ptr<Manager> backends) {
    branches_.push_back({std::move(name), std::move(conditions), std::move(module), std::move(backends)});
}

void Manager::report(Statistics& statistics) const {
    for (const Branch& branch : branches_) {
        if (branch.steps > 0) {
            statistics[branch.name + ".steps"] += branch.steps;
            statistics[branch.name + ".answers"] += branch.answers;
            branch.module->report(statistics);
        }
        if (branch.backends) {
            branch.backends->report(statistics);
        }
    }
}

void Manager::on_inform(const Constraint& constraint) {
    informed_.push_back(constraint);
}

void Manager::on_add(ConstraintId id, const Constraint& constraint) {
    features_.add(constraint);
    for (Branch& branch : branches_) {
        branch.feed.note_added(id, *this);
    }
    paused_.reset();
    ++changes_;
}

void Manager::on_remove(ConstraintId id) {
    features_.remove(constraint(id));
    for (Branch& branch : branches_) {
        branch.feed.note_removed(id);
    }
    paused_.reset();
}

bool Manager::applies(const Branch& branch) const {
    return std::all_of(branch.conditions.begin(), branch.conditions.end(),
                       [&](const strategy::Condition& condition) { return features_.meet(condition); });
}

std::optional<std::size_t> Manager::first_choice() const {
    for (std::size_t index = 0; index < branches_.size(); ++index) {
        if (applies(branches_[index])) {
            return index;
        }
    }
    return std::nullopt;
}

// Runner 2i is the module of branch i, and runner 2i + 1 its backends, which are enrolled once it has had a turn.
void Manager::schedule(Effort effort) {
    constexpr std::uint64_t least_turn = 2000;
    constexpr std::uint64_t steps_per_change = 50;
    constexpr std::uint64_t head_start_per_constraint = 4;
    scheduler_.restart(least_turn + steps_per_change * std::min<std::uint64_t>(std::exchange(changes_, 0), size()));
    // Another module's model would differ everywhere, so the last winner goes first. Only the tree's first choice gets
    // a head start too: a later one may be a search that cannot refute.
    if (const auto winner = std::exchange(winner_, std::nullopt); winner && applies(branches_[*winner])) {
        scheduler_.enrol(2 * *winner, 1, winner == first_choice() ? head_start_per_constraint * size() : 0);
    }
    for (std::size_t index = 0; index < branches_.size(); ++index) {
        if (applies(branches_[index])) {
            scheduler_.enrol(2 * index);
            branches_[index].steps_before = branches_[index].steps;
        }
    }
    paused_ = effort;
}

Answer Manager::take_turn(Budget& budget, Effort effort) {
    constexpr std::uint64_t backend_weight = 2;
    constexpr std::uint64_t steps_per_handover = 40;
    std::optional<std::size_t> ready;
    const Answer answer = scheduler_.take_turn(budget, [&](std::size_t runner, Budget& slice) {
        Branch& branch = branches_[runner / 2];
        if (runner % 2 == 1) {
            return run_backends(branch, slice);
        }
        const Answer own = run_module(branch, slice, effort);
        if (own != Answer::unknown) {
            winner_ = runner / 2;
        }
        // Backends read every constraint, so they wait until the module has stopped or has spent as much.
        const bool due = !slice.exhausted() || branch.steps - branch.steps_before >= steps_per_handover * size();
        if (due && effort == Effort::full && branch.backends && branch.checked) {
            ready = runner + 1;
        }
        return own;
    });
    // Even backends that have given up get a try at what the module passes now.
    if (ready) {
        scheduler_.enrol(*ready, backend_weight);
    }
    return answer;
}

Answer Manager::on_check(Budget& budget, Effort effort) {
    if (effort == Effort::quick) {
        // Only the first module that applies: a partial assignment is checked too often for more.
        paused_.reset();
        const std::optional<std::size_t> first = first_choice();
        return first ? run_module(branches_[*first], budget, effort) : Answer::unknown;
    }
    if (paused_ != effort) {
        schedule(effort);
    }
    const std::uint64_t before = budget.spent();
    Answer answer = Answer::unknown;
    while (answer == Answer::unknown && !scheduler_.done()) {
        if (budget.exhausted()) {
            return Answer::unknown;
        }
        answer = take_turn(budget, effort);
    }
    paused_.reset();
    if (answer == Answer::sat && budget.spent() - before > ring().size()) {
        suggest_to_others(found_model());
    }
    return answer;
}

void Manager::suggest_to_others(const Model& model) {
    for (Branch& branch : branches_) {
        if (applies(branch) && &branch.module->candidate() != &model) {
            branch.module->on_suggestion(model);
        }
    }
}

Answer Manager::run_module(Branch& branch, Budget& budget, Effort effort) {
    branch.handed_over = false;
    branch.checked = branch.feed.update(*this, informed_, *branch.module, budget);
    if (!branch.checked) {
        return Answer::unknown;
    }
    const std::uint64_t before = budget.spent();
    const Answer answer = branch.module->check(budget, effort);
    branch.steps += budget.spent() - before;
    branch.answers += answer == Answer::unknown ? 0 : 1;
    for (Lemma& lemma : branch.module->take_lemmas()) {
        learn(std::move(lemma));
    }
    for (Propagation& propagation : branch.module->take_propagations()) {
        propagate(std::move(propagation.implied), branch.feed.back(std::move(propagation.reasons)));
    }
    if (answer == Answer::unsat) {
        return conflict(branch.feed.back(branch.module->infeasible_subset()));
    }
    return answer == Answer::sat ? share_model(*branch.module) : Answer::unknown;
}

void Manager::hand_over(Branch& branch, Budget& budget) {
    std::optional<std::vector<Constraint>> passed = branch.module->pass(budget);
    branch.transformed = passed.has_value();
    if (!passed) {
        passed.emplace();
        for (const ConstraintId id : constraints()) {
            passed->push_back(constraint(id));
        }
    }
    branch.handover.update(*passed, *branch.backends, budget);
    branch.handed_over = true;
}

Answer Manager::run_backends(Branch& branch, Budget& budget) try {
    if (!branch.handed_over) {
        hand_over(branch, budget);
    }
    const Answer answer = branch.backends->check(budget, Effort::full);
    forward_lemmas(branch);
    if (answer == Answer::unsat) {
        const std::vector<std::size_t> positions =
            branch.handover.positions(branch.backends->infeasible_subset(), *branch.backends);
        if (branch.transformed) {
            return conflict(branch.feed.back(branch.module->explain(positions)));
        }
        const std::vector<ConstraintId> ids = constraints();
        std::vector<ConstraintId> subset(positions.size());
        std::transform(positions.begin(), positions.end(), subset.begin(), [&](std::size_t at) { return ids[at]; });
        return conflict(std::move(subset));
    }
    if (answer == Answer::unknown || !branch.transformed) {
        return answer == Answer::sat ? share_model(*branch.backends) : Answer::unknown;
    }
    branch.module->lift(branch.backends->model(), budget);
    assign(branch.module->candidate());
    return violated(budget).empty() ? Answer::sat : Answer::unknown;
} catch (const BudgetExhausted&) {
    return Answer::unknown;
} catch (const LimitError&) {
    return Answer::unknown;
}

// A lemma over a variable that the module introduced must not reach the caller.
void Manager::forward_lemmas(Branch& branch) {
    std::vector<Lemma> lemmas = branch.backends->take_lemmas();
    if (lemmas.empty()) {
        return;
    }
    std::unordered_set<VariableIndex> received;
    for (const ConstraintId id : constraints()) {
        const std::vector<VariableIndex> variables = constraint(id).polynomial().variables();
        received.insert(variables.begin(), variables.end());
    }
    const auto is_plain = [&](const Constraint& part) {
        const std::vector<VariableIndex> variables = part.polynomial().variables();
        return std::all_of(variables.begin(), variables.end(), [&](VariableIndex x) { return received.contains(x); });
    };
    for (Lemma& lemma : lemmas) {
        if (std::all_of(lemma.begin(), lemma.end(), is_plain)) {
            learn(std::move(lemma));
        }
    }
}

} // namespace nullsat
