#pragma once

#include "module/src/contract/race.hpp"
#include "module/src/methods/squares/gram_search.hpp"
#include "module/src/methods/squares/means.hpp"

#include <deque>

namespace nullsat::squares {

/// Restates some constraints in a few ways, and races a search for a refutation on each.
class Search {
public:
    static constexpr std::size_t most_constraints = 64;
    /// Whether there may be any point in a search.
    static bool suits(std::span<const Constraint> constraints);

    /// The constraints are over the book's ring.
    Search(proof::Book& book, std::span<const Constraint> constraints);
    Search(const Search&) = delete;
    Search& operator=(const Search&) = delete;

    /// A step that denies some of the constraints. After `BudgetExhausted`, the next call goes on from there.
    std::optional<Name> run(Budget& budget);

private:
    enum class Stage : std::uint8_t { tidy, eliminate, homogenise, order, solve, orthant, branch, means, squares };
    struct View {
        System system;
        Stage stage;
        /// Whether other views are made from it.
        bool is_first = false;
        std::unique_ptr<GramSearch> squares{};
        std::uint64_t steps = 0;
    };

    void open(System system, Stage stage);
    bool advance(View& view, Budget& budget);

    proof::Book& book_;
    Clause denial_;
    Steps steps_;
    Means means_{steps_};
    std::deque<View> views_;
    // No stage takes more than the longest turn, which bounds its memory.
    Race race_{300'000, 20'000'000};
};

} // namespace nullsat::squares
