#include "core/src/basis/schema/pairs.hpp"

namespace nullsat::schema {

Pairs::Pairs(const TermOrder& order, Budget& budget)
    : order_{&order}, budget_{&budget}, masks_{order}, new_exponents_(order.unit_vector(order.rank + order.tags)) {}

void Pairs::add_generator(const Lead& lead) {
    push({lead.monomial, lead.sugar, lead.element, no_element});
}

void Pairs::update(Lead lead) {
    budget_->charge(1 + heap_.size() / 32 + basis_.size() / 4);
    lead.mask = masks_.of(lead.monomial);
    for (const Power power : lead.monomial) {
        new_exponents_[power.variable] = power.exponent;
    }
    discard_chains(lead);
    add_pairs(lead);
    for (const Power power : lead.monomial) {
        new_exponents_[power.variable] = 0;
    }
    std::erase_if(basis_, [&](const Lead& old) {
        return DivisorMasks::may_divide(lead.mask, old.mask) && lead.monomial.divides(old.monomial);
    });
    leads_.resize(std::max<std::size_t>(leads_.size(), lead.element + 1));
    leads_[lead.element] = lead.monomial;
    basis_.push_back(std::move(lead));
}

std::vector<Pair> Pairs::select(Selection selection) {
    std::vector<Pair> selected;
    while (!heap_.empty()) {
        const Entry next = heap_.front();
        Pair& pair = pairs_[next.pair];
        if (!selected.empty() && (selection == Selection::one_pair || pair.sugar > selected.front().sugar)) {
            break;
        }
        budget_->charge(4);
        std::pop_heap(heap_.begin(), heap_.end(), [this](const Entry& a, const Entry& b) { return later(a, b); });
        heap_.pop_back();
        free_places_.push_back(next.pair);
        if (!next.discarded) {
            selected.push_back(std::move(pair));
            --waiting_;
        }
    }
    return selected;
}

void Pairs::push(Pair pair) {
    // A generator's empty mask keeps it out of the chain criterion.
    Entry entry{pair.second == no_element ? 0 : masks_.of(pair.lcm), static_cast<std::uint32_t>(pairs_.size()), false};
    if (free_places_.empty()) {
        pairs_.push_back(std::move(pair));
    } else {
        entry.pair = free_places_.back();
        free_places_.pop_back();
        pairs_[entry.pair] = std::move(pair);
    }
    heap_.push_back(entry);
    std::push_heap(heap_.begin(), heap_.end(), [this](const Entry& a, const Entry& b) { return later(a, b); });
    ++waiting_;
}

bool Pairs::later(const Entry& a, const Entry& b) const {
    const Pair& left = pairs_[a.pair];
    const Pair& right = pairs_[b.pair];
    return left.sugar != right.sugar ? left.sugar > right.sugar : std::is_gt(order_->compare(left.lcm, right.lcm));
}

// Criterion B: an old pair is needless if the new element splits it into two with smaller lcms.
void Pairs::discard_chains(const Lead& lead) {
    for (Entry& entry : heap_) {
        if (DivisorMasks::may_divide(lead.mask, entry.mask) && !entry.discarded) {
            const Pair& pair = pairs_[entry.pair];
            entry.discarded = pair.second != no_element && lead.monomial.divides(pair.lcm) &&
                              shortens(pair, pair.first) && shortens(pair, pair.second);
            waiting_ -= entry.discarded ? 1 : 0;
        }
    }
}

// Whether the lcm of one side and the new lead, which both divide the pair's lcm, is less than that.
bool Pairs::shortens(const Pair& pair, ElementId side) const {
    return std::any_of(pair.lcm.begin(), pair.lcm.end(), [&](Power power) {
        return new_exponents_[power.variable] < power.exponent && leads_[side].degree(power.variable) < power.exponent;
    });
}

std::vector<Pairs::Candidate> Pairs::candidates(const Lead& lead) const {
    std::vector<Candidate> found;
    // Mask bits that show a multiple of x * lead, where that is already an lcm. They rule out most pairs unseen.
    std::uint64_t covered = 0;
    const std::uint32_t component = order_->component(lead.monomial);
    for (const Lead& other : basis_) {
        if ((other.mask & covered) != 0 || order_->component(other.monomial) != component) {
            continue;
        }
        Exponent excess = 0;
        for (const Power power : other.monomial) {
            excess += power.exponent - std::min(power.exponent, new_exponents_[power.variable]);
        }
        // The product criterion. Two vectors share their unit vector, so it never applies to them.
        if (excess < other.monomial.degree()) {
            found.emplace_back(excess, &other);
            covered |= excess == 1 && DivisorMasks::keep_apart(*order_) ? other.mask & ~lead.mask : 0;
        }
    }
    std::erase_if(found, [&](const Candidate& next) { return next.first > 1 && (next.second->mask & covered) != 0; });
    std::sort(found.begin(), found.end());
    return found;
}

// Criteria M and F: of the new pairs, one for each minimal lcm is enough.
void Pairs::add_pairs(const Lead& lead) {
    std::vector<std::pair<Monomial, std::uint64_t>> minimal;
    for (const Candidate& candidate : candidates(lead)) {
        const Lead& other = *candidate.second;
        budget_->charge(1 + minimal.size() / 16);
        const std::uint64_t mask = lead.mask | other.mask;
        Monomial multiple = lcm(lead.monomial, other.monomial);
        const auto covers = [&](const auto& kept) {
            return DivisorMasks::may_divide(kept.second, mask) && kept.first.divides(multiple);
        };
        if (std::none_of(minimal.begin(), minimal.end(), covers)) {
            const std::uint64_t surplus =
                std::max(lead.sugar - lead.monomial.degree(), other.sugar - other.monomial.degree());
            push({multiple, multiple.degree() + surplus, other.element, lead.element});
            minimal.emplace_back(std::move(multiple), mask);
        }
    }
}

} // namespace nullsat::schema
