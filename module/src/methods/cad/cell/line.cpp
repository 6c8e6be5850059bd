#include "module/src/methods/cad/cell/line.hpp"

#include <algorithm>

namespace nullsat::cell {
namespace {

// A value that is no longer forced is kept only if it is this short, since it slows all that is built on it.
constexpr std::size_t longest_kept_bits = 24;

std::vector<Interval> intersect(const std::vector<Interval>& first, const std::vector<Interval>& second,
                                Budget& budget) {
    std::vector<Interval> common;
    for (const Interval& a : first) {
        for (const Interval& b : second) {
            const Cut& from = compare(a.from, b.from, budget) >= 0 ? a.from : b.from;
            const Cut& to = compare(a.to, b.to, budget) <= 0 ? a.to : b.to;
            if (compare(from, to, budget) < 0) {
                common.push_back({from, to});
            }
        }
    }
    return common;
}

struct Candidate {
    Real value;
    std::size_t cost = std::numeric_limits<std::size_t>::max();
    const Cut* pin = nullptr;
};

/// Replaces `best` if the gap between two cuts has a better value.
void consider_gap(const Cut& from, const Cut& to, Taste taste, Candidate& best, Budget& budget) {
    constexpr std::size_t cost_of_pin = 1U << 20U;
    const auto offer = [&](const Real& value, const Cut* pin) {
        const std::size_t cost =
            (pin != nullptr ? cost_of_pin : 0) + (value.is_rational() ? value.rational().bits() : cost_of_pin);
        if (cost < best.cost) {
            best = {value, cost, pin};
        }
    };
    if (from.is_finite() && to.is_finite() && real::compare(from.value, to.value, budget) == 0) {
        offer(from.value, &from);
        return;
    }
    offer(real::sample_between(from.is_finite() ? &from.value : nullptr, to.is_finite() ? &to.value : nullptr, budget),
          nullptr);
    if (taste == Taste::shortest && from.side == Cut::Side::before) {
        offer(from.value, nullptr);
    }
    if (taste == Taste::shortest && to.side == Cut::Side::after) {
        offer(to.value, nullptr);
    }
}

} // namespace

void Line::push(Obstacle obstacle, const Pool& pool) {
    Entry entry{std::move(obstacle)};
    std::uint64_t size = 0;
    for (const Condition& condition : entry.conditions) {
        entry.degree = std::max(entry.degree, pool.degree(condition.polynomial, x_));
        entry.has_root_condition = entry.has_root_condition || condition.root != 0;
        size += pool[condition.polynomial].size() + pool.degrees(condition.polynomial).degree();
    }
    entry.is_equation = entry.conditions.size() == 1 && entry.conditions.front().relation == Relation::ne;
    entry.cost = (entry.is_equation ? 0 : std::uint64_t{1} << 63U) + (std::uint64_t{entry.degree} << 32U) + size;
    equations_ += entry.is_equation ? 1 : 0;
    obstacles_.push_back(std::move(entry));
}

void Line::pop() {
    equations_ -= obstacles_.back().is_equation ? 1 : 0;
    obstacles_.pop_back();
    passed_ = std::min(passed_, size());
    lowest_ = std::min(lowest_.value_or(size()), size());
}

void Line::forget_popped(const Sample& sample) {
    if (!lowest_) {
        return;
    }
    if (std::erase_if(excluded_, [&](const Exclusion& exclusion) { return exclusion.height > *lowest_; }) > 0) {
        pinned_.reset();
    }
    const Real& value = sample[x_];
    needs_value_ = needs_value_ || (!pinned_ && (!value.is_rational() || value.rational().bits() > longest_kept_bits));
    lowest_.reset();
}

bool Line::settle(Sample& sample, Budget& budget) {
    forget_popped(sample);
    while (!needs_value_ || choose_value(sample, budget)) {
        const std::optional<std::uint32_t> violated = cheapest_violated(sample, budget);
        if (!violated) {
            passed_ = size();
            return true;
        }
        rule_out_value(*violated, sample, budget);
    }
    return false;
}

std::optional<std::uint32_t> Line::cheapest_violated(Sample& sample, Budget& budget) const {
    budget.charge(1 + (size() - passed_) / 2);
    const auto holds = [&](const Condition& condition) { return sample.holds(condition, budget); };
    std::optional<std::uint32_t> cheapest;
    for (auto i = static_cast<std::uint32_t>(passed_); i < size(); ++i) {
        const Entry& entry = obstacles_[i];
        if (!entry.expanded && (!cheapest || entry.cost < obstacles_[*cheapest].cost) &&
            std::all_of(entry.conditions.begin(), entry.conditions.end(), holds)) {
            cheapest = i;
        }
    }
    return cheapest;
}

void Line::rule_out_value(std::uint32_t obstacle, Sample& sample, Budget& budget) {
    Entry& entry = obstacles_[obstacle];
    if (pinned_ && !entry.has_root_condition && (entry.degree > 1 || !pinned_->value.is_rational())) {
        exclude({{{*pinned_, pinned_->with(Cut::Side::after)}, obstacle, true}, size()}, budget);
    } else {
        std::vector<Interval> common{Interval{}};
        for (const Condition& condition : entry.conditions) {
            common = intersect(common, intervals(condition, x_, sample, budget), budget);
        }
        for (Interval& interval : common) {
            exclude({{std::move(interval), obstacle}, obstacle + std::size_t{1}}, budget);
        }
        entry.expanded = true;
    }
    needs_value_ = true;
}

void Line::exclude(Exclusion exclusion, Budget& budget) {
    const auto starts_before = [&](const Exclusion& a, const Exclusion& b) {
        return compare(a.piece.interval.from, b.piece.interval.from, budget) < 0;
    };
    const auto place = std::upper_bound(excluded_.begin(), excluded_.end(), exclusion, starts_before);
    excluded_.insert(place, std::move(exclusion));
}

bool Line::choose_value(Sample& sample, Budget& budget) {
    budget.charge(4 + 2 * excluded_.size());
    const Interval whole;
    const Cut* frontier = &whole.from;
    Candidate best;
    for (const Exclusion& exclusion : excluded_) {
        const Interval& interval = exclusion.piece.interval;
        if (compare(*frontier, interval.from, budget) < 0) {
            consider_gap(*frontier, interval.from, taste_, best, budget);
        }
        if (compare(*frontier, interval.to, budget) < 0) {
            frontier = &interval.to;
        }
    }
    if (frontier->side != Cut::Side::end) {
        consider_gap(*frontier, whole.to, taste_, best, budget);
    }
    if (best.cost == Candidate{}.cost) {
        return false;
    }
    sample.set(x_, best.value, budget);
    pinned_ = best.pin != nullptr ? std::optional{*best.pin} : std::nullopt;
    passed_ = 0;
    needs_value_ = false;
    return true;
}

std::optional<Condition> Line::anchor(Sample& sample, Budget& budget) const {
    for (const Entry& entry : obstacles_) {
        if (!entry.is_equation) {
            continue;
        }
        for (const Factor& factor : sample.pool().factors(entry.conditions.front().polynomial, budget)) {
            if (sample.pool().degree(factor.id, x_) > 0 && sample.sign(factor.id, budget) == 0 &&
                sample.degree(factor.id, x_, budget)) {
                return Condition{factor.id, Relation::eq, sample.roots_below(factor.id, x_, budget) + 1, x_};
            }
        }
    }
    return std::nullopt;
}

std::vector<Piece> Line::cover(Budget& budget) const {
    std::vector<Piece> pieces;
    for (Exponent limit = 1; pieces.empty(); limit += 1 + limit / 2) {
        pieces = greedy_cover(limit, budget);
    }
    const Piece* equation = nullptr;
    Exponent degree = 0;
    for (const Piece& piece : pieces) {
        const Entry& entry = obstacles_[piece.obstacle];
        degree = std::max(degree, entry.degree);
        if (entry.is_equation && entry.expanded &&
            (equation == nullptr || entry.cost < obstacles_[equation->obstacle].cost)) {
            equation = &piece;
        }
    }
    return equation != nullptr && degree > 1 ? cover_by_equation(equation->obstacle, budget) : pieces;
}

std::vector<Piece> Line::greedy_cover(Exponent degree_limit, Budget& budget) const {
    budget.charge(4 + 2 * excluded_.size());
    std::vector<Piece> pieces;
    auto next = excluded_.begin();
    for (Cut frontier; frontier.side != Cut::Side::end; frontier = pieces.back().interval.to) {
        const Piece* best = nullptr;
        for (; next != excluded_.end() && compare(next->piece.interval.from, frontier, budget) <= 0; ++next) {
            const Entry& entry = obstacles_[next->piece.obstacle];
            if (entry.degree > degree_limit) {
                continue;
            }
            const int order = compare(next->piece.interval.to, best != nullptr ? best->interval.to : frontier, budget);
            if (order > 0 || (order == 0 && best != nullptr && entry.cost < obstacles_[best->obstacle].cost)) {
                best = &next->piece;
            }
        }
        if (best == nullptr) {
            return {};
        }
        pieces.push_back(*best);
    }
    return pieces;
}

// The other obstacles then matter only at the equation's roots, which spares their discriminants.
std::vector<Piece> Line::cover_by_equation(std::uint32_t equation, Budget& budget) const {
    std::vector<Piece> pieces;
    for (Cut frontier; frontier.side != Cut::Side::end; frontier = pieces.back().interval.to) {
        budget.charge(1 + 2 * excluded_.size());
        const auto cost = [&](const Piece& piece) {
            return piece.obstacle == equation && !piece.by_evaluation ? 0 : obstacles_[piece.obstacle].cost;
        };
        const Piece* best = nullptr;
        for (const Exclusion& exclusion : excluded_) {
            const Piece& piece = exclusion.piece;
            if ((best == nullptr || cost(piece) < cost(*best)) && compare(piece.interval.from, frontier, budget) <= 0 &&
                compare(frontier, piece.interval.to, budget) < 0) {
                best = &piece;
            }
        }
        if (cost(*best) == 0 || frontier.side != Cut::Side::before) {
            pieces.push_back(*best);
        } else {
            const bool by_evaluation = !obstacles_[best->obstacle].has_root_condition;
            pieces.push_back({{frontier, frontier.with(Cut::Side::after)}, best->obstacle, by_evaluation});
        }
    }
    return pieces;
}

} // namespace nullsat::cell
