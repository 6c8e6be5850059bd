#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

// The lexer reads bytes. A well-formed UTF-8 sequence is one character, and any other byte is one of Latin-1.
namespace nullsat::lexer {

constexpr bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

constexpr bool is_ascii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

constexpr bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

/// With DOS's mark for the end of a file.
constexpr bool is_blank(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == '\x1A';
}

constexpr bool is_control(char byte) {
    return static_cast<unsigned char>(byte) < ' ' && !is_blank(byte);
}

/// The no-break and typographic spaces, and the byte order mark.
constexpr bool is_wide_blank(std::string_view character) {
    return character == "\xA0" || character == "\u00A0" || (character >= "\u2000" && character <= "\u200A") ||
           character == "\u202F" || character == "\u3000" || character == "\uFEFF";
}

/// The length of the UTF-8 sequence that starts with `lead`.
constexpr std::size_t announced_length(char lead) {
    const auto byte = static_cast<unsigned char>(lead);
    return byte < 0xC2 || byte > 0xF4 ? 1 : 2 + std::size_t{byte >= 0xE0} + std::size_t{byte >= 0xF0};
}

/// Whether more bytes could make `text`, which is not empty, into one character.
constexpr bool is_cut_short(std::string_view text) {
    return text.size() < announced_length(text[0]) && std::all_of(text.begin() + 1, text.end(), is_continuation);
}

/// Requires that `text` is not empty.
constexpr std::string_view first_character(std::string_view text) {
    const std::string_view sequence = text.substr(0, announced_length(text[0]));
    const bool is_whole = !is_cut_short(text) && std::all_of(sequence.begin() + 1, sequence.end(), is_continuation);
    return is_whole ? sequence : text.substr(0, 1);
}

} // namespace nullsat::lexer
