#pragma once

#include <nullsat/core/budget.hpp>

#include <algorithm>

namespace nullsat {

/// Work that could not pause, and is paid for afterwards. A budget records no more than it has left, so without this
/// a long piece of work in a short turn would starve the other runners.
class Debt {
public:
    void owe(std::uint64_t steps) { owed_ += steps; }
    [[nodiscard]] std::uint64_t owed() const { return owed_; }
    /// Throws `BudgetExhausted` if some is still owed.
    void pay(Budget& budget) {
        const std::uint64_t part = std::min(owed_, budget.remaining());
        owed_ -= part;
        budget.charge(part);
    }

    /// Runs `work(budget)` on credit, and gives `fallback` if it outgrows `allowance` or what nullsat represents.
    template <class Result, class Work> Result attempt(std::uint64_t allowance, Result fallback, Work work) {
        Budget credit{allowance};
        Result result = fallback;
        try {
            result = work(credit);
        } catch (const BudgetExhausted&) {
            result = fallback;
        } catch (const LimitError&) {
            result = fallback;
        }
        owe(credit.spent());
        return result;
    }

private:
    std::uint64_t owed_ = 0;
};

} // namespace nullsat
