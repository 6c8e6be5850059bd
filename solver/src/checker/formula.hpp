#pragma once

#include "solver/src/checker/polynomial.hpp"

#include <deque>

namespace nullsat::checker {

/// A node of a formula, from 1, or its negative.
using Literal = int;
using Clause = std::vector<Literal>;
constexpr Literal truth = 1;

/// The order of a field, as a constant; null for the reals. A field's elements count as integers.
using Order = const Polynomial*;

/// A function's value at some arguments.
struct Application {
    std::string function;
    /// Tells apart functions of one name: the place of a declaration, the condition of `ite`, the degree of `root`.
    int index = 0;
    std::vector<const Polynomial*> arguments{};

    friend auto operator<=>(const Application&, const Application&) = default;
};

struct Node {
    enum class Kind : std::uint8_t { input, atom, multiple, conjunction, choice };

    Kind kind;
    /// Of a gate; a choice has its condition first. The node `truth` is the empty conjunction.
    std::vector<Literal> children{};
    /// An atom says that its normalised polynomial has one sign; or, if it has a root, that `variable` minus the
    /// polynomial's distinct real root of that index, from 1, has that sign. Without such a root it is false.
    const Polynomial* polynomial = nullptr;
    Signs sign = 0;
    Variable variable = 0;
    std::uint32_t root = 0;
    /// Of an input.
    Application name{};
    /// A multiple says that this prime divides its polynomial, which is monic modulo the prime.
    Order order = nullptr;

    /// What this literal of an atom allows.
    [[nodiscard]] Signs signs(Literal literal) const { return literal > 0 ? sign : any_sign & ~sign; }
    friend auto operator<=>(const Node&, const Node&) = default;
};

/// What a variable stands for.
struct Unknown : Application {
    bool is_integer = false;
    /// They hold of it in every model.
    std::vector<Clause> definition{};
    Order order = nullptr;
};

/// Gates over atoms over variables, each stored once. Whatever the constants and functions of a script mean, all the
/// other variables and the nodes have values that satisfy every definition.
class Formula {
public:
    explicit Formula(const Algebra& algebra);

    /// By a declared function's index and a position: the field of that argument, or null.
    std::map<std::pair<int, std::size_t>, Order> parameter_orders;

    const Polynomial* store(Polynomial p);

    Literal input(Application name) { return intern({.kind = Node::Kind::input, .name = std::move(name)}); }
    /// `p` has one of these signs, which must be neither none nor all.
    Literal atom(Polynomial p, Signs signs);
    /// `p` is zero, over the reals or modulo the order.
    Literal equation(Polynomial p, Order order);
    /// Requires a prime.
    Order order(const mpz_class& prime);
    Literal root_atom(Variable x, Signs sign, Polynomial p, std::uint32_t index);
    Literal all(std::vector<Literal> children);
    Literal any(std::vector<Literal> children);
    Literal choice(Literal condition, Literal then, Literal otherwise);

    /// Of a function that has no definition.
    Polynomial apply(Application application, bool is_integer, Order order = nullptr);
    /// Requires that it has been made.
    [[nodiscard]] Variable find(const Application& application) const;
    Polynomial name(const Polynomial& p, Order order);
    Polynomial choose(Literal condition, const Polynomial& then, const Polynomial& otherwise, Order order = nullptr);
    /// A long factor gets a name, so that the product stays small.
    Polynomial product(Polynomial a, Polynomial b, Order order = nullptr);
    Polynomial quotient(const Polynomial& dividend, const Polynomial& divisor);
    /// Euclidean division of integers: the quotient and the remainder.
    std::pair<Polynomial, Polynomial> divide(const Polynomial& dividend, const Polynomial& divisor);
    Polynomial floor(const Polynomial& p);
    /// The real root of this degree, and the one that is not negative if there are two.
    Polynomial radical(const Polynomial& radicand, Exponent degree);
    /// The only root of the polynomial between the bounds, or the bounds if they are equal.
    Polynomial algebraic(const Coefficients& polynomial, const mpq_class& low, const mpq_class& high);

    [[nodiscard]] const Node& node(Literal literal) const {
        return nodes_[static_cast<std::size_t>(std::abs(literal))];
    }
    [[nodiscard]] const Unknown& unknown(Variable x) const { return unknowns_[x]; }
    /// Whether its coefficients and variables are integers.
    [[nodiscard]] bool is_integer(const Polynomial& p) const;

    /// The signs that some literals leave to the polynomials of their atoms.
    [[nodiscard]] std::map<const Polynomial*, Signs> signs(const Clause& facts) const;
    /// For a gate's literal: clauses whose conjunction it equals.
    [[nodiscard]] std::vector<Clause> expansion(Literal literal) const;
    /// Whether the clause is part of a variable's definition, or is a gate's negative and a clause of its expansion.
    [[nodiscard]] bool defines(Clause clause) const;

private:
    Literal intern(Node node);
    template <class Define>
    Polynomial define(Application application, bool is_integer, Define clauses, Order order = nullptr);

    const Algebra* algebra_;
    std::set<Polynomial> polynomials_;
    std::deque<Node> nodes_{1};
    std::map<Node, Literal> literals_;
    std::deque<Unknown> unknowns_{1};
    std::map<Application, Variable> variables_;
    std::set<Clause> definitions_;
    std::set<Order> orders_;
};

const mpz_class& prime(Order order);
/// With each coefficient, an integer, replaced by its least residue that is not negative.
Polynomial reduced(Polynomial p, Order order);

Clause negated(Clause literals);
/// Ascending, and without repetition.
Clause sorted(Clause clause);

} // namespace nullsat::checker
