#pragma once

#include "core/src/text/text.hpp"
#include "solver/src/smtlib/expression.hpp"

#include <iosfwd>
#include <optional>
#include <vector>

namespace nullsat::smtlib {

struct Place {
    std::size_t line = 1;
    std::size_t column = 1;
};

/// `line 3 column 7`.
std::string spell(Place place);

/// Cuts a stream into commands. It holds one command at a time, and never waits for input past that command's end.
class Reader {
public:
    explicit Reader(std::istream& in) : in_{in} {}

    /// The next top-level expression, or nothing at the end. Throws `CommandError`, and can be called again.
    std::optional<Expression> next();
    /// The place of an offset into the last command.
    Place place(std::size_t offset);

private:
    bool skip_blanks(bool between_commands);
    void read_list();
    void read_atom();
    void skip_delimited(char delimiter, const char* what);
    void skip_stray_text();
    template <class Predicate> void skip_while(Predicate predicate);
    void add_item(Token token, std::size_t start, std::size_t extent);
    void begin_command();
    bool refill();
    [[noreturn]] void give_up(const std::string& message);

    std::istream& in_;
    TextDecoder decoder_;
    std::string bytes_;
    std::string text_; // never holds a zero, so the one behind it marks the end
    std::size_t start_ = 0;
    std::size_t position_ = 0;
    bool drained_ = false;
    bool given_up_ = false;
    /// Lines are counted only for an error, or when text is dropped.
    std::size_t counted_ = 0;
    Place counted_place_;
    std::vector<Item> items_;
};

/// Whether `name` can be written without bars.
bool is_simple_symbol(std::string_view name);

} // namespace nullsat::smtlib
