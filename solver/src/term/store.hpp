#pragma once

#include "core/src/support/prefetch.hpp"
#include "core/src/support/stack_index.hpp"
#include "solver/src/term/sorts.hpp"

#include <nullsat/core/real.hpp>

#include <optional>
#include <span>

namespace nullsat::term {

enum class Kind : std::uint8_t {
    truth,  ///< Node 0, or a quantifier's mark.
    number, ///< Not negative: the sign is in the reference. The elements of a declared sort are numbered from 0.
    irrational,
    constant,  ///< Declared by the user, or a witness; of any sort.
    parameter, ///< Of a defined function.
    function,  ///< Stands only as the first child of an application, whose sort it has.
    application,
    conjunction,
    choice, ///< If-then-else, of any sort.
    less,
    equal, ///< Of numbers, or of the elements of a declared sort.
    field_equal,
    sum,     ///< At most one child is a number.
    product, ///< Only the first child may be a number.
    quotient,
    power, ///< The second child is a whole number above 1.
    root,  ///< The second is one over such a number. An even root is not negative, or else is left to the model.
    div,   ///< These two are Euclidean: the remainder is not negative.
    mod,
    floor,
    to_real,
};

/// A node of a store, or its negation: logical or arithmetic, as its sort says.
class Ref {
public:
    constexpr Ref() = default;
    static constexpr Ref to(std::size_t index) { return Ref{static_cast<std::uint32_t>(index << 1U)}; }

    [[nodiscard]] constexpr std::uint32_t index() const { return code_ >> 1U; }
    [[nodiscard]] constexpr bool negated() const { return (code_ & 1U) != 0; }
    [[nodiscard]] constexpr Ref positive() const { return Ref{code_ & ~1U}; }
    [[nodiscard]] constexpr Ref negated_if(bool flip) const { return Ref{flip ? code_ ^ 1U : code_}; }
    /// Twice the index, and one more if negated.
    [[nodiscard]] constexpr std::uint32_t code() const { return code_; }
    constexpr Ref operator-() const { return negated_if(true); }

    friend constexpr bool operator==(Ref, Ref) = default;

private:
    explicit constexpr Ref(std::uint32_t code) : code_{code} {}

    std::uint32_t code_ = 0;
};

constexpr Ref true_term{};
constexpr Ref false_term = -true_term;

/// The `div` of two integers. Requires that `divisor` is not 0.
inline Rational euclidean_quotient(const Rational& dividend, const Rational& divisor) {
    return floor(dividend / abs(divisor)) * divisor.sign();
}

/// Hash-consed terms with constants folded. Children are older than their parents. The builders trust the sorts of
/// their arguments, which never mix Int and Real, and throw `LimitError` for what passes the limits in limits.hpp.
class Store {
public:
    Store();

    /// What `tag` gives for a constant that has no name.
    static constexpr std::uint32_t untagged = StackIndex::none;

    [[nodiscard]] SortTable& sorts() { return sorts_; }
    [[nodiscard]] const SortTable& sorts() const { return sorts_; }

    Ref number(const Rational& value, Sort sort = Sort::real);
    /// A number or an irrational.
    Ref algebraic(const Real& value);
    /// These five make a new node each time. A tag is for the caller to find a name by.
    Ref constant(Sort sort, std::uint32_t tag = untagged);
    Ref function(std::vector<Sort> domain, Sort range, std::uint32_t tag = untagged);
    Ref parameter(Sort sort);
    /// A constant that stands for a quantifier's variable.
    Ref witness(Sort sort);
    /// A `true` that is not folded away. `exists` is the conjunction of its body, over witnesses, and a mark. That is
    /// satisfiable just when the `exists` is, provided that the mark stands under positive connectives only.
    Ref quantifier_mark();
    Ref conjunction(std::span<const Ref> children);
    Ref choice(Ref condition, Ref then, Ref otherwise);
    Ref less(Ref left, Ref right);
    /// Of any sort.
    Ref equal(Ref left, Ref right);
    Ref sum(std::span<const Ref> children);
    Ref product(std::span<const Ref> children);
    Ref quotient(Ref dividend, Ref divisor);
    Ref power(Ref base, std::uint32_t exponent);
    Ref root(Ref radicand, std::uint32_t degree);
    Ref div(Ref dividend, Ref divisor);
    Ref mod(Ref dividend, Ref divisor);
    Ref floor(Ref real);
    Ref to_real(Ref integer);
    /// The function, then its arguments.
    Ref application(std::span<const Ref> children);
    /// An inner node of any kind.
    Ref build(Kind kind, std::span<const Ref> children);

    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    /// Forgets the nodes made since `size()` was `size`.
    void truncate(std::size_t size);

