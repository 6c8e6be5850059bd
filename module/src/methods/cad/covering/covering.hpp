#pragma once

#include "module/src/methods/cad/cell/explanation.hpp"
#include "module/src/methods/cad/cell/ordering.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::covering {

/// The cylindrical algebraic covering of Ábrahám, Davenport, England and Kremer, for one order of variables: sample
/// each variable in turn outside the intervals known to fail, and when these cover its line, generalise that to an
/// interval of an earlier variable.
class Covering {
public:
    /// No condition may be constant. The sample must have no fixed variable, and has none again afterwards.
    Covering(cell::Sample& sample, std::span<const cell::Condition> conditions, cell::Ordering ordering);
    Covering(const Covering&) = delete;
    Covering& operator=(const Covering&) = delete;
    ~Covering();

    /// After `sat` the sample is a solution. After `BudgetExhausted` the next call goes on from the same place.
    Answer solve(Budget& budget);
    [[nodiscard]] std::vector<VariableIndex> variables() const;
    /// After `unsat`: the positions of the conditions that the final cover rests on.
    [[nodiscard]] const std::vector<std::uint32_t>& core() const { return core_; }
    [[nodiscard]] std::uint64_t intervals() const { return intervals_; }

private:
    /// An interval over which the later variables have no solution. It is projected only if a cover uses it.
    struct DeadEnd {
        cell::Layer layer;
        cell::Cell below;
        std::vector<std::uint32_t> origins;
    };
    struct Level {
        /// The obstacles of `conditions`, then those of `dead_ends`.
        cell::Line line;
        std::vector<std::uint32_t> conditions{};
        std::vector<DeadEnd> dead_ends{};
    };

    void enter(Level& level);
    /// Returns false if the cover holds whatever the earlier variables are.
    bool generalise(Budget& budget);
    void retreat();

    cell::Sample& sample_;
    std::span<const cell::Condition> conditions_;
    std::vector<Level> levels_;
    /// The number of fixed variables.
    std::size_t depth_ = 0;
    std::vector<std::uint32_t> core_;
    std::uint64_t intervals_ = 0;
};

} // namespace nullsat::covering
