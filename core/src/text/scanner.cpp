#include "core/src/text/scanner.hpp"

#include "core/src/text/text.hpp"

#include <nullsat/core/error.hpp>

#include <algorithm>

namespace nullsat::notation {
namespace {

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_ascii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || !is_ascii(c);
}

Kind kind_of_sign(char c) {
    constexpr std::string_view signs = "+-*/^()[],"; // in the order of `Kind`
    const std::size_t position = signs.find(c);
    return position == std::string_view::npos ? Kind::other
                                              : static_cast<Kind>(static_cast<std::size_t>(Kind::plus) + position);
}

} // namespace

Scanner::Scanner(std::string_view text) : text_{text} {
    advance();
}

Token Scanner::take() {
    const Token taken = next_;
    advance();
    return taken;
}

bool Scanner::accept(Kind kind) {
    const bool found = next_.kind == kind;
    if (found) {
        advance();
    }
    return found;
}

void Scanner::fail(const Token& place, const std::string& cause) const {
    const std::string_view before = text_.substr(0, static_cast<std::size_t>(place.text.data() - text_.data()));
    const auto [line, column] = place_after(before);
    throw InputError{"line " + std::to_string(line) + ", column " + std::to_string(column) + ": " + cause};
}

void Scanner::expected(const std::string& what) const {
    fail(next_, "expected " + what + ", found " + (next_.kind == Kind::end ? "the end of the input" : quoted(next_)));
}

void Scanner::advance() {
    const std::size_t previous_end = position_;
    next_.starts_line = skip_blanks();
    const std::size_t start = position_;
    if (start == text_.size()) {
        // Placed right after the last token, where whatever is missing belongs.
        next_ = {Kind::end, text_.substr(previous_end, 0), true};
        position_ = previous_end;
        return;
    }
    const char first = text_[start];
    if (is_digit(first) || (first == '.' && is_digit(at(start + 1)))) {
        next_.kind = Kind::number;
        position_ = end_of_number(start);
    } else if (is_letter(first)) {
        next_.kind = Kind::name;
        position_ = end_of_name(start);
    } else if (first == '*' && at(start + 1) == '*') {
        next_.kind = Kind::caret;
        position_ += 2;
    } else if (first < ' ') {
        fail({Kind::other, text_.substr(start, 1)},
             first == '\x1B' ? "the input holds a terminal's escape sequence, such as a colour code"
                             : "the input is binary, not text (it holds character " + std::to_string(first) + ")");
    } else {
        next_.kind = kind_of_sign(first);
        ++position_;
    }
    next_.text = text_.substr(start, position_ - start);
}

// Returns whether a line ended among the blanks and comments.
bool Scanner::skip_blanks() {
    bool line_ended = false;
    for (;;) {
        const char c = at(position_);
        if (c == '#') {
            position_ = std::min(text_.find_first_of("\n\r", position_), text_.size());
        } else if (c == '\n' || c == '\r') {
            line_ended = true;
            ++position_;
        } else if (const std::size_t space = c > ' ' && is_ascii(c) ? 0 : space_length(text_.substr(position_));
                   space > 0) {
            position_ += space;
        } else {
            break;
        }
    }
    return line_ended;
}

std::size_t Scanner::end_of_digits(std::size_t position) const {
    while (is_digit(at(position))) {
        ++position;
    }
    return position;
}

std::size_t Scanner::end_of_number(std::size_t position) const {
    position = end_of_digits(position);
    if (at(position) == '.') {
        position = end_of_digits(position + 1);
    }
    if (at(position) == 'e' || at(position) == 'E') {
        const std::size_t digits = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
        return is_digit(at(digits)) ? end_of_digits(digits) : position;
    }
    return position;
}

std::size_t Scanner::end_of_name(std::size_t position) const {
    while ((is_letter(at(position)) || is_digit(at(position)) || at(position) == '\'') &&
           (is_ascii(at(position)) || space_length(text_.substr(position)) == 0)) {
        ++position;
    }
    // A subscript belongs to the name, as in `x[1]`.
    const std::size_t close = end_of_digits(position + 1);
    return at(position) == '[' && close > position + 1 && at(close) == ']' ? close + 1 : position;
}

std::string quoted(const Token& token) {
    constexpr std::size_t longest = 40;
    std::size_t length = std::min(token.text.size(), longest);
    while (length < token.text.size() && (static_cast<unsigned char>(token.text[length]) & 0xC0U) == 0x80U) {
        ++length; // not in the middle of a character
    }
    return "`" + std::string{token.text.substr(0, length)} + (length < token.text.size() ? "...`" : "`");
}

} // namespace nullsat::notation
