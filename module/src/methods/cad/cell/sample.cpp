#include "module/src/methods/cad/cell/sample.hpp"

#include <algorithm>
#include <cmath>

namespace nullsat::cell {

void Sample::set(VariableIndex x, const Real& value, Budget& budget) {
    constexpr std::size_t remembered_values = 4;
    Coordinate& coordinate = coordinates_[x];
    if (value.is_rational() && value.rational().is_zero()) {
        coordinate.stamp = 0;
        coordinate.approximation = 0;
        point_.set(x, value);
        return;
    }
    std::vector<Value>& history = coordinate.history;
    auto known = std::find_if(history.begin(), history.end(), [&](const Value& old) {
        return old.exact.is_rational() == value.is_rational() && real::compare(old.exact, value, budget) == 0;
    });
    if (known == history.end()) {
        Value fresh{value, real::approximate(value, budget), ++last_stamp_};
        history.resize(std::min(history.size() + 1, remembered_values));
        known = history.end() - 1;
        *known = std::move(fresh);
    }
    std::rotate(history.begin(), known, known + 1);
    coordinate.stamp = history.front().stamp;
    coordinate.approximation = history.front().approximation;
    point_.set(x, value);
}

VariableIndex Sample::top(PolyId p) const {
    const Monomial& variables = pool_->degrees(p);
    const auto lower = [&](const Power& a, const Power& b) { return position(a.variable) < position(b.variable); };
    return std::max_element(variables.begin(), variables.end(), lower)->variable;
}

Sample::Cache& Sample::cache(PolyId p) {
    if (p >= caches_.size()) {
        caches_.resize(pool_->size());
    }
    if (caches_[p] == nullptr) {
        caches_[p] = std::make_unique<Cache>();
    }
    return *caches_[p];
}

bool Sample::is_current(const Stamps& stamps, PolyId p, std::optional<VariableIndex> except) const {
    const Monomial& variables = pool_->degrees(p);
    return std::equal(stamps.begin(), stamps.end(), variables.begin(), [&](Stamp stamp, const Power& power) {
        return stamp == coordinates_[power.variable].stamp || power.variable == except;
    });
}

void Sample::record(Stamps& stamps, PolyId p) const {
    stamps.clear();
    for (const Power& power : pool_->degrees(p)) {
        stamps.push_back(coordinates_[power.variable].stamp);
    }
}

std::optional<int> Sample::sign_by_doubles(PolyId p) const {
    constexpr Exponent highest_degree = 1024;
    // Covers the relative error of one coordinate or coefficient, and of the operation that takes it in.
    constexpr double error_per_operation = 0x1p-48;
    const Exponent degree = pool_->degrees(p).degree();
    if (degree > highest_degree) {
        return std::nullopt;
    }
    const double* coefficient = pool_->approximation(p).data();
    double sum = 0;
    double magnitude = 0;
    for (const Term& term : (*pool_)[p]) {
        double product = *coefficient++;
        for (const Power& power : term.monomial) {
            const double base = coordinates_[power.variable].approximation;
            if (base == 0) {
                product = 0;
                break;
            }
            for (Exponent i = 0; i < power.exponent; ++i) {
                product *= base;
            }
            if (!std::isnormal(product)) {
                return std::nullopt;
            }
        }
        sum += product;
        magnitude += std::abs(product);
    }
    const auto operations = static_cast<double>(degree + (*pool_)[p].size());
    if (magnitude == 0) {
        return 0;
    }
    if (std::abs(sum) / magnitude > operations * error_per_operation) {
        return sum > 0 ? 1 : -1;
    }
    return std::nullopt;
}

int Sample::exact_sign(PolyId p, Budget& budget) {
    // A coordinate is often a root of `p`. That is plain from a chart, and costly to prove again.
    const Cache& known = cache(p);
    if (!known.chart_variable || !is_current(known.chart_stamps, p, known.chart_variable)) {
        return point_.sign((*pool_)[p], budget);
    }
    const VariableIndex x = *known.chart_variable;
    const std::uint32_t below = roots_below(p, x, budget);
    const bool is_root =
        below < known.chart.roots.size() && real::compare(known.chart.roots[below], point_[x], budget) == 0;
    return is_root ? 0 : known.chart.signs[below];
}

int Sample::sign(PolyId p, Budget& budget) {
    Cache& known = cache(p);
    if (!known.sign || !is_current(known.sign_stamps, p, std::nullopt)) {
        const Polynomial& polynomial = (*pool_)[p];
        budget.charge(2 + polynomial.size() * (3 + polynomial.leading_monomial().degree()) / 16);
        const std::optional<int> estimate = sign_by_doubles(p);
        known.sign = estimate ? *estimate : exact_sign(p, budget);
        record(known.sign_stamps, p);
    }
    return *known.sign;
}

const real::SignChart& Sample::chart(PolyId p, VariableIndex x, Budget& budget) {
    Cache& known = cache(p);
    if (known.chart_variable != x || !is_current(known.chart_stamps, p, x)) {
        known.chart = real::sign_chart((*pool_)[p], x, point_, budget);
        known.chart_variable = x;
        record(known.chart_stamps, p);
    }
    return known.chart;
}

std::uint32_t Sample::roots_below(PolyId p, VariableIndex x, Budget& budget) {
    const std::vector<Real>& roots = chart(p, x, budget).roots;
    const auto is_below = [&](const Real& root) { return real::compare(root, point_[x], budget) < 0; };
    return static_cast<std::uint32_t>(std::partition_point(roots.begin(), roots.end(), is_below) - roots.begin());
}

std::optional<Exponent> Sample::degree(PolyId p, VariableIndex x, Budget& budget) {
    for (Exponent degree = pool_->degree(p, x) + 1; degree-- > 0;) {
        if (sign(pool_->coefficient(p, x, degree, budget), budget) != 0) {
            return degree;
        }
    }
    return std::nullopt;
}

bool Sample::holds(const Condition& condition, Budget& budget) {
    if (condition.root == 0) {
        return allows(condition.relation, sign(condition.polynomial, budget));
    }
    const std::vector<Real>& roots = chart(condition.polynomial, condition.variable, budget).roots;
    if (condition.root > roots.size()) {
        return !is_exact(condition.relation);
    }
    return allows(condition.relation, real::compare(point_[condition.variable], roots[condition.root - 1], budget));
}

} // namespace nullsat::cell
