#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/residues.hpp"
#include "core/src/basis/solving/dimension.hpp"
#include "core/src/basis/solving/eliminant.hpp"
#include "core/src/basis/solving/field_polynomials.hpp"
#include "core/src/basis/solving/solve.hpp"
#include "core/src/basis/solving/unknowns.hpp"

#include <numeric>

namespace nullsat::solving {

/// Fixes one variable after another at each root of its eliminant. A small field may have no form that separates the
/// solutions, so there is no parametrisation to go through.
template <class F> class FieldSearch {
public:
    using Generators = schema::Elements<typename F::Coefficient>;
    using Point = std::vector<Rational>;

    FieldSearch(const F& field, const schema::Task& task)
        : field_{&field}, task_{&task}, polynomials_{algebra::order_of(field), *task.budget} {}

    std::vector<Point> run(const Generators& generators, SolutionSet& set) {
        const f4::Basis<F> basis = f4::reduced_basis(*field_, generators, *task_);
        if ((set.dimension = dimension(basis.skeleton.leads, *task_)) != 0) {
            return {};
        }
        task_->statistics->phase = "solving";
        const auto quotient = quotient_by(basis.skeleton, *task_);
        algebra::QuotientRing<F> ring{*quotient, *field_, basis.tails, *task_->budget};
        const VariableIndex last = task_->order.variables - 1;
        std::vector<std::vector<Rational>> square_free(last + 1);
        square_free[last] = polynomials_.square_free_part(eliminant(ring, last));
        set.count = set.count_with_multiplicity = quotient->dimension();
        if (square_free[last].size() <= set.count) {
            for (VariableIndex variable = 0; variable < last; ++variable) {
                square_free[variable] = polynomials_.square_free_part(eliminant(ring, variable));
            }
            set.count = dimension_with(square_free, basis, ring, *task_);
        }
        branch(generators, basis, last, square_free[last]);
        std::sort(points_.begin(), points_.end());
        return std::move(points_);
    }

private:
    void branch(const Generators& generators, const f4::Basis<F>& basis, VariableIndex variable,
                const std::vector<Rational>& polynomial) {
        // A basis can be far longer than its generators.
        std::size_t terms = 0;
        for (const auto& generator : generators) {
            terms += generator.size();
        }
        const bool is_short = f4::entries_in(basis.skeleton.layout.rows) <= 16 * terms;
        Generators narrowed = is_short ? basis.elements(*task_->budget) : generators;
        for (const Rational& root : polynomials_.roots(polynomial)) {
            narrowed.push_back({{field_->coefficient(field_->one()), Monomial{variable}}});
            if (!root.is_zero()) {
                narrowed.back().push_back({field_->coefficient(algebra::residue_in(*field_, -root)), {}});
            }
            visit(narrowed);
            narrowed.pop_back();
        }
    }

    void visit(const Generators& generators) {
        const f4::Basis<F> basis = f4::reduced_basis(*field_, generators, *task_);
        const auto quotient = quotient_by(basis.skeleton, *task_);
        algebra::QuotientRing<F> ring{*quotient, *field_, basis.tails, *task_->budget};
        if (quotient->dimension() > 1) {
            const VariableIndex variable = quotient->staircase().monomials[1][0].variable;
            branch(generators, basis, variable, eliminant(ring, variable));
            return;
        }
        Point& point = points_.emplace_back();
        for (VariableIndex variable = 0; variable < task_->order.variables; ++variable) {
            point.push_back(algebra::representative(field_->coefficient(ring.form_of(variable).front())));
        }
    }

    const F* field_;
    const schema::Task* task_;
    FieldPolynomials polynomials_;
    std::vector<Point> points_;
};

FieldSolutions solve(const PrimeField& field, const std::vector<FieldPolynomial>& equations,
                     const SolveOptions& options, schema::Statistics& statistics) {
    const Unknowns unknowns{equations, options.unknowns};
    Budget unlimited;
    const schema::Task task =
        solving_task(unknowns.size(), options, options.budget != nullptr ? *options.budget : unlimited, statistics);
    schema::Elements<Rational> generators;
    for (const schema::Element<FieldElement>& equation : unknowns.encode(equations)) {
        task.budget->charge(8 * equation.size());
        generators.emplace_back();
        for (const FieldPolynomial::Term& term : equation) {
            if (term.coefficient.field().order() != field.order()) {
                throw UsageError{"an equation is over another field"};
            }
            generators.back().push_back({term.coefficient.value(), term.monomial});
        }
    }
    FieldSolutions solutions{{unknowns.variables()}, {}};
    if (generators.empty()) {
        solutions.dimension = static_cast<int>(unknowns.size());
        solutions.points.resize(solutions.count = solutions.count_with_multiplicity = unknowns.size() == 0 ? 1 : 0);
        return solutions;
    }
    const auto search = [&]<class F>(const F& over) {
        return FieldSearch<F>{over, task}.run(algebra::residues_in(over, generators, *task.budget), solutions);
    };
    for (const std::vector<Rational>& point : algebra::with_field(field.order(), search)) {
        std::transform(point.begin(), point.end(), std::back_inserter(solutions.points.emplace_back()),
                       std::cref(field));
    }
    return solutions;
}

} // namespace nullsat::solving

namespace nullsat {

FieldSolutions solve(const PrimeField& field, const std::vector<FieldPolynomial>& equations,
                     const SolveOptions& options) {
    schema::Statistics statistics;
    return solving::solve(field, equations, options, statistics);
}

std::vector<FieldElement> roots(const FieldPolynomial& polynomial, Budget& budget) {
    if (polynomial.is_zero() || polynomial.variables().size() > 1) {
        throw UsageError{"roots are defined for a non-zero polynomial in one variable"};
    }
    const PrimeField& field = polynomial.leading_coefficient().field();
    // x^p = x at each element.
    const auto period = static_cast<Exponent>(std::min<Rational>(field.order() - 1, Monomial::max_degree).to_double());
    const Exponent degree = std::min(polynomial.degree(), period);
    real::require_dense_degree(degree);
    budget.charge(8 * (degree + polynomial.size()));
    std::vector<FieldElement> folded(degree + 1, field.zero());
    for (const FieldPolynomial::Term& term : polynomial) {
        folded[term.monomial.is_one() ? 0 : (term.monomial.degree() - 1) % period + 1] += term.coefficient;
    }
    std::vector<Rational> values(folded.size());
    std::transform(folded.begin(), folded.end(), values.begin(), std::mem_fn(&FieldElement::value));
    if (std::all_of(values.begin(), values.end(), std::mem_fn(&Rational::is_zero))) {
        std::iota(values.begin(), values.end(), 0); // Then the degree is the period, and each element is a root.
    } else {
        values = solving::FieldPolynomials{field.order(), budget}.roots(values);
    }
    std::vector<FieldElement> found;
    std::transform(values.begin(), values.end(), std::back_inserter(found), std::cref(field));
    return found;
}

} // namespace nullsat
