#include <nullsat/core/error.hpp>
#include <nullsat/core/rational.hpp>

#include <gmpxx.h>

#include <algorithm>
#include <charconv>
#include <ostream>

namespace nullsat {
namespace {

bool all_digits(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

Rational parse_digits(std::string_view digits) {
    if (digits.size() > std::numeric_limits<std::int64_t>::digits10) {
        return Rational{mpz_class{std::string{digits}, 10}.get_mpz_t()};
    }
    std::int64_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

} // namespace

Rational Rational::parse(std::string_view text) {
    const bool negative = text.starts_with('-');
    const std::string_view body = text.substr(negative ? 1 : 0);
    const std::size_t mark = std::min(body.find_first_of("./"), body.size());
    const std::string_view head = body.substr(0, mark);
    const std::string_view tail = body.substr(std::min(mark + 1, body.size()));
    const bool fraction = mark < body.size() && body[mark] == '/';
    if (!all_digits(head) || !all_digits(tail) || (head.empty() && (fraction || tail.empty()))) {
        throw InputError{"'" + std::string{text.substr(0, 40)} + "' is not a number"};
    }
    Rational value = parse_digits(head);
    const Rational after = parse_digits(tail);
    if (fraction && after.is_zero()) {
        throw InputError{"'" + std::string{text.substr(0, 40)} + "' needs a denominator other than zero"};
    }
    if (fraction) {
        value /= after;
    } else if (!after.is_zero()) {
        value += after / parse_digits("1" + std::string(tail.size(), '0'));
    }
    return negative ? -value : value;
}

std::string Rational::to_string() const {
    if (!is_small()) {
        return mpq_class{word_.big}.get_str();
    }
    return std::to_string(word_.numerator) + (denominator_ == 1 ? "" : "/" + std::to_string(denominator_));
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
    return out << value.to_string();
}

} // namespace nullsat
