#pragma once

#include "core/src/support/hash.hpp"
#include "core/src/support/stack_index.hpp"
#include "module/src/contract/engine.hpp"
#include "module/src/contract/integers.hpp"

namespace nullsat::sat {

/// A Boolean formula over constraints, as shared and simplified gates. A literal names a node, or its negation.
/// Children are older than their parents.
class Circuit {
public:
    enum class Kind : std::uint8_t { truth, input, atom, conjunction, choice };
    static constexpr Literal true_literal = 1;
    static constexpr Literal false_literal = -1;

    Circuit();

    /// A new free Boolean variable.
    Literal input();
    Literal atom(const Constraint& constraint);
    Literal conjunction(std::vector<Literal> children);
    Literal disjunction(std::vector<Literal> children);
    /// If-then-else.
    Literal choice(Literal condition, Literal then, Literal otherwise);
    Literal equivalence(Literal a, Literal b) { return choice(a, b, -b); }

    /// One more than the largest node.
    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    [[nodiscard]] std::size_t nonlinear_atoms() const { return nonlinear_atoms_; }
    /// Those that have an integer variable.
    [[nodiscard]] std::size_t integer_atoms() const { return integer_atoms_; }
    [[nodiscard]] std::size_t field_atoms() const { return field_atoms_; }
    /// Forgets the nodes made since `size()` was `size`.
    void truncate(std::size_t size);

    [[nodiscard]] Kind kind(Literal literal) const { return nodes_[variable_of(literal)].kind; }
    /// The children of the node, whatever the literal's sign.
    [[nodiscard]] std::span<const Literal> children(Literal literal) const {
        return nodes_[variable_of(literal)].children;
    }
    [[nodiscard]] bool is_shared(Literal literal) const { return parents_[variable_of(literal)] > 1; }
    /// Literals whose conjunction is `literal`. Opening shared conjunctions below it copies them.
    [[nodiscard]] std::vector<Literal> conjuncts(Literal literal, bool open_shared) const;
    /// What the literal of an atom stands for.
    [[nodiscard]] Constraint constraint(Literal literal) const;

private:
    struct Node {
        Kind kind;
        std::vector<Literal> children;
        std::optional<Constraint> constraint;

        [[nodiscard]] bool is_nonlinear() const { return constraint && constraint->degree() > 1; }
        [[nodiscard]] bool is_integer() const { return constraint && has_integers(constraint->polynomial()); }
        [[nodiscard]] bool is_in_field() const { return constraint && constraint->field() != nullptr; }
        [[nodiscard]] std::size_t hash() const;
        friend bool operator==(const Node&, const Node&) = default;
    };

    Literal intern(Node node);
    Literal append(Node node, std::size_t hash);

    std::vector<Node> nodes_;
    std::vector<std::uint32_t> parents_; // By node.
    StackIndex index_;
    std::size_t nonlinear_atoms_ = 0;
    std::size_t integer_atoms_ = 0;
    std::size_t field_atoms_ = 0;
};

} // namespace nullsat::sat
