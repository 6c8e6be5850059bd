#include <nullsat/nullsat.h>

#include <doctest/doctest.h>

#include <algorithm>
#include <string>
#include <vector>

namespace {

using Literals = std::vector<int>;

struct CHost {
    explicit CHost(const char* strategy = nullptr) {
        for (const char* name : {"x", "y", "z"}) {
            uint32_t index = 0;
            nullsat_ring_variable(ring, name, &index);
        }
        REQUIRE(nullsat_module_new(ring, strategy, &module) == NULLSAT_OK);
        const auto fresh = [](void* counter) { return ++*static_cast<int*>(counter); };
        REQUIRE(nullsat_host_new(module, fresh, &variables, &host) == NULLSAT_OK);
    }
    ~CHost() {
        nullsat_ring_free(ring);
        nullsat_module_free(module);
        nullsat_host_free(host);
    }

    void bind(int literal, const char* text, nullsat_relation relation, bool is_true = true) const {
        nullsat_polynomial* p = nullptr;
        REQUIRE(nullsat_polynomial_new(ring, text, &p) == NULLSAT_OK);
        REQUIRE(nullsat_host_bind(host, literal, p, relation) == NULLSAT_OK);
        nullsat_polynomial_free(p);
        REQUIRE((!is_true || nullsat_host_assign(host, literal) == NULLSAT_OK));
    }
    [[nodiscard]] nullsat_answer check(nullsat_effort effort) const {
        nullsat_answer answer = NULLSAT_UNKNOWN;
        REQUIRE(nullsat_host_check(host, nullptr, effort, 0, 0, &answer) == NULLSAT_OK);
        return answer;
    }
    [[nodiscard]] Literals sorted() const {
        Literals all(out.literals, out.literals + out.count);
        std::sort(all.begin(), all.end());
        return all;
    }

    nullsat_ring* ring = nullsat_ring_new();
    nullsat_module* module = nullptr;
    nullsat_host* host = nullptr;
    int variables = 100;
    nullsat_literals out{};
};

} // namespace

TEST_CASE_FIXTURE(CHost, "a host in C propagates, explains, shares equalities and closes scopes") {
    bind(1, "x - y", NULLSAT_EQ);
    nullsat_host_open_scope(host);
    bind(3, "x - z", NULLSAT_EQ, false);
    nullsat_host_open_level(host);
    bind(2, "y - z", NULLSAT_EQ);
    REQUIRE(check(NULLSAT_QUICK) == NULLSAT_UNKNOWN);
    nullsat_cause cause = NULLSAT_CAUSE_STEPS;
    CHECK((nullsat_module_reason_unknown(module, &cause) == NULLSAT_OK && cause == NULLSAT_CAUSE_INCOMPLETE));
    CHECK(nullsat_host_implied(host, nullptr) == NULLSAT_ERROR_USAGE);
    CHECK((nullsat_host_implied(host, &out) == NULLSAT_OK && sorted() == Literals{3}));
    CHECK((nullsat_host_explain(host, 3, &out) == NULLSAT_OK && sorted() == Literals{-2, -1, 3}));
    REQUIRE(check(NULLSAT_FULL) == NULLSAT_SAT);
    int phase = 0;
    CHECK((nullsat_host_phase(host, -3, &phase) == NULLSAT_OK && phase == 3));

    const std::vector<uint32_t> shared{0, 2};
    const nullsat_equality* equalities = nullptr;
    size_t count = 0;
    REQUIRE(nullsat_host_equalities(host, shared.data(), 2, 0, 0, &equalities, &count) == NULLSAT_OK);
    REQUIRE(count == 1);
    CHECK((equalities->is_implied == 1 && equalities->reasons.count == 2));
    CHECK((nullsat_host_close_scope(host, &out) == NULLSAT_OK && sorted() == Literals{2, 3}));
    CHECK(nullsat_host_withdraw(host, 2) == NULLSAT_ERROR_USAGE);
}

