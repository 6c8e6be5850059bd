#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/field/search.hpp"

namespace nullsat::field {

/// Decides a conjunction of claims: a search of each style, in turns.
class Solver {
public:
    Solver(const Ring& ring, const PrimeField& field, std::vector<Claim> claims, Journal journal = {});

    /// `unknown` means that all have given up. Throws `BudgetExhausted`, and can go on later; or `LimitError`.
    Answer run(Budget& budget);
    /// After `sat` or `unsat`.
    [[nodiscard]] const Search& winner() const { return *searches_[race_.winner()]; }
    void report(Statistics& statistics) const;

private:
    const Ring& ring_;
    const PrimeField& field_;
    std::vector<Claim> claims_;
    Journal journal_;
    std::array<std::unique_ptr<Search>, 3> searches_; // By style.
    std::array<std::uint64_t, 3> steps_{};
    Race race_;
};

} // namespace nullsat::field