    void prefetch(Ref term) const { start_loading(node(term)); }
    [[nodiscard]] Kind kind(Ref term) const { return node(term).kind; }
    [[nodiscard]] Sort sort(Ref term) const { return node(term).sort; }
    /// The node's children, whatever the reference's sign. Building a term may move them.
    [[nodiscard]] std::span<const Ref> children(Ref term) const {
        const std::uint32_t first = term.index() == 0 ? 0 : nodes_[term.index() - 1].children_end;
        return std::span{children_}.subspan(first, node(term).children_end - first);
    }
    [[nodiscard]] bool is_number(Ref term) const { return kind(term) == Kind::number; }
    /// The value of a number.
    [[nodiscard]] Rational value(Ref term) const {
        const Rational& size = numbers_[node(term).detail];
        return term.negated() ? -size : size;
    }
    /// The value of an irrational's node, whatever the reference's sign.
    [[nodiscard]] const Real& irrational(Ref term) const { return irrationals_[node(term).detail]; }
    /// The exponent of a power, or the degree of a root.
    [[nodiscard]] std::uint32_t exponent(Ref term) const { return whole_exponent(children(term)[1]); }
    /// Of a constant or a function.
    [[nodiscard]] std::uint32_t tag(Ref term) const {
        return kind(term) == Kind::function ? functions_[node(term).detail].tag : node(term).detail;
    }
    /// Empty for all but a function.
    [[nodiscard]] std::span<const Sort> domain(Ref term) const {
        return kind(term) == Kind::function ? functions_[node(term).detail].domain : std::span<const Sort>{};
    }
    [[nodiscard]] bool has_parameter(Ref term) const { return node(term).has_parameter; }
    [[nodiscard]] bool has_witness(Ref term) const { return node(term).has_witness; }
    [[nodiscard]] bool has_quantifier(Ref term) const { return node(term).marks != 0; }
    /// A mark in `formula` that does not stand under positive connectives only.
    [[nodiscard]] std::optional<Ref> universal_mark(Ref formula) const;
    /// Whether the term is made of numbers, constants and parameters that are not Boolean, sums, products and powers.
    [[nodiscard]] bool is_polynomial(Ref term) const { return node(term).is_polynomial; }

private:
    /// The signs under which marks occur, as bits.
    static constexpr std::uint8_t positive_mark = 1;
    static constexpr std::uint8_t negative_mark = 2;

    struct Node {
        Sort sort;
        Kind kind;
        bool has_parameter : 1;
        bool has_witness : 1;
        bool is_polynomial : 1;
        std::uint8_t marks : 2;
        std::uint32_t detail; // a constant's tag, another leaf's position in its table, or else a bound on the degree
        std::uint32_t children_end; // they start where those of the node before end
        /// The first node whose anchor this is. Most nodes are found here, which saves a cache miss in `index_`.
        std::uint32_t first_parent = StackIndex::none;
    };

    struct Function {
        std::vector<Sort> domain;
        std::uint32_t tag;
    };

    [[nodiscard]] const Node& node(Ref term) const { return nodes_[term.index()]; }
    [[nodiscard]] std::uint64_t degree(Ref term) const {
        const bool is_variable = kind(term) == Kind::constant || kind(term) == Kind::irrational;
        return is_number(term) ? 0 : is_variable ? 1 : node(term).detail;
    }
    [[nodiscard]] std::uint32_t whole_exponent(Ref number) const;
    [[nodiscard]] std::uint8_t marks(Ref term, bool under_both_signs) const;
    [[nodiscard]] Ref anchor(std::span<const Ref> children) const;
    Ref leaf(Kind kind, Sort sort, std::uint32_t detail);
    Ref intern(Kind kind, Sort sort, std::span<const Ref> children, std::uint64_t degree = 0);
    Ref inner(Kind kind, Sort sort, std::span<const Ref> children, std::uint64_t degree);
    Ref append(const Node& node);
    template <class Matches, class Make> Ref find_or_make(std::size_t hash, Matches matches, Make make);

    SortTable sorts_;
    std::vector<Node> nodes_;
    std::vector<Ref> children_;
    std::vector<Rational> numbers_;
    std::vector<Real> irrationals_;
    std::vector<Function> functions_;
    std::size_t number_words_ = 0;
    StackIndex index_;
    std::vector<Ref> indexed_; // by position in `index_`
    std::vector<Ref> kept_;
};

} // namespace nullsat::term
