#include "core/src/basis/f4/preprocessor.hpp"

namespace nullsat::f4 {
namespace {

constexpr std::size_t products_per_batch = 16384;
constexpr std::size_t products_per_grain = 1024;
constexpr std::size_t searches_per_grain = 64;
constexpr std::size_t lists_per_grain = 128;

} // namespace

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

// Of the multiples that meet at one lcm, the shortest is the pivot and the others are reduced.
void Preprocessor::add_pairs(std::span<const schema::Pair> selected) {
    std::vector<ElementId> meeting;
    for (auto pair = selected.begin(); pair != selected.end();) {
        const Monomial& multiple = pair->lcm;
        const MonomialId lead = add_monomial(multiple);
        meeting.clear();
        for (; pair != selected.end() && pair->lcm == multiple; ++pair) {
            if (pair->second == schema::no_element) {
                add_row(lead, pair->first);
            } else {
                meeting.insert(meeting.end(), {pair->first, pair->second});
            }
        }
        std::sort(meeting.begin(), meeting.end(), [this](ElementId a, ElementId b) {
            return std::pair{shapes_->elements[a].size, b} < std::pair{shapes_->elements[b].size, a};
        });
        meeting.erase(std::unique(meeting.begin(), meeting.end()), meeting.end());
        for (const ElementId element : meeting) {
            if (element == meeting.front()) {
                add_pivot(lead, element);
            } else {
                add_row(lead, element);
            }
        }
    }
}

Matrix Preprocessor::finish(const ReducerIndex& reducers) {
    fill_gaps();
    for (MonomialId next = 0; next < monomials_.size(); fill_gaps()) {
        for (const ElementId reducer : find_reducers(next, reducers)) {
            if (reducer != schema::no_element) {
                add_pivot(next, reducer);
            }
            ++next;
        }
    }
    number_columns();
    return std::move(matrix_);
}

// For each monomial from `first` on that has no pivot yet.
std::vector<ElementId> Preprocessor::find_reducers(MonomialId first, const ReducerIndex& reducers) {
    std::vector<ElementId> found(monomials_.size() - first, schema::no_element);
    team_->for_each(found.size(), searches_per_grain, *budget_, [&](std::size_t i, Budget& budget) {
        if (const auto monomial = static_cast<MonomialId>(first + i); !has_pivot(monomial)) {
            budget.charge(reducers.cost());
            found[i] = reducers.find(monomials_.at(monomial));
        }
    });
    return found;
}

// Only the part of the tail that no earlier row of the same list had is multiplied out.
Row Preprocessor::expand(const Word* lead, ElementId element) {
    const std::size_t words = shapes_->packing.words();
    const auto [support, size] = shapes_->elements[element];
    scratch_.resize(words);
    std::transform(lead, lead + words, shapes_->lead(element), scratch_.begin(), std::minus{});
    const std::uint32_t list = list_for(support);
    const auto known = static_cast<std::uint32_t>(std::min<std::size_t>(matrix_.lists[list].size(), size));
    budget_->charge(2 + (size - known + 1) * words / 8);
    if (known < size) {
        matrix_.lists[list].resize(size);
        gaps_.push_back({list, known, size});
        gap_entries_ += size - known;
    }
    // In a small table most products are new, and each thread would miss the same ones.
    if (team_->size() == 1 || gap_entries_ >= std::min<std::size_t>(products_per_batch, 4 * monomials_.size())) {
        fill_gaps();
    }
    return {none, element, list, size};
}

// Most products are in the table already. All threads look those up, and then one adds the rest.
void Preprocessor::fill_gaps() {
    const auto apply = [this](const Gap& gap, auto method) {
        const std::size_t words = shapes_->packing.words();
        const ListLink& link = links_[gap.list];
        const std::span support{shapes_->supports[link.support]};
        return (monomials_.*method)(multipliers_.at(link.multiplier),
                                    support.subspan(gap.begin * words, (gap.end - gap.begin) * words),
                                    &matrix_.lists[gap.list][gap.begin]);
    };
    const std::size_t grain = 1 + gaps_.size() * products_per_grain / (1 + gap_entries_);
    team_->for_each(gaps_.size(), grain, *budget_, [&](std::size_t i, Budget& /*budget*/) {
        gaps_[i].filled = apply(gaps_[i], &MonomialTable::find_products);
    });
    for (const Gap& gap : gaps_) {
        if (!gap.filled) {
            apply(gap, &MonomialTable::add_products);
        }
    }
    gaps_.clear();
    gap_entries_ = 0;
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
    links_.push_back({multiplier, support, newest_list_[multiplier]});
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
        if (has_pivot(monomial)) {
            matrix_.pivots.emplace_back(pivots_[monomial]).lead = column;
        }
    }
    team_->for_each(matrix_.lists.size(), lists_per_grain, *budget_, [&](std::size_t list, Budget& budget) {
        budget.charge(matrix_.lists[list].size() / 32);
        for (Column& entry : matrix_.lists[list]) {
            entry = column_of[entry];
        }
    });
    for (Row& row : matrix_.rows) {
        row.lead = row.lead == none ? none : column_of[row.lead];
    }
}

} // namespace nullsat::f4
