#pragma once

#include "module/src/methods/model_search/repair/rows.hpp"

namespace nullsat::search {

enum class Progress : std::uint8_t {
    running,
    finished, ///< There is a point, which still has to be checked.
    failed,
    refuted, ///< The implied rows contradict each other, so no other attempt can succeed.
};

/// One attempt at a system, without backtracking. It takes the variables out one by one, by the cheapest rule that
/// applies, and then gives them values in the opposite order.
class Elimination {
public:
    struct Settings {
        Aim aim = Aim::rational;
        /// Whether to solve all linear equations before relying on a coefficient that may vanish.
        bool cautious = false;
        /// How many rows may be given up before the attempt fails.
        std::size_t tolerance = 0;
        std::uint64_t seed = 0;
    };

    /// `start` has the preferred values of the variables, which are those below `variables`.
    Elimination(std::size_t variables, Model start, const Settings& settings);

    /// Only before the first step.
    void add(Row row);
    /// Applies one rule. An attempt whose step threw is over.
    Progress step(Budget& budget);
    [[nodiscard]] const Model& point() const { return point_; }

private:
    struct Postponed {
        VariableIndex variable;
        std::vector<Row> rows;
    };
    enum class Fate : std::uint8_t { unused, open, gone };

    bool take_out_variable(Budget& budget);
    bool solve_linear(std::vector<RowIndex>& agenda, Budget& budget);
    bool solve_univariate(Budget& budget);
    bool postpone_private(Budget& budget);
    bool postpone_risky();
    bool break_kernel(Budget& budget);
    bool fix_in_inequality(Budget& budget);
    void assign_next(Budget& budget);

    std::optional<RowIndex> next_present(std::vector<RowIndex>& agenda);
    bool choose(VariableIndex variable, Budget& budget);
    void fix(VariableIndex variable, Budget& budget);
    void replace(VariableIndex variable, const Polynomial& image, bool implied, Budget& budget);
    void postpone(VariableIndex variable, std::vector<Row> rows);
    void make_generic(VariableIndex variable);

    Settings settings_;
    Random random_;
    Model point_;
    Rows rows_;
    std::vector<Fate> fates_;
    std::vector<RowIndex> binary_, linear_, univariate_, nonlinear_, inequalities_;
    std::vector<VariableIndex> risky_;
    std::vector<Postponed> postponed_;
    std::size_t given_up_ = 0;
    bool assigning_ = false;
    bool refuted_ = false;
};

} // namespace nullsat::search
