#include "solver/src/smtlib/options.hpp"

#include "solver/src/smtlib/suggestion.hpp"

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
    {"minimal-cores", {}, &Options::minimal_cores, "shrink cores and failed assumptions"},
    {"print-success", {}, &Options::print_success, "reply to every command"},
    {"produce-models", {}, &Options::produce_models, "allow get-model and get-value"},
    {"produce-unsat-cores", {}, &Options::produce_unsat_cores, "allow get-unsat-core"},
    {"produce-unsat-assumptions", {}, &Options::produce_unsat_assumptions, "allow get-unsat-assumptions"},
    {"produce-assignments", {}, &Options::produce_assignments, "allow get-assignment"},
    {"global-declarations", {}, &Options::global_declarations, "let names outlive pop"},
    {"model", {}, &Options::print_model, "print the model after each sat"},
    {"root-obj", {}, &Options::root_obj, "print irrational numbers as Z3 does"},
    {"decimal", {}, &Options::decimal, "print numbers as decimals"},
    {"decimal-digits", {"N", 10'000}, &Options::decimal_digits, "the places that a decimal shows"},
    {"json", {}, &Options::json, "give each reply as one line of JSON", Scope::api},
    {"certificate", {"FILE"}, &Options::certificate, "write a refutation of the first unsat check", Scope::program},
    {"stats", {}, &Options::stats, "print statistics on standard error at the end", Scope::program},
    {"quiet", {}, &Options::quiet, "show no progress on a terminal", Scope::program},
});

constexpr auto all_aliases = std::to_array<Alias>({
    {"timeout", "timeout", true},
    {"tlimit-per", "timeout", true},
    {"tlimit", "run-timeout", true},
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
    {"diagnostic-output-channel", ""},
    {"verbosity", ""},
    {"-h", "help"},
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
    {"-nw", ""},
    {"-i", ""},
});

/// Z3's own tuning, which scripts pass along and which means nothing here.
bool is_z3_tuning(std::string_view key) {
    constexpr std::string_view modules = " smt sat nlsat rewriter tactic solver combined_solver parallel model pp ";
    const std::size_t dot = key.find('.');
    return key == "auto_config" || key == "auto-config" ||
           (dot != std::string_view::npos && modules.find(" " + std::string{key.substr(0, dot)} + " ") != modules.npos);
}

ValueFormat format_of(const Spelling& spelling) {
    ValueFormat format = spelling.option->format;
    format.milliseconds = spelling.milliseconds;
    return format;
}

std::optional<Spelling> find_own(std::string_view name, Scope scope) {
    const auto* found = std::find_if(all_options.begin(), all_options.end(), [&](const Option& option) {
        return option.name == name && option.scope <= scope;
    });
    return found == all_options.end() ? std::nullopt : std::optional{Spelling{found}};
}

std::optional<Spelling> find_alias(std::string_view name, Scope scope) {
    const auto* alias =
        std::find_if(all_aliases.begin(), all_aliases.end(), [&](const Alias& a) { return a.name == name; });
    if (alias == all_aliases.end() || name.starts_with('-')) {
        return std::nullopt;
    }
    std::optional<Spelling> found = alias->option.empty() ? Spelling{} : find_own(alias->option, scope);
    if (found) {
        found->milliseconds = alias->milliseconds;
    }
    return found;
}

} // namespace

void Spelling::set(Options& options, std::string_view value) const {
    if (option != nullptr) {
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
    const std::optional<Spelling> own = find_own(name, scope);
    return own ? own : find_alias(name, scope);
}

std::optional<Spelling> find_parameter(std::string_view name, Scope scope) {
    const std::optional<Spelling> alias = find_alias(name, scope);
    const std::optional<Spelling> found = alias ? alias : find_own(name, scope);
    return !found && scope == Scope::program && is_z3_tuning(name) ? Spelling{} : found;
}

std::string suggest_option(std::string_view name, Scope scope) {
    std::vector<std::string_view> names;
    for (const Option& option : all_options) {
        if (option.scope <= scope) {
            names.push_back(option.name);
        }
    }
    for (const Alias& alias : all_aliases) {
        if (find_alias(alias.name, scope)) {
            names.push_back(alias.name);
        }
    }
    return suggestion(name, names);
}

} // namespace nullsat::smtlib
