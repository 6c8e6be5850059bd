#pragma once

#include "solver/src/smtlib/context.hpp"

namespace nullsat::smtlib {

/// Writes terms back as SMT-LIB, in text that is linear in their size as a graph.
class Printer {
public:
    /// Can print `roots` and whatever lies below them.
    Printer(const Context& context, std::span<const Ref> roots);

    /// The declarations and definitions that `text` relies on.
    [[nodiscard]] const std::string& preamble() const { return preamble_; }
    [[nodiscard]] std::string text(Ref term) const;

private:
    void append(Ref term, std::string& out) const;

    const term::Store& store_;
    std::unordered_map<std::uint32_t, std::string> names_; // by node
    std::string preamble_;
};

} // namespace nullsat::smtlib
