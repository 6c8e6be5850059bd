#include "solver/src/python/waiting.hpp"

#include <nullsat/module.hpp>
#include <nullsat/module/witness.hpp>

namespace nullsat::python {
namespace {

void bind_constraints(nb::module_& native) {
    nb::enum_<Relation>(native, "Relation")
        .value("lt", Relation::lt)
        .value("eq", Relation::eq)
        .value("le", Relation::le)
        .value("gt", Relation::gt)
        .value("ne", Relation::ne)
        .value("ge", Relation::ge);
    nb::class_<Constraint>(native, "Constraint")
        .def("polynomial", &Constraint::polynomial, nb::rv_policy::copy)
        .def("relation", &Constraint::relation);
    native.def("constraint", [](Ring& ring, const Polynomial& polynomial, Relation relation, const Rational& order) {
        return order.is_zero() ? Constraint{polynomial, relation} : Constraint{polynomial, relation, ring.field(order)};
    });
    nb::class_<ConstraintId>(native, "ConstraintId", "Names a constraint in one module until it is removed.")
        .def(
            "__eq__", [](ConstraintId a, ConstraintId b) { return a == b; }, nb::is_operator())
        .def(
            "__lt__", [](ConstraintId a, ConstraintId b) { return a < b; }, nb::is_operator())
        .def("__hash__", [](ConstraintId id) { return id.generation; })
        .def("__repr__", [](ConstraintId id) { return "<constraint " + std::to_string(id.generation) + ">"; });
    native.def("find_witness", [](const std::vector<Constraint>& constraints, const Limits& limits) {
        const Witnessing found = within(limits, [&](Budget& budget) { return find_witness(constraints, budget); });
        if (!found.witness) {
            throw Error{"no witness was found: " + found.reason};
        }
        return std::tuple{script_of(constraints), found.witness->proof, found.witness->farkas};
    });
}

std::vector<Real> values_in(const Model& model, const std::vector<Variable>& variables) {
    std::vector<Real> values;
    std::ranges::transform(variables, std::back_inserter(values), [&](Variable variable) { return model[variable]; });
    return values;
}

void bind_module(nb::module_& native) {
    nb::enum_<Effort>(native, "Effort")
        .value("quick", Effort::quick)
        .value("refining", Effort::refining)
        .value("full", Effort::full);
    nb::enum_<UnknownCause>(native, "UnknownCause")
        .value("steps", UnknownCause::steps)
        .value("time", UnknownCause::time)
        .value("memory", UnknownCause::memory)
        .value("interrupt", UnknownCause::interrupt)
        .value("too_large", UnknownCause::too_large)
        .value("incomplete", UnknownCause::incomplete);
    nb::class_<Propagation>(native, "Propagation")
        .def_ro("implied", &Propagation::implied)
        .def_ro("reasons", &Propagation::reasons, nb::rv_policy::copy);
    nb::class_<Module>(native, "Module")
        .def("inform", &Module::inform)
        .def("withdraw", &Module::withdraw)
        .def("add", &Module::add)
        .def("remove", &Module::remove)
        .def("constraint", &Module::constraint, nb::rv_policy::copy)
        .def("infeasible_subset", &Module::infeasible_subset, nb::rv_policy::copy)
        .def("values",
             [](const Module& module, const std::vector<Variable>& all) { return values_in(module.model(), all); })
        .def("reason_unknown", &Module::reason_unknown)
        .def("take_propagations", &Module::take_propagations)
        .def("take_lemmas", &Module::take_lemmas)
        .def("check",
             [](Module& module, Effort effort, const Limits& limits) {
                 return within(limits, [&](Budget& budget) { return module.check(budget, effort); });
             })
        .def("shrink",
             [](const Module& module, const Limits& limits) {
                 return within(limits, [&](Budget& budget) { return shrink_infeasible_subset(module, budget).ids; });
             })
        .def("statistics", [](const Module& module) {
            Statistics statistics;
            module.report(statistics);
            return statistics;
        });
    native.def("make_module", &make_module, nb::keep_alive<0, 1>());
}

Answer check_needed(Host& host, const std::optional<std::vector<Literal>>& needed, Effort effort,
                    const Limits& limits) {
    return within(limits, [&](Budget& budget) {
        return needed ? host.check(*needed, budget, effort) : host.check(budget, effort);
    });
}

auto equalities_of(Host& host, const std::vector<Variable>& shared, const Limits& limits) {
    const SharedEqualities found = within(limits, [&](Budget& budget) { return host.equalities(shared, budget); });
    std::vector<std::tuple<Variable, Variable, Clause>> implied;
    for (const auto& [left, right, reasons] : found.implied) {
        implied.emplace_back(left, right, reasons);
    }
    return std::pair{implied, found.coincident};
}

auto bounds_of(const Host& host, Variable x) {
    const auto as_tuple = [](const auto& bound) {
        return bound ? std::optional{std::tuple{bound->value, bound->is_strict, bound->reason}} : std::nullopt;
    };
    const VariableBounds<Literal> found = host.bounds(x);
    return std::pair{as_tuple(found.lower), as_tuple(found.upper)};
}

void bind_host(nb::module_& native) {
    nb::class_<Host>(native, "Host")
        .def(nb::init<Module&, std::function<Literal()>>(), nb::arg(), nb::arg().none(), nb::keep_alive<1, 2>())
        .def("bind", &Host::bind)
        .def("withdraw", &Host::withdraw)
        .def("open_scope", &Host::open_scope)
        .def("close_scope", &Host::close_scope)
        .def("is_bound", &Host::is_bound)
        .def("constraint", &Host::constraint)
        .def("find", &Host::find)
        .def("assign", &Host::assign)
        .def("open_level", &Host::open_level)
        .def("backtrack", &Host::backtrack)
        .def("level", &Host::level)
        .def("check", &check_needed, nb::arg().none(), nb::arg(), nb::arg())
        .def("conflict_clause", nb::overload_cast<const std::vector<ConstraintId>&>(&Host::conflict_clause, nb::const_))
        .def("take_propagations", &Host::take_propagations)
        .def("take_implied", &Host::take_implied)
        .def("explain", &Host::explain)
        .def("take_lemmas", &Host::take_lemmas)
        .def("forget", &Host::forget)
        .def("equalities", &equalities_of)
        .def("bounds", &bounds_of)
        .def("guess", [](Host& host, const std::vector<Variable>& all) { return values_in(host.guess(), all); })
        .def("phase", &Host::phase);
}

} // namespace

void bind_theory(nb::module_& native) {
    bind_constraints(native);
    bind_module(native);
    bind_host(native);
}

} // namespace nullsat::python
