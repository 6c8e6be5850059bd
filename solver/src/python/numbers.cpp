// Long numbers cross in hexadecimal, which takes linear time, and on which Python sets no limit.
#include "solver/src/python/binding.hpp"

#include <gmpxx.h>

namespace nullsat::python {
namespace {

Rational whole_number(nb::handle number) {
    if (std::int64_t word = 0; nb::try_cast(number, word, false)) {
        return word;
    }
    const nb::object digits = nb::module_::import_("builtins").attr("hex")(number);
    return Rational{mpz_class{nb::cast<std::string>(digits), 0}.get_mpz_t()};
}

nb::object python_int(const mpz_class& number) {
    return nb::handle{&PyLong_Type}(number.get_str(16), 16);
}

} // namespace

Rational to_rational(nb::handle number) {
    return nb::isinstance<nb::int_>(number)
               ? whole_number(number)
               : whole_number(number.attr("numerator")) / whole_number(number.attr("denominator"));
}

nb::object to_python(const Rational& number) {
    mpq_class exact;
    number.to_mpq(exact.get_mpq_t());
    const nb::object numerator = python_int(exact.get_num());
    return number.is_integer()
               ? numerator
               : nb::module_::import_("fractions").attr("Fraction")(numerator, python_int(exact.get_den()));
}

} // namespace nullsat::python
