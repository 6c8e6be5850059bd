#include "solver/src/smtlib/options.hpp"

#include "solver/src/smtlib/expression.hpp"
#include "solver/src/smtlib/suggestion.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

namespace nullsat::smtlib {
namespace {

constexpr unsigned solving = in_script | in_api | in_solve;
constexpr unsigned every_command = in_solve | in_verify | in_split | in_gb;

constexpr auto all_options = std::to_array<Option>({
    {"timeout", "SECONDS", solving | in_gb, &Options::timeout, "give up a check, or a basis, after this time"},
    {"run-timeout", "SECONDS", in_solve, &Options::run_timeout, "print 'timeout' and stop after this time in all"},
    {"steps", "N", solving, &Options::steps, "give up a check after this much work; the answers are reproducible"},
    {"memory", "MB", solving, &Options::memory, "give up a check when the process holds this much", 1U << 30U},
    {"strategy", "STRATEGY", solving, &Options::strategy, "the theory modules, as a name or a tree"},
    {"engines", "LIST", solving, &Options::engines, "the searches that take turns, separated by commas"},
    {"seed", "N", solving, &Options::seed, "the seed of the searches' random choices"},
    {"minimal-cores", "", solving, &Options::minimal_cores, "shrink cores and failed assumptions"},
    {"print-success", "", solving, &Options::print_success, "reply to every command"},
    {"produce-models", "", solving, &Options::produce_models, "allow get-model and get-value"},
    {"produce-unsat-cores", "", solving, &Options::produce_unsat_cores, "allow get-unsat-core"},
    {"produce-unsat-assumptions", "", solving, &Options::produce_unsat_assumptions, "allow get-unsat-assumptions"},
    {"produce-assignments", "", solving, &Options::produce_assignments, "allow get-assignment"},
    {"global-declarations", "", solving, &Options::global_declarations, "let names outlive pop"},
    {"model", "", solving, &Options::print_model, "print the model after each sat"},
    {"root-obj", "", solving, &Options::root_obj, "print irrational numbers as Z3 does"},
    {"decimal", "", solving, &Options::decimal, "print numbers as decimals"},
    {"decimal-digits", "N", solving, &Options::decimal_digits, "the places that a decimal shows", 10'000},
    {"json", "", in_api | in_solve, &Options::json, "give each reply as one line of JSON"},
    {"certificate", "FILE", in_solve, &Options::certificate, "write a refutation of the first unsat check"},
    {"stats", "", in_solve | in_gb, &Options::stats, "print statistics on standard error at the end"},
    {"quiet", "", in_solve | in_gb, &Options::quiet, "show no progress on a terminal"},
    {"cubes", "N", in_split, &Options::cubes, "the number of files to write", 1U << 16U},
    {"out", "DIR", in_split, &Options::out, "the folder to write them in"},
    {"order", "grevlex|grlex|lex", in_gb, &Options::order, "the monomial order"},
    {"algorithm", "auto|discount|otter|buchberger|f4", in_gb, &Options::algorithm, "the engine"},
    {"threads", "N", in_gb, &Options::threads, "the threads that F4 may use", 1U << 16U},
    {"ring", "RING", in_gb, &Options::ring, "take the coefficients from Z or Z/N"},
    {"module-order", "pot|top", in_gb, &Options::module_order, "compare vectors by position or by term first"},
    {"eliminate", "VARS", in_gb, &Options::eliminate, "eliminate these variables, separated by commas"},
    {"cofactors", "", in_gb, &Options::cofactors, "write each element in terms of the input"},
    {"syzygies", "", in_gb, &Options::syzygies, "compute the syzygies of the input"},
    {"certify", "", in_gb, &Options::certify, "prove a basis that was found modulo primes"},
    {"help", "", every_command, &Options::help, "print the help"},
    {"man", "", every_command, &Options::man, "print the manual page, in roff"},
    {"version", "", every_command, &Options::version, "print the version"},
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
});

[[noreturn]] void reject(const std::string& wanted, std::string_view value) {
    throw InputError{"expected " + wanted + ", found " + cite(value)};
}

template <class Number> bool read_number(std::string_view text, Number& number) {
    const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    return fault == std::errc{} && stop == text.data() + text.size();
}

void read_value(const Spelling& /*spelling*/, std::string_view text, bool& field) {
    if (text != "true" && text != "false") {
        reject("true or false", text);
    }
    field = text == "true";
}

void read_value(const Spelling& spelling, std::string_view text, std::uint64_t& field) {
    const std::uint64_t largest = spelling.option->largest;
    std::uint64_t number = 0;
    if (!read_number(text, number) || number > largest) {
        reject("a whole number" + (largest == UINT64_MAX ? "" : " up to " + std::to_string(largest)), text);
    }
    field = number;
}

void read_value(const Spelling& spelling, std::string_view text, double& field) {
    constexpr double longest = 1e9; // thirty years, which no clock overflows on
    double number = 0;
    if (!read_number(text, number) || !std::isfinite(number) || number < 0) {
        reject(spelling.milliseconds ? "a number of milliseconds" : "a number of seconds", text);
    }
    field = std::min(spelling.milliseconds ? number / 1000 : number, longest);
}

void read_value(const Spelling& spelling, std::string_view text, std::string& field) {
    const std::string choices{spelling.option->argument};
    const bool is_listed = text.find('|') == std::string_view::npos &&
                           ("|" + choices + "|").find("|" + std::string{text} + "|") != std::string::npos;
    if (text.empty() || (choices.find('|') != std::string::npos && !is_listed)) {
        reject(choices, text);
    }
    field = text;
}

std::optional<Spelling> find_own(std::string_view name, Use use) {
    const auto* found = std::find_if(all_options.begin(), all_options.end(), [&](const Option& option) {
        return option.name == name && (option.uses & use) != 0;
    });
    return found == all_options.end() ? std::nullopt : std::optional{Spelling{found}};
}

std::optional<Spelling> find_alias(std::string_view name, Use use) {
    const auto* alias =
        std::find_if(all_aliases.begin(), all_aliases.end(), [&](const Alias& a) { return a.name == name; });
    if (alias == all_aliases.end() || (use & solving) == 0) {
        return std::nullopt;
    }
    std::optional<Spelling> found = alias->option.empty() ? Spelling{} : find_own(alias->option, use);
    if (found) {
        found->milliseconds = alias->milliseconds;
    }
    return found;
}

} // namespace

void Spelling::set(Options& options, std::string_view value) const {
    if (option != nullptr) {
        std::visit([&](auto field) { read_value(*this, value, options.*field); }, option->field);
    }
}

std::string Spelling::get(const Options& options) const {
    if (const auto* field = std::get_if<bool Options::*>(&option->field)) {
        return options.**field ? "true" : "false";
    }
    if (const auto* field = std::get_if<std::uint64_t Options::*>(&option->field)) {
        return std::to_string(options.**field);
    }
    if (const auto* field = std::get_if<double Options::*>(&option->field)) {
        return std::to_string(std::llround(options.**field * (milliseconds ? 1000 : 1)));
    }
    return options.*std::get<std::string Options::*>(option->field);
}

std::span<const Option> option_table() {
    return all_options;
}

std::span<const Alias> alias_table() {
    return all_aliases;
}

std::optional<Spelling> find_flag(std::string_view name, Use use) {
    const std::optional<Spelling> own = find_own(name, use);
    return own ? own : find_alias(name, use);
}

std::optional<Spelling> find_parameter(std::string_view name, Use use) {
    const std::optional<Spelling> alias = find_alias(name, use);
    return alias ? alias : find_own(name, use);
}

std::string suggest_option(std::string_view name, Use use, std::string_view prefix) {
    std::vector<std::string_view> names;
    for (const Option& option : all_options) {
        if ((option.uses & use) != 0) {
            names.push_back(option.name);
        }
    }
    for (const Alias& alias : all_aliases) {
        if (find_alias(alias.name, use)) {
            names.push_back(alias.name);
        }
    }
    return suggestion(name, names, prefix);
}

} // namespace nullsat::smtlib
