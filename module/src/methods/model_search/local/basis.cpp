#include "module/src/methods/model_search/local/basis.hpp"

#include <algorithm>

namespace nullsat::local {
namespace {

struct Pivot {
    Index column;
    /// Scaled so that the entry in `column` is 1.
    std::vector<std::pair<Index, double>> entries;
};

double largest_entry(const Point& row) {
    double largest = 0;
    for (const double entry : row) {
        largest = std::max(largest, std::abs(entry));
    }
    return largest;
}

/// By unknown: how hard it is to solve the tight functions for it.
Point difficulties(const Landscape& problem, std::span<const Index> tight) {
    Point difficulty(problem.unknowns.size(), 1);
    for (const Index index : tight) {
        const Function& function = problem.functions[index];
        for (const Function::Term& term : function.terms) {
            for (const Function::Factor& factor : function.factors_of(term)) {
                difficulty[factor.variable] += factor.exponent > 1         ? 100 * factor.exponent
                                               : term.end - term.begin > 1 ? 10
                                                                           : 1;
            }
        }
    }
    return difficulty;
}

} // namespace

std::vector<Index> tight_functions(const Landscape& problem, const Point& point) {
    std::vector<int> signs;
    for (const Function& function : problem.functions) {
        Estimate value = function.at(point);
        value.size += 0.1;
        signs.push_back(value.sign(1e-11));
    }
    std::vector<Index> tight;
    for (const Disjunction& clause : problem.clauses) {
        const auto first_holding = [&](bool at_zero) {
            return std::find_if(clause.conditions.begin(), clause.conditions.end(), [&](Condition condition) {
                const int sign = signs[condition.function];
                return (sign == 0) == at_zero && allows(condition.relation, sign);
            });
        };
        if (const auto end = clause.conditions.end(); first_holding(false) == end && first_holding(true) != end) {
            tight.push_back(first_holding(true)->function);
        }
    }
    std::sort(tight.begin(), tight.end());
    tight.erase(std::unique(tight.begin(), tight.end()), tight.end());
    return tight;
}

std::vector<bool> choose_basis(const Landscape& problem, const Point& point, std::vector<Index> tight,
                               const std::vector<bool>& settled, Budget& budget) {
    std::stable_sort(tight.begin(), tight.end(), [&](Index a, Index b) {
        return problem.functions[a].variables.size() < problem.functions[b].variables.size();
    });
    const Point difficulty = difficulties(problem, tight);
    std::vector<bool> basic(point.size());
    std::vector<Pivot> pivots;
    Point gradient;
    Meter meter;
    for (const Index index : tight) {
        const Function& function = problem.functions[index];
        gradient.resize(function.variables.size());
        function.gradient(point, gradient);
        Point row(point.size());
        for (std::size_t slot = 0; slot < gradient.size(); ++slot) {
            row[function.variables[slot]] = settled[function.variables[slot]] ? 0 : gradient[slot];
        }
        const double noise = 1e-7 * (largest_entry(row) + 1e-3);
        for (const Pivot& pivot : pivots) {
            if (const double factor = row[pivot.column]; factor != 0) {
                for (const auto& [column, entry] : pivot.entries) {
                    row[column] -= factor * entry;
                }
                meter.count(pivot.entries.size());
            }
        }
        const double usable = std::max(noise, 0.02 * largest_entry(row));
        std::optional<Index> best;
        for (Index column = 0; column < row.size(); ++column) {
            const auto merit = [&](Index at) { return std::pair{-difficulty[at], std::abs(row[at])}; };
            if (std::abs(row[column]) > usable && (!best || merit(column) > merit(*best))) {
                best = column;
            }
        }
        if (best) {
            basic[*best] = true;
            pivots.push_back({*best, {}});
            for (Index column = 0; column < row.size(); ++column) {
                if (std::abs(row[column]) > 1e-6 * noise) {
                    pivots.back().entries.emplace_back(column, row[column] / row[*best]);
                }
            }
        }
        meter.count(3 * row.size() + pivots.size() + 3 * function.cost());
        meter.settle(budget);
    }
    return basic;
}

} // namespace nullsat::local
