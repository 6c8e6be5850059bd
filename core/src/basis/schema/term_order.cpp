#include "core/src/basis/schema/term_order.hpp"

namespace nullsat::schema {
namespace {

/// The part of a term in the variables from `first` up to `end`.
struct RingPart {
    RingPart(const Monomial& term, VariableIndex first, VariableIndex end)
        : powers{term.begin(), term.end()}, degree{term.degree()} {
        for (; !powers.empty() && powers.back().variable >= end; powers = powers.first(powers.size() - 1)) {
            degree -= powers.back().exponent;
        }
        for (; !powers.empty() && powers.front().variable < first; powers = powers.subspan(1)) {
            degree -= powers.front().exponent;
        }
    }

    std::span<const Power> powers;
    Exponent degree;
};

std::strong_ordering compare_parts(const RingPart& a, const RingPart& b, Order order) {
    if (order != Order::lex && a.degree != b.degree) {
        return a.degree <=> b.degree;
    }
    const bool reverse = order == Order::grevlex;
    for (std::size_t i = 0; i < std::min(a.powers.size(), b.powers.size()); ++i) {
        const Power left = a.powers[reverse ? a.powers.size() - 1 - i : i];
        const Power right = b.powers[reverse ? b.powers.size() - 1 - i : i];
        if (left.variable != right.variable) {
            return right.variable <=> left.variable;
        }
        if (left.exponent != right.exponent) {
            return reverse ? right.exponent <=> left.exponent : left.exponent <=> right.exponent;
        }
    }
    return a.powers.size() <=> b.powers.size();
}

} // namespace

std::strong_ordering TermOrder::compare(const Monomial& a, const Monomial& b) const {
    const auto is_in_ring = [this](const Monomial& m) { return m.is_one() || m[m.size() - 1].variable < variables; };
    if (is_ring_order() && is_in_ring(a) && is_in_ring(b)) {
        return nullsat::compare(a, b, order);
    }
    const std::strong_ordering by_position = component(b) <=> component(a);
    if (is_tag(a) != is_tag(b)) {
        return by_position;
    }
    if (const auto by_elimination = eliminated_degree(a) <=> eliminated_degree(b); std::is_neq(by_elimination)) {
        return by_elimination;
    }
    if (module_order == ModuleOrder::pot && std::is_neq(by_position)) {
        return by_position;
    }
    VariableIndex first = 0;
    for (const OrderBlock& block : blocks) {
        const VariableIndex end = first + static_cast<VariableIndex>(block.size);
        if (const auto by_block = compare_parts({a, first, end}, {b, first, end}, block.order); std::is_neq(by_block)) {
            return by_block;
        }
        first = end;
    }
    if (const auto by_term = compare_parts({a, first, variables}, {b, first, variables}, order); std::is_neq(by_term)) {
        return by_term;
    }
    return std::is_neq(by_position) ? by_position : a.degree() <=> b.degree();
}

Exponent TermOrder::eliminated_degree(const Monomial& term) const {
    Exponent sum = 0;
    if (!eliminated.empty()) {
        for (const Power power : term) {
            sum += eliminates(power.variable) ? power.exponent : 0;
        }
    }
    return sum;
}

} // namespace nullsat::schema
