#include "module/src/methods/model_search/local/univariate.hpp"

#include <algorithm>
#include <cmath>

namespace nullsat::local {
namespace {

void quadratic_roots(std::span<const double> p, std::vector<double>& roots) {
    const double discriminant = p[1] * p[1] - 4 * p[0] * p[2];
    if (std::abs(discriminant) <= 1e-14 * p[1] * p[1]) {
        roots.push_back(-p[1] / (2 * p[2]));
    } else if (discriminant > 0) {
        const double half = -(p[1] + std::copysign(std::sqrt(discriminant), p[1])) / 2;
        roots = {std::min(half / p[2], p[0] / half), std::max(half / p[2], p[0] / half)};
    }
}

/// Newton's method, kept inside a bracket on which `p` is monotone.
double root_between(std::span<const double> p, std::span<const double> slope, double negative, double positive) {
    double x = negative / 2 + positive / 2;
    for (int round = 0; round < 100; ++round) {
        const double value = horner(p, x);
        (value < 0 ? negative : positive) = x;
        const double next = x - value / horner(slope, x);
        if (std::abs(next - x) <= 1e-15 * std::abs(x) || value == 0) {
            break;
        }
        x = (next - negative) * (next - positive) < 0 && round % 4 != 3 ? next : negative / 2 + positive / 2;
    }
    return x;
}

/// The roots of each derivative separate those of the one before it.
void roots_by_derivatives(std::span<const double> p, std::vector<double>& roots) {
    const std::size_t degree = p.size() - 1;
    double reach = 0;
    for (std::size_t k = 1; k <= degree; ++k) {
        reach = std::max(reach, 2.5 * std::pow(std::abs(p[degree - k] / p[degree]), 1 / static_cast<double>(k)));
    }
    std::vector<double> slope{p[degree]};
    std::vector<double> current;
    std::vector<double> ends;
    for (std::size_t order = degree; order-- > 0;) {
        // The derivative of this order divided by its factorial, and that polynomial's own derivative.
        current.assign(1, p[order]);
        for (std::size_t k = 0; k < slope.size(); ++k) {
            slope[k] *= static_cast<double>(order + 1);
            current.push_back(slope[k] / static_cast<double>(k + 1));
        }
        ends.assign(1, -reach);
        ends.insert(ends.end(), roots.begin(), roots.end());
        ends.push_back(reach);
        roots.clear();
        for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
            const double left = horner(current, ends[i]);
            const double right = horner(current, ends[i + 1]);
            if (left == 0) {
                roots.push_back(ends[i]);
            } else if (right != 0 && (left < 0) != (right < 0)) {
                roots.push_back(root_between(current, slope, ends[left < 0 ? i : i + 1], ends[left < 0 ? i + 1 : i]));
            }
        }
        slope = current;
    }
}

} // namespace

double horner(std::span<const double> p, double x) {
    double value = 0;
    for (auto coefficient = p.rbegin(); coefficient != p.rend(); ++coefficient) {
        value = value * x + *coefficient;
    }
    return value;
}

void approximate_roots(std::span<const double> p, std::vector<double>& roots) {
    roots.clear();
    const bool at_zero = p.size() > 1 && p.front() == 0;
    while (p.size() > 1 && p.front() == 0) {
        p = p.subspan(1);
    }
    if (p.size() == 2) {
        roots.push_back(-p[0] / p[1]);
    } else if (p.size() == 3) {
        quadratic_roots(p, roots);
    } else if (p.size() > 3) {
        roots_by_derivatives(p, roots);
    }
    std::erase_if(roots, [](double root) { return !std::isfinite(root); });
    if (at_zero) {
        roots.insert(std::lower_bound(roots.begin(), roots.end(), 0.0), 0);
    }
}

} // namespace nullsat::local
