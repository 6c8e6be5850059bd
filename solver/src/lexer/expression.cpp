#include "solver/src/lexer/expression.hpp"

#include "solver/src/lexer/characters.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

namespace nullsat::lexer {

std::string Expression::content() const {
    if (token() != Token::string) {
        fail_expected("a string");
    }
    const std::string_view literal = source();
    std::string text;
    for (std::size_t i = 1; i + 1 < literal.size(); i += literal[i] == '"' ? 2U : 1U) {
        text += literal[i];
    }
    return text;
}

std::uint64_t Expression::count() const {
    std::int64_t value = 0;
    if (token() == Token::number) {
        const std::string_view digits = source();
        const auto [stop, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        if (fault == std::errc{} && stop == digits.data() + digits.size()) {
            return static_cast<std::uint64_t>(value);
        }
    }
    fail_expected("a whole number below 2^63");
}

std::string Expression::to_string() const {
    std::string text;
    std::vector<const Item*> list_ends;
    for (const Item* item = item_; item != end().item_;) {
        text += text.empty() || text.back() == '(' ? "" : " ";
        if (item->token == Token::list) {
            text += '(';
            list_ends.push_back(item + item->extent);
        } else {
            text += Expression{item, command_}.source();
        }
        for (++item; !list_ends.empty() && list_ends.back() == item; list_ends.pop_back()) {
            text += ')';
        }
    }
    return text;
}

std::size_t Expression::size() const {
    std::size_t members = 0;
    for (Expression member = begin(); member != end(); ++member) {
        ++members;
    }
    return members;
}

Expression Expression::operator[](std::size_t position) const {
    Expression member = begin();
    for (; position > 0; --position) {
        ++member;
    }
    return member;
}

Expression Expression::list_of(std::string_view what) const {
    if (!is_list()) {
        fail_expected("a list of " + std::string{what});
    }
    return *this;
}

void Expression::fail(const std::string& message) const {
    throw CommandError{item_->offset, message};
}

void Expression::fail_expected(std::string_view what) const {
    fail("expected " + std::string{what} + ", found " + cite(to_string()));
}

void Expression::fail_unsupported(const std::string& message) const {
    throw CommandError{item_->offset, message, CommandError::Cause::unsupported};
}

std::string cite(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::size_t kept = std::min(text.size(), longest);
    while (kept < text.size() && is_continuation(text[kept])) {
        ++kept;
    }
    std::string shown{text.substr(0, kept)};
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
    return "'" + shown + (kept < text.size() ? "...'" : "'");
}

} // namespace nullsat::lexer
