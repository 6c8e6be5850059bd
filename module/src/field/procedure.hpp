#pragma once

#include <nullsat/module/module.hpp>

#include "module/src/field/facts.hpp"

#include <unordered_map>

namespace nullsat::field {

using Values = std::unordered_map<VariableIndex, Element>;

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
