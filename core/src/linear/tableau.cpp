#include "core/src/linear/tableau.hpp"

#include <algorithm>

namespace nullsat::linear {

void Tableau::add_column() {
    basic_.push_back(0);
    rows_.emplace_back();
    occurrences_.emplace_back();
    scratch_.push_back(0);
}

void Tableau::append(Column basic, Column column, Rational coefficient) {
    std::vector<Entry>& row = rows_[basic];
    std::vector<Occurrence>& list = occurrences_[column];
    list.push_back({basic, static_cast<std::uint32_t>(row.size())});
    row.push_back({std::move(coefficient), column, static_cast<std::uint32_t>(list.size() - 1)});
}

// Fills both holes with the last element, and mends the link to it.
void Tableau::erase(Column basic, std::uint32_t place) {
    std::vector<Entry>& row = rows_[basic];
    std::vector<Occurrence>& list = occurrences_[row[place].column];
    const Occurrence moved = list[row[place].place] = list.back();
    rows_[moved.basic][moved.place].place = row[place].place;
    list.pop_back();
    if (place + 1 < row.size()) {
        row[place] = std::move(row.back());
        occurrences_[row[place].column][row[place].place].place = place;
    }
    row.pop_back();
}

std::uint64_t Tableau::add_multiple(Column basic, const Rational& factor, std::span<const Entry> source) {
    std::vector<Entry>& row = rows_[basic];
    for (std::uint32_t place = 0; place < row.size(); ++place) {
        scratch_[row[place].column] = place + 1;
    }
    std::uint64_t work = 1 + row.size() / 8;
    for (const Entry& entry : source) {
        Rational product = factor * entry.coefficient;
        work += product.is_integer() ? product.words() : 3 * product.words();
        if (const std::uint32_t known = scratch_[entry.column]; known != 0) {
            row[known - 1].coefficient += product;
        } else {
            append(basic, entry.column, std::move(product));
        }
    }
    for (auto place = static_cast<std::uint32_t>(row.size()); place-- > 0;) {
        scratch_[row[place].column] = 0;
        if (row[place].coefficient.is_zero()) {
            erase(basic, place);
        }
    }
    return work;
}

std::uint64_t Tableau::add_row(Column basic, const Sum& sum) {
    basic_[basic] = 1;
    std::uint64_t work = sum.size();
    for (const Summand& summand : sum) {
        if (!is_basic(summand.column)) {
            append(basic, summand.column, summand.coefficient);
        }
    }
    for (const Summand& summand : sum) {
        if (is_basic(summand.column)) {
            work += add_multiple(basic, summand.coefficient, rows_[summand.column]);
        }
    }
    return work;
}

void Tableau::drop_row(Column basic) {
    while (!rows_[basic].empty()) {
        erase(basic, static_cast<std::uint32_t>(rows_[basic].size() - 1));
    }
    basic_[basic] = 0;
}

std::uint64_t Tableau::pivot(Column leaving, Column entering) {
    std::vector<Entry>& row = rows_[leaving];
    const auto found = std::find_if(row.begin(), row.end(), [&](const Entry& at) { return at.column == entering; });
    const Rational scale = -found->coefficient.inverse();
    erase(leaving, static_cast<std::uint32_t>(found - row.begin()));
    append(leaving, leaving, -1);
    for (Entry& entry : row) {
        entry.coefficient *= scale;
        occurrences_[entry.column][entry.place].basic = entering;
    }
    std::swap(rows_[leaving], rows_[entering]);
    std::swap(basic_[leaving], basic_[entering]);

    std::uint64_t work = rows_[entering].size();
    while (!occurrences_[entering].empty()) {
        const Occurrence at = occurrences_[entering].back();
        const Rational factor = std::move(rows_[at.basic][at.place].coefficient);
        erase(at.basic, at.place);
        work += add_multiple(at.basic, factor, rows_[entering]);
    }
    return work;
}

} // namespace nullsat::linear
