#include "module/src/methods/squares/balance.hpp"

#include <cmath>

namespace nullsat::squares {
namespace {

double magnitude(const Rational& value) {
    return std::clamp(std::log2(std::abs(value.to_double())), -300.0, 300.0);
}

// For each variable, the logarithm of a unit in which the terms of each fact are of about one size, by least squares.
std::map<VariableIndex, double> find_units(const System& system, Budget& budget) {
    std::map<VariableIndex, double> units;
    std::vector<std::vector<double>> sizes;
    for (const Fact& fact : system.facts) {
        sizes.emplace_back();
        std::ranges::for_each(fact.polynomial,
                              [&](const Term& t) { sizes.back().push_back(magnitude(t.coefficient)); });
    }
    const std::vector<VariableIndex> variables = system.variables();
    for (std::size_t turn = 0; turn < 8 * variables.size(); ++turn) {
        const VariableIndex x = variables[turn % variables.size()];
        double covariance = 0;
        double variance = 0.1;
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            const std::span<const Term> terms = system.facts[k].polynomial.terms();
            budget.charge(1 + terms.size() / 4);
            const auto count = static_cast<double>(terms.size());
            double mean = 0;
            std::ranges::for_each(terms, [&](const Term& term) { mean += term.monomial.degree(x) / count; });
            for (std::size_t i = 0; i < terms.size(); ++i) {
                const double offset = terms[i].monomial.degree(x) - mean;
                covariance += offset * sizes[k][i] / count;
                variance += offset * offset / count;
            }
        }
        units[x] -= covariance / variance;
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            for (std::size_t i = 0; i < sizes[k].size(); ++i) {
                sizes[k][i] -= covariance / variance * system.facts[k].polynomial.terms()[i].monomial.degree(x);
            }
        }
    }
    // Zeros are recognised best in the units of the problem, so those stay unless they are far off.
    if (std::ranges::all_of(units, [](const auto& unit) { return std::abs(unit.second) < 2.5; })) {
        std::ranges::for_each(units, [](auto& unit) { unit.second = 0; });
    }
    return units;
}

void scale_basis(Block& block, const std::map<VariableIndex, double>& units) {
    const auto size = [&](const Term& term) {
        double sum = magnitude(term.coefficient);
        std::ranges::for_each(term.monomial, [&](Power p) { sum += p.exponent * std::round(units.at(p.variable)); });
        return sum;
    };
    const double largest = size(*std::ranges::max_element(block.weight, {}, size));
    for (Polynomial& element : block.basis) {
        const double shift = std::clamp(std::trunc(largest / 2) + size(element.leading_term()), -900.0, 900.0);
        element.scale(Rational::from_double(std::exp2(-shift)));
    }
}

} // namespace

void balance(std::vector<Block>& blocks, const System& system, Budget& budget) {
    const std::map<VariableIndex, double> units = find_units(system, budget);
    for (Block& block : blocks) {
        scale_basis(block, units);
    }
}

} // namespace nullsat::squares