TEST_CASE("a host in C gets lemmas, minimal conflicts and certificates") {
    CHost c{"groebner"};
    c.bind(1, "x*y", NULLSAT_EQ);
    REQUIRE(c.check(NULLSAT_QUICK) == NULLSAT_UNKNOWN);
    CHECK((nullsat_host_lemmas(c.host, &c.out) == NULLSAT_OK && c.sorted() == Literals{-1, 0, 101, 102}));
    nullsat_polynomial* atom = nullptr;
    nullsat_relation relation = NULLSAT_LT;
    const char* text = nullptr;
    REQUIRE(nullsat_host_atom(c.host, -101, &atom, &relation) == NULLSAT_OK);
    CHECK((nullsat_polynomial_text(atom, &text) == NULLSAT_OK && std::string{text} == "x" && relation == NULLSAT_NE));
    nullsat_polynomial_free(atom);

    c.bind(2, "z", NULLSAT_GT);
    c.bind(3, "x*y*z - 1", NULLSAT_EQ);
    REQUIRE(c.check(NULLSAT_FULL) == NULLSAT_UNSAT);
    int is_minimal = 0;
    REQUIRE(nullsat_host_minimal_conflict(c.host, 0, 0, &c.out, &is_minimal) == NULLSAT_OK);
    CHECK((c.sorted() == Literals{-3, -1} && is_minimal == 1));
    REQUIRE(nullsat_module_certificate(c.module, 0, 0, &text) == NULLSAT_OK);
    const std::string certificate = text;
    CHECK(nullsat_module_verify(c.module, certificate.c_str()) == NULLSAT_OK);
    nullsat_host_withdraw(c.host, 3);
    CHECK(nullsat_module_verify(c.module, certificate.c_str()) == NULLSAT_ERROR_INPUT);
}

TEST_CASE_FIXTURE(CHost, "a host in C shows its clauses to the engines") {
    bind(1, "x^2 - 4", NULLSAT_EQ, false);
    bind(2, "x", NULLSAT_GT, false);
    bind(3, "x + 5", NULLSAT_LT, false);
    const Literals clauses{1, 0, -4, 2, 3, 0};
    nullsat_answer answer = NULLSAT_UNKNOWN;
    const auto search = [&](const Literals& assumed, size_t count) {
        return nullsat_host_search(host, {clauses.data(), count}, {assumed.data(), assumed.size()}, 0, 0, &answer,
                                   &out);
    };
    REQUIRE((search({4}, 6) == NULLSAT_OK && answer == NULLSAT_SAT));
    CHECK(sorted() == Literals{-3, 1, 2, 4});
    nullsat_value value{};
    CHECK((nullsat_module_value(module, 0, &value) == NULLSAT_OK && value.approximation == 2));
    REQUIRE((search({4, -2}, 6) == NULLSAT_OK && answer == NULLSAT_UNSAT));
    CHECK(sorted() == Literals{-2, 4});
    CHECK(search({}, 5) == NULLSAT_ERROR_USAGE);
}

TEST_CASE_FIXTURE(CHost, "a host in C gets an integer's bounds and value") {
    uint32_t n = 0;
    CHECK(nullsat_ring_integer_variable(ring, "x", &n) == NULLSAT_ERROR_USAGE);
    REQUIRE(nullsat_ring_integer_variable(ring, "n", &n) == NULLSAT_OK);
    bind(1, "2*n - 5", NULLSAT_GT);
    bind(2, "n^2 - 15", NULLSAT_LT);
    REQUIRE(check(NULLSAT_FULL) == NULLSAT_SAT);
    nullsat_bound lower{};
    nullsat_bound upper{};
    REQUIRE(nullsat_host_bounds(host, n, &lower, &upper) == NULLSAT_OK);
    CHECK((std::string{lower.value} == "3" && lower.is_strict == 0 && lower.reason == 1 && upper.value == nullptr));
    nullsat_value value{};
    CHECK((nullsat_host_guess(host, n, &value) == NULLSAT_OK && value.approximation == 3));
    CHECK(nullsat_host_bounds(host, 99, &lower, &upper) == NULLSAT_ERROR_USAGE);
    bind(3, "n - 3", NULLSAT_NE);
    CHECK(check(NULLSAT_FULL) == NULLSAT_UNSAT);
}
