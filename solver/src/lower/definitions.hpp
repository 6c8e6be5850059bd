#pragma once

#include "module/src/contract/applications.hpp"
#include "module/src/portfolio/portfolio.hpp"
#include "solver/src/model/tables.hpp"

#include <map>
#include <unordered_map>

namespace nullsat::encode {

/// What a variable ranges over: the reals, unless this says otherwise.
struct Domain {
    bool is_integer = false;
    const PrimeField* field = nullptr;

    friend auto operator<=>(const Domain&, const Domain&) = default;
};

/// Makes atoms, and the variables that stand for what is not a polynomial. Each definition can be satisfied whatever
/// values the other variables have, so requiring it changes no answer.
class Definitions {
public:
    struct Mark {
        std::size_t variables;
        std::size_t defined_choices;
        std::size_t totals;
        std::size_t applications;
    };
    struct Division {
        VariableIndex quotient;
        VariableIndex remainder;
    };

    Definitions(Ring& ring, portfolio::Portfolio& portfolio) : ring_{ring}, portfolio_{portfolio} {}

    /// A variable that no live constraint holds.
    VariableIndex free_variable(Domain domain);
    VariableIndex abbreviation(Polynomial polynomial, Budget& budget);
    VariableIndex choice(Domain domain, Literal condition, Polynomial then, Polynomial otherwise, Budget& budget);
    VariableIndex quotient(const Polynomial& dividend, const Polynomial& divisor, Budget& budget);
    /// Euclidean.
    Division division(const Polynomial& dividend, const Polynomial& divisor, Budget& budget);
    VariableIndex floor(const Polynomial& real, Budget& budget);
    VariableIndex root(const Polynomial& radicand, std::uint32_t degree, Budget& budget);
    VariableIndex irrational(const Real& value, Budget& budget);
    /// A predicate holds where its result is positive.
    VariableIndex application(model::FunctionNumber function, std::vector<Polynomial> arguments, Domain range,
                              bool is_predicate, Budget& budget);

    /// `polynomial ~ 0`. Choices become case splits while the cases are few, and are defined otherwise. Over the
    /// integers the literal is tight, and so its negative is strict.
    Literal atom(Polynomial polynomial, Relation relation, Budget& budget);

    /// What `model` gives for declared functions, and where operators are undefined.
    [[nodiscard]] Applications::Reading read(const Model& model, Budget& budget) const;
    void require(const Lemma& lemma, Budget& budget);
    [[nodiscard]] bool has_applications() const { return applications_.size() > 0; }
    /// Whether `model` gives a fraction to an integer variable.
    [[nodiscard]] bool has_fraction(const Model& model) const;

    [[nodiscard]] Mark mark() const;
    void backtrack(const Mark& mark);

private:
    struct Choice {
        Literal condition;
        Polynomial then;
        Polynomial otherwise;
        std::size_t cases;
    };

    [[nodiscard]] std::vector<VariableIndex> open_choices(const Polynomial& polynomial) const;
    [[nodiscard]] std::size_t cases(const Polynomial& polynomial, std::span<const VariableIndex> choices) const;
    void define_choices(std::span<const VariableIndex> choices, Budget& budget);
    [[nodiscard]] Polynomial at(VariableIndex variable) const { return ring_.at(variable); }

    Ring& ring_;
    portfolio::Portfolio& portfolio_;
    std::vector<VariableIndex> variables_;
    // A ring cannot shrink, so the variables of popped levels are used again.
    std::map<Domain, std::vector<VariableIndex>> spares_;
    std::unordered_map<VariableIndex, Choice> choices_;
    std::vector<std::uint8_t> is_open_; // by variable: whether it is a choice that is not yet defined
    std::vector<VariableIndex> defined_choices_;
    /// What is defined everywhere is listed only to be shared.
    Applications totals_{ring_};
    /// A division's arguments are the divisor and the dividend.
    Applications applications_{ring_};
};

} // namespace nullsat::encode
