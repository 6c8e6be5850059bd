#include "core/src/linear/simplex.hpp"

#include <algorithm>

namespace nullsat::linear {

Column Simplex::add_column(bool is_integer) {
    tableau_.add_column();
    columns_.emplace_back().is_integer = is_integer;
    return static_cast<Column>(columns_.size() - 1);
}

Column Simplex::add_slack(Sum definition) {
    const Column slack = add_column(std::ranges::all_of(
        definition, [&](const Summand& part) { return is_integer(part.column) && part.coefficient.is_integer(); }));
    summands_ += definition.size();
    columns_[slack].definition = std::move(definition);
    columns_[slack].asleep = true;
    return slack;
}

void Simplex::touch(Column column) {
    if (!std::exchange(columns_[column].touched, true)) {
        touched_.push_back(column);
    }
}

void Simplex::assert_bound(Column column, Side side, Bound bound) {
    if (columns_[column].bounds[side].push(side, std::move(bound))) {
        touch(column);
    }
}

void Simplex::retract(Column column, Side side, Reason reason) {
    if (!columns_[column].bounds[side].pop(reason)) {
        retractions_.push_back({column, side, reason});
    }
}

void Simplex::finish_retracting() {
    std::sort(retractions_.begin(), retractions_.end());
    for (auto first = retractions_.begin(); first != retractions_.end();) {
        const auto last = std::find_if(first, retractions_.end(), [&](const Retraction& other) {
            return other.column != first->column || other.side != first->side;
        });
        columns_[first->column].bounds[first->side].erase(
            first->side, static_cast<std::size_t>(last - first), [&](Reason reason) {
                return std::binary_search(first, last, Retraction{first->column, first->side, reason});
            });
        first = last;
    }
    retractions_.clear();
}

bool Simplex::is_fixed(Column column) const {
    const Bound* low = bound(column, lower);
    const Bound* high = bound(column, upper);
    return low != nullptr && high != nullptr && low->value == high->value;
}

bool Simplex::is_empty(Column column) const {
    const Bound* low = bound(column, lower);
    const Bound* high = bound(column, upper);
    return low != nullptr && high != nullptr && low->value > high->value;
}

bool Simplex::is_unbounded(Column column) const {
    return bound(column, lower) == nullptr && bound(column, upper) == nullptr;
}

bool Simplex::admits(Column column, const DeltaRational& value) const {
    const Bound* low = bound(column, lower);
    const Bound* high = bound(column, upper);
    return (low == nullptr || low->value <= value) && (high == nullptr || value <= high->value);
}

bool Simplex::violates(Column column, Side side) const {
    const Bound* limit = bound(column, side);
    return limit != nullptr && tighter(side, limit->value, columns_[column].value);
}

void Simplex::enqueue(Column basic) {
    if (!columns_[basic].queued && (violates(basic, lower) || violates(basic, upper))) {
        columns_[basic].queued = true;
        suspects_.push(basic);
    }
}

DeltaRational Simplex::value_of(const Sum& sum) const {
    DeltaRational total;
    for (const Summand& summand : sum) {
        total.add_multiple(summand.coefficient, columns_[summand.column].value);
    }
    return total;
}

void Simplex::wake(Column slack, Budget& budget) {
    State& state = columns_[slack];
    state.asleep = false;
    state.value = value_of(state.definition);
    budget.spend(tableau_.add_row(slack, state.definition));
}

// Drops the rows of unbounded slacks in which `column` occurs, before a pivot would rewrite them. Once the tableau is
// crowded, as by a long chain of variables, the rows of all free columns go: they serve only for their values.
void Simplex::rest_rows_of(Column column) {
    for (std::size_t place = tableau_.occurrences(column).size(); place-- > 0;) {
        const Column basic = tableau_.occurrences(column)[place].basic;
        if ((!is_crowded_ && columns_[basic].definition.empty()) || !is_unbounded(basic)) {
            continue;
        }
        if (is_crowded_) {
            Sum& sum = shelved_.emplace_back(basic, Sum{}).second;
            for (const Tableau::Entry& entry : tableau_.row(basic)) {
                sum.push_back({entry.column, tableau_.rate(basic, entry)});
            }
        }
        columns_[basic].asleep = !is_crowded_;
        tableau_.drop_row(basic);
    }
}

// The column that leaves the basis must be within its bounds.
void Simplex::pivot(Column basic, Column entering, const Rational& rate, Budget& budget) {
    if (const Side side = violates(basic, lower) ? lower : upper; violates(basic, side)) {
        move(entering, (bound(basic, side)->value - columns_[basic].value) * rate.inverse(), budget);
    }
    budget.spend(tableau_.pivot(basic, entering));
    enqueue(entering);
    ++pivots_;
    ++pivots_without_result_;
}

// Eliminates the free columns that link two rows. Along a chain one row would grow at each pivot, so this jumps about.
void Simplex::merge_chains(Budget& budget) {
    constexpr std::uint64_t stride = 2'654'435'761; // A prime.
    budget.spend(columns_.size());
    for (std::uint64_t i = 0; i < columns_.size(); ++i) {
        const auto column = static_cast<Column>(i * stride % columns_.size());
        if (!is_unbounded(column)) {
            continue;
        }
        rest_rows_of(column);
        if (const std::span<const Tableau::Occurrence> rows = tableau_.occurrences(column); rows.size() == 2) {
            pivot(rows[0].basic, column, tableau_.rate(rows[0]), budget);
        }
    }
}

// Keeps the assignment, and leaves it to `absorb_bounds` to start a sparse tableau from the definitions.
void Simplex::unshelve(Budget& budget) {
    if (!std::exchange(is_crowded_, false)) {
        return;
    }
    budget.spend(tableau_.entries() + columns_.size());
    for (; !shelved_.empty(); shelved_.pop_back()) {
        const auto& [column, sum] = shelved_.back();
        columns_[column].value = value_of(sum);
        note_move(column);
        budget.spend(sum.size());
    }
    for (Column column = 0; column < columns_.size(); ++column) {
        tableau_.drop_row(column);
        columns_[column].asleep = !columns_[column].definition.empty();
        touch(column);
    }
}

void Simplex::note_move(Column column) {
    if (State& state = columns_[column]; state.definition.empty() && !std::exchange(state.moved, true)) {
        moved_.push_back(column);
    }
}

void Simplex::move(Column column, const DeltaRational& step, Budget& budget) {
    columns_[column].value.add_multiple(1, step);
    note_move(column);
    for (const Tableau::Occurrence at : tableau_.occurrences(column)) {
        columns_[at.basic].value.add_multiple(tableau_.rate(at), step);
        note_move(at.basic);
        enqueue(at.basic);
    }
    budget.spend(1 + 2 * tableau_.occurrences(column).size() * step.real.words());
}

// Brings each non-basic column within its new bounds, and queues the basic ones that are outside theirs.
bool Simplex::absorb_bounds(Budget& budget) {
    for (; !touched_.empty(); touched_.pop_back()) {
        budget.charge(2);
        const Column column = touched_.back();
        const Bound* low = bound(column, lower);
        const Bound* high = bound(column, upper);
        if (is_empty(column)) {
            conflict_ = {low->reason, high->reason};
            conflict_column_ = column;
            is_conflict_a_row_ = false;
            return false;
        }
        columns_[column].touched = false;
        if (columns_[column].asleep && !is_unbounded(column)) {
            wake(column, budget);
        }
        if (tableau_.is_basic(column)) {
            enqueue(column);
        } else if (violates(column, lower) || violates(column, upper)) {
            move(column, (violates(column, lower) ? low : high)->value - columns_[column].value, budget);
        }
    }
    return true;
}

// Prefers free columns, which never leave again, and then short ones; Bland's rule takes over to rule out cycles.
const Tableau::Entry* Simplex::select_entering(Column basic, Side side) const {
    const bool bland = may_cycle();
    const Tableau::Entry* best = nullptr;
    std::pair<std::uint64_t, std::uint64_t> best_cost;
    for (const Tableau::Entry& entry : tableau_.row(basic)) {
        const Side towards = entry.coefficient.sign() > 0 ? opposite(side) : side;
        const Bound* limit = bound(entry.column, towards);
        if (limit != nullptr && limit->value == columns_[entry.column].value) {
            continue;
        }
        const std::uint64_t length = tableau_.occurrences(entry.column).size();
        const std::uint64_t shuffle = (entry.column + pivots_) * 0x9e3779b97f4a7c15U;
        const std::pair<std::uint64_t, std::uint64_t> cost{
            bland ? 0 : length + (is_unbounded(entry.column) ? 0 : length), bland ? entry.column : shuffle};
        if (best == nullptr || cost < best_cost) {
            best = &entry;
            best_cost = cost;
        }
    }
    return best;
}

// Whether a non-basic column can take this step without breaking a bound that holds, or a whole value.
bool Simplex::can_move(Column column, const DeltaRational& step, Budget& budget) const {
    const auto bears = [&](Column moved, const Rational& rate) {
        budget.spend(2);
        DeltaRational value = columns_[moved].value;
        value.add_multiple(rate, step);
        return (admits(moved, value) || !admits(moved, columns_[moved].value)) &&
               (!is_integer(moved) || value.is_whole() || !columns_[moved].value.is_whole());
    };
    const auto row_bears = [&](Tableau::Occurrence at) { return bears(at.basic, tableau_.rate(at)); };
    const std::span<const Tableau::Occurrence> rows = tableau_.occurrences(column);
    return bears(column, 1) && std::all_of(rows.begin(), rows.end(), row_bears);
}

// Mends a short row by moving one column alone. Pivots would fill in the tableau of a chain x1 < x2 < ….
bool Simplex::shift(Column basic, Side side, Budget& budget) {
    constexpr std::size_t longest = 4;
    // Away from the vertices, nothing else keeps the numbers short.
    constexpr std::size_t most_bits = 48;
    if (tableau_.row(basic).size() > longest || may_cycle()) {
        return false;
    }
    const DeltaRational gap = bound(basic, side)->value - columns_[basic].value;
    for (const Tableau::Entry& entry : tableau_.row(basic)) {
        if (tableau_.occurrences(entry.column).size() > longest) {
            continue;
        }
        const DeltaRational step = gap * tableau_.rate(basic, entry).inverse();
        if (step.real.bits() + step.delta.bits() <= most_bits && can_move(entry.column, step, budget)) {
            move(entry.column, step, budget);
            return true;
        }
    }
    return false;
}

// Takes the columns that occur in this row alone to their far bounds, as long as the row is still out of its own.
void Simplex::flip(Column basic, Side side, Budget& budget) {
    for (const Tableau::Entry& entry : tableau_.row(basic)) {
        const Bound* far = bound(entry.column, entry.coefficient.sign() > 0 ? opposite(side) : side);
        if (far == nullptr || tableau_.occurrences(entry.column).size() > 1 ||
            far->value == columns_[entry.column].value) {
            continue;
        }
        const DeltaRational step = far->value - columns_[entry.column].value;
        DeltaRational reached = columns_[basic].value;
        reached.add_multiple(tableau_.rate(basic, entry), step);
        if (tighter(side, bound(basic, side)->value, reached)) {
            move(entry.column, step, budget);
        }
    }
}

Sum Simplex::conflict_weights() const {
    if (!is_conflict_a_row_) {
        return {{conflict_column_, 1}, {conflict_column_, -1}};
    }
    Sum weights{{conflict_column_, -tableau_.denominator(conflict_column_)}};
    for (const Tableau::Entry& entry : tableau_.row(conflict_column_)) {
        weights.push_back({entry.column, entry.coefficient});
    }
    return weights;
}

bool Simplex::repair(Column basic, Side side, Budget& budget) {
    if (!may_cycle()) {
        flip(basic, side, budget);
    }
    const Tableau::Entry* entry = select_entering(basic, side);
    budget.spend(tableau_.row(basic).size());
    if (entry == nullptr) {
        conflict_ = {bound(basic, side)->reason};
        conflict_column_ = basic;
        is_conflict_a_row_ = true;
        for (const Tableau::Entry& blocked : tableau_.row(basic)) {
            conflict_.push_back(bound(blocked.column, blocked.coefficient.sign() > 0 ? opposite(side) : side)->reason);
        }
        return false;
    }
    rest_rows_of(entry->column);
    pivot(basic, entry->column, tableau_.rate(basic, *entry), budget);
    if (tableau_.entries() > 100'000 + 16 * summands_ && !std::exchange(is_crowded_, true)) {
        merge_chains(budget);
    }
    return true;
}

bool Simplex::solve(Budget& budget) {
    if (!touched_.empty()) {
        unshelve(budget);
    }
    bool feasible = absorb_bounds(budget);
    while (feasible && !suspects_.empty()) {
        budget.charge();
        const Column column = suspects_.top();
        const Side side = violates(column, lower) ? lower : upper;
        if (tableau_.is_basic(column) && violates(column, side)) {
            feasible = shift(column, side, budget) || repair(column, side, budget);
        } else {
            suspects_.pop();
            columns_[column].queued = false;
        }
    }
    pivots_without_result_ = 0;
    if (feasible) {
        unshelve(budget);
    }
    return feasible && absorb_bounds(budget);
}

void Simplex::scatter(Budget& budget) {
    for (Column column = 0; column < columns_.size(); ++column) {
        if (tableau_.is_basic(column) || columns_[column].asleep) {
            continue;
        }
        budget.charge();
        for (const int direction : {1, -1}) {
            if (const DeltaRational step{0, direction * (std::int64_t{column} + 1)}; can_move(column, step, budget)) {
                move(column, step, budget);
                break;
            }
        }
    }
}

bool Simplex::make_whole(Column column, Budget& budget) {
    const Tableau::Entry own{tableau_.denominator(column), column, 0};
    const Rational below = floor(columns_[column].value);
    for (const Tableau::Entry& entry : tableau_.is_basic(column) ? tableau_.row(column) : std::span{&own, 1}) {
        budget.spend(2);
        for (int up = 0; up < 2 && !is_fixed(entry.column); ++up) {
            const DeltaRational step =
                (DeltaRational{below + up, 0} - columns_[column].value) * tableau_.rate(column, entry).inverse();
            if (can_move(entry.column, step, budget)) {
                move(entry.column, step, budget);
                return true;
            }
        }
    }
    return false;
}

void Simplex::translate(const std::vector<DeltaRational>& steps, Budget& budget) {
    for (Column column = 0; column < columns_.size(); ++column) {
        State& state = columns_[column];
        budget.spend(2 + state.definition.size());
        state.value.add_multiple(1, steps[column]);
        for (const Summand& summand : state.definition) {
            state.value.add_multiple(summand.coefficient, steps[summand.column]);
        }
        note_move(column);
        if (!admits(column, state.value)) {
            touch(column);
        }
    }
}

std::vector<Rational> Simplex::solution(Budget& budget) {
    budget.charge(2 * columns_.size());
    small_ = 1;
    for (Column column = 0; column < columns_.size(); ++column) {
        const DeltaRational& value = columns_[column].value;
        for (const Side side : {lower, upper}) {
            const Bound* limit = bound(column, side);
            if (limit == nullptr || limit->value.delta == value.delta) {
                continue;
            }
            // A power of two keeps the model's numbers short.
            const DeltaRational room = side == lower ? value - limit->value : limit->value - value;
            while (room.at(small_).sign() < 0) {
                budget.charge(small_.words());
                small_ *= small_.bits() < 16 ? Rational{1, 2} : small_;
            }
        }
    }
    std::vector<Rational> values(columns_.size());
    for (Column column = 0; column < columns_.size(); ++column) {
        const State& state = columns_[column];
        if (!state.asleep) {
            values[column] = state.value.at(small_);
            continue;
        }
        for (const Summand& summand : state.definition) {
            values[column] += summand.coefficient * values[summand.column];
        }
    }
    return values;
}

std::vector<Column> Simplex::take_moved() {
    for (const Column column : moved_) {
        columns_[column].moved = false;
    }
    return std::exchange(moved_, {});
}

} // namespace nullsat::linear
