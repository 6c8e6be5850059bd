#pragma once

// Gröbner bases of ideals and of submodules. Each function takes either polynomials or vectors of one length, all of
// one ring, and uses that ring's order. It throws `UsageError` for other input, and `BudgetExhausted`.

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <concepts>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <vector>

namespace nullsat {

using PolynomialVector = std::vector<Polynomial>;

template <class G>
concept Generator = std::same_as<G, Polynomial> || std::same_as<G, PolynomialVector>;

enum class Algorithm : std::uint8_t { automatic, discount, otter, buchberger, f4 };

/// Position over term, or term over position. In both, the first component is the largest.
enum class ModuleOrder : std::uint8_t { pot, top };

/// Some consecutive variables, with an order of their own.
struct OrderBlock {
    std::size_t size;
    Order order = Order::grevlex;
};

struct BasisOptions {
    /// Unless 0, coefficients are read modulo this number, prime or not, and come back from 0 up to it.
    Rational modulus = 0;
    /// With no modulus: whether coefficients are in Z instead of Q.
    bool integers = false;
    ModuleOrder module_order = ModuleOrder::pot;
    /// Buchberger's algorithm stands in where the one named does not apply.
    Algorithm algorithm = Algorithm::automatic;
    /// F4 makes random choices, and errs with a tiny probability. This makes it prove its result.
    bool certify = false;
    unsigned threads = 1;
    /// Unlimited if null.
    Budget* budget = nullptr;
    /// A block order: these hold the ring's first variables and count first, and the ring's order is for the rest.
    /// Results still store their terms in the ring's order.
    std::vector<OrderBlock> blocks = {};
    /// With no modulus: coefficients are fractions of polynomials in these variables. Each result is then the least
    /// multiple without denominators. `normal_form` and `cofactors` have no such multiple, and refuse parameters.
    std::vector<Variable> parameters = {};
};

/// The reduced basis, by ascending leading term. It is monic over a field, and a strong basis over Z and Z/n.
template <Generator G = Polynomial>
std::vector<G> groebner_basis(const std::vector<G>& generators, const BasisOptions& options = {});

/// The reduced basis of those members in which none of `variables` occurs.
template <Generator G = Polynomial>
std::vector<G> eliminate(const std::vector<G>& generators, const std::vector<Variable>& variables,
                         const BasisOptions& options = {});

/// The reduced basis of all vectors s with s[0] * generators[0] + s[1] * generators[1] + … = 0.
template <Generator G = Polynomial>
std::vector<PolynomialVector> syzygies(const std::vector<G>& generators, const BasisOptions& options = {});

/// The remainder of `element`, which is unique if `basis` came from `groebner_basis` with the same options.
template <Generator G = Polynomial>
G normal_form(const std::type_identity_t<G>& element, const std::vector<G>& basis, const BasisOptions& options = {});

template <Generator G = Polynomial>
bool is_member(const std::type_identity_t<G>& element, const std::vector<G>& generators,
               const BasisOptions& options = {});

/// Some c with `element` = c[0] * generators[0] + c[1] * generators[1] + …, if `element` is a member.
template <Generator G = Polynomial>
std::optional<PolynomialVector> cofactors(const std::type_identity_t<G>& element, const std::vector<G>& generators,
                                          const BasisOptions& options = {});

} // namespace nullsat
