#include "module/src/field/solver.hpp"

namespace nullsat::field {
namespace {

struct Share {
    std::string_view name;
    std::uint64_t weight;
};

// By style, with the benchmarks that need it.
constexpr std::array<Share, 3> shares{{
    {"splitting", 2}, // Every refutation of a circuit; random systems over small primes.
    {"guessing", 2},  // Circuits that are not deterministic.
    {"algebraic", 1}, // Random systems with more equations than variables.
}};

} // namespace

Solver::Solver(const Ring& ring, const PrimeField& field, std::vector<Claim> claims, Journal journal)
    : ring_{ring}, field_{field}, claims_{std::move(claims)}, journal_{std::move(journal)} {
    std::uint64_t first_turn = 20'000;
    for (const Claim& claim : claims_) {
        first_turn += 50 * cost_of(claim.polynomial);
    }
    race_ = Race{first_turn};
    for (std::size_t style = 0; style < shares.size(); ++style) {
        race_.enter(style, shares[style].weight);
    }
}

Answer Solver::run(Budget& budget) {
    const Answer answer = race_.run(budget, [&](std::size_t style, Budget& slice) {
        struct Meter {
            ~Meter() { steps += turn.spent(); }
            std::uint64_t& steps;
            const Budget& turn;
        } const meter{steps_[style], slice};
        if (!searches_[style]) {
            searches_[style] =
                std::make_unique<Search>(ring_, field_, claims_, static_cast<Search::Style>(style), journal_);
        }
        return searches_[style]->run(slice);
    });
    if (answer == Answer::unknown && race_.has_met_limit()) {
        throw LimitError{"a search over a field has met a limit"};
    }
    return answer;
}

void Solver::report(Statistics& statistics) const {
    for (std::size_t style = 0; style < shares.size(); ++style) {
        if (const std::string name = "field." + std::string{shares[style].name}; searches_[style]) {
            statistics[name + ".steps"] += steps_[style];
            statistics[name + ".conflicts"] += searches_[style]->conflicts();
        }
    }
}

} // namespace nullsat::field
