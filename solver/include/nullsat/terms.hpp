#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/real.hpp>

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

/// Terms for `Solver`, built without text. Each class but `Sort` is a handle that keeps alive what it needs, so they
/// may die in any order. Any thread may use them. A call that breaks a
/// contract throws `UsageError`, and one that passes a limit throws `LimitError`.
namespace nullsat::smt {

namespace detail {
struct Access;
struct Pool;
struct Snapshot;

/// Copied where it would be moved, so that no handle is ever empty.
template <class Target> struct Shared {
    explicit Shared(std::shared_ptr<Target> target) : pointer{std::move(target)} {}
    Shared(const Shared&) = default;
    Shared& operator=(const Shared&) = default;
    friend bool operator==(const Shared&, const Shared&) = default;

    std::shared_ptr<Target> pointer;
};
} // namespace detail

class Sort {
public:
    enum class Kind : std::uint8_t { boolean, real, integer, declared, field };

    static Sort boolean() { return {Kind::boolean, "Bool", 0}; }
    static Sort real() { return {Kind::real, "Real", 0}; }
    static Sort integer() { return {Kind::integer, "Int", 0}; }
    /// The uninterpreted sort of this name, which must be none of those three.
    static Sort declared(std::string_view name);
    /// The order must be a prime.
    static Sort field(const Rational& order);

    [[nodiscard]] Kind kind() const { return kind_; }
    /// `Int`, `U` or `(_ FiniteField 7)`.
    [[nodiscard]] const std::string& name() const { return name_; }
    /// 0 for all but a field.
    [[nodiscard]] const Rational& order() const { return order_; }
    friend bool operator==(const Sort&, const Sort&) = default;

private:
    friend struct detail::Access;
    Sort(Kind kind, std::string name, Rational order) : kind_{kind}, name_{std::move(name)}, order_{std::move(order)} {}

    Kind kind_;
    std::string name_;
    Rational order_;
};

class Function;
class Model;

/// Numbers are folded and operators reduced to a few as a term is built: `(> x (+ 1 2))` is `(< 3 x)`.
class Term {
public:
    enum class Kind : std::uint8_t { value, constant, application, operation };

    [[nodiscard]] Kind kind() const;
    [[nodiscard]] Sort sort() const;
    /// That of the constant, the function or the operator; empty for a value.
    [[nodiscard]] std::string name() const;
    /// The arguments of an application or an operation.
    [[nodiscard]] std::vector<Term> children() const;
    /// Of a constant or an application.
    [[nodiscard]] Function function() const;
    /// Of a value. Truth is 1 or 0, and the elements of a field or a declared sort count from 0.
    [[nodiscard]] Real value() const;

    /// An equal term, with products multiplied out, like summands collected, and the comparisons decided that this
    /// makes constant.
    [[nodiscard]] Term simplified() const;
    /// Replaces, all at once, each first term by the second, and its negation by the second's. The two must have one
    /// sort, and the first must not be a value.
    [[nodiscard]] Term substituted(const std::vector<std::pair<Term, Term>>& replacements) const;

    /// In SMT-LIB, with a `let` for each shared part.
    [[nodiscard]] std::string to_string() const;
    [[nodiscard]] std::size_t hash() const { return code_; }
    /// Whether they are the same term, in constant time.
    friend bool operator==(const Term&, const Term&) = default;

private:
    friend struct detail::Access;
    Term(const detail::Shared<detail::Pool>& pool, std::uint32_t code) : pool_{pool}, code_{code} {}

    detail::Shared<detail::Pool> pool_;
    std::uint32_t code_;
};

std::ostream& operator<<(std::ostream& out, const Term& term);

/// An uninterpreted function. One without arguments stands for a constant.
class Function {
public:
    [[nodiscard]] std::string name() const;
    [[nodiscard]] std::vector<Sort> domain() const;
    [[nodiscard]] Sort range() const;
    /// Converts the arguments as a script does.
    [[nodiscard]] Term apply(const std::vector<Term>& arguments = {}) const;

    [[nodiscard]] std::size_t hash() const { return symbol_.hash(); }
    friend bool operator==(const Function&, const Function&) = default;

private:
    friend struct detail::Access;
    explicit Function(const Term& symbol) : symbol_{symbol} {}

    Term symbol_;
};

/// Makes terms. Its copies make the same ones, and those of separate `Terms` do not mix. Each distinct term takes about
/// 40 bytes until the last handle or solver that shares them is gone.
class Terms {
public:
    Terms();

    /// The same name and sorts give the same symbol. A name may hold any character but `|`.
    [[nodiscard]] Term constant(std::string_view name, const Sort& sort) const;
    [[nodiscard]] Function function(std::string_view name, const std::vector<Sort>& domain, const Sort& range) const;
    /// One named `PREFIX!N`, as no symbol is yet.
    [[nodiscard]] Term fresh_constant(std::string_view prefix, const Sort& sort) const;

    [[nodiscard]] Term truth(bool value) const;
    /// A whole number, unless the sort is Real. For a declared sort it numbers an element.
    [[nodiscard]] Term number(const Real& value, const Sort& sort) const;

    /// Any operator that a script can use, by its name there and with the same conversions: `apply("+", {x, y})`, or
    /// `apply("at-most", {p, q, r}, {2})` for one with indices.
    [[nodiscard]] Term apply(std::string_view name, const std::vector<Term>& arguments,
                             const std::vector<Rational>& indices = {}) const;

    /// The assertions that stand at the end of a script, whose checks are skipped. A quantified variable becomes a
    /// fresh constant. Throws `InputError` at the first bad command.
    [[nodiscard]] std::vector<Term> parse(std::istream& script) const;
    [[nodiscard]] std::vector<Term> parse(std::string_view script) const;

    /// The model that gives each of these constants its value. Where an operator is undefined, as `/` is at 0, it is
    /// like a symbol that has none.
    [[nodiscard]] Model model(const std::vector<std::pair<Term, Term>>& values) const;

    friend bool operator==(const Terms&, const Terms&) = default;

private:
    friend struct detail::Access;

    detail::Shared<detail::Pool> pool_;
};

/// What one check gave to the solver's constants and functions. It does not change with the solver.
class Model {
public:
    /// A function's results. It gives `otherwise` for all other arguments, and a constant has nothing else.
    struct Table {
        std::vector<std::pair<std::vector<Term>, Term>> entries;
        Term otherwise;
    };

    /// In the order in which the solver met them.
    [[nodiscard]] std::vector<Function> declarations() const;
    /// Of one of those.
    [[nodiscard]] Table table(const Function& function) const;

    /// The exact value. With `completion`, any other symbol is 0 or false; without, it stays, and the parts around it
    /// are evaluated. May throw `BudgetExhausted`.
    [[nodiscard]] Term evaluate(const Term& term, bool completion = true, Budget budget = {}) const;

private:
    friend struct detail::Access;
    explicit Model(std::shared_ptr<detail::Snapshot> snapshot) : snapshot_{std::move(snapshot)} {}

    detail::Shared<detail::Snapshot> snapshot_;
};

} // namespace nullsat::smt
