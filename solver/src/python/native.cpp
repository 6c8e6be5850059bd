#include "solver/src/python/waiting.hpp"

#include <nullsat/solver.hpp>

namespace nullsat::python {
namespace {

template <class Thrown> nb::object bind_error(nb::module_& native, const char* name, nb::handle base, const char* doc) {
    nb::object error = nb::exception<Thrown>(native, name, base);
    error.attr("__doc__") = doc;
    error.attr("__module__") = "nullsat";
    return error;
}

void bind_errors(nb::module_& native) {
    const nb::object base = bind_error<Error>(native, "Error", PyExc_Exception, "The base of nullsat's exceptions.");
    bind_error<UsageError>(native, "UsageError", base, "A call broke a contract, and changed nothing.");
    bind_error<InputError>(native, "InputError", base, "Text could not be read, or a proof is not valid.");
    bind_error<LimitError>(native, "LimitError", base, "A degree or a size went past what nullsat represents.");
    bind_error<BudgetExhausted>(native, "BudgetExhausted", base, "The steps or the seconds ran out.");
}

} // namespace
} // namespace nullsat::python

NB_MODULE(_native, native) { // NOLINT(performance-unnecessary-value-param)
    using namespace nullsat::python;
    // An object that is alive at exit, as in a daemon thread, is no reason to print.
    nb::set_leak_warnings(false);
    native.def("version", &nullsat::version);
    native.def("spell", [](const nullsat::Rational& number) { return number.to_string(); });
    nb::class_<Limits>(native, "Limits")
        .def(nb::init<std::optional<std::uint64_t>, std::optional<double>>(), nb::arg().none(), nb::arg().none());
    bind_errors(native);
    bind_terms(native);
    bind_solver(native);
    bind_algebra(native);
    bind_theory(native);
}
