#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/strategy/feed.hpp"

namespace nullsat {

/// A module for the reals, and one for each finite field that turns up. They share no variable, so the constraints
/// have a model if those of each module have one.
class Theories final : public Module {
public:
    explicit Theories(std::unique_ptr<Module> reals);
    void report(Statistics& statistics) const override;

private:
    struct Part {
        const PrimeField* field;
        std::unique_ptr<Module> module;
        strategy::Feed feed{};
        std::vector<Constraint> informed{};
        std::size_t size = 0;
        bool is_solved = false; // The candidate satisfies its constraints.
    };

    [[nodiscard]] bool can_decide(const Constraint& /*constraint*/) const override { return true; }
    void on_inform(const Constraint& constraint) override;
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    void on_forget_informed() override;
    void on_forget_lemmas() override;
    const Model& on_guess() override;
    void on_suggestion(const Model& model) override;
    Answer on_check(Budget& budget, Effort effort) override;

    Part& part_of(const Constraint& constraint);
    /// The only one that has constraints, or null.
    Part* sole_part();
    Answer check_part(Part& part, Budget& budget, Effort effort);
    /// Says `unknown` for `sat`, since the other parts remain.
    Answer solve_part(Part& part, Budget& budget, Effort effort);

    std::deque<Part> parts_;
    std::optional<Race> race_; // Of a check that ran out of budget, with no change since.
};

} // namespace nullsat
