#include <nullsat/nullsat.h>

#include <doctest/doctest.h>

#include <array>
#include <string>

namespace {

struct Setup {
    Setup() {
        REQUIRE(nullsat_ring_variable(ring, "x", &x) == NULLSAT_OK);
        REQUIRE(nullsat_ring_variable(ring, "y", &y) == NULLSAT_OK);
        REQUIRE(nullsat_module_new(ring, nullptr, &module) == NULLSAT_OK);
    }
    ~Setup() {
        nullsat_ring_free(ring); // first, which must be allowed
        nullsat_module_free(module);
    }

    nullsat_constraint add(const char* text, nullsat_relation relation) const {
        nullsat_polynomial* polynomial = nullptr;
        nullsat_constraint constraint{};
        REQUIRE(nullsat_polynomial_new(ring, text, &polynomial) == NULLSAT_OK);
        REQUIRE(nullsat_module_add(module, polynomial, relation, &constraint) == NULLSAT_OK);
        nullsat_polynomial_free(polynomial);
        return constraint;
    }

    [[nodiscard]] nullsat_answer check(uint64_t steps = 0) const {
        nullsat_answer answer{};
        REQUIRE(nullsat_module_check(module, steps, 0, &answer) == NULLSAT_OK);
        return answer;
    }

    nullsat_ring* ring = nullsat_ring_new();
    nullsat_module* module = nullptr;
    uint32_t x = 0;
    uint32_t y = 0;
};

std::string coefficients_of(const nullsat_value& value) {
    std::string text;
    for (size_t i = 0; i <= value.degree; ++i) {
        text += std::string{value.coefficients[i]} + " ";
    }
    return text;
}

} // namespace

TEST_CASE_FIXTURE(Setup, "add, check, take the core, remove, and take the model") {
    const nullsat_constraint square = add("x^2 - 2", NULLSAT_EQ);
    add("y + 3/4", NULLSAT_EQ);
    const nullsat_constraint large = add("x - 2", NULLSAT_GE);
    CHECK(check(1) == NULLSAT_UNKNOWN);
    CHECK(check() == NULLSAT_UNSAT);
    const nullsat_constraint* core = nullptr;
    size_t count = 0;
    REQUIRE(nullsat_module_core(module, &core, &count) == NULLSAT_OK);
    REQUIRE(count == 2);
    CHECK(core[0].slot == square.slot);
    CHECK(core[1].slot == large.slot);
    REQUIRE(nullsat_module_remove(module, core[1]) == NULLSAT_OK);
    add("x", NULLSAT_LT);
    REQUIRE(check() == NULLSAT_SAT);

    nullsat_value value{};
    REQUIRE(nullsat_module_value(module, x, &value) == NULLSAT_OK);
    CHECK(value.approximation == doctest::Approx(-1.41421356));
    CHECK(coefficients_of(value) == "-2 0 1 ");
    REQUIRE(nullsat_module_value(module, y, &value) == NULLSAT_OK);
    CHECK(coefficients_of(value) == "3 4 ");
    CHECK(std::string{value.lower} == "-3/4");
    CHECK(std::string{value.upper} == "-3/4");
}

TEST_CASE_FIXTURE(Setup, "a polynomial can be built term by term") {
    nullsat_polynomial* polynomial = nullptr;
    REQUIRE(nullsat_polynomial_new(ring, "0", &polynomial) == NULLSAT_OK);
    const std::array<uint32_t, 4> variables{x, y, x, 7};
    CHECK(nullsat_polynomial_add_term(polynomial, "0.5", variables.data(), 3) == NULLSAT_OK);
    CHECK(nullsat_polynomial_add_term(polynomial, "-6", nullptr, 0) == NULLSAT_OK);
    CHECK(nullsat_polynomial_add_term(polynomial, "1", variables.data(), 4) == NULLSAT_ERROR_USAGE);
    CHECK(nullsat_polynomial_add_term(polynomial, "one", nullptr, 0) == NULLSAT_ERROR_INPUT);
    nullsat_constraint constraint{};
    REQUIRE(nullsat_module_add(module, polynomial, NULLSAT_EQ, &constraint) == NULLSAT_OK);
    nullsat_polynomial_free(polynomial);
    add("x - 2", NULLSAT_EQ);
    REQUIRE(check() == NULLSAT_SAT);
    nullsat_value value{};
    REQUIRE(nullsat_module_value(module, y, &value) == NULLSAT_OK);
    CHECK(std::string{value.lower} == "3");
}

