#pragma once

#include <nullsat/core/ideal.hpp>

#include <algorithm>
#include <vector>

namespace nullsat::schema {

/// A polynomial or a vector: non-zero terms, descending in some `TermOrder`.
template <class C> using Element = std::vector<BasicTerm<C>>;
template <class C> using Elements = std::vector<Element<C>>;

/// The order on the terms of a free module. Past the ring's variables come a homogenising variable, then one for each
/// unit vector, so that a term is a plain monomial, and divisibility respects components by itself.
struct TermOrder {
    Order order = Order::grevlex;
    VariableIndex variables = 0;
    ModuleOrder module_order = ModuleOrder::pot;
    /// The number of components proper; 0 for an ideal.
    std::uint32_t rank = 0;
    /// The number of further components, which record cofactors. They are below all components proper.
    std::uint32_t tags = 0;
    /// Empty, or a flag for each variable. The degree in flagged variables counts before the rest of the order.
    std::vector<bool> eliminated = {};
    /// They hold the first variables, and count before `order` does on the others.
    std::vector<OrderBlock> blocks = {};

    [[nodiscard]] std::strong_ordering compare(const Monomial& a, const Monomial& b) const;

    [[nodiscard]] VariableIndex homogenizer() const { return variables; }
    [[nodiscard]] VariableIndex unit_vector(std::uint32_t component) const { return variables + 1 + component; }
    [[nodiscard]] std::uint32_t component(const Monomial& term) const {
        return rank == 0 ? 0 : term[term.size() - 1].variable - unit_vector(0);
    }
    [[nodiscard]] bool is_tag(const Monomial& term) const { return tags > 0 && component(term) >= rank; }
    [[nodiscard]] bool eliminates(VariableIndex variable) const {
        return variable < eliminated.size() && eliminated[variable];
    }
    [[nodiscard]] Exponent eliminated_degree(const Monomial& term) const;
    /// Whether `order` alone compares the terms of one component.
    [[nodiscard]] bool is_ring_order() const { return eliminated.empty() && blocks.empty(); }
    /// Whether, among the components proper, a term of higher degree is always larger.
    [[nodiscard]] bool is_graded() const {
        return order != Order::lex && is_ring_order() && (rank <= 1 || module_order == ModuleOrder::top);
    }

    template <class C> void sort(Element<C>& element) const {
        const auto above = [this](const auto& a, const auto& b) { return std::is_gt(compare(a.monomial, b.monomial)); };
        if (!std::is_sorted(element.begin(), element.end(), above)) {
            std::sort(element.begin(), element.end(), above);
        }
    }
};

/// Summaries of monomials in one word: a divisor's mask is a subset of its multiple's.
class DivisorMasks {
public:
    explicit DivisorMasks(const TermOrder& order)
        : width_{std::clamp(word_bits / (order.homogenizer() + 1), 1U, word_bits / 2)} {}

    [[nodiscard]] std::uint64_t of(Power power) const {
        return ((std::uint64_t{1} << std::min(power.exponent, width_)) - 1) << (power.variable * width_ % word_bits);
    }
    [[nodiscard]] std::uint64_t of(const Monomial& monomial) const {
        std::uint64_t mask = 0;
        for (const Power power : monomial) {
            mask |= of(power);
        }
        return mask;
    }
    /// Whether each bit that a variable of the ring or the homogeniser sets is its alone.
    static bool keep_apart(const TermOrder& order) { return order.homogenizer() < word_bits; }
    static bool may_divide(std::uint64_t divisor, std::uint64_t multiple) { return (divisor & ~multiple) == 0; }

private:
    static constexpr std::uint32_t word_bits = 64;
    std::uint32_t width_;
};

template <class C> Exponent degree(const Element<C>& element) {
    Exponent highest = 0;
    for (const auto& term : element) {
        highest = std::max(highest, term.monomial.degree());
    }
    return highest;
}

/// Pads each term to the element's degree. The order of terms stays.
template <class C> Elements<C> homogenize(Elements<C> elements, const TermOrder& order) {
    for (Element<C>& element : elements) {
        const Exponent highest = degree(element);
        for (auto& term : element) {
            term.monomial = term.monomial * Monomial{order.homogenizer(), highest - term.monomial.degree()};
        }
    }
    return elements;
}

/// Undoes `homogenize`. A Gröbner basis stays one, though not a minimal one.
template <class C> Elements<C> dehomogenize(Elements<C> elements, const TermOrder& order) {
    for (Element<C>& element : elements) {
        for (auto& term : element) {
            term.monomial = term.monomial.without(order.homogenizer());
        }
    }
    return elements;
}

} // namespace nullsat::schema
