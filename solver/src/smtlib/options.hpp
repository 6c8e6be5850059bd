#pragma once

#include "solver/src/smtlib/option_values.hpp"

#include <optional>
#include <span>
#include <variant>

namespace nullsat::smtlib {

/// What governs a script. The table in options.cpp explains each.
struct Options {
    double timeout = 0;
    double run_timeout = 0;
    std::uint64_t steps = 0;
    std::uint64_t memory = 0;
    std::string strategy = "default";
    std::string engines = "auto";
    std::uint64_t seed = 0;
    std::uint64_t threads = 1;
    bool minimal_cores = true;

    bool print_success = false;
    bool produce_models = true;
    bool produce_unsat_cores = false;
    bool produce_unsat_assumptions = true;
    bool produce_assignments = true;
    bool produce_assertions = false;
    bool produce_proofs = false;
    bool self_check = false;
    bool global_declarations = false;
    bool print_model = false;
    bool root_obj = false;
    bool decimal = false;
    std::uint64_t decimal_digits = 10;
    bool as_z3 = false;
    std::string output_channel = "stdout";
    bool json = false;
    bool stats = false;
    bool quiet = false;
    std::string certificate;
    std::string proof;

    [[nodiscard]] bool wants_proofs() const { return produce_proofs || self_check || !proof.empty(); }
};

/// Where an option is set. Each place can also set the options of those before it.
enum class Scope : std::uint8_t { script, api, program };

struct Option {
    std::string_view name;
    ValueFormat format;
    std::variant<bool Options::*, std::uint64_t Options::*, double Options::*, std::string Options::*> field;
    std::string_view help;
    Scope scope = Scope::script;
};

/// A name that Z3, cvc5 or the standard has for an option. One that starts with a dash is a short flag, which stands
/// for the long flag `option`, and takes its value behind it if it ends in a colon.
struct Alias {
    enum class Takes : std::uint8_t {
        same,
        milliseconds, ///< Where the option takes seconds.
        only_true,    ///< `false` changes nothing.
        only_initial, ///< No other value is supported.
    };

    std::string_view name;
    /// Empty if it changes nothing here.
    std::string_view option;
    Takes takes = Takes::same;
    /// The standard's default for one that changes nothing, in SMT-LIB.
    std::string_view initial{};
};

/// An option under one of its names.
struct Spelling {
    /// Null for an option that changes nothing here.
    const Option* option = nullptr;
    const Alias* alias = nullptr;

    [[nodiscard]] bool takes(Alias::Takes what) const { return alias != nullptr && alias->takes == what; }
    [[nodiscard]] bool supports(std::string_view value) const {
        return !takes(Alias::Takes::only_initial) || value == alias->initial;
    }
    /// Throws `InputError`, and changes nothing, for a bad value.
    void set(Options& options, std::string_view value) const;
    /// Requires an `option`.
    [[nodiscard]] std::string get(const Options& options) const;
};

std::span<const Option> option_table();
std::span<const Alias> alias_table();

/// Looks `name` up as a flag: among our own names, then among the aliases.
std::optional<Spelling> find_flag(std::string_view name, Scope scope);
/// Looks `name` up as `set-option` and Z3's `key=value` do: aliases first, so that `timeout` is in milliseconds.
/// As in Z3, capitals do not count, and `-` is `_`. Z3's tuning is found too.
std::optional<Spelling> find_parameter(std::string_view name, Scope scope);
/// The end of the message about an unknown option.
std::string suggest_option(std::string_view name, Scope scope);

} // namespace nullsat::smtlib
