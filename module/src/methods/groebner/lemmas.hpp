#pragma once

#include "module/src/methods/groebner/state_stack.hpp"

#include <unordered_set>

namespace nullsat::groebner {

/// Turns the newest derivations into short clauses that let cheaper solvers see what the basis found.
class Lemmas {
public:
    Lemmas(Deduction& deduction, const StateStack& states, std::size_t limit)
        : deduction_{deduction}, states_{states}, limit_{limit} {}

    /// Call it after states have been popped.
    void rewind();
    /// Lets those that were given be given again, and no longer count towards the limit.
    void forget();
    std::vector<Lemma> run(Budget& budget);

private:
    void split_product(const Fact& equation, Budget& budget);
    void state_linear_equation(const Fact& equation, Budget& budget);
    void state_linear_form(const Inequalities::Form& form, Budget& budget);
    std::optional<Lemma> negated_reasons(Origin origin, Budget& budget) const;
    void offer(Lemma lemma, std::initializer_list<Constraint> conclusions);

    Deduction& deduction_;
    const StateStack& states_;
    std::size_t limit_;
    std::unordered_set<std::size_t> given_; // Hashes.
    std::vector<Lemma> lemmas_;
    Index elements_seen_ = 0;
    Index solved_seen_ = 0;
    Index forms_seen_ = 0;
};

} // namespace nullsat::groebner
