#include "solver/src/cli/arguments.hpp"

#include "solver/src/smtlib/expression.hpp"
#include "solver/src/smtlib/suggestion.hpp"

#include <algorithm>
#include <array>

namespace nullsat::cli {
namespace {

using smtlib::cite;

constexpr auto subcommand_table = std::to_array<Subcommand>({
    {"", smtlib::in_solve, "[FILE.smt2]", 0, 1, "Run an SMT-LIB 2.6 script, or commands from standard input."},
    {"verify", smtlib::in_verify, "FILE.smt2 CERTIFICATE", 2, 2, "Check a refutation by polynomial arithmetic alone."},
    {"split", smtlib::in_split, "FILE.smt2 --cubes N --out DIR", 1, 1,
     "Write independent problems that together cover the first check."},
    {"gb", smtlib::in_gb, "[FILE.ms]", 0, 1, "Print the reduced Groebner basis of a system in msolve's format."},
});

constexpr auto short_flag_table = std::to_array<ShortFlag>({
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

class ArgumentParser {
public:
    explicit ArgumentParser(std::span<const std::string_view> arguments) : rest_{arguments} {
        const auto* named =
            std::find_if(subcommand_table.begin() + 1, subcommand_table.end(),
                         [&](const Subcommand& s) { return !rest_.empty() && s.word == rest_.front(); });
        rest_ = rest_.subspan(named == subcommand_table.end() ? 0 : 1);
        invocation_.subcommand = named == subcommand_table.end() ? subcommand_table.begin() : named;
    }

    Invocation parse() && {
        for (bool only_files = false; !rest_.empty();) {
            const std::string_view argument = take();
            if (only_files || argument == "-" || !(argument.starts_with('-') || read_z3_parameter(argument))) {
                invocation_.files.emplace_back(argument);
            } else if (argument == "--") {
                only_files = true;
            } else if (argument.starts_with("--")) {
                read_long_flag(argument);
            } else if (argument.starts_with('-')) {
                read_short_flag(argument);
            }
        }
        const smtlib::Options& options = invocation_.options;
        if (!options.help && !options.man && !options.version) {
            check_operands();
        }
        return std::move(invocation_);
    }

private:
    [[nodiscard]] smtlib::Use use() const { return invocation_.subcommand->use; }

    std::string_view take() {
        const std::string_view first = rest_.front();
        rest_ = rest_.subspan(1);
        return first;
    }

    void set(const smtlib::Spelling& option, std::string_view flag, std::string_view value) {
        try {
            option.set(invocation_.options, value);
        } catch (const InputError& error) {
            throw UsageError{std::string{flag} + ": " + error.what()};
        }
    }

    std::string_view value_of(std::string_view argument) {
        if (const std::size_t equals = argument.find('='); equals != std::string_view::npos) {
            return argument.substr(equals + 1);
        }
        if (rest_.empty()) {
            throw UsageError{std::string{argument} + " needs a value"};
        }
        return take();
    }

    void read_long_flag(std::string_view argument) {
        const std::string_view flag = argument.substr(0, argument.find('='));
        const std::string_view name = flag.substr(2);
        const auto is_switch = [](const smtlib::Spelling& s) {
            return s.option == nullptr || s.option->argument.empty();
        };
        if (const auto option = smtlib::find_flag(name, use())) {
            set(*option, flag, is_switch(*option) && flag == argument ? "true" : value_of(argument));
        } else if (const auto negated =
                       name.starts_with("no-") ? smtlib::find_flag(name.substr(3), use()) : std::nullopt;
                   negated && is_switch(*negated) && flag == argument) {
            set(*negated, flag, "false");
        } else if ((name == "lang" || name == "input-language") && use() == smtlib::in_solve) {
            const std::string_view language = value_of(argument);
            if (!language.starts_with("smt") && language != "auto") {
                throw UsageError{std::string{flag} + ": the only language is smt2, not " + cite(language)};
            }
        } else {
            refuse(flag, name);
        }
    }

    void read_short_flag(std::string_view argument) {
        const std::size_t colon = argument.find(':');
        const std::string_view spelling = colon == std::string_view::npos ? argument : argument.substr(0, colon + 1);
        for (const ShortFlag& known : short_flag_table) {
            const auto option = known.flag.empty() ? smtlib::Spelling{} : smtlib::find_flag(known.flag, use());
            if (known.spelling == spelling && option) {
                set(*option, spelling, colon == std::string_view::npos ? "true" : argument.substr(colon + 1));
                return;
            }
        }
        refuse(argument, argument.substr(1, argument.find_first_of(":=") - 1));
    }

    bool read_z3_parameter(std::string_view argument) {
        const std::size_t equals = argument.find('=');
        if (equals == std::string_view::npos || use() != smtlib::in_solve || argument.ends_with(".smt2")) {
            return false;
        }
        const std::string_view key = argument.substr(0, equals);
        const auto option = smtlib::find_parameter(key, use());
        if (option) {
            set(*option, key, argument.substr(equals + 1));
        }
        return option || is_z3_tuning(key);
    }

    [[noreturn]] void refuse(std::string_view flag, std::string_view name) const {
        for (const Subcommand& other : subcommand_table) {
            if (other.use != use() && !smtlib::find_flag(name, use()) && smtlib::find_flag(name, other.use)) {
                throw UsageError{cite(flag) + " is a flag of 'nullsat " + std::string{other.word} +
                                 (other.word.empty() ? "FILE'" : "'")};
            }
        }
        throw UsageError{"unknown flag " + cite(flag) + smtlib::suggest_option(name, use(), "--")};
    }

    void check_operands() {
        const Subcommand& subcommand = *invocation_.subcommand;
        std::vector<std::string>& files = invocation_.files;
        const bool lacks_flag =
            use() == smtlib::in_split && (invocation_.options.cubes == 0 || invocation_.options.out.empty());
        if (use() == smtlib::in_solve && files.size() > 1) {
            const std::array words{subcommand_table[1].word, subcommand_table[2].word, subcommand_table[3].word};
            throw UsageError{"expected one file, found " + cite(files[0]) + " and " + cite(files[1]) +
                             smtlib::suggestion(files[0], words, "nullsat ")};
        }
        if (files.size() < subcommand.fewest_files || files.size() > subcommand.most_files || lacks_flag) {
            throw UsageError{"expected nullsat " + std::string{subcommand.word} + " " +
                             std::string{subcommand.operands}};
        }
        if (files.empty()) {
            files.emplace_back("-");
        }
    }

    std::span<const std::string_view> rest_;
    Invocation invocation_;
};

} // namespace

std::span<const Subcommand> subcommands() {
    return subcommand_table;
}

std::span<const ShortFlag> short_flags() {
    return short_flag_table;
}

Invocation parse_arguments(std::span<const std::string_view> arguments) {
    return ArgumentParser{arguments}.parse();
}

} // namespace nullsat::cli
