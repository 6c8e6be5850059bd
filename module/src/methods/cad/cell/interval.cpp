#include "module/src/methods/cad/cell/interval.hpp"

#include <algorithm>

namespace nullsat::cell {
namespace {

using Side = Cut::Side;

struct Crossing {
    Root root;
    const Real* value;
    bool flips_sign;
};

/// The roots of a product, merged from those of its factors.
struct ProductChart {
    int first_sign = 1;
    std::vector<Crossing> crossings;
};

ProductChart chart_product(PolyId p, VariableIndex x, Sample& sample, Budget& budget) {
    Pool& pool = sample.pool();
    ProductChart product;
    for (const Factor& factor : pool.factors(p, budget)) {
        const bool odd = factor.multiplicity % 2 == 1;
        const real::SignChart* chart = pool.degree(factor.id, x) > 0 ? &sample.chart(factor.id, x, budget) : nullptr;
        const int sign = chart != nullptr ? chart->signs.front() : sample.sign(factor.id, budget);
        if (sign == 0) {
            return {0, {}};
        }
        product.first_sign *= odd ? sign : 1;
        auto place = product.crossings.begin();
        for (std::uint32_t i = 0; chart != nullptr && i < chart->roots.size(); ++i) {
            const Crossing crossing{
                {factor.id, i + 1}, &chart->roots[i], odd && chart->signs[i] != chart->signs[i + 1]};
            int order = 1;
            while (place != product.crossings.end() &&
                   (order = real::compare(*place->value, *crossing.value, budget)) < 0) {
                ++place;
            }
            if (order != 0) {
                place = product.crossings.insert(place, crossing);
                continue;
            }
            place->flips_sign = place->flips_sign != crossing.flips_sign;
            if (pool.degree(factor.id, x) < pool.degree(place->root.polynomial, x)) {
                place->root = crossing.root;
            }
        }
    }
    return product;
}

std::vector<Interval> sign_intervals(const Condition& condition, VariableIndex x, Sample& sample, Budget& budget) {
    const ProductChart chart = chart_product(condition.polynomial, x, sample, budget);
    const bool closed = allows(condition.relation, 0);
    std::vector<Interval> result;
    Cut from{Side::start};
    int sign = chart.first_sign;
    for (const Crossing& crossing : chart.crossings) {
        const Cut before{Side::before, crossing.root, *crossing.value};
        const int next_sign = crossing.flips_sign ? -sign : sign;
        if (allows(condition.relation, sign)) {
            result.push_back({std::move(from), before.with(closed ? Side::after : Side::before)});
        } else if (closed && !allows(condition.relation, next_sign)) {
            result.push_back({before, before.with(Side::after)});
        }
        from = before.with(closed ? Side::before : Side::after);
        sign = next_sign;
    }
    if (allows(condition.relation, sign)) {
        result.push_back({std::move(from), {Side::end}});
    }
    return result;
}

} // namespace

int compare(const Cut& a, const Cut& b, Budget& budget) {
    const int order = a.is_finite() && b.is_finite() ? real::compare(a.value, b.value, budget) : 0;
    return order != 0 ? order : static_cast<int>(a.side) - static_cast<int>(b.side);
}

std::vector<Interval> intervals(const Condition& condition, VariableIndex x, Sample& sample, Budget& budget) {
    budget.charge(8);
    if (condition.root == 0) {
        return sign_intervals(condition, x, sample, budget);
    }
    const std::vector<Real>& roots = sample.chart(condition.polynomial, x, budget).roots;
    if (condition.root > roots.size()) {
        return std::vector<Interval>(is_exact(condition.relation) ? 0 : 1);
    }
    const Cut before{Side::before, {condition.polynomial, condition.root}, roots[condition.root - 1]};
    if (condition.relation == Relation::ne) {
        return {{{Side::start}, before}, {before.with(Side::after), {Side::end}}};
    }
    const bool closed = allows(condition.relation, 0);
    return {{allows(condition.relation, -1) ? Cut{Side::start} : before.with(closed ? Side::before : Side::after),
             allows(condition.relation, 1) ? Cut{Side::end} : before.with(closed ? Side::after : Side::before)}};
}

} // namespace nullsat::cell
