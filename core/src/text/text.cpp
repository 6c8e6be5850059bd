#include "core/src/text/text.hpp"

#include <nullsat/core/error.hpp>

#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

namespace nullsat {
namespace {

constexpr std::size_t longest_mark = 4;

/// The name of the wide encoding of a text that starts with `bytes`, or nothing. Removes the byte order mark.
std::string_view wide_encoding(std::string_view& bytes) {
    UErrorCode status = U_ZERO_ERROR;
    std::int32_t length = 0;
    const char* marked = ucnv_detectUnicodeSignature(
        bytes.data(), static_cast<std::int32_t>(std::min(bytes.size(), longest_mark)), &length, &status);
    const std::string_view name = marked == nullptr ? "" : marked;
    if (name == "UTF-8" || name.starts_with("UTF-16") || name.starts_with("UTF-32")) {
        bytes.remove_prefix(static_cast<std::size_t>(length));
        return name == "UTF-8" ? "" : name;
    }
    // ICU can only guess at unmarked text, but every format that we read starts with ASCII.
    std::string shape{bytes.substr(0, longest_mark)};
    std::replace_if(
        shape.begin(), shape.end(), [](char byte) { return byte != '\0'; }, 'a');
    std::replace(shape.begin(), shape.end(), '\0', '0');
    return shape == "a000"           ? "UTF-32LE"
           : shape == "000a"         ? "UTF-32BE"
           : shape.starts_with("a0") ? "UTF-16LE"
           : shape.starts_with("0a") ? "UTF-16BE"
                                     : "";
}

/// Removes the first character of `text`, and returns it.
UChar32 take_character(std::string_view& text) {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
    const auto available = static_cast<std::int32_t>(std::min<std::size_t>(text.size(), U8_MAX_LENGTH));
    std::int32_t length = 0;
    UChar32 character = 0;
    U8_NEXT(bytes, length, available, character);
    text.remove_prefix(character < 0 ? 1 : static_cast<std::size_t>(length));
    return character < 0 ? bytes[0] : character;
}

} // namespace

class TextDecoder::Converter {
public:
    explicit Converter(const char* encoding) : encoding_{encoding}, converter_{ucnv_open(encoding, &status_)} {
        ucnv_setToUCallBack(converter_.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status_);
    }

    void convert(std::string_view bytes, bool last, std::string& text) {
        do {
            std::array<UChar, 4096> units;
            UChar* end = units.data();
            const std::string_view piece = bytes.substr(0, units.size());
            bytes.remove_prefix(piece.size());
            const char* next = piece.data();
            ucnv_toUnicode(converter_.getAlias(), &end, units.data() + units.size(), &next, next + piece.size(),
                           nullptr, static_cast<UBool>(last && bytes.empty()), &status_);
            icu::UnicodeString{units.data(), static_cast<std::int32_t>(end - units.data())}.toUTF8String(text);
            if (U_FAILURE(status_) != 0) {
                throw InputError{status_ == U_TRUNCATED_CHAR_FOUND ? "the input ends in the middle of a character"
                                                                   : "the input is binary, not text in " + encoding_};
            }
        } while (!bytes.empty());
    }

private:
    std::string encoding_;
    UErrorCode status_ = U_ZERO_ERROR;
    icu::LocalUConverterPointer converter_;
};

TextDecoder::TextDecoder() = default;

TextDecoder::~TextDecoder() = default;

void TextDecoder::decode(std::string_view bytes, bool last, std::string& text) {
    if (!has_begun_) {
        if (!first_bytes_.empty() || bytes.size() < longest_mark) {
            bytes = first_bytes_.append(bytes);
        }
        if (has_begun_ = last || bytes.size() >= longest_mark; !has_begun_) {
            return;
        }
        const std::string_view encoding = wide_encoding(bytes);
        converter_ = encoding.empty() ? nullptr : std::make_unique<Converter>(encoding.data());
    }
    if (converter_) {
        converter_->convert(bytes, last, text);
    } else {
        text += bytes;
    }
}

std::string as_utf8(std::string_view text) {
    std::string converted;
    converted.reserve(text.size());
    for (;;) {
        const auto* other = std::find_if(text.begin(), text.end(), [](char byte) { return !U8_IS_SINGLE(byte); });
        converted.append(text.begin(), other);
        if (text = {other, text.end()}; text.empty()) {
            return converted;
        }
        const UChar32 character = take_character(text);
        std::array<char, U8_MAX_LENGTH> bytes{};
        std::size_t length = 0;
        U8_APPEND_UNSAFE(bytes, length, character);
        converted.append(bytes.data(), length);
    }
}

std::string decode_text(std::string_view bytes) {
    std::string text;
    try {
        TextDecoder{}.decode(bytes, true, text);
    } catch (const InputError& error) {
        const auto [line, column] = place_after(text);
        throw InputError{"line " + std::to_string(line) + " column " + std::to_string(column) + ": " + error.what()};
    }
    return as_utf8(text);
}

std::size_t line_end_length(std::string_view text) {
    return text.starts_with("\r\n") ? 2 : text.starts_with('\n') || text.starts_with('\r') ? 1 : 0;
}

std::size_t space_length(std::string_view text) {
    constexpr UChar32 dos_end_of_file = 0x1A;
    std::string_view rest = text;
    const UChar32 c = text.empty() || U8_IS_TRAIL(text[0]) ? 0 : take_character(rest);
    const bool is_space = c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == dos_end_of_file || c == 0xA0 ||
                          (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000 || c == 0xFEFF;
    return is_space ? text.size() - rest.size() : 0;
}

TextPlace place_after(std::string_view text) {
    TextPlace place;
    while (!text.empty()) {
        const std::size_t line_end = line_end_length(text);
        place = line_end > 0 ? TextPlace{place.line + 1, 1}
                             : TextPlace{place.line, place.column + (U8_IS_TRAIL(text[0]) ? 0 : 1)};
        text.remove_prefix(std::max<std::size_t>(line_end, 1));
    }
    return place;
}

} // namespace nullsat
