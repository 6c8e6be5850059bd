#include "core/src/real/subresultants.hpp"

// Ducos's subresultant algorithm ("Optimizations of the subresultant algorithm", 2000). FLINT has one too, but as a
// single call of unbounded length.
namespace nullsat::real {
namespace {

void drop_leading_zeros(Nested& p) {
    while (!p.empty() && p.back().is_zero()) {
        p.pop_back();
    }
}

Nested negated(Nested p) {
    for (Multivariate& coefficient : p) {
        coefficient = -std::move(coefficient);
    }
    return p;
}

/// x to the n, over y to the n - 1. Each intermediate quotient is exact (Lazard).
Multivariate power_ratio(const Multivariate& x, const Multivariate& y, std::size_t n, Budget& budget) {
    Multivariate ratio = x;
    for (std::size_t i = 1; i < n; ++i) {
        ratio = divide(multiply(ratio, x, budget), y, budget);
    }
    return ratio;
}

/// The regular subresultant that is similar to `b`, which lies `gap` degrees below the last regular one.
Nested regular_form(Nested b, const Multivariate& principal, std::size_t gap, Budget& budget) {
    if (gap > 1) {
        const Multivariate scale = power_ratio(b.back(), principal, gap - 1, budget);
        for (Multivariate& coefficient : b) {
            coefficient = divide(multiply(coefficient, scale, budget), principal, budget);
        }
    }
    return b;
}

/// Multiplies `h` by the variable, and takes off and returns the coefficient that leaves it.
Multivariate shift_up(Nested& h) {
    Multivariate top = std::exchange(h.back(), h.back().zero());
    std::rotate(h.begin(), h.end() - 1, h.end());
    return top;
}

/// The subresultant after `b`, given its regular form `c`, the one before, `a`, and that one's principal coefficient.
Nested next_subresultant(const Nested& a, const Nested& b, const Nested& c, const Multivariate& principal,
                         Budget& budget) {
    const std::size_t d = a.size() - 1;
    const std::size_t e = b.size() - 1;
    // h is lc(c) times x to the j, modulo c; sum is lc(c) times the tail of a, modulo c.
    Nested h = negated({c.begin(), c.end() - 1});
    Nested sum;
    for (std::size_t i = 0; i < e; ++i) {
        sum.push_back(multiply(a[i], c.back(), budget) + multiply(a[e], h[i], budget));
    }
    for (std::size_t j = e + 1; j < d; ++j) {
        const Multivariate top = shift_up(h);
        for (std::size_t i = 0; i < e; ++i) {
            h[i] = std::move(h[i]) - divide(multiply(top, b[i], budget), b.back(), budget);
            sum[i] = std::move(sum[i]) + multiply(a[j], h[i], budget);
        }
    }
    const Multivariate top = shift_up(h);
    for (std::size_t i = 0; i < e; ++i) {
        const Multivariate inner = divide(sum[i], a.back(), budget) + h[i];
        sum[i] = divide(multiply(inner, b.back(), budget) - multiply(top, b[i], budget), principal, budget);
    }
    drop_leading_zeros(sum);
    return (d - e) % 2 == 0 ? negated(std::move(sum)) : sum;
}

} // namespace

Nested pseudo_remainder(Nested a, const Nested& b, Budget& budget) {
    const std::size_t degree = b.size() - 1;
    // A coefficient of `a` receives its power of lc(b) only when the division reaches it.
    Multivariate scale = b.back();
    while (a.size() > degree) {
        const Multivariate top = std::move(a.back());
        a.pop_back();
        const std::size_t shift = a.size() - degree;
        for (std::size_t i = 0; i < degree; ++i) {
            a[shift + i] = multiply(a[shift + i], i == 0 ? scale : b.back(), budget) - multiply(top, b[i], budget);
        }
        if (shift > 0) {
            scale = multiply(scale, b.back(), budget);
        }
    }
    drop_leading_zeros(a);
    return a;
}

Multivariate resultant(Nested a, Nested b, Budget& budget) {
    bool negative = false;
    if (a.size() < b.size()) {
        std::swap(a, b);
        negative = a.size() % 2 == 0 && b.size() % 2 == 0;
    }
    Multivariate principal = a.back().zero();
    fmpz_mpoly_one(principal, principal.context());
    for (std::size_t i = b.size(); b.size() > 2 && i < a.size(); ++i) {
        principal = multiply(principal, b.back(), budget);
    }
    Nested next = pseudo_remainder(std::move(a), negated(b), budget);
    while (!next.empty()) {
        const std::size_t gap = b.size() - next.size();
        if (next.size() == 1) {
            Multivariate last = power_ratio(next.back(), principal, gap, budget);
            return negative ? -std::move(last) : last;
        }
        Nested regular = regular_form(next, principal, gap, budget);
        next = next_subresultant(b, next, regular, principal, budget);
        b = std::move(regular);
        principal = b.back();
    }
    return principal.zero();
}

} // namespace nullsat::real
