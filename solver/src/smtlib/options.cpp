#include "solver/src/smtlib/options.hpp"

#include "solver/src/smtlib/suggestion.hpp"
#include "solver/src/smtlib/z3_tuning.hpp"

#include <nullsat/core/error.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace nullsat::smtlib {
namespace {

constexpr auto all_options = std::to_array<Option>({
    {"timeout", {"SECONDS"}, &Options::timeout, "give up a check after this time"},
    {"run-timeout",
     {"SECONDS"},
     &Options::run_timeout,
     "print 'timeout' and stop after this time in all",
     Scope::program},
    {"steps", {"N"}, &Options::steps, "give up a check after this much work; the answers are reproducible"},
    {"memory", {"MB", 1U << 30U}, &Options::memory, "give up a check when the process holds this much"},
    {"strategy", {"STRATEGY"}, &Options::strategy, "the theory modules, as a name or a tree"},
    {"engines", {"LIST"}, &Options::engines, "the searches that take turns, separated by commas"},
    {"seed", {"N"}, &Options::seed, "the seed of the searches' random choices"},
    {"threads", {"N"}, &Options::threads, "race the searches on this many threads; only one is reproducible"},
    {"minimal-cores", {}, &Options::minimal_cores, "shrink cores and failed assumptions"},
    {"print-success", {}, &Options::print_success, "reply to every command"},
    {"produce-models", {}, &Options::produce_models, "allow get-model and get-value"},
    {"produce-unsat-cores", {}, &Options::produce_unsat_cores, "allow get-unsat-core"},
    {"produce-unsat-assumptions", {}, &Options::produce_unsat_assumptions, "allow get-unsat-assumptions"},
    {"produce-assignments", {}, &Options::produce_assignments, "allow get-assignment"},
    {"produce-assertions", {}, &Options::produce_assertions, "allow get-assertions"},
    {"produce-proofs", {}, &Options::produce_proofs, "allow get-proof"},
    {"self-check", {}, &Options::self_check, "prove and verify each unsat, or else say unknown"},
    {"global-declarations", {}, &Options::global_declarations, "let names outlive pop"},
    {"model", {}, &Options::print_model, "print the model after each sat"},
    {"root-obj", {}, &Options::root_obj, "print irrational numbers as Z3 does"},
    {"decimal", {}, &Options::decimal, "print numbers as decimals"},
    {"decimal-digits", {"N", 10'000}, &Options::decimal_digits, "the places that a decimal shows"},
    {"as-z3", {}, &Options::as_z3, "give values and cores as Z3 does; on under the name z3"},
    {"regular-output-channel", {"stdout|stderr"}, &Options::output_channel, "where the replies go"},
    {"json", {}, &Options::json, "give each reply as one line of JSON", Scope::api},
    {"certificate",
     {"FILE"},
     &Options::certificate,
     "write a Gröbner refutation of the first unsat check",
     Scope::program},
    {"proof", {"FILE"}, &Options::proof, "write a proof of the first unsat check", Scope::program},
    {"stats", {}, &Options::stats, "print statistics on standard error at the end", Scope::program},
    {"quiet", {}, &Options::quiet, "show no progress on a terminal", Scope::program},
});

using enum Alias::Takes;

constexpr auto all_aliases = std::to_array<Alias>({
    {"timeout", "timeout", milliseconds},
    {"solver.timeout", "timeout", milliseconds},
    {"tlimit-per", "timeout", milliseconds},
    {"tlimit", "run-timeout", milliseconds},
    {"rlimit", "steps"},
    {"rlimit-per", "steps"},
    {"reproducible-resource-limit", "steps"},
    {"memory_max_size", "memory"},
    {"random-seed", "seed"},
    {"smt.random_seed", "seed"},
    {"sat.random_seed", "seed"},
    {"nlsat.seed", "seed"},
    {"minimal-unsat-cores", "minimal-cores"},
    {"smt.core.minimize", "minimal-cores"},
    {"unsat_core", "produce-unsat-cores"},
    {"smtlib2_compliant", "print-success", only_true},
    {"interactive-mode", "produce-assertions"},
    {"global-decls", "global-declarations"},
    {"model", "produce-models"},
    {"dump-models", "model"},
    {"dump_models", "model"},
    {"pp.decimal", "decimal"},
    {"pp.decimal_precision", "decimal-digits"},
    {"incremental", ""},
    {"check-models", ""},
    {"model_validate", ""},
    {"model.completion", ""},
    {"diagnostic-output-channel", "", same, "\"stderr\""},
    {"verbosity", "", same, "0"},
    {"proof", "produce-proofs"},
    {"expand-definitions", "", only_initial, "false"},
    {"-h", "help"},
    {"-?", "help"},
    {"-version", "version"},
    {"-T:", "run-timeout"},
    {"-t:", "tlimit-per"},
    {"-memory:", "memory"},
    {"-model", "model"},
    {"-st", "stats"},
    {"-m", "produce-models"},
    {"-q", "quiet"},
    {"-in", ""},
    {"-smt2", ""},
    {"-v:", ""},
    {"-nw", ""},
    {"-i", ""},
});

std::string as_parameter(std::string_view name) {
    std::string plain{name};
    for (char& letter : plain) {
        letter = letter == '-' ? '_' : letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return plain;
}

ValueFormat format_of(const Spelling& spelling) {
    ValueFormat format = spelling.option->format;
    format.milliseconds = spelling.takes(milliseconds);
    return format;
}

template <class Matches> std::optional<Spelling> find_own(Matches matches, Scope scope) {
    const auto* found =
        std::ranges::find_if(all_options, [&](const Option& o) { return o.scope <= scope && matches(o.name); });
    return found == all_options.end() ? std::nullopt : std::optional{Spelling{found}};
}

auto is_exactly(std::string_view name) {
    return [name](std::string_view other) { return other == name; };
}

template <class Matches> std::optional<Spelling> find_alias(Matches matches, Scope scope) {
    const auto* alias =
        std::ranges::find_if(all_aliases, [&](const Alias& a) { return a.name[0] != '-' && matches(a.name); });
    if (alias == all_aliases.end()) {
        return std::nullopt;
    }
    const std::optional<Spelling> own = alias->option.empty() ? Spelling{} : find_own(is_exactly(alias->option), scope);
    return own ? std::optional{Spelling{own->option, alias}} : std::nullopt;
}

} // namespace

void Spelling::set(Options& options, std::string_view value) const {
    if (!supports(value)) {
        throw InputError{"the only value supported is " + std::string{alias->initial}};
    }
    if (option != nullptr && !(takes(only_true) && value == "false")) {
        std::visit([&](auto field) { read_value(value, format_of(*this), options.*field); }, option->field);
    }
}

std::string Spelling::get(const Options& options) const {
    return std::visit([&](auto field) { return spell_value(options.*field, format_of(*this)); }, option->field);
}

std::span<const Option> option_table() {
    return all_options;
}

std::span<const Alias> alias_table() {
    return all_aliases;
}

std::optional<Spelling> find_flag(std::string_view name, Scope scope) {
    const std::optional<Spelling> own = find_own(is_exactly(name), scope);
    return own ? own : find_alias(is_exactly(name), scope);
}

std::optional<Spelling> find_parameter(std::string_view name, Scope scope) {
    const std::string key = as_parameter(name);
    const auto matches = [&](std::string_view other) {
        return other.size() == key.size() && as_parameter(other) == key;
    };
    const std::optional<Spelling> alias = find_alias(matches, scope);
    const std::optional<Spelling> found = alias ? alias : find_own(matches, scope);
    // A command line that stops is worse than an `unsupported`, so there the module is enough.
    return !found && (is_z3_tuning(key) || (scope == Scope::program && is_in_z3_module(key))) ? Spelling{} : found;
}

std::string suggest_option(std::string_view name, Scope scope) {
    std::vector<std::string_view> names;
    for (const Option& option : all_options) {
        if (option.scope <= scope) {
            names.push_back(option.name);
        }
    }
    for (const Alias& alias : all_aliases) {
        if (find_alias(is_exactly(alias.name), scope)) {
            names.push_back(alias.name);
        }
    }
    return suggestion(name, names);
}

} // namespace nullsat::smtlib
