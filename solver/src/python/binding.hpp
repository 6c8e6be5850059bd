#pragma once

// The private module nullsat._native mirrors the C++ interface. What users see is written in solver/python, which also
// keeps each ring alive as long as its polynomials, and each solver to one thread at a time.

#include <nullsat/core/rational.hpp>

#include <nanobind/nanobind.h>
#include <nanobind/operators.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

namespace nullsat::python {

namespace nb = nanobind;

void bind_terms(nb::module_& native);
void bind_solver(nb::module_& native);
void bind_algebra(nb::module_& native);
void bind_theory(nb::module_& native);

/// From an `int` or a `Fraction`, and back.
Rational to_rational(nb::handle number);
nb::object to_python(const Rational& number);

} // namespace nullsat::python

template <> struct nanobind::detail::type_caster<nullsat::Rational> {
    NB_TYPE_CASTER(nullsat::Rational, const_name("int | fractions.Fraction"))

    bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept try {
        value = nullsat::python::to_rational(source);
        return true;
    } catch (const std::exception&) {
        return false;
    }

    static handle from_cpp(const Value& number, rv_policy /*policy*/, cleanup_list* /*cleanup*/) noexcept try {
        return nullsat::python::to_python(number).release();
    } catch (python_error& error) {
        error.restore();
        return {};
    }
};
