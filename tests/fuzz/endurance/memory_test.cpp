#include <nullsat/solver.hpp>

#include <doctest/doctest.h>

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>

namespace nullsat {
namespace {

std::size_t bytes_in_use() {
    const auto heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/// Rounds that repeat must need no more memory at all. A long run, which outlasts the caches, never repeats.
template <class Round> void check_flat(int short_run, Round round) {
    const char* const long_run = std::getenv("NULLSAT_ROUNDS");
    const int rounds = long_run != nullptr ? std::stoi(long_run) : short_run;
    const int period = long_run != nullptr ? rounds : 60;
    const std::size_t allowance = long_run != nullptr ? 4'000'000 : 250'000;
    std::size_t early = 0;
    std::size_t late = 0;
    for (int index = 0; index < rounds; ++index) {
        round(index % period);
        if (index % (rounds / 200 + 1) == 0) {
            std::size_t& peak = index < rounds / 2 ? early : late;
            peak = std::max(peak, bytes_in_use());
        }
    }
    if (long_run != nullptr) {
        MESSAGE("peak bytes in the first half: ", early, ", and later: ", late);
    }
    CHECK(late <= early + allowance);
}

} // namespace

TEST_CASE("memory stays flat over rounds of add, check and remove") {
    for (const std::string strategy : {"default", "gb-t-ive", "gb-only", "simplex", "interval", "search",
                                       "substitution", "subtropical", "covering", "mcsat"}) {
        Ring ring;
        const Variable x = ring.variable("x");
        const Variable y = ring.variable("y");
        const Variable z = ring.variable("z");
        const std::unique_ptr<Module> module = make_module(ring, strategy);
        module->add(eq(x * y, z));
        module->add(gt(x, 0));
        CAPTURE(strategy);
        // Every other round has a conflict.
        check_flat(1200, [&](int index) {
            const ConstraintId first = module->add(eq(y, index + 1));
            const ConstraintId second = module->add(index % 2 == 0 ? lt(z + y, -index) : ge(z + x, index));
            const Answer answer = module->check(Budget{5000});
            REQUIRE_FALSE(answer == (index % 2 == 0 ? Answer::sat : Answer::unsat));
            module->remove(index % 3 == 0 ? first : second);
            module->remove(index % 3 == 0 ? second : first);
        });
        CHECK(ring.size() < 100);
    }
}

TEST_CASE("memory stays flat over rounds of push, declare, check and pop") {
    Solver solver;
    solver.run("(declare-const x Real) (declare-const z Real) (assert (or (> x 0) (> z 0)))");
    // The SAT solver is replaced about every thousand rounds, and each half of the run must see that happen.
    check_flat(4000, [&](int index) {
        const std::string number = std::to_string(index + 1);
        const std::string reply = solver.run("(push 1) (declare-const y Real) (assert (= (* x y) z)) (assert (= y " +
                                             number + ")) (assert (or (< z (- " + number + ")) (" +
                                             (index % 2 == 0 ? "<" : ">") + " (+ x z) 0))) (check-sat) (pop 1)");
        REQUIRE(reply == (index % 2 == 0 ? "unsat\n" : "sat\n"));
    });
}

} // namespace nullsat
#endif
