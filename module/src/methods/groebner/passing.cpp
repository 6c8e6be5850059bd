#include "module/src/methods/groebner/passing.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/methods/groebner/scratch_level.hpp"

#include <unordered_set>

namespace nullsat::groebner {
namespace {

bool is_linear_equation(const Constraint& constraint) {
    return constraint.relation() == Relation::eq && constraint.degree() <= 1;
}

// Whether a backend is likely to prefer `form` to the constraint that it came from.
bool is_no_worse(const Polynomial& form, const Constraint& original, bool may_raise_degree) {
    return (may_raise_degree || form.degree() <= original.degree()) &&
           form.size() <= 4 * original.polynomial().size() + 24;
}

} // namespace

void Passing::add(Constraint constraint, Reason reason, Budget& budget) {
    budget.charge(4 + 2 * weight(constraint.polynomial()));
    if (!Signs::of(constraint.polynomial()).implies(constraint.relation())) {
        constraints_.push_back(std::move(constraint));
        reasons_.push_back(reason);
    }
}

// A basis is often far larger than its generators, and cell decomposition pays for every polynomial and every degree.
bool Passing::has_swollen(std::span<const Fact* const> equations) const {
    std::size_t generators = 0;
    std::uint64_t received_weight = 0;
    for (Index position = 0; position < states_.assumed() && !equations.empty(); ++position) {
        if (const Constraint& constraint = *states_[position].constraint; constraint.relation() == Relation::eq) {
            generators += constraint.degree() > 1 ? 1U : 0U;
            received_weight += weight(constraint.polynomial());
        }
    }
    std::uint64_t passed_weight = 0;
    std::size_t nonlinear = 0;
    for (const Fact* equation : equations) {
        passed_weight += weight(equation->polynomial);
        nonlinear += equation->polynomial.degree() > 1 ? 1U : 0U;
        if (!eliminates_ && equation->polynomial.degree() > states_.degree()) {
            return true;
        }
    }
    return nonlinear > generators + generators / 2 + 1 || passed_weight > 3 * received_weight + 32;
}

void Passing::add_basis(std::span<const Fact* const> equations, Budget& budget) {
    for (const Fact* equation : equations) {
        add({equation->polynomial, Relation::eq}, {equation->origin}, budget);
    }
    const Inequalities& inequalities = deduction_.inequalities();
    for (Index inequality = 0; inequality < inequalities.size(); ++inequality) {
        if (inequalities.premise(inequality) == none) {
            continue;
        }
        const Constraint& original = *states_[inequalities.premise(inequality)].constraint;
        const Inequalities::Form* form = &inequalities.form(inequalities.current(inequality));
        while (form->previous != none && !is_no_worse(form->claim.polynomial, original, eliminates_)) {
            form = &inequalities.form(form->previous);
        }
        const Claim& claim = form->claim;
        add(form->previous == none ? original : Constraint{claim.polynomial, claim.signs.relation()}, {claim.origin},
            budget);
    }
}

void Passing::add_rewritten_premises(Budget& budget) {
    Saturation<Rational>& ideal = deduction_.ideal();
    // Only then is each linear equation sure to have gone into the solved form.
    const bool skips_linear = !eliminates_ && ideal.basis().ring().order() != Order::lex && ideal.is_settled();
    for (Index position = 0; position < states_.assumed(); ++position) {
        const Constraint& original = *states_[position].constraint;
        if (skips_linear && is_linear_equation(original)) {
            continue;
        }
        const ScratchLevel level{ideal.trail()};
        Budget share = budget.slice(2000 + 100 * weight(original.polynomial()));
        ideal.reducer().start(original.polynomial(), {});
        if (ideal.reducer().run(share, Rules::solved) && ideal.reducer().has_rewritten()) {
            if (Polynomial form = ideal.reducer().take(budget).polynomial; is_no_worse(form, original, eliminates_)) {
                add({std::move(form), original.relation()}, {Origin::premise(position), position}, budget);
                continue;
            }
        }
        add(original, {Origin::premise(position)}, budget);
    }
}

void Passing::add_definitions(Budget& budget) {
    const Basis<Rational>& basis = deduction_.ideal().basis();
    std::unordered_set<VariableIndex> defined;
    for (std::size_t position = 0; position < constraints_.size() && basis.solved_count() > 0; ++position) {
        const Constraint constraint = constraints_[position];
        for (const Term& term : constraint.polynomial()) {
            for (const Power& power : term.monomial) {
                if (!basis.is_free(power.variable) && defined.insert(power.variable).second) {
                    Fact definition = basis.definition(power.variable);
                    add({std::move(definition.polynomial), Relation::eq}, {definition.origin}, budget);
                }
            }
        }
    }
}

const std::vector<Constraint>& Passing::constraints(Budget& budget) {
    if (progress_ != deduction_.progress()) {
        deduction_.close_probe();
        constraints_.clear();
        reasons_.clear();
        std::vector<const Fact*> equations = deduction_.ideal().elements();
        const std::vector<const Fact*> queue = deduction_.ideal().queue();
        equations.insert(equations.end(), queue.begin(), queue.end());
        if (has_swollen(equations)) {
            add_rewritten_premises(budget);
        } else {
            add_basis(equations, budget);
        }
        add_definitions(budget);
        progress_ = deduction_.progress();
    }
    return constraints_;
}

std::vector<ConstraintId> Passing::explain(std::span<const std::size_t> positions) {
    deduction_.close_probe();
    Saturation<Rational>& ideal = deduction_.ideal();
    const ScratchLevel level{ideal.trail()};
    Budget unlimited; // It repeats rewriting that has fitted in a small share before.
    std::vector<Origin> origins;
    for (const std::size_t position : positions) {
        const auto& [origin, rewritten] = reasons_.at(position);
        origins.push_back(
            rewritten == none
                ? origin
                : ideal.normal_form(states_[rewritten].constraint->polynomial(), origin, unlimited, Rules::solved)
                      .origin);
    }
    return states_.ids(ideal.origins().premises(origins, unlimited));
}

void Passing::lift(const Model& model, const std::function<void(VariableIndex, const Real&)>& assign, Budget& budget) {
    deduction_.close_probe();
    solution_.reset([&model](VariableIndex variable) { return model[variable]; });
    for (Index position = 0; position < states_.assumed(); ++position) {
        for (const Term& term : states_[position].constraint->polynomial()) {
            for (const Power& power : term.monomial) {
                assign(power.variable, solution_.value(power.variable, budget));
            }
        }
    }
}

} // namespace nullsat::groebner
