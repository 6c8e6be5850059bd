#include "solver/src/lower/expander.hpp"

#include "core/src/polynomial/operations.hpp"
#include "solver/src/term/limits.hpp"

#include <array>
#include <bit>

namespace nullsat::encode {
namespace {

struct Allowance {
    std::size_t footprint;   // of one intermediate result
    std::size_t factor_size; // two factors may be multiplied out if their sizes' product is at most its square
};
constexpr Allowance in_credit{100'000, 150};
constexpr Allowance in_debt{32, 4};
constexpr std::int64_t credit_per_node = 16;
constexpr std::size_t max_inherited_factor_words = 4;
constexpr std::size_t max_direct_factors = 8;
/// A product of sums is kept in factors if a part of it has more summands than this. The shape `product_of_sums` earns
/// it.
constexpr std::size_t max_partial_product = 500;
/// Modules take time quadratic in a monomial's variables, so one with more becomes a tree. The shape `product` earns
/// it.
constexpr std::size_t max_width = 24;
constexpr std::size_t branching = 8;

std::size_t footprint(const Polynomial& polynomial) {
    std::size_t words = 0;
    for (const Term& summand : polynomial) {
        words += summand.coefficient.words() + summand.monomial.size();
    }
    return words;
}

bool is_leaf(Kind kind) {
    return kind != Kind::number && kind != Kind::sum && kind != Kind::product && kind != Kind::power &&
           kind != Kind::to_real;
}

} // namespace

Polynomial Expander::expand(Ref term, Budget& budget) {
    tasks_.clear();
    tasks_.push_back({Action::add, term, 1});
    return run(store_.sort(term), budget);
}

Polynomial Expander::difference(Ref left, Ref right, Budget& budget) {
    tasks_.clear();
    tasks_.push_back({Action::add, right, -1});
    tasks_.push_back({Action::add, left, 1});
    return run(store_.sort(left), budget);
}

void Expander::truncate(std::size_t count) {
    for (; memory_.size() > count; memory_.pop_back()) {
        marks_[memory_.back().term.index()] = unseen;
    }
    marks_.resize(std::min(marks_.size(), store_.size()));
}

Polynomial Expander::run(term::Sort sort, Budget& budget) {
    field_ = store_.sorts().field_of(sort);
    marks_.resize(store_.size(), unseen);
    summands_.clear();
    sum_starts_.clear();
    operands_.clear();
    while (!tasks_.empty()) {
        Task task = std::move(tasks_.back());
        tasks_.pop_back();
        const std::int64_t credit_before = credit_;
        if (task.action == Action::add) {
            add(task.term.positive(), task.term.negated() ? -task.factor : task.factor);
        } else if (task.action == Action::open) {
            sum_starts_.push_back(summands_.size());
        } else if (task.action == Action::close) {
            operands_.push_back(take_sum(sum_starts_.back()));
            sum_starts_.pop_back();
        } else {
            Polynomial result = combine(task.term, task.operands, budget);
            append(result, task.factor);
            if (task.action == Action::remember) {
                memory_.push_back({task.term, std::move(result)});
                marks_[task.term.index()] = first_remembered + static_cast<std::uint32_t>(memory_.size() - 1);
            }
        }
        budget.charge(1 + static_cast<std::uint64_t>(std::max<std::int64_t>(credit_before - credit_, 0)));
    }
    return take_sum(0);
}

// A node is remembered only when it is met again, so a long chain of sums is never stored link by link.
void Expander::add(Ref term, Rational factor) {
    credit_ += credit_per_node;
    if (add_if_monomial(term, factor)) {
        return;
    }
    const std::uint32_t mark = marks_[term.index()];
    if (mark >= first_remembered) {
        append(memory_[mark - first_remembered].polynomial, factor);
        return;
    }
    marks_[term.index()] = seen;
    if (mark == unseen && is_linear(term) && factor.words() <= max_inherited_factor_words) {
        add_children(term, factor);
        return;
    }
    tasks_.push_back({mark == unseen ? Action::finish : Action::remember, term, std::move(factor)});
    if (is_linear(term)) {
        tasks_.push_back({Action::close, term, {}});
        add_children(term, 1);
        tasks_.push_back({Action::open, term, {}});
        return;
    }
    // A nested product that is met for the first time melts into this one, so that all the factors are seen at once.
    const std::size_t own = tasks_.size() - 1;
    const bool is_power = store_.kind(term) == Kind::power;
    const std::span<const Ref> children = store_.children(term);
    factors_.assign(children.begin(), is_power ? children.begin() + 1 : children.end());
    while (!factors_.empty()) {
        const Ref next = factors_.back();
        factors_.pop_back();
        if (!is_power && store_.kind(next) == Kind::product && marks_[next.index()] == unseen) {
            marks_[next.index()] = seen;
            factors_.insert(factors_.end(), store_.children(next).begin(), store_.children(next).end());
            continue;
        }
        ++tasks_[own].operands;
        tasks_.push_back({Action::close, term, {}});
        tasks_.push_back({Action::add, next, 1});
        tasks_.push_back({Action::open, term, {}});
    }
}

bool Expander::add_if_monomial(Ref term, Rational& factor) {
    std::span<const Ref> factors = store_.kind(term) == Kind::product ? store_.children(term) : std::span{&term, 1};
    const Ref first = factors.front();
    factors = factors.subspan(store_.is_number(first) ? 1 : 0);
    if (factors.size() > max_direct_factors ||
        !std::all_of(factors.begin(), factors.end(), [&](Ref child) { return is_leaf(store_.kind(child)); })) {
        return false;
    }
    std::array<Power, max_direct_factors> powers{};
    std::transform(factors.begin(), factors.end(), powers.begin(), [&](Ref leaf) {
        return Power{variables_.variable(leaf), 1};
    });
    if (store_.is_number(first)) {
        factor *= store_.value(first);
    }
    if (!factor.is_zero()) {
        summands_.push_back({std::move(factor), factors.size() == 1
                                                    ? Monomial{powers[0].variable}
                                                    : Monomial{std::span{powers}.first(factors.size())}});
    }
    return true;
}

void Expander::add_children(Ref term, const Rational& factor) {
    const std::span<const Ref> children = store_.children(term);
    if (store_.kind(term) == Kind::product) {
        tasks_.push_back({Action::add, children[1], factor * store_.value(children[0])});
        return;
    }
    for (auto child = children.rbegin(); child != children.rend(); ++child) {
        tasks_.push_back({Action::add, *child, factor});
    }
}

void Expander::append(const Polynomial& polynomial, const Rational& factor) {
    credit_ -= static_cast<std::int64_t>(footprint(polynomial));
    for (const Term& summand : polynomial) {
        summands_.push_back({summand.coefficient * factor, summand.monomial});
        term::check_size(summands_.back().coefficient);
    }
}

Polynomial Expander::take_sum(std::size_t start) {
    const auto first = summands_.begin() + static_cast<std::ptrdiff_t>(start);
    std::vector<Term> taken(std::make_move_iterator(first), std::make_move_iterator(summands_.end()));
    summands_.erase(first, summands_.end());
    return reduced({&ring_, std::move(taken)});
}

Polynomial Expander::combine(Ref term, std::size_t count, Budget& budget) {
    if (store_.kind(term) == Kind::product && !is_linear(term)) {
        Polynomial result = product_of(std::span{operands_}.last(count), budget);
        operands_.resize(operands_.size() - count);
        return result;
    }
    Polynomial result = bounded(std::move(operands_.back()), budget);
    operands_.pop_back();
    if (store_.kind(term) == Kind::power) {
        const Polynomial base = result;
        const std::uint32_t exponent = store_.exponent(term);
        for (std::uint32_t bit = std::bit_floor(exponent) / 2; bit != 0; bit /= 2) {
            result = product(result, result, budget);
            if ((exponent & bit) != 0) {
                result = product(std::move(result), base, budget);
            }
        }
    }
    return result;
}

// The same factors in any order give the same polynomial, unless only one order is multiplied out.
Polynomial Expander::product_of(std::span<Polynomial> factors, Budget& budget) {
    std::optional<Polynomial> sums;
    bool is_kept_in_factors = false;
    for (std::size_t i = factors.size(); i-- > 0 && !is_kept_in_factors;) {
        if (factors[i].size() > 1) {
            is_kept_in_factors = sums && std::max(sums->size(), factors[i].size()) > max_partial_product;
            if (!is_kept_in_factors) {
                Polynomial factor = bounded(factors[i], budget);
                sums = sums ? product(std::move(*sums), std::move(factor), budget) : std::move(factor);
            }
        }
    }
    Rational coefficient = 1;
    std::vector<Power> powers;
    for (Polynomial& factor : factors) {
        if (factor.is_zero()) {
            return {};
        }
        if (factor.size() > 1 && is_kept_in_factors) {
            factor = abbreviated(std::move(factor), budget);
        }
        if (factor.size() == 1) {
            term::check_size(coefficient *= factor.leading_coefficient());
            powers.insert(powers.end(), factor.leading_monomial().begin(), factor.leading_monomial().end());
        }
    }
    Polynomial rest = reduced({&ring_, {{std::move(coefficient), narrowed(Monomial{powers}, budget)}}});
    return sums && !is_kept_in_factors ? product(std::move(*sums), std::move(rest), budget) : std::move(rest);
}

Monomial Expander::narrowed(Monomial monomial, Budget& budget) {
    if (monomial.size() <= max_width) {
        return monomial;
    }
    while (monomial.size() > branching) {
        std::vector<Power> parts;
        for (std::span rest{monomial.begin(), monomial.end()}; !rest.empty();) {
            const std::span<const Power> part = rest.first(std::min(branching, rest.size()));
            rest = rest.subspan(part.size());
            parts.push_back(part.size() == 1
                                ? part[0]
                                : Power{variables_.abbreviation({&ring_, {{1, Monomial{part}}}}, budget), 1});
        }
        monomial = Monomial{parts};
    }
    return monomial;
}

Polynomial Expander::product(Polynomial a, Polynomial b, Budget& budget) {
    const std::size_t factor_size = (credit_ > 0 ? in_credit : in_debt).factor_size;
    if (std::min(a.size(), b.size()) > 1 && a.size() * b.size() > factor_size * factor_size) {
        for (Polynomial* factor : {&a, &b}) {
            if (factor->size() > factor_size) {
                *factor = abbreviated(std::move(*factor), budget);
            }
        }
    }
    credit_ -= static_cast<std::int64_t>(footprint(a) * b.size() + footprint(b) * a.size());
    return bounded(reduced(multiply(a, b, budget)), budget);
}

Polynomial Expander::bounded(Polynomial polynomial, Budget& budget) {
    for (const Term& summand : polynomial) {
        term::check_size(summand.coefficient);
    }
    const auto is_wide = [](const Term& summand) { return summand.monomial.size() > max_width; };
    const bool too_large = footprint(polynomial) > (credit_ > 0 ? in_credit : in_debt).footprint ||
                           std::any_of(polynomial.begin(), polynomial.end(), is_wide);
    return too_large && !polynomial.is_constant() ? abbreviated(std::move(polynomial), budget) : std::move(polynomial);
}

Polynomial Expander::abbreviated(Polynomial polynomial, Budget& budget) {
    return ring_.at(variables_.abbreviation(std::move(polynomial), budget));
}

Polynomial Expander::reduced(Polynomial polynomial) const {
    return field_ == nullptr ? std::move(polynomial) : balanced(field_->image(polynomial));
}

bool Expander::is_linear(Ref term) const {
    const std::span<const Ref> children = store_.children(term);
    return store_.kind(term) == Kind::sum || store_.kind(term) == Kind::to_real ||
           (store_.kind(term) == Kind::product && children.size() == 2 && store_.is_number(children[0]));
}

} // namespace nullsat::encode
