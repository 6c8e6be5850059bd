#pragma once

#include "module/src/methods/model_search/local/problem.hpp"

namespace nullsat::local {

/// The weight of the clauses that are false under a sign for each function.
class Tally {
public:
    /// Starts with every sign 0.
    explicit Tally(const Landscape& problem);

    /// Leaves `falsified` as it is, so it must be undone before the next `commit`.
    void suppose(Index function, int sign) {
        const int old = std::exchange(signs_[function], sign);
        for (const Use& use : uses_[function]) {
            const int change = int{allows(use.relation, sign)} - int{allows(use.relation, old)};
            State& clause = clauses_[use.clause];
            const bool was_false = clause.support == 0;
            clause.support += change;
            cost_ += clause.weight * (int{clause.support == 0} - int{was_false});
        }
    }
    void commit(Index function, int sign);
    void set_weight(Index clause, std::int64_t weight);

    [[nodiscard]] int sign(Index function) const { return signs_[function]; }
    [[nodiscard]] std::int64_t weight(Index clause) const { return clauses_[clause].weight; }
    [[nodiscard]] bool holds(Index clause) const { return clauses_[clause].support > 0; }
    [[nodiscard]] std::size_t uses(Index function) const { return uses_[function].size(); }
    [[nodiscard]] std::int64_t cost() const { return cost_; }
    [[nodiscard]] const std::vector<Index>& falsified() const { return falsified_; }

private:
    static constexpr Index unlisted = std::numeric_limits<Index>::max();
    struct Use {
        Index clause;
        Relation relation;
    };
    struct State {
        std::int64_t weight = 0;
        int support = 0;
        Index position = unlisted;
    };

    void relist(Index clause);

    std::vector<std::vector<Use>> uses_;
    std::vector<int> signs_;
    std::vector<State> clauses_;
    std::vector<Index> falsified_;
    std::int64_t cost_ = 0;
};

} // namespace nullsat::local
