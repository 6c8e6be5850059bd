#include "solver/src/term/store.hpp"

#include "core/src/number/simplest.hpp"
#include "core/src/support/hash.hpp"
#include "solver/src/term/limits.hpp"

#include <array>

namespace nullsat::term {
namespace {

/// Whether making this child true can only help to make its parent true.
bool is_monotone(Kind parent, Sort sort, std::size_t position) {
    return parent == Kind::conjunction || (parent == Kind::choice && sort == Sort::boolean && position > 0);
}

} // namespace

Store::Store() {
    leaf(Kind::truth, Sort::boolean, 0);
}

template <class Matches, class Make> Ref Store::find_or_make(std::size_t hash, Matches matches, Make make) {
    const std::uint32_t found = index_.find(hash, [&](std::uint32_t position) { return matches(indexed_[position]); });
    if (found != StackIndex::none) {
        return indexed_[found];
    }
    indexed_.push_back(make());
    index_.push(hash);
    return indexed_.back();
}

Ref Store::number(const Rational& value, Sort sort) {
    Rational size = sorts_.reduced(value, sort);
    const bool is_negative = size.sign() < 0;
    size = abs(size);
    const auto matches = [&](Ref term) {
        return is_number(term) && this->sort(term) == sort && numbers_[node(term).detail] == size;
    };
    const auto make = [&] {
        check_size(size);
        if ((number_words_ + size.words()) * sizeof(std::uint64_t) > max_number_megabytes << 20U) {
            throw_limit("the size of all numbers", max_number_megabytes, "MB");
        }
        number_words_ += numbers_.emplace_back(std::move(size)).words();
        return leaf(Kind::number, sort, static_cast<std::uint32_t>(numbers_.size() - 1));
    };
    return find_or_make(mix_hash(0, size.hash()), matches, make).negated_if(is_negative);
}

Ref Store::algebraic(const Real& value) {
    if (value.is_rational()) {
        return number(value.rational());
    }
    std::size_t hash = value.root_index();
    for (const Rational& coefficient : value.minimal_polynomial()) {
        hash = mix_hash(hash, coefficient.hash());
    }
    const auto matches = [&](Ref term) { return kind(term) == Kind::irrational && irrational(term) == value; };
    return find_or_make(hash, matches, [&] {
        irrationals_.push_back(value);
        return leaf(Kind::irrational, Sort::real, static_cast<std::uint32_t>(irrationals_.size() - 1));
    });
}

Ref Store::constant(Sort sort, std::uint32_t tag) {
    return leaf(Kind::constant, sort, tag);
}

Ref Store::function(std::vector<Sort> domain, Sort range, std::uint32_t tag) {
    functions_.push_back({std::move(domain), tag});
    return leaf(Kind::function, range, static_cast<std::uint32_t>(functions_.size() - 1));
}

Ref Store::parameter(Sort sort) {
    return leaf(Kind::parameter, sort, 0);
}

Ref Store::witness(Sort sort) {
    const Ref made = constant(sort);
    nodes_.back().has_witness = true;
    return made;
}

Ref Store::quantifier_mark() {
    const Ref made = leaf(Kind::truth, Sort::boolean, 0);
    nodes_.back().marks = positive_mark;
    return made;
}

Ref Store::conjunction(std::span<const Ref> children) {
    kept_.clear();
    for (const Ref child : children) {
        if (child == false_term) {
            return false_term;
        }
        if (child != true_term) {
            kept_.push_back(child);
        }
    }
    if (kept_.size() < 2) {
        return kept_.empty() ? true_term : kept_.front();
    }
    return intern(Kind::conjunction, Sort::boolean, kept_);
}

Ref Store::choice(Ref condition, Ref then, Ref otherwise) {
    if (condition.negated()) {
        condition = -condition;
        std::swap(then, otherwise);
    }
    if (condition == true_term || then == otherwise) {
        return then;
    }
    if (then.positive() == true_term && otherwise == -then) {
        return condition.negated_if(then.negated());
    }
    return intern(Kind::choice, sort(then), std::array{condition, then, otherwise},
                  std::max(degree(then), degree(otherwise)));
}

Ref Store::less(Ref left, Ref right) {
    if (is_number(left) && is_number(right)) {
        return false_term.negated_if(value(left) < value(right));
    }
    return left == right ? false_term : intern(Kind::less, Sort::boolean, std::array{left, right});
}

Ref Store::equal(Ref left, Ref right) {
    if (left == right) {
        return true_term;
    }
    if (sort(left) == Sort::boolean) {
        return choice(left, right, -right);
    }
    if (is_number(left) && is_number(right)) {
        return false_term.negated_if(sorts_.reduced(value(left) - value(right), sort(left)).is_zero());
    }
    return intern(sorts_.field_of(sort(left)) == nullptr ? Kind::equal : Kind::field_equal, Sort::boolean,
                  std::array{left, right});
}

Ref Store::sum(std::span<const Ref> children) {
    const Sort sort = this->sort(children[0]);
    kept_.clear();
    Rational offset;
    std::uint64_t largest_degree = 0;
    for (const Ref child : children) {
        if (is_number(child)) {
            check_size(offset = sorts_.reduced(std::move(offset += value(child)), sort));
        } else {
            kept_.push_back(child);
            largest_degree = std::max(largest_degree, degree(child));
        }
    }
    if (kept_.empty() || !offset.is_zero()) {
        kept_.push_back(number(offset, sort));
    }
    return kept_.size() == 1 ? kept_.front() : intern(Kind::sum, sort, kept_, largest_degree);
}

Ref Store::product(std::span<const Ref> children) {
    const Sort sort = this->sort(children[0]);
    kept_.clear();
    Rational factor = 1;
    bool negated = false;
    std::uint64_t total_degree = 0;
    for (const Ref child : children) {
        negated = negated != child.negated();
        if (is_number(child)) {
            check_size(factor = sorts_.reduced(std::move(factor *= value(child.positive())), sort));
        } else {
            kept_.push_back(child.positive());
            total_degree += degree(child);
        }
    }
    if (factor.is_zero()) {
        return number(0, sort);
    }
    if (factor.sign() < 0) {
        factor = -factor;
        negated = !negated;
    }
    if (kept_.empty() || !factor.is_one()) {
        kept_.insert(kept_.begin(), number(factor, sort));
    }
    const Ref size = kept_.size() == 1 ? kept_.front() : intern(Kind::product, sort, kept_, total_degree);
    return size.negated_if(negated);
}

Ref Store::quotient(Ref dividend, Ref divisor) {
    if (!is_number(divisor) || value(divisor).is_zero()) {
        return intern(Kind::quotient, Sort::real, std::array{dividend, divisor}, 1);
    }
    if (is_number(dividend)) {
        return number(value(dividend) / value(divisor));
    }
    return product(std::array{number(value(divisor).inverse()), dividend});
}

Ref Store::power(Ref base, std::uint32_t exponent) {
    if (exponent < 2) {
        return exponent == 0 ? number(1) : base;
    }
    if (is_number(base)) {
        return number(checked_power(value(base), exponent));
    }
    return intern(Kind::power, Sort::real, std::array{base, number(exponent)}, degree(base) * exponent);
}

Ref Store::root(Ref radicand, std::uint32_t degree) {
    if (degree == 1) {
        return radicand;
    }
    const std::optional<Rational> exact = is_number(radicand) ? exact_root(value(radicand), degree) : std::nullopt;
    return exact ? number(*exact) : intern(Kind::root, Sort::real, std::array{radicand, number({1, degree})}, 1);
}

Ref Store::div(Ref dividend, Ref divisor) {
    const Rational by = is_number(divisor) ? value(divisor) : 0;
    if (abs(by).is_one()) {
        return dividend.negated_if(by.sign() < 0);
    }
    return is_number(dividend) && !by.is_zero() ? number(euclidean_quotient(value(dividend), by), Sort::integer)
                                                : intern(Kind::div, Sort::integer, std::array{dividend, divisor}, 1);
}

Ref Store::mod(Ref dividend, Ref divisor) {
    const Rational by = is_number(divisor) ? value(divisor) : 0;
    if (abs(by).is_one()) {
        return number(0, Sort::integer);
    }
    return is_number(dividend) && !by.is_zero()
               ? number(value(dividend) - by * euclidean_quotient(value(dividend), by), Sort::integer)
               : intern(Kind::mod, Sort::integer, std::array{dividend, divisor}, 1);
}

Ref Store::floor(Ref real) {
    if (kind(real) == Kind::to_real) {
        return children(real)[0].negated_if(real.negated());
    }
    return is_number(real) ? number(nullsat::floor(value(real)), Sort::integer)
                           : intern(Kind::floor, Sort::integer, std::array{real}, 1);
}

Ref Store::to_real(Ref integer) {
    return is_number(integer) ? number(value(integer))
                              : intern(Kind::to_real, Sort::real, std::array{integer.positive()}, degree(integer))
                                    .negated_if(integer.negated());
}

Ref Store::application(std::span<const Ref> children) {
    return intern(Kind::application, sort(children[0]), children, 1);
}

Ref Store::build(Kind kind, std::span<const Ref> children) {
    switch (kind) {
    case Kind::application:
        return application(children);
    case Kind::conjunction:
        return conjunction(children);
    case Kind::choice:
        return choice(children[0], children[1], children[2]);
    case Kind::less:
        return less(children[0], children[1]);
    case Kind::equal:
    case Kind::field_equal:
        return equal(children[0], children[1]);
    case Kind::sum:
        return sum(children);
    case Kind::product:
        return product(children);
    case Kind::quotient:
        return quotient(children[0], children[1]);
    case Kind::power:
        return power(children[0], whole_exponent(children[1]));
    case Kind::root:
        return root(children[0], whole_exponent(children[1]));
    case Kind::div:
        return div(children[0], children[1]);
    case Kind::mod:
        return mod(children[0], children[1]);
    case Kind::floor:
        return floor(children[0]);
    default:
        return to_real(children[0]);
    }
}

void Store::truncate(std::size_t size) {
    while (!indexed_.empty() && indexed_.back().index() >= size) {
        indexed_.pop_back();
    }
    index_.truncate(indexed_.size());
    for (; nodes_.size() > size; nodes_.pop_back()) {
        const Ref last = Ref::to(nodes_.size() - 1);
        if (is_number(last)) {
            number_words_ -= numbers_.back().words();
            numbers_.resize(node(last).detail);
        } else if (kind(last) == Kind::irrational) {
            irrationals_.resize(node(last).detail);
        } else if (kind(last) == Kind::function) {
            functions_.resize(node(last).detail);
        } else if (!children(last).empty()) {
            std::uint32_t& first_parent = nodes_[anchor(children(last)).index()].first_parent;
            first_parent = first_parent == last.index() ? StackIndex::none : first_parent;
        }
        children_.resize(children_.size() - children(last).size());
    }
}

std::optional<Ref> Store::universal_mark(Ref formula) const {
    if ((marks(formula, false) & negative_mark) == 0) {
        return std::nullopt;
    }
    for (bool under_both_signs = false; kind(formula) != Kind::truth;) {
        for (std::size_t i = 0;; ++i) {
            const Ref child = children(formula)[i].negated_if(formula.negated());
            const bool both = under_both_signs || !is_monotone(kind(formula), sort(formula), i);
            if ((marks(child, both) & negative_mark) != 0) {
                formula = child;
                under_both_signs = both;
                break;
            }
        }
    }
    return formula.positive();
}

std::uint8_t Store::marks(Ref term, bool under_both_signs) const {
    constexpr std::uint8_t both = positive_mark | negative_mark;
    const std::uint8_t own = node(term).marks;
    return own == 0 ? 0 : under_both_signs || own == both ? both : term.negated() ? both - own : own;
}

std::uint32_t Store::whole_exponent(Ref number) const {
    const Rational exponent = value(number);
    return static_cast<std::uint32_t>((exponent.is_integer() ? exponent : exponent.denominator()).to_double());
}

// The newest child is the least likely to have other parents, unless it is a number.
Ref Store::anchor(std::span<const Ref> children) const {
    return *std::max_element(children.begin(), children.end(), [&](Ref a, Ref b) {
        return std::pair{!is_number(a), a.index()} < std::pair{!is_number(b), b.index()};
    });
}

Ref Store::leaf(Kind kind, Sort sort, std::uint32_t detail) {
    const auto children_end = static_cast<std::uint32_t>(children_.size());
    const bool is_polynomial = sort != Sort::boolean && kind != Kind::irrational && kind != Kind::function &&
                               !(kind == Kind::number && sorts_.is_declared(sort));
    return append({sort, kind, kind == Kind::parameter, false, is_polynomial, 0, detail, children_end});
}

Ref Store::intern(Kind kind, Sort sort, std::span<const Ref> children, std::uint64_t degree) {
    const auto matches = [&](Ref term) {
        const std::span<const Ref> others = this->children(term);
        return this->kind(term) == kind && std::equal(children.begin(), children.end(), others.begin(), others.end());
    };
    const auto make = [&] { return inner(kind, sort, children, degree); };
    const std::uint32_t anchor_index = anchor(children).index();
    const std::uint32_t first_parent = nodes_[anchor_index].first_parent;
    if (first_parent == StackIndex::none) {
        const Ref made = make();
        nodes_[anchor_index].first_parent = made.index();
        return made;
    }
    if (matches(Ref::to(first_parent))) {
        return Ref::to(first_parent);
    }
    auto hash = static_cast<std::size_t>(kind) << 24U;
    for (const Ref child : children) {
        hash = mix_hash(hash, child.code());
    }
    return find_or_make(hash, matches, make);
}

Ref Store::inner(Kind kind, Sort sort, std::span<const Ref> children, std::uint64_t degree) {
    if (degree > max_degree) {
        throw_limit("the degree", max_degree);
    }
    Node made{sort,
              kind,
              false,
              false,
              kind == Kind::sum || kind == Kind::product || kind == Kind::power || kind == Kind::to_real,
              0,
              static_cast<std::uint32_t>(degree),
              static_cast<std::uint32_t>(children_.size() + children.size())};
    for (std::size_t i = 0; i < children.size(); ++i) {
        made.has_parameter |= has_parameter(children[i]);
        made.has_witness |= has_witness(children[i]);
        made.is_polynomial &= is_polynomial(children[i]);
        made.marks = (made.marks | marks(children[i], !is_monotone(kind, sort, i))) & (positive_mark | negative_mark);
    }
    children_.insert(children_.end(), children.begin(), children.end());
    return append(made);
}

Ref Store::append(const Node& node) {
    if (nodes_.size() + children_.size() > max_terms) {
        throw_limit("the problem", max_terms, "terms");
    }
    nodes_.push_back(node);
    return Ref::to(nodes_.size() - 1);
}

} // namespace nullsat::term
