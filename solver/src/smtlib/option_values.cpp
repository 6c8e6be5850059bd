#include "solver/src/smtlib/option_values.hpp"

#include "solver/src/smtlib/syntax.hpp"

#include <nullsat/core/error.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace nullsat::smtlib {
namespace {

[[noreturn]] void reject(const std::string& wanted, std::string_view value) {
    throw InputError{"expected " + wanted + ", found " + cite(value)};
}

template <class Number> bool read_number(std::string_view text, Number& number) {
    const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    return fault == std::errc{} && stop == text.data() + text.size();
}

} // namespace

void read_value(std::string_view text, const ValueFormat& /*format*/, bool& field) {
    if (text != "true" && text != "false") {
        reject("true or false", text);
    }
    field = text == "true";
}

void read_value(std::string_view text, const ValueFormat& format, std::uint64_t& field) {
    std::uint64_t number = 0;
    if (!read_number(text, number) || number > format.largest) {
        reject("a whole number" + (format.largest == UINT64_MAX ? "" : " up to " + std::to_string(format.largest)),
               text);
    }
    field = number;
}

void read_value(std::string_view text, const ValueFormat& format, double& field) {
    constexpr double longest = 1e9; // thirty years, which no clock overflows on
    double number = 0;
    if (!read_number(text, number) || !std::isfinite(number) || number < 0) {
        reject(format.milliseconds ? "a number of milliseconds" : "a number of seconds", text);
    }
    field = std::min(format.milliseconds ? number / 1000 : number, longest);
}

void read_value(std::string_view text, const ValueFormat& format, std::string& field) {
    const std::string choices{format.argument};
    const bool is_listed = text.find('|') == std::string_view::npos &&
                           ("|" + choices + "|").find("|" + std::string{text} + "|") != std::string::npos;
    if (text.empty() || (choices.find('|') != std::string::npos && !is_listed)) {
        reject(choices, text);
    }
    field = text;
}

std::string spell_value(bool value, const ValueFormat& /*format*/) {
    return value ? "true" : "false";
}

std::string spell_value(std::uint64_t value, const ValueFormat& /*format*/) {
    return std::to_string(value);
}

std::string spell_value(double value, const ValueFormat& format) {
    return std::to_string(std::llround(value * (format.milliseconds ? 1000 : 1)));
}

std::string spell_value(const std::string& value, const ValueFormat& /*format*/) {
    return value;
}

} // namespace nullsat::smtlib
