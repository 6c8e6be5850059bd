#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace nullsat::lexer {

enum class Token : std::uint8_t { list, symbol, quoted_symbol, keyword, string, number };

/// A command is an array of items, each list followed by its members.
struct Item {
    Token token;
    std::uint32_t offset; // from the start of the command
    std::uint32_t extent; // an atom's bytes, or a list's items with itself included
};

/// Why a command was refused.
class CommandError : public std::runtime_error {
public:
    enum class Cause : std::uint8_t {
        mistake,
        unsupported, ///< The command is valid SMT-LIB, so leaving it out changes the problem.
        unreadable,  ///< Nothing after it can be read.
    };

    CommandError(std::size_t offset, const std::string& message, Cause cause = Cause::mistake)
        : std::runtime_error{message}, offset_{offset}, cause_{cause} {}

    /// From the start of the command.
    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] Cause cause() const { return cause_; }

private:
    std::size_t offset_;
    Cause cause_;
};

/// A view of an s-expression, valid until the next command is read. It is also the iterator over its siblings.
class Expression {
public:
    Expression(const Item* item, const char* command) : item_{item}, command_{command} {}

    [[nodiscard]] Token token() const { return item_->token; }
    [[nodiscard]] bool is_list() const { return token() == Token::list; }
    [[nodiscard]] bool is_symbol() const { return token() == Token::symbol || token() == Token::quoted_symbol; }
    /// Whether this is `word`, without bars.
    [[nodiscard]] bool is(std::string_view word) const { return !is_list() && source() == word; }
    /// From the start of the command.
    [[nodiscard]] std::size_t offset() const { return item_->offset; }
    /// An atom as it was written.
    [[nodiscard]] std::string_view source() const { return {command_ + item_->offset, item_->extent}; }
    /// A symbol's name, without bars. Fails for anything else.
    [[nodiscard]] std::string_view name() const {
        if (!is_symbol()) {
            fail_expected("a symbol");
        }
        return token() == Token::symbol ? source() : source().substr(1, item_->extent - 2);
    }
    /// A string's content, without its quotes and escapes. Fails for anything else.
    [[nodiscard]] std::string content() const;
    /// A whole number below 2^63. Fails for anything else.
    [[nodiscard]] std::uint64_t count() const;
    /// The expression without comments and line breaks.
    [[nodiscard]] std::string to_string() const;

    /// An atom has no members.
    [[nodiscard]] Expression begin() const { return {item_ + 1, command_}; }
    [[nodiscard]] Expression end() const { return {item_ + (is_list() ? item_->extent : 1), command_}; }
    /// These two take time linear in the members.
    [[nodiscard]] std::size_t size() const;
    Expression operator[](std::size_t position) const;
    /// This expression, which must be a list of `what`.
    [[nodiscard]] Expression list_of(std::string_view what) const;

    Expression operator*() const { return *this; }
    Expression& operator++() { return *this = end(); }
    friend bool operator==(Expression a, Expression b) { return a.item_ == b.item_; }

    [[noreturn]] void fail(const std::string& message) const;
    [[noreturn]] void fail_expected(std::string_view what) const;
    [[noreturn]] void fail_unsupported(const std::string& message) const;

private:
    const Item* item_;
    const char* command_;
};

/// `text` in single quotes for a message: on one line, and cut short if long.
std::string cite(std::string_view text);

} // namespace nullsat::lexer
