#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/field/search.hpp"

namespace nullsat::field {

/// Decides a conjunction of claims: a search of each style and an enumeration, in turns.
class Solver {
public:
    Solver(const Ring& ring, const PrimeField& field, std::vector<Claim> claims, Journal* journal = nullptr);

    /// `unknown` means that all have given up. Throws `BudgetExhausted`, and can go on later; or `LimitError`.
    Answer run(Budget& budget);
    /// After `sat` or `unsat`.
    [[nodiscard]] const Procedure& winner() const { return *procedures_[race_.winner()]; }
    void report(Statistics& statistics) const;

private:
    Procedure& start(std::size_t runner);

    const Ring& ring_;
    const PrimeField& field_;
    std::vector<Claim> claims_;
    Journal* journal_;
    std::array<std::unique_ptr<Procedure>, 4> procedures_; // The searches by style, and then the enumeration.
    std::array<std::uint64_t, 4> steps_{};
    Race race_;
};

} // namespace nullsat::field
