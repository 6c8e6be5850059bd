#pragma once

#include <nullsat/core/modular.hpp>
#include <nullsat/core/monomial.hpp>
#include <nullsat/core/rational.hpp>
#include <nullsat/core/ring.hpp>

#include <concepts>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nullsat {

template <class Coefficient> struct BasicTerm {
    Coefficient coefficient;
    Monomial monomial;

    friend bool operator==(const BasicTerm&, const BasicTerm&) = default;
};

/// A sum of non-zero terms, by descending monomial in its ring's order. A constant needs no ring, and mixes with any.
/// Combining polynomials of two rings throws `UsageError`.
/// `Rational` and `Modular` coefficients are built in; for others include <nullsat/core/polynomial_definitions.hpp>.
template <class Coefficient> class BasicPolynomial {
public:
    using Term = BasicTerm<Coefficient>;

    /// Zero.
    BasicPolynomial() = default;
    BasicPolynomial(Coefficient constant);
    template <std::integral Int>
    requires std::constructible_from<Coefficient, Int> BasicPolynomial(Int constant)
        : BasicPolynomial{Coefficient(constant)} {}
    template <std::same_as<Variable> V>
    requires std::constructible_from<Coefficient, int> BasicPolynomial(V variable)
        : ring_{&variable.ring()}, terms_{{Coefficient(1), Monomial{variable.index()}}} {}
    /// The sum of `terms`, which may be unsorted, repeated or zero. `ring` may be null only for a constant.
    BasicPolynomial(const Ring* ring, std::vector<Term> terms);
    /// Trusts that `terms` are non-zero and strictly descending.
    static BasicPolynomial from_sorted(const Ring* ring, std::vector<Term> terms);

    /// Null for a constant that never met a variable.
    [[nodiscard]] const Ring* ring() const { return ring_; }
    [[nodiscard]] Order order() const { return ring_ != nullptr ? ring_->order() : Order::grevlex; }
    [[nodiscard]] std::span<const Term> terms() const { return terms_; }
    [[nodiscard]] std::vector<Term> take_terms() && { return std::move(terms_); }
    [[nodiscard]] auto begin() const { return terms_.begin(); }
    [[nodiscard]] auto end() const { return terms_.end(); }
    [[nodiscard]] std::size_t size() const { return terms_.size(); }
    [[nodiscard]] bool is_zero() const { return terms_.empty(); }
    [[nodiscard]] bool is_constant() const { return is_zero() || terms_.front().monomial.is_one(); }
    /// Throws `UsageError` for zero.
    [[nodiscard]] const Term& leading_term() const {
        if (is_zero()) {
            throw_no_leading_term();
        }
        return terms_.front();
    }
    [[nodiscard]] const Monomial& leading_monomial() const { return leading_term().monomial; }
    [[nodiscard]] const Coefficient& leading_coefficient() const { return leading_term().coefficient; }
    /// The total degree; 0 for zero.
    [[nodiscard]] Exponent degree() const;
    [[nodiscard]] Exponent degree(VariableIndex variable) const;
    /// The variables that occur, ascending.
    [[nodiscard]] std::vector<VariableIndex> variables() const;
    /// For example `x^2*y-3/2*x+1`.
    [[nodiscard]] std::string to_string() const;

    /// Adds `factor * shift * other`.
    BasicPolynomial& add_multiple(const Coefficient& factor, const Monomial& shift, const BasicPolynomial& other);
    BasicPolynomial& scale(const Coefficient& factor);
    BasicPolynomial& shift(const Monomial& monomial);
    BasicPolynomial& negate();
    BasicPolynomial& operator+=(const BasicPolynomial& other);
    BasicPolynomial& operator-=(const BasicPolynomial& other);
    BasicPolynomial& operator*=(const BasicPolynomial& other);

    friend bool operator==(const BasicPolynomial& a, const BasicPolynomial& b) {
        return a.terms_ == b.terms_ && (a.ring_ == b.ring_ || a.is_constant());
    }

private:
    [[noreturn]] static void throw_no_leading_term();
    void join_ring(const BasicPolynomial& other);
    template <class Transform> BasicPolynomial& merge(const BasicPolynomial& other, Transform transform);

    const Ring* ring_ = nullptr;
    std::vector<Term> terms_;
};

extern template class BasicPolynomial<Rational>;
extern template class BasicPolynomial<Modular>;

template <class C> BasicPolynomial<C> operator+(BasicPolynomial<C> a, const BasicPolynomial<C>& b) {
    return std::move(a += b);
}
template <class C> BasicPolynomial<C> operator-(BasicPolynomial<C> a, const BasicPolynomial<C>& b) {
    return std::move(a -= b);
}
template <class C> BasicPolynomial<C> operator*(BasicPolynomial<C> a, const BasicPolynomial<C>& b) {
    return std::move(a *= b);
}
template <class C> BasicPolynomial<C> operator-(BasicPolynomial<C> a) {
    return std::move(a.negate());
}

using Term = BasicTerm<Rational>;
using Polynomial = BasicPolynomial<Rational>;

// Not templates, so that variables and numbers convert.
Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator-(Polynomial a, const Polynomial& b);
Polynomial operator*(Polynomial a, const Polynomial& b);
Polynomial operator-(Polynomial a);
Polynomial pow(const Polynomial& base, Exponent exponent);
std::ostream& operator<<(std::ostream& out, const Polynomial& polynomial);

/// Reads text such as `(x - 1)^2 * y/2 + 0.5` over the ring's variables. Throws `InputError`, with line and column.
Polynomial parse_polynomial(const Ring& ring, std::string_view text);

} // namespace nullsat
