#include "module/src/groebner/repair.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/groebner/scratch_level.hpp"

namespace nullsat::groebner {
namespace {

constexpr std::size_t most_fruitless_rounds = 6;
constexpr std::size_t most_move_bits = 256;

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

// The variable that has moved least, and then the one that fewest others hang on. A slope of zero means that no
// variable will do, and that this one should just change.
std::optional<Repair::Move> Repair::choose_move(const Polynomial& p, Budget& budget) {
    const LinearSystem<Rational>& linear = deduction_.ideal().basis().linear();
    std::vector<std::tuple<Index, Index, VariableIndex>> ranked;
    for (const VariableIndex variable : p.variables()) {
        if (!deduction_.is_slack(linear.root(variable))) {
            ranked.emplace_back(moves_[variable], linear.class_size(variable), variable);
        }
    }
    std::sort(ranked.begin(), ranked.end());
    for (const auto& [moves, size, variable] : ranked) {
        budget.charge(2 * p.size());
        if (p.degree(variable) == 1) {
            if (Rational slope = evaluate(derivative(p, variable), budget); !slope.is_zero()) {
                return Move{variable, std::move(slope)};
            }
        }
    }
    return ranked.empty() ? std::nullopt : std::optional{Move{std::get<2>(ranked.front()), 0}};
}

void Repair::move_for(const Constraint& constraint, Budget& budget) {
    const ScratchLevel level{deduction_.ideal().trail()};
    const Polynomial p = deduction_.ideal().normal_form(constraint.polynomial(), {}, budget, Rules::solved).polynomial;
    const Rational value = evaluate(p, budget);
    const Relation relation = constraint.relation();
    const std::optional<Move> move = allows(relation, value.sign()) ? std::nullopt : choose_move(p, budget);
    if (!move) {
        return;
    }
    const Index moves = moves_[move->variable]++;
    Rational shift = 1;
    if (!move->slope.is_zero()) {
        // A strict inequality is overshot, by less each time.
        const int side = allows(relation, 0) ? 0 : allows(relation, 1) ? 1 : -1;
        shift = Rational{side * move->slope.sign(), std::int64_t{1} << std::min(2 * moves, 40U)} - value / move->slope;
    }
    const VariableIndex root = deduction_.ideal().basis().linear().root(move->variable);
    if (const Rational moved = free_value(root) + shift; moved.bits() <= most_move_bits) {
        candidate_.assign(root, moved);
    }
}

bool Repair::mend(Budget& budget) {
    moves_ = {};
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
