#pragma once

#include "module/src/portfolio/portfolio.hpp"
#include "solver/src/model/evaluator.hpp"

#include <map>

namespace nullsat::encode {

/// Makes atoms, and the variables that stand for what is not a polynomial. Each definition can be satisfied whatever
/// values the other variables have, so requiring it changes no answer.
class Definitions {
public:
    struct Mark {
        std::size_t variables;
        std::size_t defined_choices;
        std::size_t abbreviations;
        std::size_t partials;
    };

    Definitions(Ring& ring, portfolio::Portfolio& portfolio) : ring_{ring}, portfolio_{portfolio} {}

    /// A variable that no live constraint holds.
    VariableIndex free_variable();
    VariableIndex abbreviation(Polynomial polynomial, Budget& budget);
    VariableIndex choice(Literal condition, Polynomial then, Polynomial otherwise, Budget& budget);
    VariableIndex quotient(Polynomial dividend, Polynomial divisor, Budget& budget);
    VariableIndex root(const Polynomial& radicand, std::uint32_t degree, Budget& budget);
    VariableIndex irrational(const Real& value, Budget& budget);
    /// `polynomial ~ 0`. Choices become case splits while the cases are few, and are defined otherwise.
    Literal atom(Polynomial polynomial, Relation relation, Budget& budget);

    /// What `model` gives where operations are undefined. If that is no function, it requires Ackermann's constraints
    /// for the results that disagree, and returns nothing.
    std::optional<model::Undefined> undefined_results(const Model& model, Budget& budget);
    [[nodiscard]] bool has_partial_operations() const { return !partials_.empty(); }

    [[nodiscard]] Mark mark() const;
    void backtrack(const Mark& mark);

private:
    struct Choice {
        Literal condition;
        Polynomial then;
        Polynomial otherwise;
        std::size_t cases;
        bool defined = false;
    };
    struct Abbreviation {
        Polynomial polynomial;
        VariableIndex variable;
    };
    /// An operation that is defined only where `guard` has the relation `domain` to 0.
    struct Partial {
        std::uint32_t operation;
        Polynomial argument;
        Polynomial guard;
        Relation domain;
        VariableIndex variable;
    };

    [[nodiscard]] std::vector<VariableIndex> open_choices(const Polynomial& polynomial) const;
    [[nodiscard]] std::size_t cases(const Polynomial& polynomial, std::span<const VariableIndex> choices) const;
    void define_choices(std::span<const VariableIndex> choices, Budget& budget);
    void require_agreement(const Partial& a, const Partial& b, Budget& budget);

    Ring& ring_;
    portfolio::Portfolio& portfolio_;
    std::vector<VariableIndex> pool_; // a ring cannot shrink, so the variables of popped levels are used again
    std::size_t used_variables_ = 0;
    std::map<VariableIndex, Choice> choices_;
    std::vector<VariableIndex> defined_choices_;
    std::vector<Abbreviation> abbreviations_;
    StackIndex abbreviation_index_;
    std::vector<Partial> partials_;
};

} // namespace nullsat::encode
