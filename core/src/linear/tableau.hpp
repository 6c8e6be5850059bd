#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/rational.hpp>

#include <span>
#include <vector>

namespace nullsat::linear {

/// A variable of the simplex: a monomial, or a slack that names a sum of monomials.
using Column = std::uint32_t;

struct Summand {
    Column column;
    Rational coefficient;

    friend bool operator==(const Summand&, const Summand&) = default;
};
using Sum = std::vector<Summand>;

/// Sparse rows, each of which gives a basic column as a sum of non-basic ones, linked with their columns.
/// A row has whole coefficients over one denominator, since fractions would cost two gcds for each entry.
class Tableau {
public:
    struct Entry {
        Rational coefficient;
        Column column;
        std::uint32_t place; // In the column's occurrences.
    };
    struct Occurrence {
        Column basic;
        std::uint32_t place; // In the row.
    };

    void add_column();
    [[nodiscard]] bool is_basic(Column column) const { return basic_[column] != 0; }
    [[nodiscard]] std::span<const Entry> row(Column basic) const { return rows_[basic]; }
    [[nodiscard]] std::span<const Occurrence> occurrences(Column column) const { return occurrences_[column]; }
    [[nodiscard]] std::size_t entries() const { return entries_; }
    /// It is positive.
    [[nodiscard]] const Rational& denominator(Column basic) const { return denominators_[basic]; }
    /// How far the basic column moves with each unit of the entry's.
    [[nodiscard]] Rational rate(Column basic, const Entry& entry) const {
        return denominators_[basic].is_one() ? entry.coefficient : entry.coefficient / denominators_[basic];
    }
    [[nodiscard]] Rational rate(Occurrence at) const { return rate(at.basic, rows_[at.basic][at.place]); }

    // These return the work done, which cannot stop half way.
    /// `basic` occurs nowhere yet; the columns of `sum` may be basic.
    std::uint64_t add_row(Column basic, const Sum& sum);
    std::uint64_t pivot(Column leaving, Column entering);
    void drop_row(Column basic);

private:
    void append(Column basic, Column column, Rational coefficient);
    void erase(Column basic, std::uint32_t place);
    std::uint64_t substitute(Occurrence at, Column source);
    void cancel(Column basic);

    std::vector<std::uint8_t> basic_;
    std::vector<std::vector<Entry>> rows_;
    std::vector<Rational> denominators_;
    std::vector<std::vector<Occurrence>> occurrences_;
    std::size_t entries_ = 0;
    std::vector<std::uint32_t> scratch_; // By column: one more than its place in the row being changed, else 0.
};

} // namespace nullsat::linear
