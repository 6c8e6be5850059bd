#include <nullsat/nullsat.h>

#include <doctest/doctest.h>

#include <set>
#include <string>
#include <vector>

namespace {

/// x and y modulo 2^61 - 1, where -1 is no square.
struct CField {
    CField() {
        REQUIRE(nullsat_ring_field_variable(ring, "x", "2305843009213693951", &x) == NULLSAT_OK);
        REQUIRE(nullsat_ring_field_variable(ring, "y", "2305843009213693951", &y) == NULLSAT_OK);
        REQUIRE(nullsat_module_new(ring, nullptr, &module) == NULLSAT_OK);
    }
    ~CField() {
        nullsat_polynomial_free(last);
        nullsat_module_free(module);
        nullsat_ring_free(ring);
    }

    nullsat_polynomial* parse(const char* text) {
        nullsat_polynomial_free(last);
        REQUIRE(nullsat_polynomial_new(ring, text, &last) == NULLSAT_OK);
        return last;
    }
    nullsat_constraint add(const char* text, nullsat_relation relation) {
        nullsat_constraint id{};
        REQUIRE(nullsat_module_add(module, parse(text), relation, &id) == NULLSAT_OK);
        return id;
    }
    [[nodiscard]] nullsat_answer check(uint64_t steps = 0) const {
        nullsat_answer answer = NULLSAT_UNKNOWN;
        REQUIRE(nullsat_module_check(module, steps, 0, &answer) == NULLSAT_OK);
        return answer;
    }
    [[nodiscard]] std::string value(uint32_t variable) const {
        nullsat_value found{};
        REQUIRE(nullsat_module_value(module, variable, &found) == NULLSAT_OK);
        return found.lower;
    }

    nullsat_ring* ring = nullsat_ring_new();
    nullsat_module* module = nullptr;
    nullsat_polynomial* last = nullptr;
    uint32_t x = 0;
    uint32_t y = 0;
};

} // namespace

TEST_CASE_FIXTURE(CField, "a module in C decides over a field, with models, budgets, cores and proofs") {
    const char* script = nullptr;
    const char* proof = nullptr;
    add("y + 1", NULLSAT_NE);
    const nullsat_constraint half = add("2*x - 1", NULLSAT_EQ);
    REQUIRE(check() == NULLSAT_SAT);
    CHECK(value(x) == "1152921504606846976");
    CHECK(nullsat_module_proof(module, 0, 0, &script, &proof) == NULLSAT_ERROR_USAGE);

    const nullsat_constraint square = add("y^2 + 2*x", NULLSAT_EQ);
    REQUIRE(check(1) == NULLSAT_UNKNOWN);
    nullsat_cause cause = NULLSAT_CAUSE_TIME;
    CHECK((nullsat_module_reason_unknown(module, &cause) == NULLSAT_OK && cause == NULLSAT_CAUSE_STEPS));
    REQUIRE(check() == NULLSAT_UNSAT);
    const nullsat_constraint* core = nullptr;
    size_t count = 0;
    REQUIRE(nullsat_module_core(module, &core, &count) == NULLSAT_OK);
    REQUIRE(count == 2);
    CHECK((std::set{core[0].slot, core[1].slot} == std::set{half.slot, square.slot}));

    CHECK(nullsat_module_proof(module, 1, 0, &script, &proof) == NULLSAT_ERROR_LIMIT);
    CHECK(nullsat_module_proof(module, 0, 0, nullptr, &proof) == NULLSAT_ERROR_USAGE);
    CHECK(proof == nullptr);
    REQUIRE(nullsat_module_proof(module, 0, 0, &script, &proof) == NULLSAT_OK);
    nullsat_solver* solver = nullsat_solver_new();
    CHECK(nullsat_solver_verify(solver, script, proof, &count) == NULLSAT_OK);
    CHECK(nullsat_solver_verify(solver, "(check-sat)", proof, &count) == NULLSAT_ERROR_INPUT);
    nullsat_solver_free(solver);

    REQUIRE(nullsat_module_remove(module, half) == NULLSAT_OK);
    CHECK(check() == NULLSAT_SAT);
}

TEST_CASE_FIXTURE(CField, "C refuses a bad order and an ordering in a field, and goes on") {
    uint32_t z = 0;
    nullsat_constraint id{};
    CHECK(nullsat_ring_field_variable(ring, "z", "91", &z) == NULLSAT_ERROR_USAGE);
    CHECK(std::string{nullsat_ring_error(ring)}.find("prime") != std::string::npos);
    CHECK(nullsat_ring_field_variable(ring, "z", "seven", &z) == NULLSAT_ERROR_INPUT);
    CHECK(nullsat_ring_field_variable(ring, "z", nullptr, &z) == NULLSAT_ERROR_USAGE);
    CHECK(nullsat_module_add(module, parse("x"), NULLSAT_LT, &id) == NULLSAT_ERROR_USAGE);
    add("x + 1", NULLSAT_EQ);
    REQUIRE(check() == NULLSAT_SAT);
    CHECK(value(x) == "2305843009213693950");
}

TEST_CASE_FIXTURE(CField, "a host in C propagates over a field, and proves it") {
    nullsat_host* host = nullptr;
    REQUIRE(nullsat_host_new(module, nullptr, nullptr, &host) == NULLSAT_OK);
    int literal = 0;
    for (const char* text : {"x - 2", "x*y - 1", "4*y - 2"}) {
        REQUIRE(nullsat_host_bind(host, ++literal, parse(text), NULLSAT_EQ) == NULLSAT_OK);
    }
    nullsat_answer answer = NULLSAT_UNKNOWN;
    nullsat_literals out{};
    nullsat_witness witness{};
    nullsat_host_assign(host, 1);
    nullsat_host_assign(host, 2);
    REQUIRE(nullsat_host_check(host, nullptr, NULLSAT_QUICK, 0, 0, &answer) == NULLSAT_OK);
    REQUIRE(nullsat_host_implied(host, &out) == NULLSAT_OK);
    REQUIRE((out.count == 1 && out.literals[0] == 3));

    nullsat_host_open_level(host);
    nullsat_host_assign(host, -3);
    REQUIRE(nullsat_host_check(host, nullptr, NULLSAT_FULL, 0, 0, &answer) == NULLSAT_OK);
    REQUIRE(answer == NULLSAT_UNSAT);
    REQUIRE(nullsat_host_conflict(host, &out) == NULLSAT_OK);
    REQUIRE(out.count == 3);
    const std::vector<int> clause(out.literals, out.literals + out.count);
    REQUIRE(nullsat_host_witness(host, {clause.data(), 3}, 0, 0, &witness) == NULLSAT_OK);
    CHECK(witness.farkas == nullptr);
    CHECK(nullsat_host_verify(host, {clause.data(), 3}, witness.proof) == NULLSAT_OK);
    CHECK(nullsat_host_verify(host, {clause.data(), 2}, witness.proof) == NULLSAT_ERROR_INPUT);

    nullsat_host_backtrack(host, 0);
    REQUIRE(nullsat_host_check(host, nullptr, NULLSAT_FULL, 0, 0, &answer) == NULLSAT_OK);
    CHECK(answer == NULLSAT_SAT);
    CHECK(value(y) == "1152921504606846976");
    nullsat_host_free(host);
}
