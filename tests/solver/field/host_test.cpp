#include "tests/support/random_fields.hpp"

#include <nullsat/module.hpp>
#include <nullsat/verify.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <ostream>

using namespace nullsat;

namespace {

void require_proof(const Clause& clause, const Host& host) {
    const std::vector<Constraint> facts = denied_by(clause, host);
    const Witnessing found = find_witness(facts);
    REQUIRE_MESSAGE(found.witness, found.reason);
    REQUIRE_NOTHROW(verify_witness(facts, *found.witness));
}

} // namespace

TEST_CASE("a host over a field gives true models, and conflicts, propagations and lemmas that have proofs") {
    std::size_t conflicts = 0;
    std::size_t propagations = 0;
    for (std::uint64_t seed = 0; seed < testing::seeds(60); ++seed) {
        CAPTURE(seed);
        Ring ring;
        const Rational order = std::array<Rational, 3>{3, 11, 101}[seed % 3];
        testing::RandomField random{ring, order, 3, seed};
        const std::unique_ptr<Module> module =
            seed % 2 == 0 ? make_module(ring) : std::make_unique<FieldModule>(ring, order);
        Host host{*module};
        constexpr Literal atoms = 14;
        for (Literal atom = 1; atom <= atoms; ++atom) {
            host.bind(atom, atom % 3 == 0 ? eq(random.variable(), random.number()) : random.constraint());
        }
        Clause trail;
        for (int round = 0; round < 30; ++round) {
            const auto atom = static_cast<Literal>(1 + random.below(atoms));
            if (std::ranges::any_of(trail, [&](Literal literal) { return std::abs(literal) == atom; })) {
                continue;
            }
            host.open_level();
            host.assign(trail.emplace_back(random.below(4) == 0 ? -atom : atom));
            Answer answer = host.check(Budget{}, Effort::quick);
            for (const Clause& clause : host.take_propagations()) {
                require_proof(clause, host);
                ++propagations;
            }
            answer = answer == Answer::unknown ? host.check() : answer;
            REQUIRE(answer != Answer::unknown);
            for (const Literal literal : answer == Answer::sat ? trail : Clause{}) {
                REQUIRE(host.constraint(literal).holds(host.model()));
            }
            if (answer == Answer::unsat) {
                require_proof(host.conflict_clause(), host);
                ++conflicts;
                trail.resize(random.below(trail.size()));
                host.backtrack(trail.size());
            }
            for (const Clause& clause : host.take_lemmas()) {
                require_proof(clause, host);
            }
        }
    }
    CHECK(conflicts > 100);
    CHECK(propagations > 100);
}

TEST_CASE("the module of the manual's page") {
    Ring ring;
    const Rational p = pow(Rational{2}, 255) - 19;
    const Variable x = ring.field_variable("x", p);
    const Variable y = ring.field_variable("y", p);
    FieldModule module{ring, p};
    const ConstraintId inverse = module.add(eq(x * y, 1));
    REQUIRE(module.check(Budget{1'000'000}) == Answer::sat);
    CHECK(module.model().value(x * y) == 1);
    const ConstraintId zero = module.add(eq(x * x, 0));
    REQUIRE(module.check() == Answer::unsat);
    CHECK(module.infeasible_subset() == std::vector{inverse, zero});

    const std::array core{module.constraint(inverse), module.constraint(zero)};
    CHECK_FALSE(find_witness(core, Budget{1}).witness);
    CHECK_NOTHROW(verify_witness(core, find_witness(core).witness.value_or(Witness{})));
    CHECK_FALSE(find_witness(std::span{core}.first(1)).witness);
    module.remove(zero);
    CHECK(module.check() == Answer::sat);
}
