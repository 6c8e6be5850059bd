#include "module/src/methods/cad/cell/ordering.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace nullsat::cell {
namespace {

struct Features {
    std::int64_t degree = 0;
    std::int64_t degree_sum = 0;
    std::int64_t term_degree = 0;
    std::int64_t terms = 0;
    std::int64_t polynomials = 0;
};

std::map<VariableIndex, Features> measure(const Pool& pool, std::span<const PolyId> polynomials) {
    std::map<VariableIndex, Features> features;
    for (const PolyId p : polynomials) {
        for (const Power& power : pool.degrees(p)) {
            Features& entry = features[power.variable];
            entry.degree = std::max<std::int64_t>(entry.degree, power.exponent);
            entry.degree_sum += power.exponent;
            ++entry.polynomials;
        }
        for (const Term& term : pool[p]) {
            const std::int64_t degree = term.monomial.degree();
            for (const Power& power : term.monomial) {
                Features& entry = features[power.variable];
                entry.term_degree = std::max(entry.term_degree, degree);
                ++entry.terms;
            }
        }
    }
    return features;
}

std::array<std::int64_t, 3> priority(const Features& f, Ordering ordering) {
    switch (ordering) {
    case Ordering::brown:
        return {f.degree, f.term_degree, f.terms};
    case Ordering::constrained:
        return {f.degree, f.polynomials, f.terms};
    case Ordering::frequent:
        return {f.polynomials, f.degree_sum, f.terms};
    case Ordering::reversed:
        break;
    }
    return {-f.degree, -f.term_degree, -f.terms};
}

} // namespace

std::vector<VariableIndex> order_variables(const Pool& pool, std::span<const PolyId> polynomials, Ordering ordering) {
    std::vector<std::pair<std::array<std::int64_t, 3>, VariableIndex>> ranked;
    for (const auto& [x, features] : measure(pool, polynomials)) {
        ranked.emplace_back(priority(features, ordering), x);
    }
    std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
    std::vector<VariableIndex> order;
    order.reserve(ranked.size());
    for (const auto& entry : ranked) {
        order.push_back(entry.second);
    }
    return order;
}

} // namespace nullsat::cell
