#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace nullsat::smtlib {

/// Everything that a flag or `set-option` can set. The table in options.cpp explains each.
struct Options {
    double timeout = 0;
    double run_timeout = 0;
    std::uint64_t steps = 0;
    std::uint64_t memory = 0;
    std::string strategy = "default";
    std::string engines = "auto";
    std::uint64_t seed = 0;
    bool minimal_cores = true;

    bool print_success = false;
    bool produce_models = true;
    bool produce_unsat_cores = false;
    bool produce_unsat_assumptions = true;
    bool produce_assignments = true;
    bool global_declarations = false;
    bool print_model = false;
    bool root_obj = false;
    bool decimal = false;
    std::uint64_t decimal_digits = 10;
    bool json = false;
    bool stats = false;
    bool quiet = false;
    std::string certificate;

    std::uint64_t cubes = 0;
    std::string out;

    std::string order = "grevlex";
    std::string algorithm = "auto";
    std::uint64_t threads = 1;
    std::string ring;
    std::string module_order = "pot";
    std::string eliminate;
    bool cofactors = false;
    bool syzygies = false;
    bool certify = false;

    bool help = false;
    bool man = false;
    bool version = false;
};

/// Where an option may be set, as bits.
enum Use : std::uint8_t { in_script = 1, in_api = 2, in_solve = 4, in_verify = 8, in_split = 16, in_gb = 32 };

struct Option {
    std::string_view name;
    /// The value's name in the help; empty for a switch. If it has bars, it lists the only values allowed.
    std::string_view argument;
    unsigned uses;
    std::variant<bool Options::*, std::uint64_t Options::*, double Options::*, std::string Options::*> field;
    std::string_view help;
    std::uint64_t largest = UINT64_MAX;
};

/// An option under one of its names.
struct Spelling {
    /// Null for an option of another solver that changes nothing here.
    const Option* option = nullptr;
    /// The value is in milliseconds, where the option takes seconds.
    bool milliseconds = false;

    /// Throws `InputError`, and changes nothing, for a bad value.
    void set(Options& options, std::string_view value) const;
    /// Requires an `option`.
    [[nodiscard]] std::string get(const Options& options) const;
};

/// A name that Z3, cvc5 or the standard has for an option.
struct Alias {
    std::string_view name;
    /// Empty if it changes nothing here.
    std::string_view option;
    bool milliseconds = false;
};

std::span<const Option> option_table();
std::span<const Alias> alias_table();

/// Looks `name` up as a flag: among our own names, then among the aliases.
std::optional<Spelling> find_flag(std::string_view name, Use use);
/// Looks `name` up as `set-option` and Z3's `key=value` do: aliases first, so that `timeout` is in milliseconds.
std::optional<Spelling> find_parameter(std::string_view name, Use use);
/// The end of the message about an unknown option.
std::string suggest_option(std::string_view name, Use use, std::string_view prefix);

} // namespace nullsat::smtlib
