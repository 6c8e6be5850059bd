#include "solver/src/cli/foreign_flags.hpp"

#include "solver/src/cli/flags.hpp"
#include "solver/src/smtlib/options.hpp"

namespace nullsat::cli {
namespace {

const CLI::Option* own_flag(const CLI::App& flags, std::string_view name) {
    return flags.get_option_no_throw("--" + std::string{name});
}

/// A subcommand with the flag `--parameter KEY=VALUE` takes all the options of a script, under all their names.
std::optional<smtlib::Spelling> foreign_flag(const CLI::App& flags, std::string_view name) {
    const bool may_be_one = own_flag(flags, name) == nullptr && own_flag(flags, "parameter") != nullptr;
    return may_be_one ? smtlib::find_flag(name, smtlib::Scope::program) : std::nullopt;
}

bool is_switch(const smtlib::Spelling& spelling) {
    return spelling.option == nullptr || spelling.option->format.argument.empty();
}

/// Nothing for a short flag that changes nothing.
std::optional<std::string> without_short_flag(const std::string& argument, const CLI::App& flags) {
    for (const smtlib::Alias& alias : smtlib::alias_table()) {
        const bool has_value = alias.name.ends_with(':');
        if (!alias.name.starts_with('-') || (has_value ? !argument.starts_with(alias.name) : argument != alias.name)) {
            continue;
        }
        if (alias.option.empty()) {
            return std::nullopt;
        }
        if (takes_flag(flags, alias.option)) {
            return "--" + std::string{alias.option} + (has_value ? "=" + argument.substr(alias.name.size()) : "");
        }
    }
    return argument;
}

bool is_parameter(const std::string& argument, const CLI::App& flags) {
    const std::size_t equals = argument.find('=');
    return equals != std::string::npos && !argument.ends_with(".smt2") && own_flag(flags, "parameter") != nullptr &&
           smtlib::find_parameter(argument.substr(0, equals), smtlib::Scope::program);
}

bool needs_value(const std::string& flag, const CLI::App& flags) {
    if (const CLI::Option* own = flag.starts_with('-') ? flags.get_option_no_throw(flag) : nullptr) {
        return own->get_expected_min() > 0;
    }
    const auto foreign = flag.starts_with("--") ? foreign_flag(flags, flag.substr(2)) : std::nullopt;
    return foreign && !is_switch(*foreign);
}

/// Takes `--NAME` or `--NAME=VALUE`.
std::string without_long_alias(const std::string& flag, const CLI::App& flags) {
    const std::string setting = flag.substr(2);
    const std::string name = setting.substr(0, setting.find('='));
    if (foreign_flag(flags, name)) {
        return "--parameter=" + setting + (name == setting ? "=true" : "");
    }
    const auto negated = setting.starts_with("no-") ? foreign_flag(flags, setting.substr(3)) : std::nullopt;
    return negated && is_switch(*negated) ? "--parameter=" + setting.substr(3) + "=false" : flag;
}

} // namespace

bool takes_flag(const CLI::App& flags, std::string_view name) {
    return own_flag(flags, name) != nullptr || foreign_flag(flags, name);
}

std::vector<std::string> in_own_spelling(std::span<const std::string> arguments, const CLI::App& flags) {
    std::vector<std::string> spelled;
    auto next = arguments.begin();
    while (next != arguments.end() && *next != "--") {
        const std::optional<std::string> argument = without_short_flag(*next++, flags);
        if (!argument) {
            continue;
        }
        const bool is_long = argument->starts_with("--");
        const bool takes_next = needs_value(*argument, flags);
        // After a bare `=`, CLI11 would take the next argument for the value, and a file could be overwritten.
        const bool ends_at_equals = is_long && argument->ends_with('=') &&
                                    own_flag(flags, argument->substr(2, argument->size() - 3)) != nullptr;
        if (ends_at_equals || (takes_next && next == arguments.end())) {
            throw UsageError{argument->substr(0, argument->find('=')) + " needs a value"};
        }
        if (takes_next && flags.get_option_no_throw(*argument) != nullptr) {
            spelled.insert(spelled.end(), {*argument, *next++});
        } else if (is_long) {
            spelled.push_back(without_long_alias(*argument + (takes_next ? "=" + *next++ : ""), flags));
        } else {
            spelled.push_back(is_parameter(*argument, flags) ? "--parameter=" + *argument : *argument);
        }
    }
    spelled.insert(spelled.end(), next, arguments.end());
    return spelled;
}

} // namespace nullsat::cli
