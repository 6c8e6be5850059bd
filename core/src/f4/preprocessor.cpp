#include "core/src/f4/preprocessor.hpp"

namespace nullsat::f4 {

MonomialId Preprocessor::add_monomial(const Monomial& monomial) {
    scratch_.clear();
    shapes_->packing.pack(monomial, scratch_);
    return monomials_.intern(scratch_.data());
}

void Preprocessor::add_pivot(MonomialId lead, ElementId element) {
    if (pivots_.size() <= lead) {
        pivots_.resize(monomials_.size(), {0, schema::no_element, 0, 0});
    }
    pivots_[lead] = expand(monomials_.at(lead), element);
}

void Preprocessor::add_row(MonomialId lead, ElementId element) {
    matrix_.rows.push_back(expand(monomials_.at(lead), element));
    matrix_.rows.back().lead = lead;
}

void Preprocessor::add_tail(ElementId element) {
    matrix_.rows.push_back(expand(shapes_->lead(element), element));
}

Matrix Preprocessor::finish(const ReducerIndex& reducers) {
    for (MonomialId next = 0; next < monomials_.size(); ++next) {
        if (next >= pivots_.size() || pivots_[next].element == schema::no_element) {
            budget_->charge(reducers.cost());
            if (const ElementId reducer = reducers.find(monomials_.at(next)); reducer != schema::no_element) {
                add_pivot(next, reducer);
            }
        }
    }
    number_columns();
    return std::move(matrix_);
}

// Only the part of the tail that no earlier row of the same list had is multiplied out.
Row Preprocessor::expand(const Word* lead, ElementId element) {
    const std::size_t words = shapes_->packing.words();
    const auto [support, size] = shapes_->elements[element];
    scratch_.resize(words);
    std::transform(lead, lead + words, shapes_->lead(element), scratch_.begin(), std::minus{});
    const std::uint32_t list = list_for(support);
    const std::size_t known = std::min<std::size_t>(matrix_.lists[list].size(), size);
    budget_->charge(2 + (size - known + 1) * words / 8);
    if (known < size) {
        monomials_.multiply(scratch_.data(),
                            std::span{shapes_->supports[support]}.subspan(known * words, (size - known) * words),
                            matrix_.lists[list]);
    }
    return {none, element, list, size};
}

// For the multiplier in `scratch_`.
std::uint32_t Preprocessor::list_for(std::uint32_t support) {
    // Long chains arise where nothing is shared, and missing a match only costs a second list.
    constexpr int longest_search = 16;
    const MonomialId multiplier = multipliers_.intern(scratch_.data());
    newest_list_.resize(multipliers_.size(), none);
    std::uint32_t list = newest_list_[multiplier];
    for (int tried = 0; list != none && tried < longest_search; ++tried, list = links_[list].next) {
        if (links_[list].support == support) {
            return list;
        }
    }
    links_.push_back({support, newest_list_[multiplier]});
    matrix_.lists.emplace_back();
    return newest_list_[multiplier] = static_cast<std::uint32_t>(links_.size() - 1);
}

void Preprocessor::number_columns() {
    matrix_.columns = monomials_.size();
    budget_->charge(2 * std::uint64_t{matrix_.columns});
    by_column_ = monomials_.ascending();
    std::vector<Column> column_of(matrix_.columns);
    for (Column column = matrix_.columns; column-- > 0;) {
        const MonomialId monomial = by_column_[column];
        column_of[monomial] = column;
        if (monomial < pivots_.size() && pivots_[monomial].element != schema::no_element) {
            matrix_.pivots.emplace_back(pivots_[monomial]).lead = column;
        }
    }
    for (std::vector<Column>& list : matrix_.lists) {
        budget_->charge(list.size() / 32);
        for (Column& entry : list) {
            entry = column_of[entry];
        }
    }
    for (Row& row : matrix_.rows) {
        row.lead = row.lead == none ? none : column_of[row.lead];
    }
}

} // namespace nullsat::f4
