#include "tests/support/planted.hpp"

#include <nullsat/solver.hpp>

#include <doctest/doctest.h>

#include <future>

namespace nullsat {
namespace {

/// Replies and work that pass through every engine, and through FLINT and CaDiCaL.
std::string transcript(std::uint64_t seed) {
    std::string text;
    for (const char* engines : {"auto", "cdcl", "mcsat", "local", "cases"}) {
        Solver solver;
        solver.set_option("engines", engines);
        solver.set_option("steps", "200000");
        text += solver.run("(declare-const x Real) (declare-const y Real) (assert (= (* x x x) (+ y " +
                           std::to_string(seed) +
                           "00000000000000000000))) (assert (or (= (* y y) 2) (< (* x x) 0))) (check-sat)"
                           "(assert (or (< (* x y y) 0) (= x y))) (check-sat) (get-info :all-statistics)");
    }
    for (const char* strategy : {"default", "gb-t-ive", "substitution", "search"}) {
        Ring ring;
        testing::Planted random{ring, 3, seed};
        const std::unique_ptr<Module> module = make_module(ring, strategy);
        for (int count = 0; count < 6; ++count) {
            module->add(random.any(3));
            Budget budget{100'000};
            text += module->check(budget) == Answer::sat ? module->model()[0].to_string() : "none";
            text += std::to_string(budget.spent());
        }
    }
    return text;
}

} // namespace

TEST_CASE("solvers on two threads do what each does alone") {
    for (std::uint64_t seed = 1; seed < 8; seed += 2) {
        auto first = std::async(std::launch::async, transcript, seed);
        auto second = std::async(std::launch::async, transcript, seed + 1);
        CHECK(first.get() == transcript(seed));
        CHECK(second.get() == transcript(seed + 1));
    }
}

TEST_CASE("another thread can interrupt a check, and the solver stays usable") {
    // Thirteen pigeons in twelve holes take a SAT solver hours.
    constexpr int holes = 12;
    std::string script = "(push 1)";
    const auto sits = [](int pigeon, int hole) { return " p" + std::to_string(pigeon * holes + hole); };
    for (int pigeon = 0; pigeon <= holes; ++pigeon) {
        std::string somewhere;
        for (int hole = 0; hole < holes; ++hole) {
            script += "(declare-const" + sits(pigeon, hole) + " Bool)";
            somewhere += sits(pigeon, hole);
            for (int other = 0; other < pigeon; ++other) {
                script += "(assert (not (and" + sits(pigeon, hole) + sits(other, hole) + ")))";
            }
        }
        script += "(assert (or" + somewhere + "))";
    }
    Solver solver;
    solver.run(script);
    auto reply = std::async(std::launch::async, [&] { return solver.run("(check-sat) (get-info :reason-unknown)"); });
    while (reply.wait_for(std::chrono::milliseconds{20}) != std::future_status::ready) {
        solver.interrupt();
    }
    CHECK(reply.get() == "unknown\n(:reason-unknown interrupted)\n");
    CHECK(solver.run("(pop 1) (check-sat)") == "sat\n");
}

} // namespace nullsat
