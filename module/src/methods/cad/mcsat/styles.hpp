#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/methods/cad/mcsat/solver.hpp"

namespace nullsat::mcsat {

/// Solvers of different styles that take turns on one problem.
class Styles {
public:
    /// The pool and the problem must outlive the styles, and the problem must not change once it runs.
    Styles(cell::Pool& pool, const Input& problem, std::uint64_t seed);

    /// Throws `LimitError` once every style has met a polynomial that is too large. It may throw `BudgetExhausted`, and
    /// goes on from there in the next run.
    Answer run(Budget& budget);
    /// After `sat` or `unsat`.
    [[nodiscard]] const Solver& winner() const { return *solvers_[race_.winner()]; }
    [[nodiscard]] std::uint64_t conflicts() const;

private:
    void line_up();

    cell::Pool& pool_;
    const Input& problem_;
    std::uint64_t seed_;
    /// Each is made when its first turn comes.
    std::vector<std::unique_ptr<Solver>> solvers_;
    Race race_{40'000};
};

} // namespace nullsat::mcsat
