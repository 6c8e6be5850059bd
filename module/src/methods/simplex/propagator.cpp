#include "module/src/methods/simplex/propagator.hpp"

#include <algorithm>

namespace nullsat::linear {
namespace {

constexpr std::size_t longest_propagating_row = 8;

// The truth of `atom`, if the bound `value` decides it.
std::optional<bool> decide(const Atom& atom, Side side, const DeltaRational& value) {
    const int inward = side == lower ? 1 : -1;
    const auto order = value <=> DeltaRational{atom.threshold, 0};
    const bool beyond = side == lower ? order > 0 : order < 0;
    if (beyond || (order == 0 && allows(atom.relation, 0) == allows(atom.relation, inward))) {
        return allows(atom.relation, inward);
    }
    return std::nullopt;
}

} // namespace

void Propagator::inform(const Constraint& constraint, Atom atom) {
    const Column column = atom.column;
    watched_.resize(std::max<std::size_t>(watched_.size(), column + 1));
    watched_[column].atoms.push_back({constraint, std::move(atom)});
}

const std::vector<Propagator::Watched>& Propagator::sorted_atoms(Column column) {
    auto& [atoms, sorted] = watched_[column];
    if (sorted < atoms.size()) {
        const auto ascending = [](const Watched& a, const Watched& b) { return a.atom.threshold < b.atom.threshold; };
        const auto fresh = atoms.begin() + static_cast<std::ptrdiff_t>(std::exchange(sorted, atoms.size()));
        std::stable_sort(fresh, atoms.end(), ascending);
        std::inplace_merge(atoms.begin(), fresh, atoms.end(), ascending);
    }
    return atoms;
}

void Propagator::note_bound(Column column, Side side, const DeltaRational& value, Reason reason) {
    const Bound* known = simplex_.bound(column, side);
    if (!watched_.empty() && (known == nullptr || tighter(side, value, known->value))) {
        changes_.push_back(
            {column, side, value, known == nullptr ? std::nullopt : std::optional{known->value}, reason});
    }
}

void Propagator::note_retraction() {
    changes_.clear();
}

// Reports the atoms that `value` decides and the weaker bound `known` does not.
template <class Explain>
void Propagator::imply(Column column, Side side, const DeltaRational& value, const DeltaRational* known,
                       Explain explain) {
    const std::vector<Watched>& list = sorted_atoms(column);
    const DeltaRational* from = side == lower ? known : &value;
    const DeltaRational* to = side == lower ? &value : known;
    auto entry = std::partition_point(list.begin(), list.end(), [&](const Watched& other) {
        return from != nullptr && other.atom.threshold < from->real;
    });
    for (; entry != list.end() && (to == nullptr || entry->atom.threshold <= to->real); ++entry) {
        const std::optional<bool> truth = decide(entry->atom, side, value);
        if (truth && (known == nullptr || !decide(entry->atom, side, *known))) {
            implied_.push_back({*truth ? entry->constraint : !entry->constraint, explain()});
        }
    }
}

// The row reads Σ aᵢxᵢ = 0, with its basic column among the xᵢ. Bounding every term but one on `side` bounds that one.
void Propagator::propagate_row(Column basic, Side side) {
    const std::span<const Tableau::Entry> row = simplex_.tableau().row(basic);
    const Tableau::Entry own{-simplex_.tableau().denominator(basic), basic, 0};
    const auto entry = [&](std::size_t place) -> const Tableau::Entry& {
        return place < row.size() ? row[place] : own;
    };
    const auto side_of = [&](std::size_t place) { return entry(place).coefficient.sign() > 0 ? side : opposite(side); };
    const auto bound = [&](std::size_t place) { return simplex_.bound(entry(place).column, side_of(place)); };

    std::optional<std::size_t> open;
    for (std::size_t place = 0; place <= row.size(); ++place) {
        if (bound(place) == nullptr && (std::exchange(open, place) || !is_watched(entry(place).column))) {
            return;
        }
    }
    DeltaRational total;
    for (std::size_t place = 0; place <= row.size(); ++place) {
        if (place != open) {
            total.add_multiple(entry(place).coefficient, bound(place)->value);
        }
    }
    for (std::size_t target = open.value_or(0); target <= open.value_or(row.size()); ++target) {
        if (!is_watched(entry(target).column)) {
            continue;
        }
        DeltaRational value = total * -entry(target).coefficient.inverse();
        if (!open) {
            value.add_multiple(1, bound(target)->value);
        }
        const Side implied_side = opposite(side_of(target));
        const Bound* known = simplex_.bound(entry(target).column, implied_side);
        if (known != nullptr && !tighter(implied_side, value, known->value)) {
            continue;
        }
        imply(entry(target).column, implied_side, value, known == nullptr ? nullptr : &known->value, [&] {
            std::vector<Reason> reasons;
            for (std::size_t place = 0; place <= row.size(); ++place) {
                if (place != target) {
                    reasons.push_back(bound(place)->reason);
                }
            }
            return reasons;
        });
    }
}

std::vector<Propagator::Implied> Propagator::run(Budget& budget) {
    const Tableau& tableau = simplex_.tableau();
    std::vector<Column> rows;
    for (const Change& change : changes_) {
        if (is_watched(change.column)) {
            imply(change.column, change.side, change.value, change.previous ? &*change.previous : nullptr,
                  [&] { return std::vector{change.reason}; });
        }
        if (tableau.is_basic(change.column)) {
            rows.push_back(change.column);
        }
        for (const Tableau::Occurrence at : tableau.occurrences(change.column)) {
            rows.push_back(at.basic);
        }
    }
    changes_.clear();
    std::erase_if(rows, [&](Column basic) { return tableau.row(basic).size() > longest_propagating_row; });
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    for (const Column basic : rows) {
        propagate_row(basic, lower);
        propagate_row(basic, upper);
    }
    budget.spend(3 * rows.size() + 6 * implied_.size());
    return std::exchange(implied_, {});
}

} // namespace nullsat::linear
