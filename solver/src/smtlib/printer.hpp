#pragma once

#include "solver/src/smtlib/context.hpp"

#include <set>
#include <unordered_set>

namespace nullsat::smtlib {

/// A term as an operator of the table with its arguments. A value, a symbol and an application have no operator.
struct Operation {
    std::string_view name;
    std::vector<Ref> arguments;
};
Operation as_operation(const term::Store& store, Ref term);

/// Writes terms back as SMT-LIB, in text that is linear in their size as a graph.
class Printer {
public:
    using NameOfTag = std::function<std::string_view(std::uint32_t)>;

    /// Can print `roots` and whatever lies below them. A symbol whose name is missing or taken gets a new one.
    Printer(const term::Store& store, std::span<const Ref> roots, const NameOfTag& name_of);
    /// The same, and it declares all that the context does.
    Printer(const Context& context, std::span<const Ref> roots);

    /// The logic, and the declarations and definitions that `text` relies on.
    [[nodiscard]] std::string preamble() const;
    [[nodiscard]] std::string text(Ref term) const;
    /// The same within a `let` for each of those definitions.
    [[nodiscard]] std::string text_with_lets(Ref term) const;

private:
    void name_symbols(const NameOfTag& name_of);
    std::string unused_name();
    [[nodiscard]] std::string logic() const;
    [[nodiscard]] std::string declare_sorts() const;
    void append(Ref term, std::string& out) const;

    const term::Store& store_;
    std::vector<Ref> nodes_;
    std::set<Sort> sorts_;
    std::unordered_map<std::uint32_t, std::string> names_; // by node
    std::unordered_set<std::string> taken_;
    std::size_t serial_ = 0;
    std::vector<std::pair<Ref, std::string>> definitions_;
};

/// One term, over the context's names.
std::string spell_term(const Context& context, Ref term);

} // namespace nullsat::smtlib
