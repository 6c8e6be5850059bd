#include "module/src/contract/exchange.hpp"

#include "core/src/support/hash.hpp"

#include <algorithm>

namespace nullsat {

Constraint carried_to(const Ring& ring, const Constraint& constraint) {
    const Polynomial& p = constraint.polynomial();
    return p.ring() == &ring ? constraint
                             : Constraint{Polynomial::from_sorted(&ring, {p.begin(), p.end()}), constraint.relation()};
}

void Exchange::open(std::size_t variables) {
    variables_ = variables;
    clear();
}

void Exchange::clear() {
    forgotten_ += entries_.size();
    entries_.clear();
    hashes_ = {};
}

void Exchange::Counter::give(Lemma lemma) {
    constexpr std::size_t capacity = 20'000;
    const auto is_private = [&](const Term& term) {
        return std::ranges::any_of(term.monomial, [&](Power power) { return power.variable >= exchange_->variables_; });
    };
    std::size_t hash = 0;
    for (const Constraint& part : lemma) {
        if (ring_->size() > exchange_->variables_ && std::ranges::any_of(part.polynomial(), is_private)) {
            return;
        }
        hash += mix_hash(0, part.hash());
    }
    const std::lock_guard lock{exchange_->mutex_};
    if (exchange_->entries_.size() == capacity) {
        exchange_->clear();
    }
    if (exchange_->hashes_.insert(hash).second) {
        exchange_->entries_.push_back({std::move(lemma), this});
    }
}

std::vector<Lemma> Exchange::Counter::take() {
    std::vector<Lemma> lemmas;
    {
        const std::lock_guard lock{exchange_->mutex_};
        const std::size_t first = exchange_->forgotten_;
        for (taken_ = std::max(taken_, first); taken_ < first + exchange_->entries_.size(); ++taken_) {
            if (const Entry& entry = exchange_->entries_[taken_ - first]; entry.giver != this) {
                lemmas.push_back(entry.lemma);
            }
        }
    }
    for (Lemma& lemma : lemmas) {
        std::ranges::transform(lemma, lemma.begin(), [&](const Constraint& part) { return carried_to(*ring_, part); });
    }
    return lemmas;
}

} // namespace nullsat
