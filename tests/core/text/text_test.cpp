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
        CHECK(decoder.fault().empty());
    }
}

} // namespace

TEST_CASE("clean text is unchanged") {
    for (const std::string text : {"", "x", "a\tb\n", "Gröbner ≥ 𝑥\n"}) {
        check_decodes(text, text);
    }
}

TEST_CASE("marks, line ends and odd spaces are cleaned") {
    check_decodes("\uFEFFa\r\nb\rc\n\r\r\nd\u00A0e\u202Ff\n\uFEFFg\r", "a\nb\nc\n\n\nd e f\ng\n");
}

TEST_CASE("a byte that is not UTF-8 is Latin-1") {
    check_decodes("Gr\xF6z\xA0 \xE9", "Gröz  é");
    check_decodes("\xE0\x80\xAF!", "à\u0080¯!");
}

TEST_CASE("UTF-16 and UTF-32 are read with or without a mark") {
    const std::u32string utf16{'x', U'ö', 0xD835, 0xDC65, '\r', '\n'};
    for (const bool big_endian : {false, true}) {
        for (const std::u32string mark : {U"", U"\uFEFF"}) {
            check_decodes(widened(mark + utf16, 2, big_endian), "xö𝑥\n");
            check_decodes(widened(mark + U"xö𝑥\r\n", 4, big_endian), "xö𝑥\n");
        }
    }
}

TEST_CASE("what is not text is refused with its place") {
    CHECK_THROWS_WITH_AS(decode_text("abc\nöx\0y"s),
                         "line 2 column 3: the input is binary, not text (it holds character 0)", InputError);
    CHECK_THROWS_WITH_AS(decode_text("a\0b\0c"s), "line 1 column 3: the input ends in the middle of a character",
                         InputError);
    CHECK_THROWS_WITH_AS(decode_text("x\x1B[0m"),
                         "line 1 column 2: the input holds a terminal's escape sequence, such as a colour code",
                         InputError);
    CHECK_THROWS_AS(decode_text(widened(std::u32string{'x', 0xD835, 'y'}, 2, false)), InputError);
}
