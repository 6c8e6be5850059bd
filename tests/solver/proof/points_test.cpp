#include "module/src/methods/groebner/solving/point_refuter.hpp"
#include "module/src/prover/prover.hpp"

#include <nullsat/module/witness.hpp>
#include <nullsat/verify.hpp>

#include <doctest/doctest.h>

using namespace nullsat;

namespace {

/// The first fact must have x and y.
struct Points {
    Variable declare(int number) { return book.variable(proof::Text{}.word("declared").number(number)); }

    // An `unsat` has been verified.
    Answer answer_to(const std::vector<Constraint>& facts) {
        groebner::PointRefuter refuter{book, facts};
        Budget budget{50'000'000};
        const Answer answer = refuter.run(budget);
        if (answer == Answer::unsat) {
            proof::Text steps;
            for (const Constraint& fact : facts) {
                steps.name(book.step("given", {book.literal(fact)}, {}));
            }
            steps.name(proof::Prover{book, 0}.conclude(refuter.log(), budget));
            CHECK_NOTHROW(verify_witness(facts, {book.write(book.step("resolve", {}, steps), 1, budget), {}}));
        }
        return answer;
    }

    proof::Book book;
    Variable x = declare(1);
    Variable y = declare(2);
    Constraint circle = eq(x * x + y * y, 9);
};

} // namespace

TEST_CASE_FIXTURE(Points, "each solution is excluded by an inequality of its own") {
    CHECK(answer_to({circle, eq(x * y, 2), gt(x, y), ge(y, 0), lt(x * x * x, 24)}) == Answer::unsat);
}

TEST_CASE_FIXTURE(Points, "a solution that is left gets no proof") {
    CHECK(answer_to({circle, eq(x * y, 2), gt(x, y), ge(y, 0), lt(x * x * x, 25)}) == Answer::unknown);
}

TEST_CASE_FIXTURE(Points, "no solution is real") {
    CHECK(answer_to({circle, eq(x * y, 5)}) == Answer::unsat);
}

TEST_CASE_FIXTURE(Points, "there is no solution at all") {
    CHECK(answer_to({circle, eq(x * y, 2), eq(x * x * x, y)}) == Answer::unsat);
}

TEST_CASE_FIXTURE(Points, "solutions are multiple, rational and irrational") {
    CHECK(answer_to({circle, eq(pow(x - 3, 3) * pow(x * y - 2, 2), 0), ne(x * y, 2), ne(y, 0)}) == Answer::unsat);
}

TEST_CASE_FIXTURE(Points, "a line of solutions is ruled out by a strict fact") {
    CHECK(answer_to({eq(y * circle.polynomial(), 0), eq(y * (x * y - 2), 0), gt(y, 0), le(x, 0)}) == Answer::unsat);
}
