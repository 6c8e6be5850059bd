#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace nullsat {

/// Converts UTF-16 and UTF-32 to UTF-8, piece by piece, and passes other bytes through. It drops a leading byte order
/// mark, and changes nothing else.
class TextDecoder {
public:
    TextDecoder();
    ~TextDecoder();

    /// Appends the text of the next `bytes`; `last` says that none follow. At a fault it appends the text before it,
    /// and throws `InputError`.
    void decode(std::string_view bytes, bool last, std::string& text);

private:
    class Converter;

    bool has_begun_ = false;
    std::string first_bytes_;
    std::unique_ptr<Converter> converter_; // null for UTF-8 and Latin-1
};

/// `text`, with each byte that is not part of a UTF-8 character taken as Latin-1.
std::string as_utf8(std::string_view text);

/// A whole file as UTF-8. Throws `InputError`, with line and column, if it cannot be converted.
std::string decode_text(std::string_view bytes);

// The rest is for lexers, and takes UTF-8.

/// The length of the LF, CRLF or CR that `text` starts with, or 0.
std::size_t line_end_length(std::string_view text);
/// The length of the space that `text` starts with, or 0: a tab, a no-break space or a byte order mark counts too.
std::size_t space_length(std::string_view text);

struct TextPlace {
    std::size_t line = 1;
    std::size_t column = 1;
};

/// Where the character that follows `text` stands.
TextPlace place_after(std::string_view text);

} // namespace nullsat
