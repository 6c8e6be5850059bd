#include "module/src/methods/groebner/repair.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/methods/groebner/scratch_level.hpp"

namespace nullsat::groebner {
namespace {

constexpr std::size_t most_fruitless_rounds = 6;
constexpr std::size_t most_move_bits = 256;
constexpr std::size_t most_kept_bits = 48;

} // namespace

// A class keeps the value of its root, so that a merge shifts the smaller class.
Rational Repair::free_value(VariableIndex variable) const {
    const LinearSystem<Rational>& linear = deduction_.ideal().basis().linear();
    const VariableIndex root = linear.root(variable);
    const Real& value = candidate_.values()[root];
    return (value.is_rational() ? value.rational() : 0) + linear.difference(variable, root);
}

Rational Repair::evaluate(const Polynomial& p, Budget& budget) {
    for (const Term& term : p) {
        for (const Power& power : term.monomial) {
            point_.set(power.variable, free_value(power.variable));
        }
    }
    return point_.value(p, budget).rational();
}

// Changing a variable may violate its other constraints, which are then mended in their turn.
bool Repair::follow_free_variables(std::span<const Constraint* const> violated, Budget& budget) {
    bool has_changed = false;
    for (const Constraint* constraint : violated) {
        for (const Term& term : constraint->polynomial()) {
            for (const Power& power : term.monomial) {
                if (const Real& value = solution_.value(power.variable, budget);
                    value != candidate_.values()[power.variable]) {
                    candidate_.assign(power.variable, value);
                    has_changed = true;
                }
            }
        }
        budget.charge(constraint->polynomial().size());
    }
    return has_changed;
}

void Repair::shift(VariableIndex variable, const Rational& amount) {
    const VariableIndex root = deduction_.ideal().basis().linear().root(variable);
    if (const Rational moved = free_value(root) + amount;
        moved.bits() <= most_move_bits && !deduction_.is_slack(root)) {
        candidate_.assign(root, moved);
    }
}

// Best is a variable in which `p` is linear, that few other equations have, and that has not moved much already.
VariableIndex Repair::choose_variable(const Polynomial& p, Budget& budget) {
    const Basis<Rational>& basis = deduction_.ideal().basis();
    std::tuple<Index, Index, VariableIndex> best{none, none, none};
    for (const VariableIndex variable : p.variables()) {
        budget.charge(2 + p.size() / 4);
        const Index harm = moves_[variable] + 2 * std::clamp(basis.occurrences(variable), 1U, 3U);
        best =
            std::min(best, {harm + (p.degree(variable) == 1 ? 0 : 8), basis.linear().class_size(variable), variable});
    }
    return std::get<2>(best);
}

void Repair::move_for(const Constraint& constraint, Budget& budget) {
    const ScratchLevel level{deduction_.ideal().trail()};
    const Polynomial p = deduction_.ideal().normal_form(constraint.polynomial(), {}, budget, Rules::solved).polynomial;
    const Relation relation = constraint.relation();
    if (p.is_constant() || allows(relation, evaluate(p, budget).sign())) {
        return;
    }
    // Otherwise the fractions would grow from one check to the next, without end.
    for (const VariableIndex other : p.variables()) {
        if (const Rational value = free_value(other); value.bits() > most_kept_bits && moves_[other] == 0) {
            shift(other, 1 - value);
        }
    }
    const VariableIndex variable = choose_variable(p, budget);
    const Index moves = moves_[variable]++;
    if (p.degree(variable) > 1) {
        shift(variable, moves % 2 == 0 ? 1 : -3);
        return;
    }
    const Polynomial factor = derivative(p, variable);
    if (evaluate(factor, budget).is_zero()) {
        for (const Power& power : factor.leading_monomial()) {
            shift(power.variable, 1);
        }
    }
    if (const Rational slope = evaluate(factor, budget); !slope.is_zero()) {
        // A strict inequality is overshot, by less each time.
        const int side = allows(relation, 0) ? 0 : allows(relation, 1) ? 1 : -1;
        const Rational margin{side * slope.sign(), std::int64_t{1} << std::min(2 * moves, 40U)};
        shift(variable, margin - evaluate(p, budget) / slope);
    }
}

bool Repair::mend(Budget& budget) {
    moves_ = decltype(moves_){}; // Clearing would cost the buckets of the largest attempt so far.
    std::size_t fewest = Budget::unlimited;
    for (std::size_t fruitless = 0; fruitless < most_fruitless_rounds;) {
        solution_.reset([this](VariableIndex variable) { return free_value(variable); });
        std::vector<const Constraint*> violated;
        do {
            violated = candidate_.violated(budget);
            last_violated_ = violated.size();
        } while (follow_free_variables(violated, budget));
        if (violated.empty()) {
            return true;
        }
        fruitless = violated.size() < fewest ? 0 : fruitless + 1;
        fewest = std::min(fewest, violated.size());
        for (const Constraint* constraint : violated) {
            move_for(*constraint, budget);
        }
    }
    return false;
}

bool Repair::attempt(Budget& budget) {
    constexpr std::uint64_t steps_per_violation = 100;
    // After a failure, wait until the changes have paid for going over what it left violated.
    if (!is_worthwhile_ || allowance_ < steps_per_violation * last_violated_) {
        return false;
    }
    Budget share = budget.slice(allowance_ + 1000);
    bool is_model = false;
    try {
        is_worthwhile_ = is_model = mend(share);
    } catch (const BudgetExhausted&) {
        is_worthwhile_ = budget.exhausted();
        last_violated_ = is_worthwhile_ ? 0 : last_violated_;
    } catch (const LimitError&) {
        is_worthwhile_ = false;
    }
    is_worthwhile_ = is_worthwhile_ && (is_model || share.spent() < allowance_);
    allowance_ -= std::min(allowance_, share.spent());
    return is_model;
}

} // namespace nullsat::groebner
