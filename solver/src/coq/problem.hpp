#pragma once

#include "solver/src/checker/script.hpp"

// Writes a proof for Coq. Nothing here is trusted but the statement: Coq checks the rest again.
namespace nullsat::coq {

using checker::Clause;
using checker::Literal;
using checker::Polynomial;
using checker::Signs;
using checker::Value;
using checker::Variable;

/// A term's position. Its parts come before it.
using Id = std::size_t;

/// A term as the script wrote it, with what the checker made of it.
struct Term {
    enum class Kind : std::uint8_t {
        number,
        variable,
        sum,
        difference,
        product,
        fraction,
        opposite,
        power,
        // The rest are formulas.
        input,
        constant,
        negation,
        comparison,
        conjunction,
        disjunction,
        implication,
        equivalence,
        choice,
    };

    Kind kind;
    std::vector<Id> parts{};
    /// A whole number, an exponent, or the ratio of a comparison's two sides' difference to its literal's polynomial.
    mpq_class number = 0;
    Literal literal = 0;
    /// What a comparison allows that difference.
    Signs signs = 0;
    Variable variable = 0;
    /// Of a variable or an input: its name in Coq, or that of the function that gives it from its parts.
    std::string head{};

    [[nodiscard]] bool is_formula() const { return kind >= Kind::input; }
};

/// Some formulas of which one holds.
struct Premise {
    enum class Reason : std::uint8_t { hypothesis, ite_then, ite_else, quotient, name, congruence };

    Reason reason;
    std::vector<Id> formulas;
    /// The variables that it is about, unless it is a hypothesis.
    std::vector<Id> subjects{};
    bool is_used = false;
};

/// What the theorem quantifies over.
struct Symbol {
    std::string name;
    std::string type;
};

/// A check of a script, as hypotheses over the reals. Throws `InputError` where it meets anything else.
class Problem {
public:
    /// Listens to a script that is not yet read.
    explicit Problem(checker::Script& script);
    Problem(const Problem&) = delete;
    Problem& operator=(const Problem&) = delete;

    /// Makes a hypothesis of each assertion and assumption of the script's last check.
    void state();

    /// These two mark a premise as used, and give its position. There is none for a clause of a gate.
    std::optional<std::size_t> use_given(const Clause& clause);
    std::size_t use_congruence(Variable x, Variable y);

    [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
    [[nodiscard]] const std::vector<Premise>& premises() const { return premises_; }
    [[nodiscard]] std::vector<Symbol> symbols() const;

private:
    struct Operation {
        std::string name;
        std::vector<Value> arguments;
        Value result;
        Id term = 0;
    };

    // problem.cpp
    Id add(Term term);
    std::size_t add(Premise premise);
    const std::string& symbol(const checker::Application& function, std::size_t arity, const std::string& type);
    Id variable(Variable x, std::vector<Id> arguments = {});
    void define(Id term);
    Id number(const mpq_class& value);
    Id polynomial(const Polynomial& p);
    Id formula(Literal literal);
    Id negation(Id formula);
    Id comparison(Id a, Id b, Polynomial difference, Signs signs);
    Id connect(Term::Kind kind, std::vector<Id> parts);

    // operations.cpp. An operator that Coq lacks gives nothing, and is stated by its meaning.
    Id term_of(const Value& value);
    Id written(const Operation& operation);
    std::optional<Id> written_number(const Operation& operation, const std::vector<Id>& parts);
    Id written_quotient(const Operation& operation, const std::vector<Id>& parts);
    std::optional<Id> written_formula(const Operation& operation, const std::vector<Id>& parts);
    std::optional<Id> written_chain(const Operation& operation, const std::vector<Id>& parts);

    checker::Script& script_;
    checker::Formula& formula_;
    std::vector<Operation> operations_{1}; // By label.
    std::vector<Term> terms_;
    std::vector<Premise> premises_;
    std::map<Clause, std::size_t> clauses_;
    std::map<Variable, Id> variables_;
    std::map<Literal, Id> formulas_;
    std::map<std::pair<std::string, int>, Symbol> symbols_;
    std::set<std::string> names_;
};

[[noreturn]] void refuse(const std::string& reason);

} // namespace nullsat::coq
