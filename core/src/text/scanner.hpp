#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace nullsat::notation {

enum class Kind : std::uint8_t {
    end,
    number,
    name,
    plus,
    minus,
    times,
    slash,
    caret,
    open,
    close,
    open_vector,
    close_vector,
    comma,
    other
};

struct Token {
    Kind kind = Kind::end;
    std::string_view text;
    bool starts_line = false;
};

/// Cuts decoded text into the tokens of infix algebra, and words errors about them.
class Scanner {
public:
    /// `text` must outlive the scanner and its tokens.
    explicit Scanner(std::string_view text);

    [[nodiscard]] const Token& peek() const { return next_; }
    Token take();
    /// Takes the next token if it is of this kind.
    bool accept(Kind kind);
    [[nodiscard]] std::size_t text_size() const { return text_.size(); }

    /// Throws `InputError`, with the token's line and column.
    [[noreturn]] void fail(const Token& place, const std::string& cause) const;
    /// Fails at the next token, saying what should have stood there.
    [[noreturn]] void expected(const std::string& what) const;

private:
    void advance();
    bool skip_blanks();
    [[nodiscard]] char at(std::size_t position) const { return position < text_.size() ? text_[position] : '\0'; }
    [[nodiscard]] std::size_t end_of_digits(std::size_t position) const;
    [[nodiscard]] std::size_t end_of_number(std::size_t position) const;
    [[nodiscard]] std::size_t end_of_name(std::size_t position) const;

    std::string_view text_;
    std::size_t position_ = 0;
    Token next_;
};

/// The token in backquotes, cut short if it is long.
std::string quoted(const Token& token);

} // namespace nullsat::notation
