#include "module/src/methods/model_search/local/line.hpp"

#include "module/src/methods/model_search/local/univariate.hpp"

#include <algorithm>

namespace nullsat::local {
namespace {

/// Doubles say nothing useful about the roots of a higher degree.
constexpr Exponent max_traced_degree = 100;

} // namespace

Line::Line(const Landscape& problem) : problem_{&problem}, slices_(problem.unknowns.size()) {
    for (Index index = 0; index < problem.functions.size(); ++index) {
        const Function& function = problem.functions[index];
        for (const Index variable : function.variables) {
            slices_[variable].push_back({index, 0, {}});
        }
        for (Index term = 0; term < function.terms.size(); ++term) {
            for (const Function::Factor& factor : function.factors_of(function.terms[term])) {
                Slice& slice = slices_[factor.variable].back();
                slice.degree = std::max(slice.degree, factor.exponent);
                slice.terms.push_back(term);
            }
        }
    }
}

void Line::trace(Index variable, const Point& point, std::span<const Estimate> values, Meter& meter) {
    starts_.clear();
    crossings_.clear();
    for (const Slice& slice : slices_[variable]) {
        if (slice.degree <= max_traced_degree && !meter.is_overdue()) {
            meter.count(12 + restrict(slice, variable, point, values[slice.function]));
            if (const std::size_t size = coefficients_.size(); size > 1) {
                add_crossings(slice.function);
                meter.count(size > 3 ? 12 * size * size * (1 + roots_.size()) : 12);
            }
        }
    }
    std::sort(crossings_.begin(), crossings_.end(), [](const Crossing& a, const Crossing& b) {
        return a.at < b.at || (a.at == b.at && a.function < b.function);
    });
    meter.count(16 * crossings_.size());
}

std::size_t Line::restrict(const Slice& slice, Index variable, const Point& point, Estimate value) {
    const Function& function = problem_->functions[slice.function];
    std::size_t operations = 0;
    sums_.assign(slice.degree + 1, {});
    for (const Index index : slice.terms) {
        const Function::Term& term = function.terms[index];
        double product = term.coefficient;
        Exponent degree = 0;
        for (const Function::Factor& factor : function.factors_of(term)) {
            if (factor.variable == variable) {
                degree = factor.exponent;
            } else {
                product *=
                    factor.exponent == 1 ? point[factor.variable] : raised(point[factor.variable], factor.exponent);
            }
        }
        sums_[degree].add(product);
        operations += 2 + term.end - term.begin;
    }
    coefficients_.assign(1, 0);
    for (std::size_t degree = 1; degree < sums_.size(); ++degree) {
        coefficients_.push_back(sums_[degree].sign() == 0 ? 0 : sums_[degree].value);
    }
    // What the present value leaves over is the constant term, which saves a pass over the other terms.
    value.value -= horner(coefficients_, point[variable]);
    coefficients_[0] = value.sign() == 0 ? 0 : value.value;
    while (coefficients_.size() > 1 && coefficients_.back() == 0) {
        coefficients_.pop_back();
    }
    return operations;
}

void Line::add_crossings(Index function) {
    const int last = coefficients_.back() > 0 ? 1 : -1;
    starts_.push_back({-HUGE_VAL, function, coefficients_.size() % 2 == 0 ? -last : last});
    approximate_roots(coefficients_, roots_);
    for (std::size_t i = 0; i < roots_.size(); ++i) {
        const bool is_last = i + 1 == roots_.size();
        const int sign = is_last ? last : horner(coefficients_, roots_[i] / 2 + roots_[i + 1] / 2) > 0 ? 1 : -1;
        crossings_.push_back({roots_[i], function, sign});
    }
}

} // namespace nullsat::local
