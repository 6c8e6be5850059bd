#pragma once

#include "module/src/methods/virtual_substitution/plan.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::substitution {

/// A depth-first search that eliminates one variable, or settles one disjunction, on each level.
///
/// A failed branch blames conditions of the level above. The search jumps over a level whose choice had no part in a
/// failure, and tests only the roots of blamed atoms: those atoms are then infeasible by themselves.
class Search {
public:
    Search(std::vector<Constraint> constraints, Simplifier& simplifier)
        : constraints_{std::move(constraints)}, simplifier_{simplifier} {}

    /// `unknown` if the degrees grew too high. After `BudgetExhausted`, another call goes on from the same place.
    Answer run(Budget& budget);
    /// After `sat`.
    [[nodiscard]] const Model& model() const { return model_; }
    /// After `unsat`: the positions of infeasible constraints.
    [[nodiscard]] const Positions& core() const { return core_; }
    [[nodiscard]] std::uint64_t branches() const { return branches_; }

private:
    /// Puts a candidate for the variable, or else a formula for the condition at the plan's position.
    struct Branch {
        std::variant<Candidate, Formula> choice;
        Positions sources;
    };
    struct Level {
        Conjunction conjunction;
        Plan plan;
        /// The last one is being searched.
        std::vector<Branch> open;
        Positions blamed;
        /// The blamed atoms whose candidates have been opened.
        Positions tested;
        /// Whether a branch was left undecided.
        bool incomplete = false;
    };

    void step(Budget& budget);
    void descend(std::vector<Condition> conditions, Budget& budget);
    static void open_first_branches(Level& level, Budget& budget);
    static void open_roots(Level& level, std::uint32_t position, Budget& budget);
    static bool open_blamed_roots(Level& level, Budget& budget);
    static std::vector<Condition> conditions_of(const Level& level, const Branch& branch, Budget& budget);
    void fail(Positions blamed);
    void give_up();
    void leave_undecided();
    Level pop();
    void extend_model(Budget& budget);

    std::vector<Constraint> constraints_;
    Simplifier& simplifier_;
    std::vector<Level> levels_;
    std::size_t stored_conditions_ = 0;
    std::size_t dead_ends_ = 0;
    std::uint64_t branches_ = 0;
    std::optional<Answer> answer_;
    Model model_;
    Positions core_;
};

} // namespace nullsat::substitution
