#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace nullsat {

/// Turns bytes, piece by piece, into UTF-8 with LF line ends, plain spaces and no byte order mark. It reads UTF-8,
/// UTF-16 and UTF-32, and takes a byte that is not valid UTF-8 as Latin-1.
class TextDecoder {
public:
    /// Appends the text of the next `bytes`; `last` says that none follow. It stops for good at a fault.
    void decode(std::string_view bytes, bool last, std::string& text);
    /// Why the bytes after the text so far cannot be read, or empty.
    [[nodiscard]] const std::string& fault() const { return fault_; }

private:
    void detect(std::string_view bytes);
    // These return how many bytes they used: the rest is the start of a character.
    std::size_t decode_narrow(std::string_view bytes, bool last, std::string& text);
    std::size_t decode_wide(std::string_view bytes, std::string& text);
    [[nodiscard]] char32_t unit_at(std::string_view bytes, std::size_t position) const;
    void emit(char32_t character, std::string& text);

    std::size_t unit_bytes_ = 0; // 0 until detected
    bool big_endian_ = false;
    bool after_return_ = false;
    std::string pending_;
    std::string fault_;
};

/// The clean text of a whole file. Throws `InputError`, with line and column, if it is not text.
std::string decode_text(std::string_view bytes);

/// The number of characters in UTF-8 `text`.
std::size_t character_count(std::string_view text);

} // namespace nullsat
