#include "module/src/methods/cad/mcsat/styles.hpp"

#include <array>

namespace nullsat::mcsat {
namespace {

using cell::BySigns;
using cell::Ordering;
using cell::Taste;

struct Lane {
    std::uint64_t weight;
    std::uint64_t weight_if_large;
    Style style;
};

// The first suits large problems, the second small ones of high degree, and the third is sure to end.
constexpr std::array lanes{
    Lane{3,
         8,
         {.ordering = Ordering::constrained,
          .dynamic = true,
          .follows_equations = true,
          .booleans_first = false,
          .taste = Taste::shortest,
          .patience = 10'000}},
    Lane{2, 1, {.ordering = Ordering::reversed, .patience = 20'000}},
    Lane{1, 2, {.ordering = Ordering::brown, .signs = BySigns::linear}},
    Lane{1,
         3,
         {.ordering = Ordering::constrained,
          .dynamic = true,
          .booleans_first = false,
          .taste = Taste::shortest,
          .patience = 40'000}},
    Lane{1, 2, {.ordering = Ordering::brown, .follows_equations = true, .taste = Taste::shortest, .patience = 40'000}},
};

} // namespace

Styles::Styles(cell::Pool& pool, const Input& problem, std::uint64_t seed)
    : pool_{pool}, problem_{problem}, seed_{seed} {}

void Styles::line_up() {
    constexpr std::size_t many_variables = 40;
    const bool is_large = pool_.ring().size() > many_variables;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        race_.enter(lane, is_large ? lanes[lane].weight_if_large : lanes[lane].weight);
    }
    solvers_.resize(lanes.size());
}

Answer Styles::run(Budget& budget) {
    if (solvers_.empty()) {
        line_up();
    }
    const Answer answer = race_.run(budget, [&](std::size_t lane, Budget& slice) {
        if (solvers_[lane] == nullptr) {
            slice.charge(100 + 25 * problem_.atoms.size() + 4 * problem_.clauses.size());
            Style style = lanes[lane].style;
            style.seed = seed_ + lane;
            solvers_[lane] = std::make_unique<Solver>(pool_, problem_, style);
        }
        return solvers_[lane]->solve(slice);
    });
    return answer != Answer::unknown ? answer : throw LimitError{"a polynomial is too large under every order"};
}

std::uint64_t Styles::conflicts() const {
    std::uint64_t sum = 0;
    for (const std::unique_ptr<Solver>& solver : solvers_) {
        sum += solver != nullptr ? solver->conflicts() : 0;
    }
    return sum;
}

} // namespace nullsat::mcsat
