#include "solver/src/cli/arguments.hpp"

#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/foreign_flags.hpp"
#include "solver/src/cli/help.hpp"
#include "solver/src/smtlib/options.hpp"
#include "solver/src/smtlib/suggestion.hpp"
#include "solver/src/smtlib/syntax.hpp"

#include <filesystem>

namespace nullsat::cli {
namespace {

using smtlib::cite;

[[noreturn]] void refuse_flag(const std::string& argument, const CLI::App& flags) {
    const std::string flag = argument.starts_with("--") ? argument.substr(0, argument.find('=')) : argument;
    const std::string dashed = flag.substr(0, flag.find_first_of(":="));
    const std::string name = dashed.substr(dashed.starts_with("--") ? 2 : 1);
    for (const Subcommand* other : subcommands()) {
        CLI::App others;
        other->declare(others);
        if (!takes_flag(flags, name) && takes_flag(others, name)) {
            throw UsageError{cite(flag) + " is a flag of 'nullsat " + std::string{other->word} +
                             (other->word.empty() ? "FILE'" : "'")};
        }
    }
    std::vector<std::string_view> names;
    for (const CLI::Option* known : flags.get_options()) {
        names.push_back(known->get_single_name());
    }
    for (const smtlib::Alias& alias : smtlib::alias_table()) {
        if (takes_flag(flags, alias.name)) {
            names.push_back(alias.name);
        }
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
    const bool is_named_z3 = !arguments.empty() && std::filesystem::path{arguments[0]}.stem() == "z3";
    arguments = arguments.subspan(std::min<std::size_t>(arguments.size(), subcommand->word.empty() ? 1 : 2));

    CLI::App flags;
    flags.allow_extras()->set_help_flag();
    const Job job = subcommand->declare(flags);
    HelpRequest help;
    help.declare(flags);
    std::vector<std::string> forms = in_own_spelling(arguments, flags);
    if (is_named_z3 && takes_flag(flags, "as-z3")) {
        forms.insert(forms.begin(), "--as-z3");
    }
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
