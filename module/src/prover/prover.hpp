#pragma once

#include "module/src/proof/hints.hpp"
#include "module/src/proof/refuter.hpp"

namespace nullsat::proof {

/// Finds the witnesses of lemmas, and turns logs into steps of a book. Each method throws `Failure` if it cannot, and
/// `BudgetExhausted`.
class Prover {
public:
    Prover(Book& book, std::uint64_t seed) : book_{book}, seed_{seed} {}

    /// A step whose clause is part of the lemma, which holds only literals of constraints.
    Name prove(const Clause& lemma, Budget& budget);
    /// A step whose clause denies some of the log's suppositions.
    Name conclude(const Log& log, Budget& budget);

    /// The refuters, in the order of their first turns.
    static constexpr std::size_t refuters = 8;
    [[nodiscard]] std::unique_ptr<Refuter> make_refuter(std::size_t kind, std::span<const Constraint> facts);

private:
    Name tighten(std::span<const Constraint> facts, Budget& budget);
    Name search(std::span<const Constraint> facts, Budget& budget);
    // domains.cpp, for facts of which some are in a field.
    Name search_domains(std::span<const Constraint> facts, Budget& budget);
    Name reuse_field_steps(std::span<const Constraint> facts, Budget& budget);

    Book& book_;
    std::uint64_t seed_;
    std::map<Clause, Name> proved_;
    /// The steps of the last search over a field, from the first to the one that it was for.
    std::pair<Name, Name> field_steps_{};
    /// How many lemmas are waiting for this one.
    std::size_t depth_ = 0;
};

} // namespace nullsat::proof
