#include "core/src/basis/f4/wide_elimination.hpp"

#include <boost/random/mersenne_twister.hpp>

#include <deque>
#include <mutex>

namespace nullsat::f4 {
namespace {

using WideRow = SparseRow<FieldElement>;

/// One dense row under reduction. Taking it out leaves it zero.
class WideSum {
public:
    WideSum(const WideField& field, const Matrix& matrix, const Tails<FieldElement>& tails, Budget& budget)
        : field_{&field}, matrix_{&matrix}, tails_{&tails}, budget_{&budget}, sums_{field, matrix.columns},
          touched_(matrix.columns) {}

    void add_tail(const FieldElement& factor, const Row& row) {
        add(factor, std::span{matrix_->lists[row.list]}.first(row.size), (*tails_)[row.element]);
    }
    void add_row(const FieldElement& factor, const Row& row) {
        add(factor, {&row.lead, 1}, std::array{field_->one()});
        add_tail(factor, row);
    }
    void add(const FieldElement& factor, std::span<const Column> columns, std::span<const FieldElement> values) {
        budget_->charge(field_->steps(columns.size()));
        for (std::size_t i = 0; i < columns.size(); ++i) {
            sums_.add(columns[i], factor, values[i]);
            touched_[columns[i]] = 1;
        }
    }

    void reduce_by_pivots() {
        budget_->charge(1 + matrix_->columns / 16);
        for (const Row& pivot : matrix_->pivots) {
            if (const std::optional<FieldElement> entry = take(pivot.lead)) {
                add_tail(-*entry, pivot);
            }
        }
    }
    void reduce(const WideRow& row) {
        if (const std::optional<FieldElement> entry = take(row.lead)) {
            add(-*entry, row.columns, row.coefficients);
        }
    }

    WideRow take_row() {
        WideRow row;
        for (Column column = 0; column < matrix_->columns; ++column) {
            if (std::optional<FieldElement> entry = take(column)) {
                row.columns.push_back(column);
                row.coefficients.push_back(std::move(*entry));
            }
        }
        budget_->charge(field_->steps(6 * row.columns.size()) + matrix_->columns / 32);
        return row;
    }

private:
    std::optional<FieldElement> take(Column column) {
        if (std::exchange(touched_[column], 0) == 0) {
            return std::nullopt;
        }
        FieldElement entry = sums_.take(column);
        return entry.is_zero() ? std::nullopt : std::optional{std::move(entry)};
    }

    const WideField* field_;
    const Matrix* matrix_;
    const Tails<FieldElement>* tails_;
    Budget* budget_;
    WideField::Sums sums_;
    std::vector<std::uint8_t> touched_;
};

WideRow monic(WideRow row) {
    const FieldElement inverse = row.coefficients.back().inverse();
    row.lead = row.columns.back();
    row.columns.pop_back();
    row.coefficients.pop_back();
    for (FieldElement& coefficient : row.coefficients) {
        coefficient *= inverse;
    }
    return row;
}

// Calls `work(index, sum)` for each index below `count`, on all threads, until it returns false.
template <class Work>
void for_each_row(std::size_t count, const WideField& field, const Matrix& matrix, const Tails<FieldElement>& tails,
                  schema::Team& team, Budget& budget, Work work) {
    std::atomic<std::size_t> next = 0;
    team.run(budget, [&](unsigned /*worker*/, Budget& own) {
        WideSum sum{field, matrix, tails, own};
        for (std::size_t index = next++; index < count && work(index, sum);) {
            index = next++;
        }
    });
}

} // namespace

Echelon<FieldElement> WideEliminator::echelon_form(const Matrix& matrix, const Tails<FieldElement>& tails, bool exact,
                                                   Budget& budget, const TakeLeads& take_leads) {
    // A combination with factors of 31 bits or more vanishes by accident once in 2^31 tries.
    constexpr std::size_t witnesses = 2;
    const std::size_t count = matrix.rows.size();
    const bool combine = !exact && count > 4 * witnesses && is_dense(matrix.rows);
    std::mutex mutex; // guards the next two
    std::deque<WideRow> found;
    std::size_t zeros = 0;
    const auto extend = [&](std::size_t index, WideSum& sum) {
        if (combine) {
            boost::random::mt19937_64 random{std::uint64_t{matrix.columns} << 32U ^ index};
            for (const Row& row : matrix.rows) {
                sum.add_row(field_.prime_field()(random() >> 1U), row);
            }
        } else {
            sum.add_row(field_.one(), matrix.rows[index]);
        }
        sum.reduce_by_pivots();
        std::unique_lock lock{mutex};
        for (std::size_t applied = 0; applied < found.size(); ++applied) {
            const WideRow& earlier = found[applied];
            lock.unlock();
            sum.reduce(earlier);
            lock.lock();
        }
        if (WideRow row = sum.take_row(); row.columns.empty()) {
            ++zeros;
        } else {
            found.push_back(monic(std::move(row)));
        }
        return !combine || (zeros < witnesses && found.size() < count);
    };
    for_each_row(combine ? std::numeric_limits<std::size_t>::max() : count, field_, matrix, tails, *team_, budget,
                 extend);

    // Each row is already reduced by the earlier ones.
    std::vector<WideRow> rows(found.size());
    for_each_row(rows.size(), field_, matrix, tails, *team_, budget, [&](std::size_t index, WideSum& sum) {
        sum.add(field_.one(), found[index].columns, found[index].coefficients);
        for (std::size_t later = index + 1; later < found.size(); ++later) {
            sum.reduce(found[later]);
        }
        rows[index] = sum.take_row();
        rows[index].lead = found[index].lead;
        return true;
    });
    std::sort(rows.begin(), rows.end(), [](const WideRow& a, const WideRow& b) { return a.lead > b.lead; });
    std::vector<Column> leads(rows.size());
    std::transform(rows.begin(), rows.end(), leads.begin(), [](const WideRow& row) { return row.lead; });
    take_leads(leads);
    return {std::move(rows), {}};
}

std::vector<WideRow> WideEliminator::reduce_tails(const Matrix& matrix, const Tails<FieldElement>& tails,
                                                  Budget& budget) {
    std::vector<WideRow> rows(matrix.rows.size());
    for_each_row(rows.size(), field_, matrix, tails, *team_, budget, [&](std::size_t index, WideSum& sum) {
        sum.add_tail(field_.one(), matrix.rows[index]);
        sum.reduce_by_pivots();
        rows[index] = sum.take_row();
        return true;
    });
    return rows;
}

} // namespace nullsat::f4
