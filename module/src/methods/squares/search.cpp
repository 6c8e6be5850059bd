#include "module/src/methods/squares/search.hpp"

#include "module/src/contract/variables.hpp"
#include "module/src/methods/squares/circuits.hpp"
#include "module/src/methods/squares/equations.hpp"
#include "module/src/methods/squares/orthant.hpp"
#include "module/src/proof/failure.hpp"
#include "module/src/proof/log.hpp"

namespace nullsat::squares {
namespace {

constexpr Exponent last_level = 4;
constexpr std::uint64_t steps_per_view = 100'000'000;

} // namespace

bool Search::suits(std::span<const Constraint> constraints) {
    std::size_t terms = 0;
    Exponent degree = 0;
    for (const Constraint& constraint : constraints) {
        terms += constraint.polynomial().size();
        degree = std::max(degree, constraint.degree());
    }
    return degree >= 1 && degree <= 64 && constraints.size() <= most_constraints && terms <= 5000 &&
           variables_in(constraints).size() <= 32;
}

Search::Search(proof::Book& book, std::span<const Constraint> constraints)
    : book_{book}, denial_{proof::sorted(proof::denial(constraints, book))}, steps_{book} {
    open({steps_, std::vector<Fact>(constraints.begin(), constraints.end())}, Stage::tidy);
    views_[0].is_first = true;
}

void Search::open(System system, Stage stage) {
    race_.enter(views_.size());
    views_.push_back({std::move(system), stage});
}

std::optional<Name> Search::run(Budget& budget) {
    const Answer answer = race_.run(budget, [&](std::size_t index, Budget& slice) {
        View& view = views_[index];
        try {
            while (!view.system.is_closed() && view.steps < steps_per_view && advance(view, slice)) {
            }
        } catch (const BudgetExhausted&) {
            view.steps += slice.spent();
            throw;
        } catch (const proof::Failure&) {
            return Answer::unknown;
        }
        return view.system.is_closed() ? Answer::unsat : Answer::unknown;
    });
    if (answer != Answer::unsat) {
        return std::nullopt;
    }
    const Name step = views_[race_.winner()].system.lift(budget);
    return std::ranges::includes(denial_, book_.clause(step)) ? std::optional{step} : std::nullopt;
}

// Works on a copy, so that a stage which runs out of budget can start again. Returns whether there is more to do.
bool Search::advance(View& view, Budget& budget) {
    if (view.squares != nullptr) {
        view.squares->run(budget);
        return false;
    }
    System system = view.system;
    Stage next = view.stage;
    switch (view.stage) {
    case Stage::tidy:
        system.tidy(budget);
        next = Stage::eliminate;
        break;
    case Stage::eliminate:
        next = eliminate(system, false, budget) ? next : Stage::homogenise;
        break;
    case Stage::homogenise:
        if (!homogenise(system, budget)) {
            next = Stage::orthant;
        } else {
            open(view.system, Stage::means);
        }
        break;
    case Stage::order:
        if (const Symmetry symmetry{system, budget}; symmetry.is_trivial()) {
            return false;
        } else {
            symmetry.order(system);
        }
        next = Stage::orthant;
        break;
    case Stage::solve:
        if (!eliminate(system, true, budget)) {
            return false;
        }
        while (eliminate(system, true, budget)) {
        }
        next = Stage::orthant;
        break;
    case Stage::orthant:
        move_to_orthant(system, budget);
        next = Stage::branch;
        break;
    case Stage::branch:
        if (view.is_first) {
            open(system, Stage::order);
            open(system, Stage::solve);
        }
        open(system, Stage::means);
        open(system, Stage::squares);
        return false;
    case Stage::means:
        if (const std::optional<Name> step = refute_by_means(system, means_, budget)) {
            view.system.close(*step);
        }
        return false;
    case Stage::squares:
        view.squares =
            std::make_unique<GramSearch>(view.system, Symmetry{system, budget}.small_subgroup(budget), last_level);
        break;
    }
    view.system = std::move(system);
    view.stage = next;
    return true;
}

} // namespace nullsat::squares
