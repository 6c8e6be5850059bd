#include "solver/src/cli/help.hpp"

#include "solver/src/smtlib/replies.hpp"

namespace nullsat::cli {
namespace {

constexpr std::string_view summary = "an SMT solver for nonlinear real arithmetic, and a Groebner basis engine";
constexpr std::string_view exit_statuses = "0 done, 1 bad input or a failed verification, 2 bad usage.";
constexpr std::string_view conventions =
    "A limit of 0 is no limit. --no-NAME turns a switch off. Ctrl-C ends the running check with 'unknown'.";

struct HelpRow {
    std::string flag;
    std::string meaning;
};

std::string usage_line(const Subcommand& subcommand) {
    return "nullsat " + std::string{subcommand.word} + (subcommand.word.empty() ? "" : " ") +
           std::string{subcommand.operands};
}

std::vector<HelpRow> option_rows(const Subcommand& subcommand) {
    std::vector<HelpRow> rows;
    for (const smtlib::Option& option : smtlib::option_table()) {
        const bool is_common = (option.uses & smtlib::in_verify) != 0 && subcommand.use != smtlib::in_solve;
        if ((option.uses & subcommand.use) == 0 || is_common) {
            continue;
        }
        const std::string initial = smtlib::Spelling{&option}.get({});
        const bool is_off = initial.empty() || initial == "0" || initial == "false";
        rows.push_back(
            {"--" + std::string{option.name} + (option.argument.empty() ? "" : " ") + std::string{option.argument},
             std::string{option.help} + (is_off ? "" : " [" + (initial == "true" ? "on" : initial) + "]")});
    }
    return rows;
}

/// Other solvers' spellings, by what they mean here.
std::vector<HelpRow> foreign_rows() {
    std::map<std::string, std::string> spellings;
    const auto add = [&](std::string_view spelling, const smtlib::Spelling& meaning) {
        std::string& list = spellings[meaning.option == nullptr ? "no effect"
                                                                : "--" + std::string{meaning.option->name} +
                                                                      (meaning.milliseconds ? ", in ms" : "")];
        list += (list.empty() ? "" : " ") + std::string{spelling};
    };
    for (const ShortFlag& flag : short_flags()) {
        add(flag.spelling, smtlib::find_flag(flag.flag, smtlib::in_solve).value_or(smtlib::Spelling{}));
    }
    for (const smtlib::Alias& alias : smtlib::alias_table()) {
        const std::string name{alias.name};
        const bool is_z3_style = name.find_first_of("._") != std::string::npos ||
                                 smtlib::find_flag(name, smtlib::in_api).value_or(smtlib::Spelling{}).option !=
                                     smtlib::find_parameter(name, smtlib::in_api).value_or(smtlib::Spelling{}).option ||
                                 name == alias.option;
        add(is_z3_style ? name + "=" : "--" + name, smtlib::find_parameter(name, smtlib::in_solve).value());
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

} // namespace

std::string help_text(const Subcommand& subcommand) {
    const bool covers_all = subcommand.word.empty();
    std::string text = covers_all ? "nullsat: " + std::string{summary} + "\n\n" : "";
    for (const Subcommand& shown : covers_all ? subcommands() : std::span{&subcommand, 1}) {
        text += usage_line(shown) + "\n  " + std::string{shown.help} + "\n" + plain_rows(option_rows(shown)) + "\n";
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
                         [](const Subcommand& shown) { return ".B " + roff(usage_line(shown)) + "\n"; });
    text += ".SH DESCRIPTION\n" + roff(conventions) + "\n";
    for (const Subcommand& shown : subcommands()) {
        text += ".SS " + roff(usage_line(shown)) + "\n" + roff(shown.help) + "\n" + roff_rows(option_rows(shown));
    }
    return text + ".SH AS Z3 AND CVC5 SPELL THEM\n" + roff_rows(foreign_rows()) + ".SH EXIT STATUS\n" +
           roff(exit_statuses) + "\n";
}

} // namespace nullsat::cli
