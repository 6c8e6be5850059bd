#include "core/src/real/roots.hpp"
#include "solver/src/python/waiting.hpp"

#include <nullsat/terms.hpp>

namespace nullsat::python {
namespace {

void bind_real(nb::module_& native) {
    nb::class_<Real>(native, "Real")
        .def(nb::init<Rational>())
        .def("rational",
             [](const Real& value) { return value.is_rational() ? std::optional{value.rational()} : std::nullopt; })
        .def("minimal_polynomial", &Real::minimal_polynomial)
        .def("root_index", &Real::root_index)
        .def("interval", nb::overload_cast<const Rational&>(&Real::isolating_interval, nb::const_));
    native.def("real_roots", [](const std::vector<Rational>& coefficients) {
        Ring ring;
        const Variable x = ring.fresh_variable();
        Polynomial polynomial;
        for (auto coefficient = coefficients.rbegin(); coefficient != coefficients.rend(); ++coefficient) {
            polynomial = polynomial * x + *coefficient;
        }
        return within({}, [&](Budget& budget) { return real::real_roots(polynomial, budget); });
    });
}

void bind_sort(nb::module_& native) {
    using smt::Sort;
    nb::enum_<Sort::Kind>(native, "SortKind")
        .value("boolean", Sort::Kind::boolean)
        .value("real", Sort::Kind::real)
        .value("integer", Sort::Kind::integer)
        .value("declared", Sort::Kind::declared)
        .value("field", Sort::Kind::field);
    nb::class_<Sort>(native, "Sort")
        .def_static("boolean", &Sort::boolean)
        .def_static("real", &Sort::real)
        .def_static("integer", &Sort::integer)
        .def_static("declared", &Sort::declared)
        .def_static("field", &Sort::field)
        .def("kind", &Sort::kind)
        .def("name", &Sort::name)
        .def("order", &Sort::order);
}

smt::Term evaluate(const smt::Model& model, const smt::Term& term, bool completion) try {
    return model.evaluate(term, completion, Budget{brief_steps});
} catch (const BudgetExhausted&) {
    return within({}, [&](Budget& budget) { return model.evaluate(term, completion, budget); });
}

} // namespace

void bind_terms(nb::module_& native) {
    using smt::Function, smt::Model, smt::Term, smt::Terms;
    bind_real(native);
    bind_sort(native);
    nb::enum_<Term::Kind>(native, "TermKind")
        .value("literal", Term::Kind::value)
        .value("constant", Term::Kind::constant)
        .value("application", Term::Kind::application)
        .value("operation", Term::Kind::operation);
    nb::class_<Term>(native, "Term")
        .def("kind", &Term::kind)
        .def("sort", &Term::sort)
        .def("name", &Term::name)
        .def("children", &Term::children)
        .def("function", &Term::function)
        .def("value", &Term::value)
        .def("simplified", &Term::simplified)
        .def("substituted", &Term::substituted)
        .def("to_string", &Term::to_string)
        .def("id", &Term::hash);
    nb::class_<Function>(native, "Function")
        .def("name", &Function::name)
        .def("domain", &Function::domain)
        .def("range", &Function::range)
        .def("apply", &Function::apply)
        .def("id", &Function::hash);
    nb::class_<Model>(native, "Model")
        .def("declarations", &Model::declarations)
        .def("evaluate", &evaluate)
        .def("table", [](const Model& model, const Function& function) {
            const Model::Table table = model.table(function);
            return std::pair{table.entries, table.otherwise};
        });
    nb::class_<Terms>(native, "Terms")
        .def(nb::init<>())
        .def("constant", &Terms::constant)
        .def("function", &Terms::function)
        .def("fresh_constant", &Terms::fresh_constant)
        .def("truth", &Terms::truth)
        .def("number", &Terms::number)
        .def("apply", &Terms::apply)
        .def("model", &Terms::model)
        .def("parse", [](const Terms& terms, const nb::bytes& script) {
            const std::string_view text{script.c_str(), script.size()};
            return within({}, [&](Budget& /*budget*/) { return terms.parse(text); });
        });
}

} // namespace nullsat::python
