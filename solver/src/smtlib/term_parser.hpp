#pragma once

#include "solver/src/smtlib/operators.hpp"
#include "solver/src/smtlib/sorts.hpp"
#include "solver/src/term/macros.hpp"

#include <optional>

namespace nullsat::smtlib {

using term::Ref;

/// Builds terms from expressions and checks their sorts, at any depth. Every method throws `CommandError`.
class TermParser {
public:
    /// `:named` adds to `functions`.
    TermParser(term::Store& store, term::Macros& macros, Symbols& functions, Sorts& sorts)
        : store_{store}, macros_{macros}, functions_{functions}, sorts_{sorts} {}

    /// Whether a formula in the place of a number counts as 1 or 0, as it does at first.
    void count_formulas(bool counts) { counts_formulas_ = counts; }

    /// Makes numerals integers for good.
    void use_integers() { has_integer_logic_ = true; }

    /// Forgets the parameters, and whatever a failed command left behind.
    void begin_command();
    /// Lets the rest of this command use `name` for a new parameter.
    Ref add_parameter(Expression name, Sort sort);
    Ref parse(Expression expression, Sort sort);
    /// One to assert or assume: its quantifiers must all be existential.
    Ref parse_formula(Expression expression);
    /// One of any sort, without a quantifier.
    Ref parse_for_value(Expression expression);
    /// Whether a script may declare `name`.
    [[nodiscard]] bool is_free(std::string_view name) const;
    /// The symbol's name, which must be free to be declared.
    [[nodiscard]] std::string_view new_name(Expression symbol) const;

private:
    enum class Form : std::uint8_t {
        application,
        bindings,
        body,
        annotation,
        qualified,
        quantifier,
        indexed,
        root_object,
        root_in_interval,
        operands, ///< Its values are left to the frame below.
    };
    /// A list whose members from `next` to `stop` are still to be parsed.
    struct Frame {
        Expression list;
        Expression next;
        Expression stop;
        std::uint32_t mark; // the size of `values_` at the start; of `locals_` for a form that binds names
        Form form;
        Meaning function;
    };

    // term_parser.cpp
    Ref parse(Expression expression);
    void prefetch_names(Expression expression) const;
    void visit(Expression expression);
    void open(Expression list);
    void open_let(Expression list);
    void close();
    void bind(Frame& frame);
    void annotate(Expression list, Ref term);
    Ref atom(Expression expression);
    static bool is_numeral(std::string_view text);
    Ref numeral(Expression expression);
    [[nodiscard]] const Meaning* find(Expression symbol) const;
    [[noreturn]] static void fail_unknown(Expression symbol);
    Ref apply(Expression list, const Meaning& function, std::span<Ref> arguments);
    /// `term`, which was read from `source`, as one of `sort`. Nothing is rounded.
    Ref fitted(Ref term, Sort sort, Expression source);
    [[nodiscard]] Sort numerals() const { return has_integer_logic_ ? Sort::integer : sorts_.of_numerals(); }
    [[nodiscard]] Applier applier() const { return {store_, counts_formulas_, numerals()}; }
    [[nodiscard]] std::uint32_t value_mark() const { return static_cast<std::uint32_t>(values_.size()); }

    // term_forms.cpp
    void open_other_form(Expression list);
    void open_qualified(Expression list, Expression qualifier);
    void open_quantifier(Expression list);
    void close_quantifier(const Frame& frame);
    Ref apply_indexed(Expression list, std::span<const Ref> arguments);
    std::optional<Ref> literal(Expression symbol);
    std::optional<Ref> qualified_literal(Expression qualifier);
    void open_root_object(Expression list);
    void close_root_object(const Frame& frame);
    Ref root_in_interval(Expression list, std::span<const Ref> numbers);

    term::Store& store_;
    term::Macros& macros_;
    Symbols& functions_;
    Sorts& sorts_;
    bool counts_formulas_ = true;
    bool has_integer_logic_ = false;
    Symbols locals_;
    std::vector<Frame> frames_;
    std::vector<Ref> values_;
    std::size_t copied_ = 0;
    std::size_t open_quantifiers_ = 0;
    std::size_t open_roots_ = 0;
    /// This command's marks, each with its keyword.
    std::vector<std::pair<Ref, Expression>> quantifiers_;
};

} // namespace nullsat::smtlib
