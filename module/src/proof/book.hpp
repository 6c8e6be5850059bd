#pragma once

#include "core/src/support/hash.hpp"
#include "module/src/proof/text.hpp"

#include <nullsat/module/host.hpp>

#include <deque>
#include <map>
#include <unordered_map>

namespace nullsat::proof {

/// A term of a `sum`: a number times powers of polynomials.
struct Product {
    Rational coefficient = 1;
    std::vector<std::pair<Polynomial, Exponent>> factors{};
};

/// Ascending, and without repetition.
Clause sorted(Clause clause);

/// Every line that a proof may come to need, over a ring of its own. A line names only older ones.
class Book {
public:
    static constexpr Literal truth = 1;

    Book();

    [[nodiscard]] Ring& ring() { return ring_; }

    // `meaning` is what follows the name on its line. A remark is for readers.
    Variable variable(Text meaning, bool is_integer = false, std::string_view remark = {});
    Variable field_variable(Text meaning, const Rational& order, std::string_view remark = {});
    Literal boolean(Text meaning, std::string_view remark = {});
    /// The variable that is `dividend / divisor`, or `to_int` of the one argument.
    Variable apply(std::string_view function, const std::vector<Polynomial>& arguments, bool is_integer);

    /// A variable that was made in the ring directly is declared as `fresh`.
    Name name(VariableIndex x);
    Name name(const Polynomial& p);
    Literal literal(const Constraint& constraint);
    /// `x` has this relation to the root of this index, from 1.
    Literal literal(VariableIndex x, Relation relation, Name polynomial, std::uint32_t index);
    /// Nothing unless it is the literal of a constraint.
    [[nodiscard]] std::optional<Constraint> constraint(Literal literal) const;

    /// The arguments of a `sum`.
    Text sum(const std::vector<Product>& products);
    /// Tells the checker how a product splits. A step that needs this names it, which prints nothing.
    Name factors(const Product& product);
    Name step(std::string_view rule, Clause clause, Text arguments);
    /// Empty for a line that is no step.
    [[nodiscard]] const Clause& clause(Name step) const { return line(step).clause; }
    [[nodiscard]] Name next_name() const { return static_cast<Name>(lines_.size()); }

    /// The proof that ends with this step.
    [[nodiscard]] std::string write(Name last, std::size_t check, Budget& budget) const;

private:
    enum class Kind : std::uint8_t { variable, polynomial, boolean, step, factors };
    struct Line {
        Kind kind;
        Text text{};
        /// A step's rule, or a declaration's remark.
        std::string word{};
        Clause clause{};
        Polynomial polynomial{};
        std::optional<Constraint> atom{};
    };
    class Writer;

    Name add(Line line);
    Variable declare(Variable made, Text meaning, std::string_view remark);
    [[nodiscard]] const Line& line(Name name) const { return lines_[static_cast<std::size_t>(std::abs(name))]; }

    Ring ring_;
    std::deque<Line> lines_{Line{Kind::step}};
    std::vector<Name> variables_;
    std::unordered_multimap<std::size_t, Name> polynomials_; // By hash.
    std::unordered_map<Constraint, Literal, Hash> atoms_;
    std::map<std::tuple<VariableIndex, Relation, Name, std::uint32_t>, Literal> root_atoms_;
    std::map<std::pair<std::string, std::vector<Name>>, VariableIndex> applications_;
};

} // namespace nullsat::proof
