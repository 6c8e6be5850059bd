#pragma once

#include "module/src/field/census.hpp"
#include "module/src/field/ideal.hpp"

#include <random>

namespace nullsat::field {

/// Splits cases until a system is empty or false. A conflict undoes the newest assumption that it rests on, whose
/// opposite then follows from the conflict's other grounds.
class Search final : public Procedure {
public:
    /// What it tries first.
    enum class Style : std::uint8_t {
        splitting, ///< Domains, factors and the values of a small field, which leave out no case.
        guessing,  ///< Random values for a circuit's inputs, with restarts.
        algebraic, ///< A Gröbner basis.
    };

    /// A claim's fact has its position as the label.
    Search(const Ring& ring, const PrimeField& field, std::span<const Claim> claims, Style style,
           Journal* journal = nullptr);

    Answer run(Budget& budget) override;
    [[nodiscard]] std::vector<Index> core() const override { return core_; }
    [[nodiscard]] Values model(Budget& budget) const override { return system_.model(budget); }

    /// Does all that takes no decision. Returns false if that refutes the claims. Throws `BudgetExhausted`.
    bool settle(Budget& budget);
    /// After `settle`, in place of `run`: claims that make `zero` vanish, if the rules alone show it. Throws
    /// `BudgetExhausted`, which ends the search.
    std::optional<std::vector<Index>> grounds_for(const Poly& zero, Budget& budget);

private:
    struct Probe {
        Index depth;
        std::optional<Poly> split;
    };

    Answer descend(Budget& budget);
    void restart();
    [[nodiscard]] std::vector<Index> labels_of(std::vector<Index> facts) const;
    void assume(Claim claim);
    void backjump(Budget& budget);
    bool probe();
    /// Returns false to give up.
    bool decide(Budget& budget);
    bool eliminate(bool only_univariate, Budget& budget);
    bool split_finitely(Budget& budget);
    bool consult_ideal(Budget& budget);
    bool try_value(VariableIndex x, Budget& budget);
    [[nodiscard]] VariableIndex variable_in_trial() const;
    bool guess_inputs(Budget& budget);
    Element pick_value(std::uint64_t attempt);

    System system_;
    Style style_;
    Journal* journal_;
    std::uint64_t order_;
    Census census_;
    std::optional<Probe> probe_;
    std::vector<Index> core_;

    std::optional<Ideal> ideal_;
    std::size_t variables_at_ideal_ = SIZE_MAX; // When it was last consulted, with no assumption made or undone since.
    VariableIndex free_ = none;                 // What it then said.

    std::mt19937_64 random_;
    std::uint64_t first_dive_ = 0; // In steps.
    std::uint64_t dive_left_ = 0;
    std::uint64_t dives_ = 0;
    std::uint64_t dead_ends_ = 0;
};

} // namespace nullsat::field
