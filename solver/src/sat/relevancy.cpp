#include "solver/src/sat/relevancy.hpp"

#include <algorithm>

namespace nullsat::sat {

void Relevancy::add_clause(Literal trigger, const Clause& clause) {
    by_trigger_.resize(std::max(by_trigger_.size(), index_of(trigger) + 1));
    by_trigger_[index_of(trigger)].push_back({literals_.size(), clause.size()});
    for (const Literal literal : clause) {
        literals_.push_back(literal);
        note_occurrence(literal);
    }
}

void Relevancy::note_occurrence(Literal literal) {
    occurs_.resize(std::max(occurs_.size(), index_of(literal) + 1));
    occurs_[index_of(literal)] = 1;
}

std::vector<Literal> Relevancy::needed(std::span<const Literal> roots, const std::vector<std::uint8_t>& is_true,
                                       const Host& host, Budget& budget) const {
    std::vector<Literal> found{0};
    std::vector<std::uint8_t> is_needed(is_true.size());
    const auto need = [&](Literal literal) {
        if (std::exchange(is_needed[index_of(literal)], 1) == 0) {
            found.push_back(literal);
        }
    };
    const auto holds = [&](Literal literal) { return is_true[index_of(literal)] != 0; };
    const auto cost = [&](Literal literal) -> std::size_t {
        if (is_needed[index_of(literal)] != 0) {
            return 0;
        }
        if (host.is_bound(literal)) {
            return 2 + host.constraint(literal).degree();
        }
        return index_of(literal) < by_trigger_.size() && !by_trigger_[index_of(literal)].empty() ? 6 : 1;
    };
    std::for_each(roots.begin(), roots.end(), need);

    // Clauses that leave a choice wait, since a forced literal may settle them for free.
    std::vector<std::span<const Literal>> waiting;
    std::size_t next = 0;
    for (std::size_t settled = 0; next < found.size() || settled < waiting.size();) {
        if (next == found.size()) {
            Literal best = 0;
            for (const Literal literal : waiting[settled++]) {
                best = holds(literal) && (best == 0 || cost(literal) < cost(best)) ? literal : best;
            }
            need(best);
        } else if (const std::size_t trigger = index_of(found[next++]); trigger < by_trigger_.size()) {
            budget.spend(1 + by_trigger_[trigger].size());
            for (const Range range : by_trigger_[trigger]) {
                const std::span<const Literal> clause{literals_.data() + range.begin, range.size};
                if (std::count_if(clause.begin(), clause.end(), holds) == 1) {
                    need(*std::find_if(clause.begin(), clause.end(), holds));
                } else {
                    waiting.push_back(clause);
                }
            }
        }
    }
    found.erase(found.begin());
    return found;
}

} // namespace nullsat::sat
