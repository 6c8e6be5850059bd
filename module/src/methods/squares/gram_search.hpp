#pragma once

#include "module/src/methods/squares/faces.hpp"

namespace nullsat::squares {

/// Seeks a Positivstellensatz identity, one degree after another.
class GramSearch {
public:
    /// The group maps the facts onto themselves.
    GramSearch(System& system, Group group, Exponent last_level)
        : system_{system}, group_{std::move(group)}, last_level_{last_level} {}

    /// Closes the system if it can. After `BudgetExhausted`, the next call goes on from there.
    void run(Budget& budget);

private:
    void start_level(Budget& budget);
    void pose(std::vector<Block> blocks, Budget& budget);
    [[nodiscard]] bool is_positive(const Polynomial& root, std::span<const Factor> factors) const;
    void conclude(Budget& budget);

    System& system_;
    Group group_;
    Exponent last_level_;
    Exponent level_ = 0;
    std::unique_ptr<Projection> projection_;
    Program program_;
    std::unique_ptr<Semidefinite> solver_; // Null between levels.
    std::vector<Summand> squares_;         // The rounded solution.
};

} // namespace nullsat::squares
