#pragma once

#include "solver/src/smtlib/symbols.hpp"
#include "solver/src/smtlib/syntax.hpp"

#include <optional>

namespace nullsat::smtlib {

using term::Ref;
using term::Sort;

/// Builds terms from expressions and checks their sorts, at any depth. Every method throws `CommandError`.
class TermParser {
public:
    /// `:named` adds to `functions`.
    TermParser(term::Store& store, Symbols& functions) : store_{store}, functions_{functions} {}

    /// Forgets the parameters, and whatever a failed command left behind.
    void begin_command();
    /// Lets the rest of this command use `name` for a new parameter.
    Ref add_parameter(Expression name, Sort sort);
    Ref parse(Expression expression);
    Ref parse(Expression expression, Sort sort);
    /// The symbol's name, which must be free to be declared.
    [[nodiscard]] std::string_view new_name(Expression symbol) const;

private:
    enum class Form : std::uint8_t { application, bindings, body, annotation };
    /// A list whose members from `next` to `stop` are still to be parsed.
    struct Frame {
        Expression list;
        Expression next;
        Expression stop;
        std::uint32_t mark; // the size of `values_` at the start; of `locals_` for a body
        Form form;
        Meaning function;
    };

    void prefetch_names(Expression expression) const;
    void visit(Expression expression);
    void open(Expression list);
    void open_let(Expression list);
    void close();
    void bind(Frame& frame);
    void annotate(Expression list, Ref term);
    Ref atom(Expression expression);
    Ref numeral(Expression expression);
    [[nodiscard]] const Meaning* find(Expression symbol) const;
    [[noreturn]] static void fail_unknown(Expression symbol);
    Ref apply(Expression list, const Meaning& function, std::span<Ref> arguments);
    void check_sort(Ref term, Sort sort, Expression list, std::size_t position) const;

    term::Store& store_;
    Symbols& functions_;
    Symbols locals_;
    std::vector<Frame> frames_;
    std::vector<Ref> values_;
    std::size_t copied_ = 0;
};

std::string_view spell(Sort sort);

} // namespace nullsat::smtlib
