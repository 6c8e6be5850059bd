#include "solver/src/python/waiting.hpp"

#include <nullsat/core/ideal.hpp>
#include <nullsat/core/solve.hpp>

namespace nullsat::python {
namespace {

using Powers = std::vector<std::pair<VariableIndex, Exponent>>;

std::vector<std::pair<Rational, Powers>> terms_of(const Polynomial& polynomial) {
    std::vector<std::pair<Rational, Powers>> terms;
    for (const auto& [coefficient, monomial] : polynomial) {
        Powers& powers = terms.emplace_back(coefficient, Powers{}).second;
        for (const Power& power : monomial) {
            powers.emplace_back(power.variable, power.exponent);
        }
    }
    return terms;
}

Polynomial sum_of(const Ring& ring, const std::vector<Polynomial>& summands) {
    std::vector<Term> terms;
    for (const Polynomial& summand : summands) {
        terms.insert(terms.end(), summand.begin(), summand.end());
    }
    return {&ring, std::move(terms)};
}

void bind_polynomials(nb::module_& native) {
    nb::enum_<Order>(native, "Order")
        .value("grevlex", Order::grevlex)
        .value("grlex", Order::grlex)
        .value("lex", Order::lex);
    nb::class_<Variable>(native, "Variable").def("index", &Variable::index);
    nb::class_<Polynomial>(native, "Polynomial")
        .def(nb::init<Rational>())
        .def(nb::init<Variable>())
        .def("__len__", &Polynomial::size)
        .def("__mul__", [](const Polynomial& a, const Polynomial& b) { return a * b; })
        .def("__pow__", [](const Polynomial& base, Exponent exponent) { return pow(base, exponent); })
        .def("terms", &terms_of);
    nb::class_<Ring>(native, "Ring")
        .def(nb::init<Order>())
        .def("real_variable", &Ring::fresh_variable)
        .def("integer_variable", &Ring::fresh_integer_variable)
        .def("field_variable", &Ring::fresh_field_variable)
        .def("sum", &sum_of);
}

/// `function`, with limits in place of the options' budget.
template <class Result, class... Arguments, class Function> auto limited(Function function) {
    return [function](const Arguments&... arguments, BasisOptions options, const Limits& limits) -> Result {
        return within(limits, [&](Budget& budget) {
            options.budget = &budget;
            return function(arguments..., options);
        });
    };
}

template <Generator G> void bind_bases(nb::module_& native) {
    using List = std::vector<G>;
    native.def("groebner_basis", limited<List, List>(&groebner_basis<G>));
    native.def("eliminate", limited<List, List, std::vector<Variable>>(&eliminate<G>));
    native.def("syzygies", limited<std::vector<PolynomialVector>, List>(&syzygies<G>));
    native.def("normal_form", limited<G, G, List>(&normal_form<G>));
    native.def("cofactors", limited<std::optional<PolynomialVector>, G, List>(&cofactors<G>));
}

using Points = std::vector<std::vector<Real>>;

Points real_points(const Solutions& solutions, const Rational& width, Budget& budget) {
    Points points;
    for (const RealSolution& solution : solutions.real) {
        const Model exact = width.is_zero() ? solution.model(budget) : Model{};
        std::vector<Real>& point = points.emplace_back();
        for (const Variable unknown : solutions.unknowns) {
            point.push_back(width.is_zero() ? exact[unknown] : solution.enclosure(unknown, width, budget).first);
        }
    }
    return points;
}

/// The dimension, both counts, and the points: exact, or within `width` unless that is zero.
auto solve_equations(const std::vector<Polynomial>& equations, const std::vector<Variable>& unknowns,
                     const Rational& width, const BasisOptions& settings, const Limits& limits) {
    const auto summary = [](const SolutionSet& set, const Points& points) {
        return std::tuple{set.dimension, set.count, set.count_with_multiplicity, points};
    };
    return within(limits, [&](Budget& budget) {
        const SolveOptions options{unknowns, settings.certify, settings.threads, &budget};
        if (settings.modulus.is_zero()) {
            const Solutions solutions = solve(equations, options);
            return summary(solutions, real_points(solutions, width, budget));
        }
        const PrimeField field{settings.modulus};
        std::vector<FieldPolynomial> images;
        images.reserve(equations.size());
        for (const Polynomial& equation : equations) {
            images.push_back(field.image(equation));
        }
        const FieldSolutions solutions = solve(field, images, options);
        Points points;
        for (const std::vector<FieldElement>& point : solutions.points) {
            std::ranges::transform(point, std::back_inserter(points.emplace_back()), &FieldElement::value);
        }
        return summary(solutions, points);
    });
}

} // namespace

void bind_algebra(nb::module_& native) {
    bind_polynomials(native);
    nb::enum_<Algorithm>(native, "Algorithm")
        .value("auto", Algorithm::automatic)
        .value("discount", Algorithm::discount)
        .value("otter", Algorithm::otter)
        .value("buchberger", Algorithm::buchberger)
        .value("f4", Algorithm::f4);
    nb::enum_<ModuleOrder>(native, "ModuleOrder").value("pot", ModuleOrder::pot).value("top", ModuleOrder::top);
    nb::class_<BasisOptions>(native, "BasisOptions")
        .def(nb::init<>())
        .def_rw("modulus", &BasisOptions::modulus)
        .def_rw("integers", &BasisOptions::integers)
        .def_rw("module_order", &BasisOptions::module_order)
        .def_rw("algorithm", &BasisOptions::algorithm)
        .def_rw("certify", &BasisOptions::certify)
        .def_rw("threads", &BasisOptions::threads)
        .def_rw("parameters", &BasisOptions::parameters);
    bind_bases<Polynomial>(native);
    bind_bases<PolynomialVector>(native);
    native.def("solve", &solve_equations);
}

} // namespace nullsat::python
