#include "solver/src/python/waiting.hpp"

#include <nullsat/solver.hpp>
#include <nullsat/verify.hpp>

namespace nullsat::python {
namespace {

template <auto method, class... Arguments> auto until_interrupted(Solver& solver, const Arguments&... arguments) {
    return interruptibly([&] { return (solver.*method)(arguments...); }, [&] { solver.interrupt(); });
}

} // namespace

void bind_solver(nb::module_& native) {
    const auto name = [](nb::handle answer) -> nb::object { return answer.attr("name"); };
    nb::enum_<Answer>(native, "CheckSatResult", "The answer of a check.")
        .value("sat", Answer::sat)
        .value("unsat", Answer::unsat)
        .value("unknown", Answer::unknown)
        .def("__repr__", name)
        .def("__str__", name);
    nb::class_<Solver>(native, "Solver")
        .def(nb::init<smt::Terms&>())
        .def("set_parameter", &Solver::set_parameter)
        .def("add", nb::overload_cast<const smt::Term&>(&Solver::add))
        .def("add", nb::overload_cast<const smt::Term&, const smt::Term&>(&Solver::add))
        .def("push", &Solver::push)
        .def("pop", &Solver::pop)
        .def("check", &until_interrupted<&Solver::check, std::vector<smt::Term>>)
        .def("core", &until_interrupted<&Solver::core>)
        .def("proof", &until_interrupted<&Solver::proof>)
        .def("answer", &Solver::answer)
        .def("reason_unknown", &Solver::reason_unknown)
        .def("model", &Solver::model)
        .def("script", &Solver::script)
        .def("statistics", &Solver::statistics)
        .def("interrupt", &Solver::interrupt);
    native.def("verify_proof", [](std::string_view script, std::string_view proof, const Limits& limits) {
        within(limits, [&](Budget& budget) { return verify_proof(script, proof, budget); });
    });
}

} // namespace nullsat::python
