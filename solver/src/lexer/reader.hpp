#pragma once

#include "solver/src/lexer/expression.hpp"
#include "solver/src/lexer/source.hpp"

#include <optional>
#include <vector>

// The tokens of SMT-LIB. This folder includes only the standard library, so that a proof checker can trust it.
namespace nullsat::lexer {

struct Place {
    std::size_t line = 1;
    std::size_t column = 1;
};

/// `line 3 column 7`.
std::string spell(Place place);

/// Cuts UTF-8 or Latin-1 into commands. It holds one at a time, and never waits for input past that command's end.
/// Any byte may stand inside a comment, a string or a quoted symbol, and is left as it is.
class Reader {
public:
    explicit Reader(Source source) : source_{std::move(source)} {}
    /// These two keep a reference.
    explicit Reader(std::istream& in) : Reader{source_of(in)} {}
    explicit Reader(std::string_view text) : Reader{source_of(text)} {}

    /// The next top-level expression, or nothing at the end. Throws `CommandError`, and can be called again.
    std::optional<Expression> next();
    /// The last command as it was written.
    [[nodiscard]] std::string_view source() const { return std::string_view{text_}.substr(start_, position_ - start_); }
    /// The place of an offset into the last command.
    Place place(std::size_t offset);

private:
    bool skip_blanks(bool between_commands);
    void read_list();
    void read_atom();
    void skip_delimited(char delimiter, const char* what);
    void skip_word();
    void skip_stray_text();
    template <class Predicate> void skip_while(Predicate predicate);
    template <class Predicate> void skip_until(Predicate predicate);
    std::string_view next_character();
    void refuse_control();
    void add_item(Token token, std::size_t start, std::size_t extent);
    void begin_command();
    bool refill();
    [[noreturn]] void give_up(const std::string& message);

    Source source_;
    std::string text_;
    std::size_t start_ = 0;
    std::size_t position_ = 0;
    bool drained_ = false;
    std::string fault_; // why the input after `text_` cannot be read
    bool given_up_ = false;
    /// Lines are counted only for an error, or when text is dropped.
    std::size_t counted_ = 0;
    Place counted_place_;
    std::vector<Item> items_;
};

/// Whether `name` can be written without bars.
bool is_simple_symbol(std::string_view name);
/// `name`, in bars if it needs them.
std::string spell_symbol(std::string_view name);

} // namespace nullsat::lexer
