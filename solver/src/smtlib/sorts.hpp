#pragma once

#include "solver/src/smtlib/symbols.hpp"
#include "solver/src/smtlib/syntax.hpp"

namespace nullsat::smtlib {

using term::Sort;

/// A stack of the names of sorts. The methods that take an expression throw `CommandError`.
class Sorts {
public:
    struct Mark {
        std::size_t names = 0;
        bool has_integers = false;

        friend bool operator==(const Mark&, const Mark&) = default;
    };

    explicit Sorts(term::SortTable& table);

    // These take the whole command, whose number of arguments is already checked.
    void declare(Expression command);
    void define(Expression command);
    /// Notes each new name in a declaration that was not supported.
    void declare_unsupported(Expression names);

    /// Lets commands name a sort that came from elsewhere.
    void introduce(Sort sort);

    Sort parse(Expression sort) { return resolve(sort, {}); }
    /// The field whose order is written in `digits`, which are part of `source`.
    Sort field(std::string_view digits, Expression source);
    /// Whether `name` is a sort, of another theory or of the script's, that cannot be used.
    [[nodiscard]] bool is_unsupported(std::string_view name) const;

    /// Numerals are reals until a script uses integers, so that a real problem has no integer in it.
    [[nodiscard]] Sort of_numerals() const { return has_integers_ ? Sort::integer : Sort::real; }
    void use_integers() { has_integers_ = true; }

    [[nodiscard]] Mark mark() const { return {names_.size(), has_integers_}; }
    void truncate(const Mark& mark);
    /// Keeps only the sorts that are built in or declared.
    void drop_definitions();

private:
    using Parameters = std::span<const std::string_view>;

    Sort resolve(Expression sort, Parameters parameters);
    Sort apply(Expression sort, std::span<const Sort> arguments, Parameters parameters);
    Sort substitute(Sort pattern, std::span<const Sort> arguments);
    [[nodiscard]] std::string_view new_name(Expression symbol) const;

    term::SortTable& table_;
    Symbols names_;
    bool has_integers_ = false;
};

} // namespace nullsat::smtlib
