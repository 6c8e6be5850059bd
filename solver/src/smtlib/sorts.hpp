#pragma once

#include "solver/src/smtlib/symbols.hpp"
#include "solver/src/smtlib/syntax.hpp"

namespace nullsat::smtlib {

using term::Sort;

/// A stack of the names of sorts. The methods that take an expression throw `CommandError`.
class Sorts {
public:
    Sorts();

    // These take the whole command, whose number of arguments is already checked.
    void declare(Expression command);
    void define(Expression command);
    /// Notes each new name in a declaration that was not supported.
    void declare_unsupported(Expression names);

    [[nodiscard]] Sort parse(Expression sort) const { return resolve(sort, nullptr).sort; }
    /// Whether `name` is a sort, of another theory or of the script's, that cannot be used.
    [[nodiscard]] bool is_unsupported(std::string_view name) const;

    [[nodiscard]] std::size_t size() const { return names_.size(); }
    void truncate(std::size_t size) { names_.truncate(size); }

private:
    [[nodiscard]] Meaning resolve(Expression sort, const Symbols* parameters) const;
    [[nodiscard]] std::string_view new_name(Expression symbol) const;

    Symbols names_;
};

std::string_view spell(Sort sort);

} // namespace nullsat::smtlib
