#include "module/src/methods/squares/squares_module.hpp"

#include "module/src/contract/renaming.hpp"
#include "module/src/contract/variables.hpp"
#include "module/src/methods/squares/search.hpp"

namespace nullsat::squares {

/// A search in a book of its own, so that the caller's ring gains no variable.
struct SquaresModule::Attempt {
    explicit Attempt(std::vector<Constraint> constraints) : given{std::move(constraints)} {
        const std::vector<VariableIndex> variables = variables_in(given);
        while (book.ring().size() < variables.size()) {
            book.ring().fresh_variable();
        }
        const auto place = [&](VariableIndex x) {
            return static_cast<VariableIndex>(std::ranges::lower_bound(variables, x) - variables.begin());
        };
        for (const Constraint& constraint : given) {
            copies.emplace_back(renamed(constraint.polynomial(), book.ring(), place), constraint.relation());
        }
        search.emplace(book, copies);
    }

    std::vector<Constraint> given;
    proof::Book book;
    std::vector<Constraint> copies;
    std::optional<Search> search;
};

SquaresModule::SquaresModule(Ring& ring) : Module{ring} {}

SquaresModule::~SquaresModule() = default;

Answer SquaresModule::on_check(Budget& budget, Effort effort) {
    if (effort != Effort::full || size() > Search::most_constraints) {
        return Answer::unknown;
    }
    std::vector<Constraint> present;
    for (const ConstraintId id : constraints()) {
        budget.charge(4 + constraint(id).polynomial().size() / 4);
        present.push_back(constraint(id));
    }
    // A SAT solver often comes back to the same constraints, in another order.
    if (attempt_ == nullptr || !std::ranges::is_permutation(present, attempt_->given)) {
        if (!Search::suits(present)) {
            return Answer::unknown;
        }
        attempt_ = std::make_unique<Attempt>(std::move(present));
    }
    const std::optional<Name> step = attempt_->search->run(budget);
    if (!step) {
        return Answer::unknown;
    }
    std::vector<ConstraintId> core = constraints();
    std::erase_if(core, [&](ConstraintId id) {
        const auto place = std::ranges::find(attempt_->given, constraint(id)) - attempt_->given.begin();
        return !Steps{attempt_->book}.denies(*step, attempt_->copies.begin()[place]);
    });
    return conflict(std::move(core));
}

} // namespace nullsat::squares
