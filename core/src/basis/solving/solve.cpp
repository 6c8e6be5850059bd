#include "core/src/basis/solving/solve.hpp"

#include "core/src/basis/solving/completeness.hpp"
#include "core/src/basis/solving/point_value.hpp"

namespace nullsat::solving {
namespace {

Parametrisation published(const Part& part, Budget& budget) {
    Parametrisation result{to_coefficients(part.polynomial), {}};
    for (const Scaled& numerator : part.numerators) {
        const Rational divisor = real::to_rational(numerator.divisor);
        for (Rational& coefficient : result.numerators.emplace_back(to_coefficients(numerator.numerator))) {
            budget.charge(4 + coefficient.words() * divisor.words() / 4);
            coefficient /= divisor;
        }
    }
    return result;
}

} // namespace

Solutions solve(const std::vector<Polynomial>& equations, const SolveOptions& options, schema::Statistics& statistics) {
    const auto unknowns = std::make_shared<const Unknowns>(equations, options.unknowns);
    Budget unlimited;
    Budget& budget = options.budget != nullptr ? *options.budget : unlimited;
    const schema::Task task = solving_task(unknowns->size(), options, budget, statistics);
    const schema::Elements<Rational> system = unknowns->encode(equations);
    Parametrised found = parametrise(system, task);
    if (options.certify && !proves_solutions(found, system, task)) {
        throw Error{"the solutions lifted from primes failed their proof"};
    }

    statistics.phase = "isolating roots";
    Solutions solutions{{unknowns->variables(), found.dimension, 0, found.count_with_multiplicity}, {}, {}, {}};
    for (std::size_t i = 0; i < found.form.size(); ++i) {
        solutions.form += found.form[i] * solutions.unknowns[i];
    }
    const auto ring = std::make_shared<Ring>();
    while (ring->size() < unknowns->size()) {
        ring->fresh_variable();
    }
    for (Part& part : found.parts) {
        solutions.count += part.degree();
        std::vector<real::Dyadic> intervals =
            part.degree() == 1 ? std::vector<real::Dyadic>(1) : real::isolate(part.polynomial, budget);
        solutions.parts.push_back(published(part, budget));
        const auto shared =
            std::make_shared<RealPart>(RealPart{std::move(part), solutions.parts.size() - 1, unknowns, ring});
        for (std::size_t index = 0; index < intervals.size(); ++index) {
            solutions.real.emplace_back(std::make_shared<RealPoint>(shared, index, std::move(intervals[index])));
        }
    }
    return solutions;
}

} // namespace nullsat::solving

namespace nullsat {

Solutions solve(const std::vector<Polynomial>& equations, const SolveOptions& options) {
    schema::Statistics statistics;
    return solving::solve(equations, options, statistics);
}

std::size_t RealSolution::part() const {
    return point_->part();
}

std::size_t RealSolution::root_index() const {
    return point_->index() + 1;
}

int RealSolution::sign(const Polynomial& polynomial, Budget& budget) const {
    return point_->sign(point_->unknowns().encode(polynomial), budget);
}

std::pair<Rational, Rational> RealSolution::enclosure(Variable unknown, const Rational& width, Budget& budget) const {
    if (width.sign() <= 0) {
        throw UsageError{"an enclosure's width must be positive"};
    }
    return point_->enclosure({{1, Monomial{point_->unknowns().number(unknown)}}},
                             static_cast<slong>(ceil(width.inverse()).bits()), budget);
}

Model RealSolution::model(Budget& budget) const {
    Model model;
    for (VariableIndex number = point_->unknowns().size(); number-- > 0;) {
        model.set(point_->unknowns().variables()[number],
                  solving::point_value(point_, {{1, Monomial{number}}}, budget));
    }
    return model;
}

} // namespace nullsat
