#include "solver/src/model/evaluator.hpp"

#include "core/src/number/cost.hpp"
#include "core/src/polynomial/operations.hpp"
#include "core/src/real/arithmetic.hpp"
#include "solver/src/term/limits.hpp"

#include <bit>

namespace nullsat::model {

using term::Kind;
using term::Ref;

namespace {

/// A longer polynomial is replaced by its value before it is multiplied.
constexpr std::size_t max_symbolic_factor = 1000;

/// Two long operands cost more than their length, above all in the gcd that keeps a fraction in lowest terms.
void charge_for(const Rational& result, std::size_t shorter_operand_words, Budget& budget) {
    term::check_size(result);
    const auto factor = static_cast<std::size_t>(std::bit_width(shorter_operand_words));
    budget.charge(1 + result.words() * factor * factor / 16);
}

} // namespace

Rational whole_part(const Real& value) {
    if (value.is_rational()) {
        return floor(value.rational());
    }
    const Rational above = floor(value.isolating_interval(1).second);
    return value < above ? above - 1 : above;
}

Real Evaluator::value(Ref term, Budget& budget) {
    evaluate(term, budget);
    return known_value(term, budget);
}

void Evaluator::evaluate(Ref root, Budget& budget) {
    fit_store();
    visits_.clear();
    if (is_missing(root)) {
        visits_.push_back({root.positive(), 0});
    }
    while (!visits_.empty()) {
        budget.charge();
        Visit& top = visits_.back();
        if (const std::optional<Ref> child = next_needed(top)) {
            visits_.push_back({child->positive(), 0});
            continue;
        }
        if (store_.sort(top.term) == term::Sort::boolean) {
            states_[top.term.index()] = compute_truth(top, budget) ? State::yes : State::no;
        } else {
            compute_real(top.term, budget);
            release_long_operands(top.term);
        }
        visits_.pop_back();
    }
}

// Skips the branch that is not taken, and whatever follows a false conjunct: these may be costly to evaluate.
std::optional<Ref> Evaluator::next_needed(Visit& visit) const {
    const std::span<const Ref> children = store_.children(visit.term);
    const Kind kind = store_.kind(visit.term);
    if (kind == Kind::choice) {
        const Ref next = is_missing(children[0]) ? children[0] : children[truth(children[0]) ? 1 : 2];
        return is_missing(next) ? std::optional{next} : std::nullopt;
    }
    for (; visit.next_child < children.size(); ++visit.next_child) {
        const Ref child = children[visit.next_child];
        if (is_missing(child)) {
            return child;
        }
        if (kind == Kind::conjunction && !truth(child)) {
            break;
        }
    }
    return std::nullopt;
}

bool Evaluator::compute_truth(const Visit& visit, Budget& budget) {
    const std::span<const Ref> children = store_.children(visit.term);
    const Kind kind = store_.kind(visit.term);
    if (kind == Kind::conjunction) {
        return visit.next_child == children.size();
    }
    if (kind == Kind::choice) {
        return truth(children[truth(children[0]) ? 1 : 2]);
    }
    if (kind == Kind::application) {
        return compute_application(visit.term, budget).sign() != 0;
    }
    if (kind == Kind::field_equal) {
        return known_value(children[0], budget) == known_value(children[1], budget);
    }
    if (children.empty()) {
        return kind == Kind::truth;
    }
    const std::strong_ordering order = state(children[0]) == State::rational && state(children[1]) == State::rational
                                           ? rational(children[0]) <=> rational(children[1])
                                           : point_.sign(symbolic(children[0]) - symbolic(children[1]), budget) <=> 0;
    return kind == Kind::less ? std::is_lt(order) : std::is_eq(order);
}

void Evaluator::compute_real(Ref term, Budget& budget) {
    const std::span<const Ref> children = store_.children(term);
    const std::uint32_t index = term.index();
    switch (store_.kind(term)) {
    case Kind::choice:
        return set(index, symbolic(children[truth(children[0]) ? 1 : 2]));
    case Kind::quotient:
        return set(index, compute_quotient(term, budget));
    case Kind::root:
        return set(index, lift(compute_root(term, budget), index));
    case Kind::irrational:
        return set(index, lift(store_.irrational(term), index));
    case Kind::application:
        return set(index, lift(compute_application(term, budget), index));
    case Kind::div:
    case Kind::mod:
        return set(index, compute_division(term, budget));
    case Kind::floor:
        return set(index, whole_part(known_value(children[0], budget)));
    default:
        if (std::any_of(children.begin(), children.end(), [&](Ref child) { return state(child) == State::symbolic; })) {
            return set(index, compute_symbolic(term, budget));
        }
        rationals_[index] = compute_rational(term, budget);
        states_[index] = State::rational;
    }
}

Rational Evaluator::compute_rational(Ref term, Budget& budget) {
    const std::span<const Ref> children = store_.children(term);
    const Kind kind = store_.kind(term);
    if (children.empty()) {
        return kind == Kind::number ? store_.value(term) : Rational{};
    }
    Rational result = rational(children[0]);
    for (const Ref child : children.subspan(1)) {
        const std::size_t shorter = std::min(result.words(), rationals_[child.index()].words());
        require_operations(result, rationals_[child.index()], 1, budget);
        if (kind == Kind::sum) {
            result += rational(child);
        } else if (kind == Kind::product) {
            result *= rational(child);
        } else {
            result = term::checked_power(result, store_.exponent(term));
        }
        result = store_.sorts().reduced(std::move(result), store_.sort(term));
        charge_for(result, kind == Kind::power ? result.words() : shorter, budget);
    }
    return result;
}

Polynomial Evaluator::compute_symbolic(Ref term, Budget& budget) {
    const std::span<const Ref> children = store_.children(term);
    if (store_.kind(term) == Kind::sum) {
        std::vector<Term> summands;
        for (const Ref child : children) {
            const Polynomial part = symbolic(child);
            budget.charge(weight(part));
            summands.insert(summands.end(), part.begin(), part.end());
        }
        return {&irrationals_, std::move(summands)};
    }
    Polynomial result = symbolic(children[0]);
    if (store_.kind(term) == Kind::product) {
        for (const Ref child : children.subspan(1)) {
            result = product(result, symbolic(child), term.index(), budget);
        }
        return result;
    }
    const std::uint32_t exponent = store_.exponent(term);
    for (std::uint32_t bit = std::bit_floor(exponent) / 2; bit != 0; bit /= 2) {
        result = product(result, result, term.index(), budget);
        if ((exponent & bit) != 0) {
            result = product(result, symbolic(children[0]), term.index(), budget);
        }
    }
    return result;
}

Polynomial Evaluator::compute_quotient(Ref term, Budget& budget) {
    const Polynomial dividend = symbolic(store_.children(term)[0]);
    const Real divisor = point_.value(symbolic(store_.children(term)[1]), budget);
    if (divisor.sign() != 0) {
        return product(dividend, lift(real::inverse(divisor, budget), term.index()), term.index(), budget);
    }
    return lift(look_up(zero_division, {point_.value(dividend, budget)}, term), term.index());
}

Real Evaluator::compute_root(Ref term, Budget& budget) {
    const Real radicand = known_value(store_.children(term)[0], budget);
    const std::uint32_t degree = store_.exponent(term);
    return degree % 2 == 0 && radicand.sign() < 0 ? look_up(negative_root(degree), {radicand}, term)
                                                  : real::root(radicand, degree, budget);
}

Rational Evaluator::compute_division(Ref term, Budget& budget) {
    const Rational dividend = rational(store_.children(term)[0]);
    const Rational divisor = rational(store_.children(term)[1]);
    const bool is_div = store_.kind(term) == Kind::div;
    if (divisor.is_zero()) {
        return look_up(is_div ? zero_div : zero_mod, {dividend}, term).rational();
    }
    require_operations(dividend, divisor.inverse(), 1, budget);
    charge_for(dividend, divisor.words(), budget);
    const Rational quotient = term::euclidean_quotient(dividend, divisor);
    return is_div ? quotient : dividend - divisor * quotient;
}

Real Evaluator::compute_application(Ref term, Budget& budget) {
    std::vector<Real> arguments;
    for (const Ref argument : store_.children(term).subspan(1)) {
        arguments.push_back(known_value(argument, budget));
    }
    return look_up(number_of(store_.children(term)[0]), arguments, term);
}

Real Evaluator::look_up(FunctionNumber function, const std::vector<Real>& arguments, Ref user) {
    transient_.push_back(user.index());
    const auto table = tables_.find(function);
    if (table == tables_.end() || !table->second.contains(arguments)) {
        return {};
    }
    const Real& result = table->second.at(arguments);
    return store_.sort(user) == term::Sort::integer ? whole_part(result) : result;
}

Polynomial Evaluator::product(const Polynomial& a, const Polynomial& b, std::uint32_t user, Budget& budget) {
    const auto shortened = [&](const Polynomial& factor) {
        return factor.size() > max_symbolic_factor ? lift(point_.value(factor, budget), user) : factor;
    };
    Polynomial result = multiply(shortened(a), shortened(b), budget);
    for (const Term& summand : result) {
        term::check_size(summand.coefficient);
    }
    return result;
}

Real Evaluator::known_value(Ref term, Budget& budget) const {
    if (store_.sort(term) == term::Sort::boolean) {
        return truth(term) ? 1 : 0;
    }
    if (const PrimeField* field = store_.sorts().field_of(store_.sort(term))) {
        return (*field)(rational(term)).value();
    }
    return state(term) == State::rational ? rational(term) : point_.value(symbolic(term), budget);
}

Rational Evaluator::rational(Ref term) const {
    return term.negated() ? -rationals_[term.index()] : rationals_[term.index()];
}

Polynomial Evaluator::symbolic(Ref term) const {
    if (state(term) == State::rational) {
        return rational(term);
    }
    return term.negated() ? -symbolic_.at(term.index()) : symbolic_.at(term.index());
}

} // namespace nullsat::model
