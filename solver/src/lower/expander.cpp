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
            Polynomial result = combine(task.term, budget);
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
    const std::span<const Ref> children = store_.children(term);
    for (std::size_t i = store_.kind(term) == Kind::power ? 1 : children.size(); i-- > 0;) {
        tasks_.push_back({Action::close, term, {}});
        tasks_.push_back({Action::add, children[i], 1});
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

Polynomial Expander::combine(Ref term, Budget& budget) {
    const auto take_operand = [&] {
        Polynomial operand = std::move(operands_.back());
        operands_.pop_back();
        return bounded(std::move(operand), budget);
    };
    Polynomial result = take_operand();
    if (store_.kind(term) == Kind::power) {
        const Polynomial base = result;
        const std::uint32_t exponent = store_.exponent(term);
        for (std::uint32_t bit = std::bit_floor(exponent) / 2; bit != 0; bit /= 2) {
            result = product(result, result, budget);
            if ((exponent & bit) != 0) {
                result = product(std::move(result), base, budget);
            }
        }
    } else if (!is_linear(term)) {
        for (std::size_t i = 1; i < store_.children(term).size(); ++i) {
            result = product(std::move(result), take_operand(), budget);
        }
    }
    return result;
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
    const bool too_large = footprint(polynomial) > (credit_ > 0 ? in_credit : in_debt).footprint;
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
