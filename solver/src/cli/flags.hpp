#pragma once

#include "solver/src/cli/subcommand.hpp"
#include "solver/src/smtlib/option_values.hpp"

#include <nullsat/core/error.hpp>

#include <CLI/CLI.hpp>

// Flags that read their values as `set-option` does, and in the order in which they were typed.
namespace nullsat::cli {

/// Takes a value as typed, and throws `InputError` for a bad one. A switch gives it `true` or `false`.
using FlagReader = std::function<void(std::string_view value)>;

/// `names` are as CLI11 takes them: `--threads` or `-t,--threads`. `argument` is the value's name in the help. If it
/// is empty the flag is a switch, which has one long name and also gets `--no-NAME`.
CLI::Option* add_flag(CLI::App& flags, const std::string& names, std::string_view argument, std::string_view help,
                      FlagReader read);

/// A flag that sets `field`, whose present value the help gives as the default.
template <smtlib::OptionValue Field>
CLI::Option* add_flag(CLI::App& flags, const std::string& names, const smtlib::ValueFormat& format,
                      std::string_view help, Field& field) {
    const auto read = [format, &field](std::string_view value) { smtlib::read_value(value, format, field); };
    return add_flag(flags, names, format.argument, help, read)->default_str(smtlib::spell_value(field, format));
}

/// Takes a flag out of the help.
inline void hide(CLI::Option* flag) {
    flag->group("");
}

} // namespace nullsat::cli
