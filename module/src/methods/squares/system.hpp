#pragma once

#include "module/src/methods/squares/steps.hpp"

namespace nullsat::squares {

/// A constraint that is turned so that its relation is >, ≥, = or ≠.
struct Fact {
    explicit Fact(const Constraint& constraint);
    Fact(Polynomial p, Relation relation) : Fact{Constraint{std::move(p), relation}} {}

    [[nodiscard]] bool is_inequality() const { return relation == Relation::gt || relation == Relation::ge; }
    /// Whether it only tells the sign of a variable.
    [[nodiscard]] bool is_sign() const { return polynomial.size() == 1 && polynomial.degree() == 1; }
    [[nodiscard]] Factor factor() const { return {polynomial, relation}; }
    friend bool operator==(const Fact&, const Fact&) = default;

    Polynomial polynomial;
    Relation relation;
};

/// Facts to refute, and the way from their refutation back to one of the facts that they came from.
class System {
public:
    using WayBack = std::function<Name(Name, Budget&)>;

    System(Steps& steps, std::vector<Fact> given) : facts{std::move(given)}, steps_{&steps} {}

    [[nodiscard]] Steps& steps() const { return *steps_; }
    [[nodiscard]] Ring& ring() const { return steps_->ring(); }
    [[nodiscard]] std::vector<VariableIndex> variables() const;
    /// The terms of `p`, with the signs that the facts give their variables.
    [[nodiscard]] std::vector<Summand> terms(const Polynomial& p) const;
    [[nodiscard]] Signs signs_by_terms(const Polynomial& p) const;

    /// Lets later steps suppose what this one implies.
    void rely_on(Name step);
    void add_way_back(WayBack way);
    /// Returns the fact that `p`, which the summands add up to, has this relation. Later steps may suppose it.
    Fact derive(const Polynomial& p, Relation relation, std::vector<Summand> summands, Budget& budget);
    /// The signs of `p` by its terms and by the facts about it. Later steps may suppose them.
    Signs derive_signs(const Polynomial& p, Budget& budget);
    /// Leaves one fact for each polynomial, and none that the signs of its terms imply.
    void tidy(Budget& budget);

    /// Notes a step that denies the facts. Deriving and tidying may run into one too. Only the first counts.
    void close(Name step) { refutation_ = refutation_.value_or(step); }
    [[nodiscard]] bool is_closed() const { return refutation_.has_value(); }
    /// Takes that step back to the first facts. After `BudgetExhausted`, the next call goes on from there.
    Name lift(Budget& budget);

    std::vector<Fact> facts;

private:
    [[nodiscard]] Signs signs_of(VariableIndex x) const;
    void derive_signs_of_variables(Budget& budget);

    Steps* steps_;
    std::vector<WayBack> ways_back_;
    std::optional<Name> refutation_;
};

Exponent lowest_degree(const Polynomial& p);
inline bool is_homogeneous(const Polynomial& p) {
    return lowest_degree(p) == p.degree();
}

} // namespace nullsat::squares
