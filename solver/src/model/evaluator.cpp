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

Real Evaluator::value(Ref term, Budget& budget) {
    evaluate(term, budget);
    return state(term) == State::rational ? rational(term) : point_.value(symbolic(term), budget);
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
    if (store_.kind(term) == Kind::choice) {
        set(term.index(), symbolic(children[truth(children[0]) ? 1 : 2]));
    } else if (store_.kind(term) == Kind::quotient) {
        set(term.index(), compute_quotient(term, budget));
    } else if (store_.kind(term) == Kind::root) {
        set(term.index(), compute_root(term, budget));
    } else if (store_.kind(term) == Kind::irrational) {
        set(term.index(), lift(store_.irrational(term), term.index()));
    } else if (std::any_of(children.begin(), children.end(),
                           [&](Ref child) { return state(child) == State::symbolic; })) {
        set(term.index(), compute_symbolic(term, budget));
    } else {
        rationals_[term.index()] = compute_rational(term, budget);
        states_[term.index()] = State::rational;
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
    return look_up(zero_division, point_.value(dividend, budget), term.index());
}

Polynomial Evaluator::compute_root(Ref term, Budget& budget) {
    const Real radicand = point_.value(symbolic(store_.children(term)[0]), budget);
    const std::uint32_t degree = store_.exponent(term);
    return degree % 2 == 0 && radicand.sign() < 0 ? look_up(degree, radicand, term.index())
                                                  : lift(real::root(radicand, degree, budget), term.index());
}

Polynomial Evaluator::look_up(std::uint32_t operation, const Real& argument, std::uint32_t user) {
    transient_.push_back(user);
    const auto listed = results(operation).find(argument);
    return listed == results(operation).end() ? Polynomial{} : lift(listed->second, user);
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
