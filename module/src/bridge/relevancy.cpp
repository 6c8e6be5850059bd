#include "module/src/bridge/relevancy.hpp"

#include <algorithm>

namespace nullsat::sat {

Relevancy::Range Relevancy::store(const Clause& clause) {
    for (const Literal literal : clause) {
        literals_.push_back(literal);
        note_occurrence(literal);
    }
    return {literals_.size() - clause.size(), clause.size()};
}

void Relevancy::add_clause(Literal trigger, const Clause& clause) {
    by_trigger_.resize(std::max(by_trigger_.size(), index_of(trigger) + 1));
    by_trigger_[index_of(trigger)].push_back(store(clause));
}

void Relevancy::add_lemma(const Clause& lemma) {
    lemmas_.push_back(store(lemma));
}

void Relevancy::note_occurrence(Literal literal) {
    occurs_.resize(std::max(occurs_.size(), index_of(literal) + 1));
    occurs_[index_of(literal)] = 1;
}

std::vector<Literal> Relevancy::needed(std::span<const Literal> roots, bool with_lemmas,
                                       const std::function<bool(Literal)>& holds, const Host& host,
                                       Budget& budget) const {
    std::vector<Literal> found{0};
    std::vector<std::uint8_t> is_needed(occurs_.size());
    const auto need = [&](Literal literal) {
        if (occurs(literal) && std::exchange(is_needed[index_of(literal)], 1) == 0) {
            found.push_back(literal);
        }
    };
    const auto cost = [&](Literal literal) -> std::size_t {
        if (is_needed[index_of(literal)] != 0) {
            return 0;
        }
        if (host.is_bound(literal)) {
            return 2 + host.constraint(literal).degree();
        }
        return index_of(literal) < by_trigger_.size() && !by_trigger_[index_of(literal)].empty() ? 6 : 1;
    };
    // Clauses that leave a choice wait, since a forced literal may settle them for free.
    std::vector<std::span<const Literal>> waiting;
    const auto satisfy = [&](const std::vector<Range>& clauses) {
        budget.spend(1 + clauses.size());
        for (const Range range : clauses) {
            const std::span<const Literal> clause{literals_.data() + range.begin, range.size};
            const auto first = std::find_if(clause.begin(), clause.end(), std::cref(holds));
            if (std::none_of(first + 1, clause.end(), std::cref(holds))) {
                need(*first);
            } else {
                waiting.push_back(clause);
            }
        }
    };
    std::for_each(roots.begin(), roots.end(), need);
    std::size_t next = 0;
    for (std::size_t settled = 0; next < found.size() || settled < waiting.size();) {
        if (next == found.size()) {
            Literal best = 0;
            for (const Literal literal : waiting[settled++]) {
                best = holds(literal) && (best == 0 || cost(literal) < cost(best)) ? literal : best;
            }
            need(best);
        } else if (const std::size_t trigger = index_of(found[next++]); trigger < by_trigger_.size()) {
            satisfy(by_trigger_[trigger]);
            if (trigger == 0 && with_lemmas) {
                satisfy(lemmas_);
            }
        }
    }
    found.erase(found.begin());
    return found;
}

} // namespace nullsat::sat
