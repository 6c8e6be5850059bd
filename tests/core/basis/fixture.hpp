#pragma once

#include <nullsat/core/ideal.hpp>

#include <doctest/doctest.h>

#include <array>

namespace nullsat::testing {

using Ideal = std::vector<Polynomial>;
using Vectors = std::vector<PolynomialVector>;

inline constexpr std::array all_algorithms{Algorithm::automatic, Algorithm::discount, Algorithm::otter,
                                           Algorithm::buchberger, Algorithm::f4};
/// Those that handle modules, tags and elimination.
inline constexpr std::array schema_algorithms{Algorithm::buchberger, Algorithm::f4};

template <Order order> struct Space {
    Ring ring{order};
    Variable x = ring.variable("x");
    Variable y = ring.variable("y");
    Variable z = ring.variable("z");

    [[nodiscard]] Polynomial read(std::string_view text) const { return parse_polynomial(ring, text); }
};
using Grevlex = Space<Order::grevlex>;
using Grlex = Space<Order::grlex>;
using Lex = Space<Order::lex>;

inline Polynomial dot(const PolynomialVector& a, const PolynomialVector& b) {
    REQUIRE(a.size() == b.size());
    Polynomial sum;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += a[i] * b[i];
    }
    return sum;
}

/// Katsura's system in all the variables of the ring, which has 2^(variables - 1) solutions.
inline Ideal katsura(const Ring& ring) {
    const int n = static_cast<int>(ring.size()) - 1;
    const auto u = [&](int i) {
        return std::abs(i) > n ? Polynomial{} : ring.at(static_cast<VariableIndex>(std::abs(i)));
    };
    Ideal system(ring.size());
    for (int m = 0; m <= n; ++m) {
        Polynomial& p = system[static_cast<std::size_t>(m)];
        p = m == n ? Polynomial{-1} : -u(m);
        for (int i = -n; i <= n; ++i) {
            p += m == n ? u(i) : u(i) * u(m - i);
        }
    }
    return system;
}

} // namespace nullsat::testing
