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

/// One pigeon more than holes. A SAT solver needs hours for twelve.
std::string pigeons(int holes) {
    std::string script;
    const auto sits = [&](int pigeon, int hole) { return " p" + std::to_string(pigeon * holes + hole); };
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
    return script;
}

/// Jobs of length 1 that must not overlap, and start between 0 and `end`. They fit if `end` is `jobs` - 1.
std::string schedule(int jobs) {
    std::string script = "(declare-const end Real)";
    for (int job = 0; job < jobs; ++job) {
        const std::string x = " x" + std::to_string(job);
        script.append("(declare-const").append(x).append(" Real) (assert (<= 0").append(x).append(" end))");
        for (int other = 0; other < job; ++other) {
            const std::string gap = "(-" + x + " x" + std::to_string(other) + ")";
            script.append("(assert (or (>= ").append(gap).append(" 1) (<= ").append(gap).append(" (- 1))))");
        }
    }
    return script;
}

std::uint64_t statistic(Solver& solver, const std::string& name) {
    const std::string all = solver.run("(get-info :all-statistics)");
    const std::size_t place = all.find(':' + name + ' ');
    return place == std::string::npos ? 0 : std::stoull(all.substr(place + name.size() + 2));
}

TEST_CASE("another thread can interrupt a check, and the solver stays usable") {
    for (const char* threads : {"1", "3"}) {
        Solver solver;
        solver.set_option("threads", threads);
        solver.run("(push 1)" + pigeons(12));
        auto reply =
            std::async(std::launch::async, [&] { return solver.run("(check-sat) (get-info :reason-unknown)"); });
        while (reply.wait_for(std::chrono::milliseconds{100}) != std::future_status::ready) {
            solver.interrupt();
        }
        CHECK(reply.get() == "unknown\n(:reason-unknown interrupted)\n");
        CHECK(solver.run("(pop 1) (check-sat)") == "sat\n");
    }
}

TEST_CASE("a solver's threads keep to its limits together") {
    Solver solver;
    solver.run("(set-option :threads 3) (set-option :steps 500000)" + pigeons(12));
    CHECK(solver.run("(check-sat) (get-info :rlimit)") == "unknown\n(:rlimit 500000)\n");
    CHECK(statistic(solver, "engine.cdcl.steps") <= 500'010);
    CHECK(solver.run("(set-option :steps 0) (set-option :timeout 100) (check-sat) (get-info :reason-unknown)") ==
          "unknown\n(:reason-unknown timeout)\n");
    CHECK_THROWS_AS(solver.set_option("threads", "0"), InputError);
    CHECK_THROWS_AS(solver.set_option("threads", "257"), InputError);
    CHECK(solver.run("(get-option :threads)") == "3\n");
}

TEST_CASE("copies of a search trade lemmas, and stay right from check to check") {
    Solver solver;
    solver.run("(set-option :threads 3)" + schedule(7));
    CHECK(solver.run("(push 1) (assert (< end 6)) (check-sat) (pop 1) (check-sat-assuming ((= end 6)))"
                     "(declare-const a Bool) (declare-const late Real) (assert (=> a (< end late 5.5)))"
                     "(check-sat-assuming (a (> x0 x1))) (assert (not a)) (check-sat)") == "unsat\nsat\nunsat\nsat\n");
    CHECK(statistic(solver, "threads.lemmas-taken") > 0);
}

TEST_CASE("engines on several threads find irrational models and refutations") {
    for (const char* engines : {"auto", "mcsat,local", "cdcl"}) {
        Solver solver;
        solver.set_option("engines", engines);
        solver.run("(set-option :threads 4)" + schedule(5) +
                   "(declare-const r Real) (assert (= (* r r r) (+ 100000000000000000000001 (* x0 x1))))"
                   "(declare-const s Real) (assert (= (* s s) (+ r x2)))");
        CHECK(
            solver.run("(check-sat) (check-sat-assuming ((< (* end end) 16))) (check-sat-assuming ((= (* end end) 17)))"
                       "(check-sat-assuming ((< s 0) (< end 4.5)))") == "sat\nunsat\nsat\nsat\n");
    }
}

} // namespace nullsat
