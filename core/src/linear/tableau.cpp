#include "core/src/linear/tableau.hpp"
#include "core/src/number/whole.hpp"

#include <algorithm>

namespace nullsat::linear {

void Tableau::add_column() {
    basic_.push_back(0);
    rows_.emplace_back();
    denominators_.emplace_back(1);
    occurrences_.emplace_back();
    scratch_.push_back(0);
}

void Tableau::append(Column basic, Column column, Rational coefficient) {
    std::vector<Entry>& row = rows_[basic];
    std::vector<Occurrence>& list = occurrences_[column];
    list.push_back({basic, static_cast<std::uint32_t>(row.size())});
    row.push_back({std::move(coefficient), column, static_cast<std::uint32_t>(list.size() - 1)});
    ++entries_;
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
    --entries_;
}

void Tableau::cancel(Column basic) {
    Rational common = denominators_[basic];
    for (auto entry = rows_[basic].begin(); entry != rows_[basic].end() && !common.is_one(); ++entry) {
        if (!Whole::divides(common, entry->coefficient)) {
            common = gcd(entry->coefficient, common);
        }
    }
    if (!common.is_one()) {
        Whole::divide(denominators_[basic], common);
        for (Entry& entry : rows_[basic]) {
            Whole::divide(entry.coefficient, common);
        }
    }
}

// Puts the row of `source` in the place of its occurrence.
std::uint64_t Tableau::substitute(Occurrence at, Column source) {
    const Column basic = at.basic;
    std::vector<Entry>& row = rows_[basic];
    Rational factor = std::move(row[at.place].coefficient);
    erase(basic, at.place);
    Rational scale = denominators_[source];
    if (!scale.is_one()) {
        const Rational common = gcd(factor, scale);
        Whole::divide(factor, common);
        Whole::divide(scale, common);
        denominators_[basic] *= scale;
    }
    for (std::uint32_t place = 0; place < row.size(); ++place) {
        scratch_[row[place].column] = place + 1;
        if (!scale.is_one()) {
            row[place].coefficient *= scale;
        }
    }
    for (const Entry& entry : rows_[source]) {
        if (const std::uint32_t known = scratch_[entry.column]; known != 0) {
            Whole::add_product(row[known - 1].coefficient, factor, entry.coefficient);
        } else {
            append(basic, entry.column, factor * entry.coefficient);
        }
    }
    const std::uint64_t words = denominators_[basic].words() + factor.words() - 1;
    const std::uint64_t work = 1 + (rows_[source].size() + row.size() / (scale.is_one() ? 8 : 2)) * words;
    for (auto place = static_cast<std::uint32_t>(row.size()); place-- > 0;) {
        scratch_[row[place].column] = 0;
        if (row[place].coefficient.is_zero()) {
            erase(basic, place);
        }
    }
    cancel(basic);
    return work;
}

std::uint64_t Tableau::add_row(Column basic, const Sum& sum) {
    basic_[basic] = 1;
    Rational unit = 1;
    for (const Summand& summand : sum) {
        unit = summand.coefficient.is_integer() ? unit : gcd(unit, summand.coefficient);
    }
    denominators_[basic] = unit.inverse();
    for (const Summand& summand : sum) {
        append(basic, summand.column, summand.coefficient * denominators_[basic]);
    }
    std::uint64_t work = sum.size();
    for (const Summand& summand : sum) {
        if (is_basic(summand.column)) {
            work += substitute(occurrences_[summand.column].back(), summand.column);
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
    const int sign = -found->coefficient.sign();
    denominators_[entering] = abs(found->coefficient);
    erase(leaving, static_cast<std::uint32_t>(found - row.begin()));
    append(leaving, leaving, -denominators_[leaving]);
    for (Entry& entry : row) {
        entry.coefficient *= sign;
        occurrences_[entry.column][entry.place].basic = entering;
    }
    std::swap(rows_[leaving], rows_[entering]);
    std::swap(basic_[leaving], basic_[entering]);

    std::uint64_t work = rows_[entering].size();
    while (!occurrences_[entering].empty()) {
        work += substitute(occurrences_[entering].back(), entering);
    }
    return work;
}

} // namespace nullsat::linear
