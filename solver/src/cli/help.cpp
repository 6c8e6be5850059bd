#include "solver/src/cli/help.hpp"

#include "solver/src/cli/flags.hpp"
#include "solver/src/smtlib/replies.hpp"

namespace nullsat::cli {
namespace {

constexpr std::string_view summary = "an SMT solver for nonlinear arithmetic, and a Groebner basis engine";
constexpr std::string_view exit_statuses = "0 done, 1 bad input or a failed verification, 2 bad usage.";
constexpr std::string_view conventions =
    "A limit of 0 is no limit. --no-NAME turns a switch off. Ctrl-C ends the running check with 'unknown'.";

struct HelpRow {
    std::string flag;
    std::string meaning;
};

std::vector<HelpRow> option_rows(const Subcommand& subcommand) {
    CLI::App flags;
    flags.set_help_flag();
    const Job job = subcommand.declare(flags);
    HelpRequest common;
    if (subcommand.word.empty()) {
        common.declare(flags);
    }
    std::vector<HelpRow> rows;
    for (const CLI::Option* flag : flags.get_options([](const CLI::Option* f) { return !f->get_group().empty(); })) {
        const std::string& argument = flag->get_option_text();
        const std::string initial = flag->get_default_str();
        const bool is_off = initial.empty() || initial == "0" || initial == "false";
        rows.push_back({argument.empty() ? flag->get_name() : flag->get_name(false, true) + " " + argument,
                        flag->get_description() + (is_off ? "" : " [" + (initial == "true" ? "on" : initial) + "]")});
    }
    return rows;
}

/// Other solvers' spellings, by what they mean here.
std::vector<HelpRow> foreign_rows() {
    constexpr smtlib::Scope scope = smtlib::Scope::program;
    constexpr smtlib::Alias::Takes milliseconds = smtlib::Alias::Takes::milliseconds;
    std::map<std::string, std::string> spellings;
    for (const smtlib::Alias& alias : smtlib::alias_table()) {
        const std::string name{alias.name};
        const std::optional<smtlib::Spelling> meaning = smtlib::find_flag(alias.option, scope);
        const std::string option{meaning ? meaning->option->name : alias.option};
        const bool in_ms = alias.takes == milliseconds || (meaning && meaning->takes(milliseconds));
        std::string& list = spellings[option.empty() ? "no effect" : "--" + option + (in_ms ? ", in ms" : "")];
        const bool is_parameter = name.find_first_of("._") != std::string::npos ||
                                  std::ranges::count(smtlib::option_table(), alias.name, &smtlib::Option::name) != 0;
        list += (list.empty() ? "" : " ") + (name.starts_with('-') ? name : is_parameter ? name + "=" : "--" + name);
    }
    std::vector<HelpRow> rows;
    rows.reserve(spellings.size());
    for (auto& [meaning, list] : spellings) {
        rows.push_back({meaning, std::move(list)});
    }
    return rows;
}

std::string plain_rows(const std::vector<HelpRow>& rows) {
    constexpr std::size_t column = 29;
    std::string text;
    for (const auto& [flag, meaning] : rows) {
        const bool fits = flag.size() + 3 <= column;
        text += "  " + flag + (fits ? "" : "\n") + std::string(fits ? column - 2 - flag.size() : column, ' ');
        text += meaning + "\n";
    }
    return text;
}

std::string roff(std::string_view text) {
    return smtlib::join(text, "", [](char character) { return character == '-' ? "\\-" : std::string{character}; });
}

std::string roff_rows(const std::vector<HelpRow>& rows) {
    return smtlib::join(
        rows, "", [](const HelpRow& row) { return ".TP\n.B " + roff(row.flag) + "\n" + roff(row.meaning) + "\n"; });
}

std::string help_text(const Subcommand& subcommand) {
    const bool covers_all = subcommand.word.empty();
    std::string text = covers_all ? "nullsat: " + std::string{summary} + "\n\n" : "";
    for (const Subcommand* shown : subcommands()) {
        if (covers_all || shown == &subcommand) {
            text +=
                usage_line(*shown) + "\n  " + std::string{shown->help} + "\n" + plain_rows(option_rows(*shown)) + "\n";
        }
    }
    if (covers_all) {
        text += "As Z3 and cvc5 spell them:\n" + plain_rows(foreign_rows()) + "\n" + std::string{conventions} + "\n";
    }
    return text + "Exit status: " + std::string{exit_statuses} + "\n";
}

std::string manual_page() {
    std::string text = ".TH NULLSAT 1 \"\" \"nullsat " NULLSAT_VERSION "\"\n.SH NAME\nnullsat \\- " + roff(summary) +
                       "\n.SH SYNOPSIS\n";
    text += smtlib::join(subcommands(), ".br\n",
                         [](const Subcommand* shown) { return ".B " + roff(usage_line(*shown)) + "\n"; });
    text += ".SH DESCRIPTION\n" + roff(conventions) + "\n";
    for (const Subcommand* shown : subcommands()) {
        text += ".SS " + roff(usage_line(*shown)) + "\n" + roff(shown->help) + "\n" + roff_rows(option_rows(*shown));
    }
    return text + ".SH AS Z3 AND CVC5 SPELL THEM\n" + roff_rows(foreign_rows()) + ".SH EXIT STATUS\n" +
           roff(exit_statuses) + "\n";
}

} // namespace

void HelpRequest::declare(CLI::App& flags) {
    add_flag(flags, "--help", {}, "print the help", help_);
    add_flag(flags, "--man", {}, "print the manual page, in roff", manual_);
    add_flag(flags, "--version", {}, "print the version", version_);
}

std::optional<std::string> HelpRequest::text(const Subcommand& subcommand) const {
    if (help_ || manual_) {
        return help_ ? help_text(subcommand) : manual_page();
    }
    return version_ ? std::optional<std::string>{"nullsat " NULLSAT_VERSION "\n"} : std::nullopt;
}

std::string usage_line(const Subcommand& subcommand) {
    return "nullsat " + std::string{subcommand.word} + (subcommand.word.empty() ? "" : " ") +
           std::string{subcommand.operands};
}

} // namespace nullsat::cli