TEST_CASE_FIXTURE(Setup, "misuse gives a status and a message, and changes nothing") {
    const nullsat_constraint stale = add("x", NULLSAT_LT);
    REQUIRE(nullsat_module_remove(module, stale) == NULLSAT_OK);
    add("x", NULLSAT_GT);
    CHECK(nullsat_module_remove(module, stale) == NULLSAT_ERROR_USAGE);

    const Setup other;
    nullsat_polynomial* foreign = nullptr;
    nullsat_constraint constraint{};
    CHECK(nullsat_polynomial_new(other.ring, "x +", &foreign) == NULLSAT_ERROR_INPUT);
    CHECK(foreign == nullptr);
    REQUIRE(nullsat_polynomial_new(other.ring, "x", &foreign) == NULLSAT_OK);
    CHECK(nullsat_module_add(module, foreign, NULLSAT_EQ, &constraint) == NULLSAT_ERROR_USAGE);
    CHECK(std::string{nullsat_ring_error(ring)} == "the polynomial and the module belong to different rings");
    CHECK(nullsat_module_add(other.module, foreign, static_cast<nullsat_relation>(7), &constraint) ==
          NULLSAT_ERROR_USAGE);
    nullsat_polynomial_free(foreign);

    nullsat_module* unmade = nullptr;
    nullsat_answer answer{};
    CHECK(nullsat_module_new(ring, "no-such-strategy", &unmade) == NULLSAT_ERROR_INPUT);
    CHECK(nullsat_module_check(nullptr, 0, 0, &answer) == NULLSAT_ERROR_USAGE);
    CHECK(nullsat_module_check(module, 0, -1, &answer) == NULLSAT_ERROR_USAGE);
    CHECK(nullsat_module_check(module, 0, 0, nullptr) == NULLSAT_ERROR_USAGE);
    CHECK(std::string{nullsat_ring_error(ring)} == "the argument 'answer' is null");
    CHECK(check() == NULLSAT_SAT);
    const nullsat_constraint* core = nullptr;
    size_t count = 0;
    CHECK(nullsat_module_core(module, &core, &count) == NULLSAT_ERROR_USAGE);
}

TEST_CASE("the solver runs scripts, and gives values") {
    nullsat_solver* solver = nullsat_solver_new();
    const char* replies = nullptr;
    nullsat_value value{};
    CHECK(nullsat_solver_set_option(solver, "timeout", "60") == NULLSAT_OK);
    CHECK(nullsat_solver_set_option(solver, "timeout", "-1") == NULLSAT_ERROR_INPUT);
    CHECK(std::string{nullsat_solver_error(solver)} == "option 'timeout': expected a number of seconds, found '-1'");
    CHECK(nullsat_solver_value(solver, "1", &value) == NULLSAT_ERROR_USAGE);
    CHECK(nullsat_solver_run(solver, "(declare-const x Real)(assert y)(assert (= (* x x x) 8))", &replies) ==
          NULLSAT_ERROR_INPUT);
    CHECK(std::string{replies} == "(error \"line 1 column 31: unknown symbol 'y'\")\n");
    CHECK(nullsat_solver_run(solver, "(check-sat)", &replies) == NULLSAT_OK);
    CHECK(std::string{replies} == "sat\n");
    REQUIRE(nullsat_solver_value(solver, "(/ 1 x)", &value) == NULLSAT_OK);
    CHECK(std::string{value.upper} == "1/2");
    nullsat_solver_free(solver);
}
