#include "solver/src/cli/arguments.hpp"

#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/help.hpp"
#include "solver/src/smtlib/options.hpp"
#include "solver/src/smtlib/suggestion.hpp"
#include "solver/src/smtlib/syntax.hpp"

namespace nullsat::cli {
namespace {

using smtlib::cite;

bool has_flag(const CLI::App& flags, std::string_view name) {
    return flags.get_option_no_throw("--" + std::string{name}) != nullptr;
}

/// The long flag that one of Z3's or cvc5's spellings stands for: empty if it changes nothing, and `argument` itself
/// if it is not one that this subcommand takes.
std::string long_form(const std::string& argument, const CLI::App& flags) {
    if (!argument.starts_with('-')) {
        const bool is_parameter =
            argument.find('=') != std::string::npos && !argument.ends_with(".smt2") && has_flag(flags, "parameter") &&
            smtlib::find_parameter(argument.substr(0, argument.find('=')), smtlib::Scope::program);
        return is_parameter ? "--parameter=" + argument : argument;
    }
    for (const smtlib::Alias& alias : smtlib::alias_table()) {
        const bool takes_value = alias.name.ends_with(':');
        if (takes_value ? !argument.starts_with(alias.name) : argument != alias.name) {
            continue;
        }
        const std::string option{alias.option};
        if (option.empty() || has_flag(flags, option)) {
            return option.empty() ? "" : "--" + option + (takes_value ? "=" + argument.substr(alias.name.size()) : "");
        }
    }
    return argument;
}

std::vector<std::string> in_long_form(std::span<const std::string> arguments, const CLI::App& flags) {
    std::vector<std::string> forms;
    for (auto next = arguments.begin(); next != arguments.end();) {
        if (*next == "--") {
            forms.insert(forms.end(), next, arguments.end());
            break;
        }
        const std::string form = long_form(*next, flags);
        if (form.starts_with("--") && form.find('=') == form.size() - 1) {
            // CLI11 would take the next argument for the value, and a file could be overwritten.
            throw UsageError{form.substr(0, form.size() - 1) + " needs a value"};
        }
        if (!form.empty() || next->empty()) {
            forms.push_back(form);
        }
        const CLI::Option* flag = form.starts_with('-') ? flags.get_option_no_throw(form) : nullptr;
        if (++next; flag != nullptr && flag->get_expected_min() > 0) {
            if (next == arguments.end()) {
                throw UsageError{form + " needs a value"};
            }
            forms.push_back(*next++);
        }
    }
    return forms;
}

[[noreturn]] void refuse_flag(const std::string& argument, const CLI::App& flags) {
    const std::string flag = argument.starts_with("--") ? argument.substr(0, argument.find('=')) : argument;
    const std::string dashed = flag.substr(0, flag.find_first_of(":="));
    const std::string name = dashed.substr(dashed.starts_with("--") ? 2 : 1);
    for (const Subcommand* other : subcommands()) {
        CLI::App others;
        other->declare(others);
        if (!has_flag(flags, name) && has_flag(others, name)) {
            throw UsageError{cite(flag) + " is a flag of 'nullsat " + std::string{other->word} +
                             (other->word.empty() ? "FILE'" : "'")};
        }
    }
    std::vector<std::string_view> names;
    for (const CLI::Option* known : flags.get_options()) {
        names.push_back(known->get_single_name());
    }
    throw UsageError{"unknown flag " + cite(flag) + smtlib::suggestion(name, names, "--")};
}

/// What CLI11 left over. A positional option would not do, as it reads `[a,b]` as a list.
std::vector<std::string> remaining_files(const CLI::App& flags) {
    std::vector<std::string> files = flags.remaining();
    const auto mark = std::find(files.begin(), files.end(), "--");
    const auto unknown = std::find_if(files.begin(), mark, [](const auto& a) { return a.size() > 1 && a[0] == '-'; });
    if (unknown != mark) {
        refuse_flag(*unknown, flags);
    }
    if (mark != files.end()) {
        files.erase(mark);
    }
    return files;
}

void check_file_count(const Subcommand& subcommand, std::span<const std::string> files) {
    if (subcommand.word.empty() && files.size() > 1) {
        std::vector<std::string_view> words;
        for (const Subcommand* other : subcommands().subspan(1)) {
            words.push_back(other->word);
        }
        throw UsageError{"expected one file, found " + cite(files[0]) + " and " + cite(files[1]) +
                         smtlib::suggestion(files[0], words, "nullsat ")};
    }
    if (files.size() < subcommand.fewest_files || files.size() > subcommand.most_files) {
        throw UsageError{"expected " + usage_line(subcommand)};
    }
}

} // namespace

int run_arguments(std::span<const std::string> arguments) {
    const Subcommand* subcommand = subcommands().front();
    for (const Subcommand* other : subcommands().subspan(1)) {
        subcommand = arguments.size() > 1 && arguments[1] == other->word ? other : subcommand;
    }
    arguments = arguments.subspan(std::min<std::size_t>(arguments.size(), subcommand->word.empty() ? 1 : 2));

    CLI::App flags;
    flags.allow_extras()->set_help_flag();
    const Job job = subcommand->declare(flags);
    HelpRequest help;
    help.declare(flags);
    std::vector<std::string> forms = in_long_form(arguments, flags);
    try {
        flags.parse(std::vector<std::string>{forms.rbegin(), forms.rend()});
    } catch (const CLI::ParseError& error) {
        throw UsageError{error.what()};
    }
    std::vector<std::string> files = remaining_files(flags);
    if (const std::optional<std::string> text = help.text(*subcommand)) {
        std::cout << *text;
        return 0;
    }
    check_file_count(*subcommand, files);
    files.resize(std::max<std::size_t>(files.size(), 1), "-");
    return job(files);
}

} // namespace nullsat::cli
