#include "module/src/contract/renaming.hpp"
#include "module/src/methods/squares/refuter.hpp"
#include "module/src/prover/prover.hpp"
#include "tests/support/inequalities.hpp"

#include <nullsat/verify.hpp>

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;

namespace {

// By this refuter alone, since another might win a race. The variables are numbered as in `script_of`.
Witness prove_by_squares(const std::vector<Constraint>& constraints) {
    proof::Book book;
    std::map<VariableIndex, VariableIndex> places;
    std::vector<Constraint> facts;
    proof::Log log{book};
    for (const Constraint& constraint : constraints) {
        for (const VariableIndex x : constraint.polynomial().variables()) {
            if (const std::size_t number = places.size() + 1; !places.contains(x)) {
                places[x] = book.variable(proof::Text{}.word("declared").number(number)).index();
            }
        }
        facts.emplace_back(renamed(constraint.polynomial(), book.ring(), [&](VariableIndex x) { return places[x]; }),
                           constraint.relation());
        log.derive("given", {book.literal(facts.back())});
    }
    Budget budget{100'000'000};
    squares::Refuter refuter{book, facts};
    REQUIRE(refuter.run(budget) == Answer::unsat);
    proof::Prover prover{book, 0};
    const proof::Name lemma = prover.conclude(refuter.log(), budget);
    log.derive("resolve", book.clause(lemma), proof::Text{}.name(lemma));
    return {book.write(prover.conclude(log, budget), 1, budget), {}};
}

} // namespace

TEST_CASE("the checker accepts the proofs of tight inequalities, and not for their false neighbours") {
    int instances = 0;
    for (const testing::Inequality& inequality : testing::tight_inequalities()) {
        INFO(std::string{inequality.name});
        Ring ring;
        const Witness witness = prove_by_squares(inequality.denial(ring));
        CHECK_NOTHROW(verify_witness(inequality.denial(ring), witness));
        CHECK_THROWS_AS(verify_witness(inequality.denial(ring, {1001, 1000}), witness), InputError);
        instances += witness.proof.find("(instance") != std::string::npos ? 1 : 0;
    }
    CHECK(instances >= 5);
}

TEST_CASE("the checker accepts the proofs of planted sums of squares") {
    for (unsigned seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        std::mt19937 random{seed};
        Ring ring;
        const std::vector facts{lt(testing::planted_squares(ring, 20, random), 0)};
        CHECK_NOTHROW(verify_witness(facts, prove_by_squares(facts)));
    }
}
