#include "core/src/f4/preprocessor.hpp"

namespace nullsat::f4 {

Matrix Preprocessor::build(std::span<const Multiple> pivots, std::span<const Multiple> rows,
                           std::span<const schema::Lead> basis, bool with_row_leads) {
    set_basis(basis);
    make_room();
    for (const MonomialId monomial : columns_) {
        column_of_[monomial] = none;
    }
    columns_.clear();

    for (const Multiple& pivot : pivots) {
        meet(pivot.lead);
    }
    for (const Multiple& pivot : pivots) {
        matrix_.pivots.push_back(expand(pivot));
    }
    for (const Multiple& row : rows) {
        matrix_.rows.push_back(expand(row));
        if (with_row_leads) {
            meet(row.lead);
        }
    }
    for (std::size_t next = pivots.size(); next < columns_.size(); ++next) {
        if (const ElementId reducer = find_reducer(columns_[next]); reducer != schema::no_element) {
            matrix_.pivots.push_back(expand({columns_[next], reducer}));
        }
    }
    number_columns();
    return std::exchange(matrix_, {});
}

void Preprocessor::set_basis(std::span<const schema::Lead> basis) {
    basis_.clear();
    basis_masks_.clear();
    for (const schema::Lead& lead : basis) {
        basis_.push_back(lead.element);
        basis_masks_.push_back(lead.mask);
    }
}

void Preprocessor::make_room() {
    if (notes_.size() < table_->size()) {
        notes_.resize(table_->size() + notes_.size() / 4);
        column_of_.resize(notes_.size(), none);
    }
}

void Preprocessor::meet(MonomialId monomial) {
    if (column_of_[monomial] == none) {
        column_of_[monomial] = 0;
        columns_.push_back(monomial);
    }
}

// Only the part of the tail that no earlier row of the same list had is multiplied out.
Row Preprocessor::expand(const Multiple& multiple) {
    const Shapes::Shape& shape = shapes_->elements[multiple.element];
    const MonomialId multiplier = table_->quotient(multiple.lead, shape.lead);
    make_room();
    const std::uint32_t list = list_for(multiplier, shape.support);
    std::vector<MonomialId>& products = matrix_.lists[list];
    const std::size_t known = std::min<std::size_t>(products.size(), shape.size);
    budget_->charge(2 + (shape.size - known + 1) * table_->words() / 8);
    if (known < shape.size) {
        table_->multiply(multiplier, std::span{shapes_->supports[shape.support]}.subspan(known, shape.size - known),
                         products);
        make_room();
        std::for_each(&products[known], products.data() + shape.size, [this](MonomialId product) { meet(product); });
    }
    return {multiple.lead, multiple.element, list, shape.size};
}

std::uint32_t Preprocessor::list_for(MonomialId multiplier, std::uint32_t support) {
    // Long chains arise where nothing is shared, and missing a match only costs a second list.
    constexpr int longest_search = 32;
    std::uint32_t& newest = notes_[multiplier].list;
    std::uint32_t list = newest;
    for (int tried = 0; list != none && tried < longest_search; ++tried, list = list_keys_[list].next) {
        if (list_keys_[list].support == support) {
            return list;
        }
    }
    list_keys_.push_back({multiplier, support, newest});
    matrix_.lists.emplace_back();
    return newest = static_cast<std::uint32_t>(list_keys_.size() - 1);
}

ElementId Preprocessor::find_reducer(MonomialId monomial) {
    Note& note = notes_[monomial];
    if (basis_.empty() || basis_.back() < note.searched) {
        return note.reducer;
    }
    const std::uint64_t mask = table_->divisor_mask(monomial);
    std::size_t i = basis_.size();
    for (; i > 0 && basis_[i - 1] >= note.searched; --i) {
        if (schema::DivisorMasks::may_divide(basis_masks_[i - 1], mask) &&
            table_->divides(shapes_->elements[basis_[i - 1]].lead, monomial)) {
            note.reducer = basis_[i - 1];
            break;
        }
    }
    budget_->charge(1 + (basis_.size() - i) / 64);
    note.searched = basis_.back() + 1;
    return note.reducer;
}

void Preprocessor::number_columns() {
    budget_->charge(2 * columns_.size());
    table_->sort(columns_);
    matrix_.columns = static_cast<Column>(columns_.size());
    for (Column column = 0; column < matrix_.columns; ++column) {
        column_of_[columns_[column]] = column;
    }
    for (std::vector<Column>& list : matrix_.lists) {
        for (Column& entry : list) {
            entry = column_of_[entry];
        }
    }
    for (Row& row : matrix_.rows) {
        row.lead = column_of_[row.lead];
    }
    std::vector<std::uint32_t> pivot_at(matrix_.columns, none);
    for (std::uint32_t i = 0; i < matrix_.pivots.size(); ++i) {
        pivot_at[matrix_.pivots[i].lead = column_of_[matrix_.pivots[i].lead]] = i;
    }
    std::vector<Row> descending;
    descending.reserve(matrix_.pivots.size());
    for (auto i = pivot_at.rbegin(); i != pivot_at.rend(); ++i) {
        if (*i != none) {
            descending.push_back(matrix_.pivots[*i]);
        }
    }
    matrix_.pivots = std::move(descending);
    for (const ListKey& key : list_keys_) {
        notes_[key.multiplier].list = none;
    }
    list_keys_.clear();
}

} // namespace nullsat::f4
