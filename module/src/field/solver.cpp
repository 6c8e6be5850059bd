#include "module/src/field/solver.hpp"

#include "module/src/field/enumeration.hpp"

namespace nullsat::field {
namespace {

struct Share {
    std::string_view name;
    std::uint64_t weight;
    /// With a journal, when a refutation is expected.
    std::uint64_t weight_in_proofs;
};

// With the benchmarks that need each.
constexpr std::array<Share, 4> shares{{
    {"splitting", 2, 6},    // Every refutation of a circuit.
    {"guessing", 2, 1},     // Circuits that are not deterministic.
    {"algebraic", 1, 2},    // Random systems with more equations than variables.
    {"enumeration", 8, 24}, // Random systems modulo 3 and 13.
}};
constexpr std::size_t enumeration = 3;

} // namespace

Solver::Solver(const Ring& ring, const PrimeField& field, std::vector<Claim> claims, Journal* journal)
    : ring_{ring}, field_{field}, claims_{std::move(claims)}, journal_{journal} {
    std::uint64_t first_turn = 20'000;
    for (const Claim& claim : claims_) {
        first_turn += 15 * cost_of(claim.polynomial);
    }
    race_ = Race{first_turn};
    for (std::size_t runner = 0; runner < shares.size(); ++runner) {
        if (runner != enumeration || Enumeration::suits(field, claims_)) {
            race_.enter(runner, journal != nullptr ? shares[runner].weight_in_proofs : shares[runner].weight);
        }
    }
}

Procedure& Solver::start(std::size_t runner) {
    std::unique_ptr<Procedure>& procedure = procedures_[runner];
    if (!procedure && runner == enumeration) {
        procedure = std::make_unique<Enumeration>(field_, claims_, journal_);
    } else if (!procedure) {
        procedure = std::make_unique<Search>(ring_, field_, claims_, static_cast<Search::Style>(runner), journal_);
    }
    return *procedure;
}

Answer Solver::run(Budget& budget) {
    const Answer answer = race_.run(budget, [&](std::size_t runner, Budget& slice) {
        struct Meter {
            ~Meter() { steps += turn.spent(); }
            std::uint64_t& steps;
            const Budget& turn;
        } const meter{steps_[runner], slice};
        return start(runner).run(slice);
    });
    if (answer == Answer::unknown && race_.has_met_limit()) {
        throw LimitError{"a search over a field has met a limit"};
    }
    return answer;
}

void Solver::report(Statistics& statistics) const {
    for (std::size_t runner = 0; runner < shares.size(); ++runner) {
        if (steps_[runner] > 0) {
            statistics["field." + std::string{shares[runner].name} + ".steps"] += steps_[runner];
        }
    }
}

} // namespace nullsat::field
