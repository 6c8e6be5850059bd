#include "tests/solver/proof/refutations.hpp"
#include "tests/support/random_constraints.hpp"

#include <nullsat/nullsat.h>

#include <algorithm>
#include <array>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

// The promise of `Witness::farkas`.
bool refutes(const std::vector<Constraint>& facts, const std::vector<Rational>& numbers) {
    Polynomial sum;
    bool is_strict = false;
    for (std::size_t i = 0; i < facts.size(); ++i) {
        if (const int sign = numbers.at(i).sign(); sign != 0) {
            if (allows(facts[i].relation(), -sign)) {
                return false;
            }
            is_strict = is_strict || !allows(facts[i].relation(), 0);
            sum += facts[i].polynomial() * Polynomial{numbers[i]};
        }
    }
    return sum.is_zero() ? is_strict : sum.is_constant() && (*sum.begin()).coefficient.sign() < 0;
}

} // namespace

TEST_CASE("a linear conflict has Farkas coefficients") {
    int conflicts = 0;
    for (unsigned seed = 0; seed < 150; ++seed) {
        RandomSystems random{seed, 3};
        Solver solver;
        std::vector<Constraint> facts;
        while (facts.size() < 6) {
            Polynomial p = random.between(-2, 2);
            for (int term = 0; term < 2; ++term) {
                p += random.coefficient() * random.variable();
            }
            facts.emplace_back(p, std::array{Relation::lt, Relation::le, Relation::eq, Relation::ge}[random.below(4)]);
        }
        const Witnessing found = find_witness(facts);
        CAPTURE(seed);
        REQUIRE(found.witness.has_value() == (solver.run(script_of(facts)) == "unsat\n"));
        if (found.witness) {
            ++conflicts;
            CHECK(refutes(facts, found.witness->farkas));
            CHECK_NOTHROW(verify_witness(facts, *found.witness));
        } else {
            CHECK(!found.reason.empty());
        }
    }
    CHECK(conflicts > 30);
}

TEST_CASE("a host's conflicts, lemmas and propagations have witnesses") {
    std::array<int, 3> counts{};
    for (unsigned seed = 0; seed < 80; ++seed) {
        RandomConstraints random{seed, 3};
        const auto module = make_module(random.ring);
        Literal last = 8;
        Host host{*module, [&] { return ++last; }};
        for (Literal literal = 1; literal <= 8; ++literal) {
            host.bind(literal, random.constraint());
        }
        const auto prove = [&](const Clause& clause, int& count) {
            const std::vector<Constraint> facts = denied_by(clause, host);
            const Witnessing found = find_witness(facts, Budget{30'000'000});
            CHECK_MESSAGE(found.witness, found.reason, script_of(facts));
            if (found.witness) {
                CHECK_NOTHROW(verify_witness(facts, *found.witness));
                ++count;
            }
        };
        for (Literal literal = 1; literal <= 5; ++literal) {
            host.assign(literal);
            const Answer answer = host.check(Budget{300'000}, literal < 5 ? Effort::refining : Effort::full);
            std::ranges::for_each(host.take_lemmas(), [&](const Clause& clause) { prove(clause, counts[0]); });
            std::ranges::for_each(host.take_propagations(), [&](const Clause& clause) { prove(clause, counts[1]); });
            if (answer == Answer::unsat) {
                prove(host.conflict_clause(), counts[2]);
                break;
            }
        }
    }
    CHECK(std::ranges::min(counts) > 5);
}

TEST_CASE("a witness is about its own constraints, and needs a budget") {
    Ring ring;
    const Polynomial x = ring.variable("x");
    const Polynomial y = ring.variable("y");
    const std::vector<Constraint> facts{lt(x * x + y * y, 1), gt(x * y, 1)};
    const Witness witness = find_witness(facts).witness.value_or(Witness{});
    CHECK(witness.farkas.empty());
    CHECK_NOTHROW(verify_witness(facts, witness));
    CHECK_THROWS_AS(verify_witness(std::vector{lt(x * x + y * y, 3), gt(x * y, 1)}, witness), InputError);
    CHECK_THROWS_AS(verify_witness(facts, witness, Budget{5}), BudgetExhausted);
    CHECK(!find_witness(facts, Budget{5}).witness);
}

TEST_CASE("a host in C gets a witness and checks it") {
    nullsat_ring* ring = nullsat_ring_new();
    nullsat_module* module = nullptr;
    nullsat_host* host = nullptr;
    for (const char* name : {"x", "y"}) {
        uint32_t index = 0;
        nullsat_ring_variable(ring, name, &index);
    }
    REQUIRE(nullsat_module_new(ring, nullptr, &module) == NULLSAT_OK);
    REQUIRE(nullsat_host_new(module, nullptr, nullptr, &host) == NULLSAT_OK);
    for (int literal = 0; const char* text : {"x - y", "2*y - 2*x + 1", "x*y - y^2"}) {
        nullsat_polynomial* p = nullptr;
        REQUIRE(nullsat_polynomial_new(ring, text, &p) == NULLSAT_OK);
        ++literal;
        REQUIRE(nullsat_host_bind(host, literal, p, literal == 2 ? NULLSAT_LT : NULLSAT_EQ) == NULLSAT_OK);
        nullsat_polynomial_free(p);
    }
    const std::array linear{-1, -2};
    const std::array nonlinear{-1, 3};
    const std::array invalid{-1, 2};
    nullsat_witness witness{};
    REQUIRE(nullsat_host_witness(host, {linear.data(), 2}, 0, 0, &witness) == NULLSAT_OK);
    REQUIRE(witness.farkas != nullptr);
    CHECK(std::string{witness.farkas[0]} != "0");
    CHECK(nullsat_host_verify(host, {linear.data(), 2}, witness.proof) == NULLSAT_OK);
    CHECK(nullsat_host_verify(host, {invalid.data(), 2}, witness.proof) == NULLSAT_ERROR_INPUT);

    REQUIRE(nullsat_host_witness(host, {nonlinear.data(), 2}, 0, 0, &witness) == NULLSAT_OK);
    CHECK(witness.farkas == nullptr);
    nullsat_solver* solver = nullsat_solver_new();
    size_t check = 0;
    CHECK(nullsat_solver_verify(solver, witness.script, witness.proof, &check) == NULLSAT_OK);
    CHECK(check == 1);
    CHECK(nullsat_solver_verify(solver, "(check-sat)", witness.proof, &check) == NULLSAT_ERROR_INPUT);
    CHECK(nullsat_solver_verify(solver, nullptr, witness.proof, &check) == NULLSAT_ERROR_USAGE);
    const char* coq = nullptr;
    REQUIRE(nullsat_solver_export_coq(solver, witness.script, witness.proof, &coq) == NULLSAT_OK);
    CHECK(std::string{coq}.find("Qed.") != std::string::npos);
    CHECK(nullsat_solver_export_coq(solver, "(check-sat)", witness.proof, &coq) == NULLSAT_ERROR_INPUT);
    CHECK(nullsat_host_witness(host, {invalid.data(), 2}, 0, 0, &witness) == NULLSAT_ERROR_LIMIT);

    nullsat_solver_free(solver);
    nullsat_host_free(host);
    nullsat_module_free(module);
    nullsat_ring_free(ring);
}
