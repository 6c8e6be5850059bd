#include "solver/src/lexer/reader.hpp"

#include <doctest/doctest.h>

using namespace nullsat::lexer;

namespace {

/// Each command with its place, or else the error with its place.
std::string commands_of(Reader reader) {
    std::string text;
    for (;;) {
        try {
            const std::optional<Expression> command = reader.next();
            if (!command) {
                return text;
            }
            text += spell(reader.place(0)) + " " + command->to_string() + "\n";
        } catch (const CommandError& error) {
            text += spell(reader.place(error.offset())) + " " + error.what() + "\n";
        }
    }
}

void check_commands(std::string_view text, const std::string& expected) {
    CHECK(commands_of(Reader{text}) == expected);
    const Source byte_by_byte = [text](std::string& bytes) mutable {
        bytes += text.front();
        text.remove_prefix(1);
        return !text.empty();
    };
    CHECK(commands_of(Reader{byte_by_byte}) == expected);
}

} // namespace

TEST_CASE("every kind of space separates tokens") {
    for (const std::string space :
         {" ", "\t", "\f", "\v", "\x1A", "\xA0", "\u00A0", "\u2000", "\u200A", "\u202F", "\u3000", "\uFEFF"}) {
        // The second byte of à is that of the no-break space.
        check_commands(std::string{space}.append("(à").append(space).append("\xE9)(x").append(space).append(")"),
                       "line 1 column 2 (à \xE9)\nline 1 column 7 (x)\n");
    }
}

TEST_CASE("every kind of line end counts once, and ends a comment") {
    check_commands("(a)\r\n(b);(\r(c)\n\r (|\r\n\r|) (d)",
                   "line 1 column 1 (a)\nline 2 column 1 (b)\nline 3 column 1 (c)\n"
                   "line 5 column 2 (|\r\n\r|)\nline 7 column 4 (d)\n");
}

TEST_CASE("a control character between tokens ends the input") {
    check_commands("(a)(b\x02)(c)",
                   "line 1 column 1 (a)\nline 1 column 6 the input is binary, not text (it holds character 2)\n");
    check_commands("\x1B[0m(a)",
                   "line 1 column 1 the input holds a terminal's escape sequence, such as a colour code\n");
}

TEST_CASE("a source's fault comes after the text before it") {
    const Source failing = [](std::string& bytes) -> bool {
        bytes += "(a)(b";
        throw std::runtime_error{"lost"};
    };
    CHECK(commands_of(Reader{failing}) == "line 1 column 1 (a)\nline 1 column 6 lost\n");
}
