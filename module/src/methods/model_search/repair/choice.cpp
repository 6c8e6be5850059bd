#include "module/src/methods/model_search/repair/choice.hpp"

#include "core/src/real/line.hpp"
#include "core/src/real/roots.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace nullsat::search {
namespace {

using Roots = std::optional<std::vector<Real>>;

/// As `real::real_roots`, with a short cut for the usual case: degree one at a rational point.
Roots roots_at(const Polynomial& p, VariableIndex variable, const Model& point, Budget& budget) {
    std::array<Rational, 2> line;
    for (const Term& term : p) {
        Rational product = term.coefficient;
        std::size_t degree = 0;
        for (const Power& power : term.monomial) {
            if (power.variable == variable && power.exponent == 1) {
                degree = 1;
            } else if (power.variable != variable && power.exponent <= 4 && point[power.variable].is_rational()) {
                product *= pow(point[power.variable].rational(), power.exponent);
            } else {
                return real::real_roots(p, variable, point, budget);
            }
            budget.charge(product.words());
        }
        line[degree] += product;
    }
    if (!line[1].is_zero()) {
        return std::vector<Real>{-line[0] / line[1]};
    }
    return line[0].is_zero() ? Roots{} : Roots{std::in_place};
}

/// A point of each cell of the line on which all the rows hold.
std::vector<Real> cell_samples(VariableIndex variable, std::span<const Row> rows, const Model& point, Budget& budget) {
    std::vector<real::SignChart> charts;
    for (const Row& row : rows) {
        charts.push_back(real::sign_chart(row.polynomial, variable, point, budget));
    }
    const real::CutLine line{charts, [&](std::size_t i, int sign) { return allows(rows[i].relation, sign); }, budget};
    std::vector<Real> samples;
    for (const std::size_t cell : line.free_cells()) {
        samples.push_back(line.sample(cell, budget));
    }
    return samples;
}

void rank(std::vector<Real>& values, Aim aim, const Real& present, Random& random) {
    if (aim == Aim::rational) {
        std::erase_if(values, [](const Real& value) { return !value.is_rational(); });
        if (values.size() > 1) {
            std::swap(values.front(), values[random.below(values.size())]);
        }
    } else if (values.size() > 1) {
        const auto distance = [target = present.to_double()](const Real& value) {
            return std::abs(value.to_double() - target);
        };
        std::stable_sort(values.begin(), values.end(),
                         [&](const Real& a, const Real& b) { return distance(a) < distance(b); });
    }
}

} // namespace

bool choose_value(VariableIndex variable, std::span<const Row> rows, Aim aim, Model& point, Random& random,
                  Budget& budget) {
    const Real present = point[variable];
    const auto holds_but_for = [&](const Row* known) {
        return std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
            return &row == known || allows(row.relation, point.sign(row.polynomial, budget));
        });
    };
    const auto try_each = [&](std::vector<Real> values, const Row* known) {
        rank(values, aim, present, random);
        for (Real& value : values) {
            point.set(variable, std::move(value));
            if (holds_but_for(known)) {
                return true;
            }
        }
        return false;
    };
    // Confirming a good guess is far cheaper than isolating roots over irrational numbers.
    if (aim == Aim::nearest && holds_but_for(nullptr)) {
        return true;
    }
    for (const Row& row : rows) {
        if (Roots roots = row.relation == Relation::eq ? roots_at(row.polynomial, variable, point, budget) : Roots{}) {
            return try_each(std::move(*roots), &row);
        }
    }
    return holds_but_for(nullptr) || try_each(cell_samples(variable, rows, point, budget), nullptr);
}

} // namespace nullsat::search
