#include "core/src/basis/solving/eliminant.hpp"

#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/primes.hpp"
#include "core/src/basis/solving/dimension.hpp"
#include "core/src/basis/solving/field_polynomials.hpp"

namespace nullsat::solving {
namespace {

using algebra::QuotientRing;

// `polynomial`, at the variable, times `element`.
template <class F, class Vector>
Vector apply(const std::vector<Rational>& polynomial, QuotientRing<F>& ring, VariableIndex variable,
             const Vector& element) {
    Vector result(element.size(), ring.field().zero());
    typename F::Sums sums{ring.field(), element.size()};
    for (auto coefficient = polynomial.rbegin(); coefficient != polynomial.rend(); ++coefficient) {
        sums.add_multiple(ring.field().one(), ring.times(variable, result));
        sums.add_multiple(algebra::residue_in(ring.field(), *coefficient), element);
        for (std::size_t i = 0; i < result.size(); ++i) {
            result[i] = sums.take(i);
        }
    }
    return result;
}

template <class F, class Vector> bool is_zero(const Vector& element, const F& field) {
    return std::all_of(element.begin(), element.end(), [zero = field.zero()](const auto& v) { return v == zero; });
}

} // namespace

// A random linear form sees a divisor of the minimal polynomial, and in a small field often a proper one.
template <class F> std::vector<Rational> eliminant(QuotientRing<F>& ring, VariableIndex variable) {
    const F& field = ring.field();
    const FieldPolynomials polynomials{algebra::order_of(field), ring.budget()};
    boost::random::mt19937_64 random;
    std::vector<Rational> product{1};
    for (auto rest = ring.one(); !is_zero(rest, field);) {
        const std::size_t missing = rest.size() + 1 - product.size();
        auto form = rest;
        std::generate(form.begin(), form.end(), [&] { return algebra::residue_in(field, random() >> 2U); });
        std::vector<Rational> sequence;
        for (; sequence.size() < 2 * missing; form = ring.transposed_times(variable, form)) {
            sequence.push_back(algebra::representative(field.coefficient(field.dot(form, rest))));
        }
        const std::vector<Rational> factor = polynomials.recurrence(sequence);
        product = polynomials.multiply(product, factor);
        if (factor.size() > missing) {
            break;
        }
        rest = apply(factor, ring, variable, rest);
    }
    return product;
}

template <class F>
std::size_t dimension_with(const std::vector<std::vector<Rational>>& polynomials, const f4::Basis<F>& basis,
                           QuotientRing<F>& ring, const schema::Task& task) {
    auto generators = basis.elements(*task.budget);
    const std::vector<Monomial>& staircase = ring.quotient().staircase().monomials;
    for (VariableIndex variable = 0; variable < polynomials.size(); ++variable) {
        if (const auto form = apply(polynomials[variable], ring, variable, ring.one()); !is_zero(form, basis.field)) {
            generators.emplace_back();
            for (std::size_t i = form.size(); i-- > 0;) {
                if (form[i] != basis.field.zero()) {
                    generators.back().push_back({basis.field.coefficient(form[i]), staircase[i]});
                }
            }
        }
    }
    if (generators.size() == basis.size()) {
        return staircase.size();
    }
    const f4::Skeleton smaller = f4::reduced_basis(basis.field, generators, task).skeleton;
    return smaller.leads.front().is_one() ? 0 : quotient_by(smaller, task)->dimension();
}

template std::vector<Rational> eliminant(QuotientRing<f4::Field>&, VariableIndex);
template std::vector<Rational> eliminant(QuotientRing<f4::WideField>&, VariableIndex);
template std::size_t dimension_with(const std::vector<std::vector<Rational>>&, const f4::Basis<f4::Field>&,
                                    QuotientRing<f4::Field>&, const schema::Task&);
template std::size_t dimension_with(const std::vector<std::vector<Rational>>&, const f4::Basis<f4::WideField>&,
                                    QuotientRing<f4::WideField>&, const schema::Task&);

} // namespace nullsat::solving
