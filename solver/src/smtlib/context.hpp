#pragma once

#include "solver/src/smt/problem.hpp"
#include "solver/src/smtlib/term_parser.hpp"
#include "solver/src/term/copies.hpp"

namespace nullsat::smtlib {

/// What the standard calls the assertion stack: sorts, functions and assertions, in levels.
/// The methods that take an expression throw `CommandError`; `undo_command` then takes back what they began.
class Context {
public:
    explicit Context(const Catalog& catalog);

    void begin_command();
    void undo_command();

    // Each takes the whole command, whose number of arguments is already checked.
    void declare_function(Expression command);
    void define_function(Expression command);
    /// Notes the names in a declaration that was not supported, so that their uses are known to be unsupported too.
    void declare_unsupported(Expression names);
    /// The same for each name that `:named` gives in the command.
    void declare_labels_unsupported(Expression command);
    /// Whether `expression` has a symbol, literal or sort of another theory, or a name whose declaration was not
    /// supported.
    [[nodiscard]] bool mentions_unsupported(Expression expression) const;
    /// With `for_cores`, a named assertion can be in a core. `keeps_text` is for `assertion_texts`.
    void assert_formula(Expression formula, bool for_cores, bool keeps_text);

    /// The same for the formula that `make` builds, maybe twice. If it also gives a declared constant, that is its
    /// name.
    void assert_formula(const std::function<std::pair<Ref, std::optional<Ref>>()>& make,
                        const std::function<std::string(Ref)>& text_of);
    /// The assumptions that `make` builds, maybe twice, and then ends the command. Their terms last until the next
    /// assertion, level or check.
    std::vector<Ref> assume(const std::function<std::vector<Ref>()>& make);
    /// The first of the terms that only assumptions need.
    [[nodiscard]] std::size_t first_assumed() const { return assumed_ ? assumed_->start.terms : store_.size(); }

    /// A term of `from`, which must be the same store each time. Its symbols are found by name, or else declared.
    /// Throws `UsageError` if a name has another meaning here.
    Ref import(const term::Store& from, Ref term, const std::function<std::string_view(std::uint32_t)>& name_of_tag);

    /// If set, names outlive `pop` and `reset_assertions`.
    void set_global_declarations(bool global) { global_ = global; }
    void push(std::uint64_t count);
    /// Requires count <= depth().
    void pop(std::uint64_t count);
    void reset_assertions();
    [[nodiscard]] std::uint64_t depth() const { return levels_.empty() ? 0 : levels_.back().depth; }

    [[nodiscard]] Sorts& sorts() { return sorts_; }
    [[nodiscard]] TermParser& parser() { return parser_; }
    [[nodiscard]] encode::Problem& problem() { return problem_; }
    [[nodiscard]] const encode::Problem& problem() const { return problem_; }
    [[nodiscard]] const term::Store& store() const { return store_; }
    [[nodiscard]] const Symbols& functions() const { return functions_; }
    /// The entries in `functions()` of the declared constants and functions, and of the constants alone.
    [[nodiscard]] std::vector<std::size_t> declarations() const;
    [[nodiscard]] std::vector<std::size_t> constants() const;
    /// The name of an assertion that can be in a core.
    [[nodiscard]] std::string_view assertion_name(std::size_t position) const {
        return functions_.name(assertion_names_[position]);
    }
    /// Requires that every assertion has kept its text.
    [[nodiscard]] std::span<const std::string> assertion_texts() const {
        return std::span{assertion_texts_}.first(problem_.assertions().size());
    }

private:
    struct Mark {
        std::size_t terms = 0;
        std::size_t functions = 0;
        Sorts::Mark sorts;
        std::size_t imports = 0;

        friend bool operator==(const Mark&, const Mark&) = default;
    };
    /// What the assumptions of consecutive checks have added.
    struct Assumed {
        Mark start;
        Mark end;
        std::size_t formulas = 0;
    };
    /// One `push`, of any count.
    struct Level {
        Mark mark;
        std::uint64_t depth;
    };

    [[nodiscard]] Mark mark() const { return {store_.size(), functions_.size(), sorts_.mark(), imports_.size()}; }
    Ref declare(std::string_view name, const term::Signature& signature, Role role = Role::declared);
    void add(Ref formula, std::optional<std::size_t> name, std::optional<std::string> text);
    [[nodiscard]] bool can_drop_assumed() const;
    bool drop_assumed();
    void truncate(const Mark& mark);

    term::Store store_;
    Symbols functions_;
    term::Macros macros_{store_};
    Sorts sorts_{store_.sorts()};
    TermParser parser_{store_, macros_, functions_, sorts_};
    encode::Problem problem_;
    std::vector<std::uint32_t> assertion_names_;
    std::vector<std::string> assertion_texts_;
    term::Copies imports_;
    std::optional<Assumed> assumed_;
    std::vector<Level> levels_;
    Mark built_in_;
    Mark before_command_;
    bool global_ = false;
};

} // namespace nullsat::smtlib
