#include "core/src/basis/solving/completeness.hpp"

#include "core/src/basis/reducer.hpp"
#include "core/src/basis/route.hpp"
#include "core/src/basis/schema/team.hpp"
#include "core/src/basis/solving/dimension.hpp"
#include "core/src/basis/solving/eliminant.hpp"
#include "core/src/basis/solving/word_polynomial.hpp"

// The parts give a lower bound on the number of solutions, and a proved basis gives an upper one.

namespace nullsat::solving {
namespace {

using RationalBasis = f4::Basis<algebra::Rationals>;

// An unlucky prime can only make a test fail, so each gets a few.
constexpr int primes_per_test = 3;

bool has_distinct_roots(const std::vector<Part>& parts, std::size_t count, algebra::Primes& primes, Budget& budget) {
    for (int tried = 0; tried < primes_per_test; ++tried) {
        const f4::Field field = primes.next();
        WordPolynomial product{field, std::array{1}};
        for (const Part& part : parts) {
            product = multiply(product, {field, part.polynomial, budget}, budget);
        }
        if (product.degree() == static_cast<slong>(count) && gcd(product, derivative(product), budget).degree() == 0) {
            return true;
        }
    }
    return false;
}

// With the form's equation, different roots give different points.
bool all_solve(const Parametrised& claim, schema::Elements<Rational> equations, const schema::Task& task) {
    equations.push_back(form_equation(claim.form));
    std::atomic<bool> solve = true;
    schema::Team{task.threads}.for_each(
        claim.parts.size() * equations.size(), 1, *task.budget, [&](std::size_t i, Budget& budget) {
            const Part& part = claim.parts[i / equations.size()];
            if (solve &&
                !divide_exactly(substitute(equations[i % equations.size()], part, budget), part.polynomial, budget)) {
                solve = false;
            }
        });
    return solve;
}

// Horner's scheme on normal forms, which reducing from the top would never reach.
bool is_member(const Univariate& p, VariableIndex variable, const schema::Elements<Rational>& basis,
               const schema::Task& task) {
    const std::vector<schema::Lead> leads = algebra::leads_of(basis, task.order);
    algebra::Reducer<Rational> reducer{task.order, basis, *task.budget};
    schema::Element<Rational> rest;
    Rational scale = 1; // by which `rest` is too large
    for (slong i = p->length; i-- > 0;) {
        for (Term& term : rest) {
            term.monomial = term.monomial * Monomial{variable};
        }
        rest.push_back({scale * real::to_rational(p->coeffs + i), {}});
        reducer.add(rest);
        rest = reducer.take_normal_form(leads);
        scale *= reducer.scale(1);
        if (!rest.empty()) {
            scale /= rest.front().coefficient;
            algebra::normalize(rest, *task.budget);
            scale *= rest.front().coefficient;
        }
    }
    return rest.empty();
}

// The square-free parts of the variables' minimal polynomials. They vanish at each solution, unless none are returned.
std::vector<std::vector<Rational>> vanishing_polynomials(const RationalBasis& basis, const algebra::Quotient& quotient,
                                                         const schema::Task& task) {
    Budget& budget = *task.budget;
    schema::Elements<Rational> reducers = basis.elements(budget);
    for (schema::Element<Rational>& reducer : reducers) {
        algebra::normalize(reducer, budget);
    }
    std::vector<std::vector<Rational>> polynomials;
    for (VariableIndex variable = 0; variable < task.order.variables; ++variable) {
        const auto tail_modulo = [&](const f4::Field& field) -> std::optional<std::vector<f4::Residue>> {
            const auto tails = algebra::Residues{field}.image(basis.tails, budget);
            if (!tails) {
                return std::nullopt;
            }
            algebra::QuotientRing<f4::Field> ring{quotient, field, *tails, budget};
            std::vector<f4::Residue> tail;
            for (const Rational& coefficient : eliminant(ring, variable)) {
                tail.push_back(algebra::residue_in(field, coefficient));
            }
            tail.pop_back();
            return tail;
        };
        const Univariate minimal = lift_polynomial(tail_modulo, algebra::seed_of(basis.tails), budget);
        if (!is_member(minimal, variable, reducers, task)) {
            return {};
        }
        polynomials.push_back(
            to_coefficients(*divide_exactly(minimal, gcd(minimal, derivative(minimal), budget), budget)));
    }
    return polynomials;
}

// The basis is monic, so the quotient ring is a finitely generated module over the fractions that have an image. It
// stays one with further relations, and such a module's rank is at most its dimension modulo the prime.
bool has_at_most(std::size_t count, const RationalBasis& basis, const algebra::Quotient& quotient,
                 algebra::Primes& primes, const schema::Task& task) {
    const std::vector<std::vector<Rational>> polynomials = vanishing_polynomials(basis, quotient, task);
    for (int tried = 0; tried < primes_per_test; ++tried) {
        const f4::Field field = primes.next();
        if (auto tails = algebra::Residues{field}.image(basis.tails, *task.budget)) {
            const f4::Basis<f4::Field> image{field, basis.skeleton, std::move(*tails)};
            algebra::QuotientRing<f4::Field> ring{quotient, field, image.tails, *task.budget};
            if (dimension_with(polynomials, image, ring, task) <= count) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

bool proves_solutions(const Parametrised& claim, const schema::Elements<Rational>& equations,
                      const schema::Task& task) {
    if (equations.empty()) {
        return claim.dimension == static_cast<int>(task.order.variables);
    }
    const RationalBasis basis = algebra::basis_by_f4(algebra::Rationals{}, equations, task);
    if (claim.dimension != dimension(basis.skeleton.leads, task)) {
        return false;
    }
    if (claim.dimension != 0) {
        return true;
    }
    const auto quotient = quotient_by(basis.skeleton, task);
    std::size_t count = 0;
    for (const Part& part : claim.parts) {
        count += part.degree();
    }
    algebra::Primes primes{algebra::seed_of(basis.tails)};
    return claim.count_with_multiplicity == quotient->dimension() &&
           has_distinct_roots(claim.parts, count, primes, *task.budget) && all_solve(claim, equations, task) &&
           (count == quotient->dimension() || has_at_most(count, basis, *quotient, primes, task));
}

} // namespace nullsat::solving
