#pragma once

#include "core/src/linear/bound_stack.hpp"
#include "core/src/linear/tableau.hpp"

#include <array>
#include <optional>
#include <queue>

namespace nullsat::linear {

/// The general simplex of Dutertre and de Moura. Bounds can be retracted in any order, and the assignment stays.
/// A slack has a row only while it needs one, so atoms that are not asserted cost nothing in a pivot.
class Simplex {
public:
    /// An integer column is not solved for as one, but the moves that are a matter of choice keep it whole.
    Column add_column(bool is_integer = false);
    /// `definition` is a sum of columns that are not slacks.
    Column add_slack(Sum definition);
    [[nodiscard]] std::size_t size() const { return columns_.size(); }
    /// A slack is one if it is a whole combination of such columns.
    [[nodiscard]] bool is_integer(Column column) const { return columns_[column].is_integer; }
    /// Empty unless the column is a slack.
    [[nodiscard]] const Sum& definition(Column column) const { return columns_[column].definition; }

    void assert_bound(Column column, Side side, Bound bound);
    /// Takes effect at once for the newest bound on that side, and for any other in `finish_retracting`.
    void retract(Column column, Side side, Reason reason);
    /// One pass over a column's bounds serves all its retractions.
    void finish_retracting();
    /// The tightest one, or null.
    [[nodiscard]] const Bound* bound(Column column, Side side) const {
        return columns_[column].bounds[side].tightest();
    }
    [[nodiscard]] bool is_fixed(Column column) const;
    [[nodiscard]] bool is_unbounded(Column column) const;
    /// Whether its bounds contradict each other.
    [[nodiscard]] bool is_empty(Column column) const;

    /// Finds an assignment within the bounds, or else a `conflict`. May throw `BudgetExhausted`.
    bool solve(Budget& budget);
    /// Bounds that a Farkas combination shows to be infeasible.
    [[nodiscard]] const std::vector<Reason>& conflict() const { return conflict_; }
    /// The columns of those bounds, in the same order, with weights under which they add up to zero.
    [[nodiscard]] Sum conflict_weights() const;
    /// After a successful `solve`: moves each non-basic column that has room by a distance of its own.
    void scatter(Budget& budget);
    /// After a successful `solve`: moves one column so that this one is whole, if that breaks nothing.
    bool make_whole(Column column, Budget& budget);
    /// Moves the columns other than slacks, all at once.
    void translate(const std::vector<DeltaRational>& steps, Budget& budget);
    /// After a successful `solve`: a solution with δ replaced, by column.
    [[nodiscard]] std::vector<Rational> solution(Budget& budget);
    /// The columns other than slacks that have moved since the last call.
    std::vector<Column> take_moved();
    /// Of a column that is no slack, with δ replaced as in the last `solution`. That δ may be too large by now.
    [[nodiscard]] Rational value(Column column) const { return columns_[column].value.at(small_); }
    /// Of a column that is no slack, or else has a bound or is in a row.
    [[nodiscard]] const DeltaRational& exact_value(Column column) const { return columns_[column].value; }
    [[nodiscard]] DeltaRational value_of(const Sum& sum) const;

    [[nodiscard]] const Tableau& tableau() const { return tableau_; }
    [[nodiscard]] std::uint64_t pivots() const { return pivots_; }

private:
    struct State {
        DeltaRational value;
        std::array<BoundStack, 2> bounds;
        Sum definition;
        bool is_integer = false;
        bool asleep = false; // A slack that is not in the tableau; its value is stale.
        bool queued = false;
        bool touched = false;
        bool moved = false;
    };

    struct Retraction {
        Column column;
        Side side;
        Reason reason;

        friend auto operator<=>(const Retraction&, const Retraction&) = default;
    };

    [[nodiscard]] bool admits(Column column, const DeltaRational& value) const;
    [[nodiscard]] bool violates(Column column, Side side) const;
    bool absorb_bounds(Budget& budget);
    void wake(Column slack, Budget& budget);
    void touch(Column column);
    void rest_rows_of(Column column);
    void pivot(Column basic, Column entering, const Rational& rate, Budget& budget);
    void merge_chains(Budget& budget);
    void unshelve(Budget& budget);
    void enqueue(Column basic);
    void note_move(Column column);
    void move(Column column, const DeltaRational& step, Budget& budget);
    [[nodiscard]] bool can_move(Column column, const DeltaRational& step, Budget& budget) const;
    bool shift(Column basic, Side side, Budget& budget);
    void flip(Column basic, Side side, Budget& budget);
    bool repair(Column basic, Side side, Budget& budget);
    [[nodiscard]] bool may_cycle() const { return pivots_without_result_ > 1000 + 2 * columns_.size(); }
    [[nodiscard]] const Tableau::Entry* select_entering(Column basic, Side side) const;

    Tableau tableau_;
    std::vector<State> columns_;
    std::vector<Column> touched_; // Their bounds were tightened since the last solve.
    std::vector<Column> moved_;
    /// The rows of free columns that have left a crowded tableau, oldest first. Those columns' values are stale.
    std::vector<std::pair<Column, Sum>> shelved_;
    bool is_crowded_ = false;
    std::size_t summands_ = 0; // In all definitions.
    Rational small_ = 1;       // Stands for δ.
    std::priority_queue<Column, std::vector<Column>, std::greater<>> suspects_;
    std::vector<Retraction> retractions_;
    std::vector<Reason> conflict_;
    Column conflict_column_ = 0;
    bool is_conflict_a_row_ = false;
    std::uint64_t pivots_ = 0;
    std::uint64_t pivots_without_result_ = 0;
};

} // namespace nullsat::linear
