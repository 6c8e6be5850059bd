#include "module/src/proof/log.hpp"

#include <numeric>

namespace nullsat::proof {

Clause denial(std::span<const Constraint> facts, Book& book) {
    Clause clause;
    for (const Constraint& fact : facts) {
        clause.push_back(-book.literal(fact));
    }
    return clause;
}

void Log::lemma(std::span<const Constraint> facts) {
    lemma(denial(facts, book_));
}

std::optional<std::size_t> Log::add(Entry entry) {
    std::erase(entry.clause, -Book::truth);
    const Clause& clause = entry.clause = sorted(std::move(entry.clause));
    const auto is_true = [&](Literal literal) {
        return literal == Book::truth || std::binary_search(clause.begin(), clause.end(), -literal);
    };
    if (std::any_of(clause.begin(), clause.end(), is_true)) {
        return std::nullopt;
    }
    const std::size_t hash =
        std::accumulate(clause.begin(), clause.end(), std::size_t{0},
                        [](std::size_t sum, Literal literal) { return mix_hash(sum, static_cast<unsigned>(literal)); });
    for (auto [found, end] = positions_.equal_range(hash); found != end; ++found) {
        if (entries_[found->second].clause == clause) {
            return found->second;
        }
    }
    entries_.push_back(std::move(entry));
    return positions_.emplace(hash, entries_.size() - 1)->second;
}

} // namespace nullsat::proof
