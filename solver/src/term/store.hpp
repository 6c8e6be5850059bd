#pragma once

#include "core/src/support/prefetch.hpp"
#include "core/src/support/stack_index.hpp"

#include <nullsat/core/real.hpp>

#include <optional>
#include <span>

namespace nullsat::term {

enum class Sort : std::uint8_t { boolean, real };

enum class Kind : std::uint8_t {
    truth,  ///< Node 0, or a quantifier's mark.
    number, ///< Not negative: the sign is in the reference.
    irrational,
    constant,  ///< Declared by the user, or a witness; of either sort.
    parameter, ///< Of a defined function.
    conjunction,
    choice, ///< If-then-else, of either sort.
    less,
    equal,   ///< Of reals.
    sum,     ///< At most one child is a number.
    product, ///< Only the first child may be a number.
    quotient,
    power, ///< The second child is a whole number above 1.
    root,  ///< Likewise. An even root is not negative, and that of a negative number is left to the model.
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
    [[nodiscard]] constexpr std::size_t hash() const { return code_; }
    constexpr Ref operator-() const { return negated_if(true); }

    friend constexpr bool operator==(Ref, Ref) = default;

private:
    explicit constexpr Ref(std::uint32_t code) : code_{code} {}

    std::uint32_t code_ = 0;
};

constexpr Ref true_term{};
constexpr Ref false_term = -true_term;

/// Hash-consed terms with constants folded. Children are older than their parents. The builders trust the sorts of
/// their arguments, and throw `LimitError` for what passes the limits in limits.hpp.
class Store {
public:
    Store();

    Ref number(const Rational& value);
    /// A number or an irrational.
    Ref algebraic(const Real& value);
    /// These four make a new node each time.
    Ref constant(Sort sort);
    Ref parameter(Sort sort);
    /// A constant that stands for a quantifier's variable.
    Ref witness(Sort sort);
    /// A `true` that is not folded away. `exists` is the conjunction of its body, over witnesses, and a mark. That is
    /// satisfiable just when the `exists` is, provided that the mark stands under positive connectives only.
    Ref quantifier_mark();
    Ref conjunction(std::span<const Ref> children);
    Ref choice(Ref condition, Ref then, Ref otherwise);
    Ref less(Ref left, Ref right);
    /// Of either sort.
    Ref equal(Ref left, Ref right);
    Ref sum(std::span<const Ref> children);
    Ref product(std::span<const Ref> children);
    Ref quotient(Ref dividend, Ref divisor);
    Ref power(Ref base, std::uint32_t exponent);
    Ref root(Ref radicand, std::uint32_t degree);
    /// An inner node of the same kind as `pattern`, with its sign, over other children.
    Ref rebuild(Ref pattern, std::span<const Ref> children);

    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    /// Forgets the nodes made since `size()` was `size`.
    void truncate(std::size_t size);

    void prefetch(Ref term) const { start_loading(node(term)); }
    [[nodiscard]] Kind kind(Ref term) const { return node(term).kind; }
    [[nodiscard]] Sort sort(Ref term) const { return node(term).sort; }
    /// The node's children, whatever the reference's sign. Building a term may move them.
    [[nodiscard]] std::span<const Ref> children(Ref term) const {
        return std::span{children_}.subspan(node(term).first_child, node(term).child_count);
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
    [[nodiscard]] std::uint32_t exponent(Ref term) const {
        return static_cast<std::uint32_t>(value(children(term)[1]).to_double());
    }
    [[nodiscard]] bool has_parameter(Ref term) const { return node(term).has_parameter; }
    [[nodiscard]] bool has_witness(Ref term) const { return node(term).has_witness; }
    [[nodiscard]] bool has_quantifier(Ref term) const { return node(term).marks != 0; }
    /// A mark in `formula` that does not stand under positive connectives only.
    [[nodiscard]] std::optional<Ref> universal_mark(Ref formula) const;
    /// Whether the term is made of rationals, real constants and parameters, sums, products and powers.
    [[nodiscard]] bool is_polynomial(Ref term) const { return node(term).is_polynomial; }

private:
    /// The signs under which marks occur, as bits.
    static constexpr std::uint8_t positive_mark = 1;
    static constexpr std::uint8_t negative_mark = 2;

    struct Node {
        Kind kind;
        Sort sort;
        bool has_parameter : 1;
        bool has_witness : 1;
        bool is_polynomial : 1;
        std::uint8_t marks;
        std::uint32_t detail; // a number's or an irrational's position, or else a bound on the degree
        std::uint32_t first_child;
        std::uint32_t child_count;
        /// The first node whose anchor this is. Most nodes are found here, which saves a cache miss in `index_`.
        std::uint32_t first_parent = StackIndex::none;
    };

    [[nodiscard]] const Node& node(Ref term) const { return nodes_[term.index()]; }
    [[nodiscard]] std::uint64_t degree(Ref term) const {
        return is_number(term) ? 0 : kind(term) == Kind::irrational ? 1 : node(term).detail;
    }
    [[nodiscard]] std::uint8_t marks(Ref term, bool under_both_signs) const;
    [[nodiscard]] Ref anchor(std::span<const Ref> children) const;
    Ref leaf(Kind kind, Sort sort, std::uint32_t detail);
    Ref intern(Kind kind, Sort sort, std::span<const Ref> children, std::uint64_t degree = 0);
    Ref inner(Kind kind, Sort sort, std::span<const Ref> children, std::uint64_t degree);
    Ref append(const Node& node);
    template <class Matches, class Make> Ref find_or_make(std::size_t hash, Matches matches, Make make);

    std::vector<Node> nodes_;
    std::vector<Ref> children_;
    std::vector<Rational> numbers_;
    std::vector<Real> irrationals_;
    std::size_t number_words_ = 0;
    StackIndex index_;
    std::vector<Ref> indexed_; // by position in `index_`
    std::vector<Ref> kept_;
};

} // namespace nullsat::term
