#include "tests/support/integer_boxes.hpp"

#include <nullsat/module.hpp>
#include <nullsat/solver.hpp>
#include <nullsat/verify.hpp>

#include <doctest/doctest.h>

using namespace nullsat;

TEST_CASE("each engine agrees with brute force on integers, and each refutation has a witness") {
    std::map<std::string, int> answered;
    for (unsigned seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        testing::IntegerBox box{seed};
        std::vector<Constraint> facts = box.walls;
        facts.insert(facts.end(), {box.constraint(1), box.constraint(2), box.constraint(3)});
        const bool is_solvable = box.is_solvable(facts);
        for (const char* engines : {"auto", "cdcl", "bits", "mcsat", "local", "cases"}) {
            Solver solver;
            solver.set_option("engines", engines);
            solver.set_option("steps", "500000");
            const std::string reply = solver.run(script_of(facts));
            CAPTURE(engines);
            REQUIRE(reply != (is_solvable ? "unsat\n" : "sat\n"));
            answered[engines] += reply == "sat\n" || reply == "unsat\n" ? 1 : 0;
        }
        if (!is_solvable) {
            const Witnessing found = find_witness(facts);
            REQUIRE(found.witness);
            CHECK_NOTHROW(verify_witness(facts, *found.witness));
        }
    }
    CHECK(answered["auto"] == 60);
    CHECK(answered["cdcl"] == 60);
    CHECK(answered["bits"] > 20);
}
