#pragma once

#include <nullsat/module/module.hpp>

#include "module/src/field/facts.hpp"

#include <unordered_map>

namespace nullsat::field {

using Values = std::unordered_map<VariableIndex, Element>;

/// A node of an enumeration's tree. Its children are the visits that follow it one level deeper.
struct Visit {
    static constexpr std::uint8_t no_value = 255;

    VariableIndex variable;
    std::uint8_t depth;
    /// A value that no visit gives to the variable makes a claim false, as does one that has no children.
    std::uint8_t value;
};

/// Hears the grounds of a refutation. Either call may throw `BudgetExhausted`, and then comes again.
class Journal {
public:
    /// `trace` is that of a false fact.
    virtual void on_conflict(const Facts& facts, const Trace& trace, Budget& budget) = 0;
    /// `core` has the positions of the claims that the tree refutes.
    virtual void on_enumeration(std::span<const Visit> tree, std::span<const Index> core, Budget& budget) = 0;

protected:
    ~Journal() = default;
};

/// One way to decide a list of claims.
class Procedure {
public:
    virtual ~Procedure() = default;

    /// `unknown` means that it has given up. Throws `BudgetExhausted`, and can go on later.
    virtual Answer run(Budget& budget) = 0;
    /// After `unsat`: the positions of claims that are enough.
    [[nodiscard]] virtual std::vector<Index> core() const = 0;
    /// After `sat`: values that satisfy the claims, whatever the other variables are.
    [[nodiscard]] virtual Values model(Budget& budget) const = 0;
};

} // namespace nullsat::field
