#pragma once

#include "module/src/portfolio/squad.hpp"

namespace nullsat::portfolio {

/// A squad for each thread. The first runs on the caller's, and has the caller's ring. It starts each check alone, with
/// all engines, and deals them out if the check lasts. The others only read the goal, and each has a copy of the ring.
/// No thread outlives a call.
class Crew {
public:
    Crew(Ring& ring, const Goal& goal, const Kit& kit) : ring_{ring}, goal_{goal}, kit_{kit}, first_{ring, goal, kit} {}

    [[nodiscard]] Squad& first() { return first_; }
    void line_up(const Plan& plan);
    /// As `Race::run`. The steps of all threads count.
    Answer run(Budget& budget);
    /// After `sat` or `unsat`: the squad that said so.
    [[nodiscard]] const Squad& winner() const { return *winner_; }
    [[nodiscard]] bool has_met_limit() const;

    /// After the goal has lost a level.
    void pop();
    /// Forgets all that the engines have learnt.
    void discard();
    void report(Statistics& statistics) const;

private:
    struct Helper {
        Helper(Order order, const Goal& goal, const Kit& kit) : ring{order}, squad{ring, goal, kit} {}

        Ring ring;
        std::size_t copied = 0; // Of the caller's variables.
        Squad squad;
    };

    Squad& call_up(std::size_t helper);
    void deal();
    Answer run_together(Budget& budget);

    Ring& ring_;
    const Goal& goal_;
    const Kit& kit_;
    Exchange exchange_;
    Squad first_;
    std::vector<std::unique_ptr<Helper>> helpers_;

    std::uint64_t steps_alone_ = 0; // That are left in this check.
    std::vector<Squad*> playing_;   // Empty until the engines are dealt.
    const Squad* winner_ = &first_;
    Statistics retired_;
};

} // namespace nullsat::portfolio
