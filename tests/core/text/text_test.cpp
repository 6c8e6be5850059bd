#include "core/src/text/scanner.hpp"
#include "core/src/text/text.hpp"

#include <nullsat/core/error.hpp>

#include <doctest/doctest.h>

using namespace nullsat;
using namespace std::string_literals;

namespace {

std::string widened(std::u32string_view units, std::size_t unit_bytes, bool big_endian) {
    std::string bytes;
    for (const char32_t unit : units) {
        for (std::size_t i = 0; i < unit_bytes; ++i) {
            bytes += static_cast<char>(unit >> (8 * (big_endian ? unit_bytes - 1 - i : i)));
        }
    }
    return bytes;
}

/// Checks the whole decoder and the streaming one, for every size of piece.
void check_decodes(const std::string& bytes, const std::string& expected) {
    CHECK(decode_text(bytes) == expected);
    for (std::size_t piece = 1; piece < bytes.size(); ++piece) {
        TextDecoder decoder;
        std::string text;
        for (std::size_t start = 0; start < bytes.size(); start += piece) {
            decoder.decode(bytes.substr(start, piece), false, text);
        }
        decoder.decode("", true, text);
        CHECK(text == expected);
    }
}

} // namespace

TEST_CASE("clean text is unchanged") {
    for (const std::string text : {"", "x", "a\tb\n", "Gröbner ≥ 𝑥\n"}) {
        check_decodes(text, text);
    }
}

TEST_CASE("only a leading mark is dropped") {
    check_decodes("\uFEFFa\r\nb\rc\u00A0e\x1B\uFEFF\0"s, "a\r\nb\rc\u00A0e\x1B\uFEFF\0"s);
}

TEST_CASE("a byte that is not UTF-8 passes through a stream, and is Latin-1 in a whole text") {
    std::string text;
    TextDecoder{}.decode("Gr\xF6z\xA0 \xE9", true, text);
    CHECK(text == "Gr\xF6z\xA0 \xE9");
    CHECK(decode_text(text) == "Gröz\u00A0 é");
    CHECK(decode_text("\xE0\x80\xAF!ö") == "à\u0080¯!ö");
}

TEST_CASE("the scanner skips every kind of space and line end") {
    const std::string text = decode_text("à\u00A0b\u202F# \x1B\0\rc\xA0\r\n\uFEFF\t1\u3000\x1A"s);
    notation::Scanner scanner{text};
    for (const auto& [word, starts_line] : {std::pair{"à", false}, {"b", false}, {"c", true}, {"1", true}}) {
        CHECK(scanner.peek().starts_line == starts_line);
        CHECK(scanner.take().text == word);
    }
    CHECK_THROWS_WITH(scanner.expected("more"), "line 3, column 4: expected more, found the end of the input");
}

TEST_CASE("UTF-16 and UTF-32 are read with or without a mark") {
    const std::u32string utf16{'x', U'ö', 0xD835, 0xDC65, '\r', '\n'};
    for (const bool big_endian : {false, true}) {
        for (const std::u32string mark : {U"", U"\uFEFF"}) {
            const std::string long_text =
                decode_text(widened(mark + U"\t\t" + std::u32string(9000, U'≥'), 2, big_endian));
            CHECK(long_text.size() == 2 + 3 * 9000);
            check_decodes(widened(mark + utf16, 2, big_endian), "xö𝑥\r\n");
            check_decodes(widened(mark + U"xö𝑥\r\n", 4, big_endian), "xö𝑥\r\n");
        }
    }
}

TEST_CASE("what is not text is refused with its place") {
    CHECK_THROWS_WITH_AS(notation::Scanner{"\r\n \0y"s},
                         "line 2, column 2: the input is binary, not text (it holds character 0)", InputError);
    CHECK_THROWS_WITH_AS(decode_text("a\0b\0c"s), "line 1 column 3: the input ends in the middle of a character",
                         InputError);
    CHECK_THROWS_WITH_AS(notation::Scanner{" \x1B[0m"},
                         "line 1, column 2: the input holds a terminal's escape sequence, such as a colour code",
                         InputError);
    CHECK_THROWS_AS(decode_text(widened(std::u32string{'x', 0xD835, 'y'}, 2, false)), InputError);
}
