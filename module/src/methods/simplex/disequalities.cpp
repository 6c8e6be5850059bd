#include "module/src/methods/simplex/simplex_module.hpp"

#include <algorithm>

// The solutions form a convex set, so each disequality can be tested alone: a short step towards a solution that meets
// it breaks none of those that hold already.
namespace nullsat::linear {
namespace {

void step_towards(std::vector<Rational>& values, const std::vector<Rational>& target,
                  std::span<const Atom* const> disequalities, Budget& budget) {
    Rational step = 1;
    const auto blend = [&](Column at) { return values[at] + step * (target[at] - values[at]); };
    const auto breaks = [&](const Atom* atom) {
        return values[atom->column] != atom->threshold && blend(atom->column) == atom->threshold;
    };
    for (; std::any_of(disequalities.begin(), disequalities.end(), breaks); step /= 2) {
        budget.charge(disequalities.size());
    }
    budget.spend(disequalities.size() + values.size());
    for (Column column = 0; column < values.size(); ++column) {
        values[column] = blend(column);
    }
}

} // namespace

// A solution that also meets this bound, if there is one.
std::optional<std::vector<Rational>> SimplexModule::solve_with(const Atom& bound, Budget& budget) {
    Simplex& simplex = relaxation_->simplex;
    assert_temporary(bound, {});
    auto solution = simplex.solve(budget) ? std::optional{simplex.solution(budget)} : std::nullopt;
    retract_temporaries(temporaries_.size() - 1);
    return solution;
}

bool SimplexModule::is_broken(const std::optional<Atom>& atom) const {
    const Simplex& simplex = relaxation_->simplex;
    if (!atom || atom->relation != Relation::ne) {
        return false;
    }
    const Sum& sum = simplex.definition(atom->column);
    return (sum.empty() ? simplex.exact_value(atom->column) : simplex.value_of(sum)) ==
           DeltaRational{atom->threshold, 0};
}

// Integers have no short steps. This takes whichever side of each broken disequality has room, and never goes back.
bool SimplexModule::step_off_disequalities(Budget& budget) {
    Simplex& simplex = relaxation_->simplex;
    const std::size_t keep = temporaries_.size();
    const auto has_room = [&](Atom side, Relation relation) {
        side.relation = relation;
        assert_temporary(side, {});
        const bool is_feasible = simplex.solve(budget);
        retract_temporaries(temporaries_.size() - (is_feasible ? 0 : 1));
        return is_feasible;
    };
    const bool is_clear = std::ranges::all_of(asserted_, [&](const Asserted& entry) {
        return !is_broken(entry.atom) || has_room(*entry.atom, Relation::gt) || has_room(*entry.atom, Relation::lt);
    });
    retract_temporaries(keep);
    return simplex.solve(budget) && is_clear;
}

// Integers split on a disequality, which would never end where bounds leave it no room.
std::optional<std::vector<Reason>> SimplexModule::pinned_disequality() const {
    const Simplex& simplex = relaxation_->simplex;
    for (const auto& [id, atom] : asserted_) {
        if (atom && atom->relation == Relation::ne && simplex.is_fixed(atom->column) &&
            simplex.bound(atom->column, lower)->value.real == atom->threshold) {
            return std::vector<Reason>{id.slot, simplex.bound(atom->column, lower)->reason,
                                       simplex.bound(atom->column, upper)->reason};
        }
    }
    return std::nullopt;
}

// `values` is the simplex's solution. Returns a conflict if a disequality cannot be met.
std::optional<std::vector<Reason>> SimplexModule::avoid_disequalities(std::vector<Rational>& values, Budget& budget) {
    Simplex& simplex = relaxation_->simplex;
    std::vector<const Atom*> disequalities;
    std::vector<Reason> slots;
    for (const auto& [id, atom] : asserted_) {
        if (atom && atom->relation == Relation::ne) {
            disequalities.push_back(&*atom);
            slots.push_back(id.slot);
        }
    }
    const auto is_missed = [&](const Atom* atom) { return values[atom->column] == atom->threshold; };
    // A solve for each would be quadratic, and a general point meets most of them.
    if (constexpr int many = 16; std::count_if(disequalities.begin(), disequalities.end(), is_missed) >= many) {
        simplex.scatter(budget);
        values = simplex.solution(budget);
    }
    for (std::size_t index = 0; index < disequalities.size(); ++index) {
        const Atom& atom = *disequalities[index];
        std::vector<Reason> reasons{slots[index]};
        for (const Relation side : {Relation::gt, Relation::lt}) {
            if (!is_missed(&atom)) {
                break;
            }
            if (const auto target = solve_with({atom.column, atom.threshold, side}, budget)) {
                step_towards(values, *target, disequalities, budget);
            } else {
                std::copy_if(simplex.conflict().begin(), simplex.conflict().end(), std::back_inserter(reasons),
                             [&](Reason reason) { return reason != first_temporary + temporaries_.size(); });
            }
        }
        if (is_missed(&atom)) {
            return reasons;
        }
    }
    return std::nullopt;
}

} // namespace nullsat::linear
