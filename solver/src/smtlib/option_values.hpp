#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

// The values of flags and of `set-option`.
namespace nullsat::smtlib {

/// A switch, a count, a number of seconds, or text.
template <class Type>
concept OptionValue = std::same_as<Type, bool> || std::same_as<Type, std::uint64_t> || std::same_as<Type, double> ||
    std::same_as<Type, std::string>;

struct ValueFormat {
    /// The value's name in the help; empty for a switch. If it has bars, it lists the only values allowed.
    std::string_view argument{};
    std::uint64_t largest = UINT64_MAX;
    /// The text is in milliseconds, where the field holds seconds.
    bool milliseconds = false;
};

/// These throw `InputError`, and change nothing, for a bad value.
void read_value(std::string_view text, const ValueFormat& format, bool& field);
void read_value(std::string_view text, const ValueFormat& format, std::uint64_t& field);
void read_value(std::string_view text, const ValueFormat& format, double& field);
void read_value(std::string_view text, const ValueFormat& format, std::string& field);

std::string spell_value(bool value, const ValueFormat& format);
std::string spell_value(std::uint64_t value, const ValueFormat& format);
std::string spell_value(double value, const ValueFormat& format);
std::string spell_value(const std::string& value, const ValueFormat& format);

} // namespace nullsat::smtlib
