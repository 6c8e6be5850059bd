#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>
#include <nullsat/core/real.hpp>

#include <vector>

namespace nullsat {

/// A real value for every variable: zero unless set. That of a variable in a field is a whole number below the order.
class Model {
public:
    [[nodiscard]] const Real& operator[](VariableIndex variable) const {
        return variable < values_.size() ? values_[variable] : zero_;
    }
    [[nodiscard]] const Real& operator[](Variable variable) const { return (*this)[variable.index()]; }
    void set(VariableIndex variable, Real value);
    void set(Variable variable, Real value) { set(variable.index(), std::move(value)); }

    /// The exact value of `polynomial`. Over the variables of a field it is taken modulo the order, so its sign is 0
    /// or 1. The forms with a budget may throw `BudgetExhausted`.
    [[nodiscard]] Real value(const Polynomial& polynomial) const;
    [[nodiscard]] Real value(const Polynomial& polynomial, Budget& budget) const;
    /// Its sign, which at an irrational point is much cheaper than its value.
    [[nodiscard]] int sign(const Polynomial& polynomial, Budget& budget) const;

private:
    std::vector<Real> values_;
    Real zero_;
};

} // namespace nullsat
