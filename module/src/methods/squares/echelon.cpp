#include "module/src/methods/squares/echelon.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::squares {

void Echelon::add(Polynomial vector, Budget& budget) {
    Combination taken;
    reduce_head(vector, taken, budget);
    if (!vector.is_zero()) {
        by_head_[vector.leading_monomial()] = rows_.size();
        rows_.push_back({std::move(vector), sources_, std::move(taken)});
    }
    ++sources_;
}

void Echelon::reduce_head(Polynomial& vector, Combination& taken, Budget& budget) const {
    while (!vector.is_zero() && by_head_.contains(vector.leading_monomial())) {
        const std::size_t index = by_head_.at(vector.leading_monomial());
        const Polynomial& row = rows_[index].vector;
        const Rational& factor =
            taken.emplace_back(index, vector.leading_coefficient() / row.leading_coefficient()).second;
        budget.charge(4 + vector.size() / 2 + 2 * weight(row) * factor.words());
        vector.add_multiple(-factor, {}, row);
    }
}

Polynomial Echelon::remainder(Polynomial vector, Budget& budget) const {
    Polynomial rest;
    for (Combination taken; reduce_head(vector, taken, budget), !vector.is_zero(); taken.clear()) {
        const Polynomial head = Polynomial::from_sorted(vector.ring(), {vector.leading_term()});
        budget.charge(4 + (rest.size() + vector.size()) / 2);
        rest += head;
        vector -= head;
    }
    return rest;
}

std::vector<Rational> Echelon::by_source(const Combination& combination, Budget& budget) const {
    std::vector<Rational> by_row(rows_.size());
    for (const auto& [row, factor] : combination) {
        by_row[row] += factor;
    }
    std::vector<Rational> coefficients(sources_);
    for (std::size_t row = rows_.size(); row-- > 0;) {
        budget.charge(1 + 2 * rows_[row].taken.size() * by_row[row].words());
        for (const auto& [earlier, factor] : rows_[row].taken) {
            by_row[earlier] -= factor * by_row[row];
        }
        coefficients[rows_[row].source] = by_row[row];
    }
    return coefficients;
}

} // namespace nullsat::squares
