#include "core/src/text/text.hpp"

#include <nullsat/core/error.hpp>

#include <algorithm>
#include <array>

namespace nullsat {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t dos_end_of_file = 0x1A;
constexpr char32_t escape = 0x1B;

bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

bool is_plain(char byte) {
    return static_cast<signed char>(byte) >= ' ' || byte == '\n';
}

bool is_surrogate(char32_t character) {
    return character >= 0xD800 && character <= 0xDFFF;
}

bool is_scalar(char32_t character) {
    return character <= 0x10FFFF && !is_surrogate(character);
}

bool is_odd_space(char32_t character) {
    return character == 0xA0 || (character >= 0x2000 && character <= 0x200A) || character == 0x202F ||
           character == 0x3000 || character == '\f' || character == '\v' || character == dos_end_of_file;
}

std::size_t encoded_length(char32_t character) {
    return 1 + std::size_t{character >= 0x80} + std::size_t{character >= 0x800} + std::size_t{character >= 0x10000};
}

void append_utf8(char32_t character, std::string& text) {
    static constexpr std::array<char32_t, 4> leads{0x00, 0xC0, 0xE0, 0xF0};
    std::size_t following = encoded_length(character) - 1;
    text += static_cast<char>(leads[following] | character >> (6 * following));
    while (following-- > 0) {
        text += static_cast<char>(0x80U | ((character >> (6 * following)) & 0x3FU));
    }
}

std::size_t announced_length(unsigned char lead) {
    return lead < 0xC2 || lead > 0xF4 ? 1 : 2 + std::size_t{lead >= 0xE0} + std::size_t{lead >= 0xF0};
}

} // namespace

void TextDecoder::decode(std::string_view bytes, bool last, std::string& text) {
    if (!pending_.empty()) {
        bytes = pending_.append(bytes);
    }
    if (unit_bytes_ == 0 && (last || bytes.size() >= 4)) {
        detect(bytes);
    }
    std::size_t used = 0;
    if (unit_bytes_ != 0) {
        used = unit_bytes_ == 1 ? decode_narrow(bytes, last, text) : decode_wide(bytes, text);
    }
    pending_ = std::string{fault_.empty() ? bytes.substr(used) : ""};
    if (last && !pending_.empty()) {
        fault_ = "the input ends in the middle of a character";
    }
}

void TextDecoder::detect(std::string_view bytes) {
    // Every format that we read starts with ASCII, so without a mark the zero bytes give the encoding away.
    for (const std::size_t unit_bytes : {std::size_t{4}, std::size_t{2}}) {
        for (const bool big_endian : {false, true}) {
            unit_bytes_ = unit_bytes;
            big_endian_ = big_endian;
            const char32_t first = bytes.size() >= unit_bytes ? unit_at(bytes, 0) : 0;
            if (first == byte_order_mark || (first > 0 && first < 0x80)) {
                return;
            }
        }
    }
    unit_bytes_ = 1;
}

std::size_t TextDecoder::decode_narrow(std::string_view bytes, bool last, std::string& text) {
    std::string_view rest = bytes;
    while (!rest.empty() && fault_.empty()) {
        if (is_plain(rest.front()) && !after_return_) {
            const auto run = static_cast<std::size_t>(
                std::find_if(rest.begin(), rest.end(), [](char byte) { return !is_plain(byte); }) - rest.begin());
            text.append(rest.substr(0, run));
            rest.remove_prefix(run);
            continue;
        }
        const auto lead = static_cast<unsigned char>(rest.front());
        const std::size_t length = announced_length(lead);
        char32_t character = lead & (0x7FU >> length);
        std::size_t found = 1;
        for (; found < std::min(length, rest.size()) && is_continuation(rest[found]); ++found) {
            character = character << 6U | (static_cast<unsigned char>(rest[found]) & 0x3FU);
        }
        if (found < length && found == rest.size() && !last) {
            break;
        }
        const bool valid = length > 1 && found == length && encoded_length(character) == length && is_scalar(character);
        emit(valid ? character : lead, text);
        rest.remove_prefix(valid ? length : 1);
    }
    return bytes.size() - rest.size();
}

std::size_t TextDecoder::decode_wide(std::string_view bytes, std::string& text) {
    std::size_t used = 0;
    for (; used + unit_bytes_ <= bytes.size() && fault_.empty(); used += unit_bytes_) {
        char32_t character = unit_at(bytes, used);
        if (unit_bytes_ == 2 && character >> 10U == 0xD800U >> 10U) {
            if (used + 4 > bytes.size()) {
                break;
            }
            if (const char32_t low = unit_at(bytes, used + 2); low >> 10U == 0xDC00U >> 10U) {
                character = 0x10000 + ((character & 0x3FFU) << 10U | (low & 0x3FFU));
                used += 2;
            }
        }
        emit(character, text);
    }
    return used;
}

char32_t TextDecoder::unit_at(std::string_view bytes, std::size_t position) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_bytes_; ++i) {
        unit = unit << 8U | static_cast<unsigned char>(bytes[position + (big_endian_ ? i : unit_bytes_ - 1 - i)]);
    }
    return unit;
}

void TextDecoder::emit(char32_t character, std::string& text) {
    const bool second_half_of_line_end = after_return_ && character == '\n';
    after_return_ = character == '\r';
    if (second_half_of_line_end || character == byte_order_mark) {
        return;
    }
    if (character == '\r' || character == '\n') {
        text += '\n';
    } else if (is_odd_space(character)) {
        text += ' ';
    } else if (character == escape) {
        fault_ = "the input holds a terminal's escape sequence, such as a colour code";
    } else if ((character < ' ' && character != '\t') || !is_scalar(character)) {
        fault_ = "the input is binary, not text (it holds character " + std::to_string(character) + ")";
    } else {
        append_utf8(character, text);
    }
}

std::string decode_text(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    TextDecoder decoder;
    decoder.decode(bytes, true, text);
    if (!decoder.fault().empty()) {
        const auto line = 1 + std::count(text.begin(), text.end(), '\n');
        const std::size_t column = 1 + character_count(std::string_view{text}.substr(text.rfind('\n') + 1));
        throw InputError{"line " + std::to_string(line) + " column " + std::to_string(column) + ": " + decoder.fault()};
    }
    return text;
}

std::size_t character_count(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

} // namespace nullsat
