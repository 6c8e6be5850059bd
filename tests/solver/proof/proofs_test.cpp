#include "tests/solver/proof/refutations.hpp"

using namespace nullsat;
using namespace nullsat::testing;

TEST_CASE("each engine's and each strategy's refutations have proofs") {
    const std::vector<std::pair<const char*, const char*>> setups{
        {"engines", "auto"},      {"engines", "cdcl"},   {"engines", "mcsat"},  {"strategy", "gb-t-ive"},
        {"strategy", "covering"}, {"strategy", "mcsat"}, {"strategy", "no-gb"}, {"seed", "7"}};
    for (const auto& assertions : refutations) {
        const std::string script = script_with(assertions);
        CAPTURE(script);
        for (const auto& [option, value] : setups) {
            CHECK(objection(script, proof_of(script, option, value)).empty());
        }
    }
}

TEST_CASE("a partial strategy's refutations have proofs") {
    const std::vector<std::pair<const char*, std::size_t>> cases{
        {"simplex", 0}, {"groebner", 1}, {"gb-only", 1}, {"interval", 8}, {"substitution", 8}};
    for (const auto& [strategy, position] : cases) {
        const std::string script = script_with(refutations[position]);
        CHECK(objection(script, proof_of(script, "strategy", strategy)).empty());
    }
}

TEST_CASE("a proof names its check, and holds of no other") {
    const std::string start = names + "(assert (> x 0))(check-sat)(push)(assert (< x 0))(check-sat)";
    const std::string script = start + "(pop)(check-sat)(check-sat-assuming (p (=> p (< (* x x x) 0))))";
    CHECK(verify_proof(script, proof_of(start)) == 2);
    CHECK(verify_proof(script, proof_of(script)) == 4);
    for (const std::string& refuted : {start, script}) {
        for (const char other : {'0', '1', '3', '5'}) {
            std::string proof = proof_of(refuted);
            proof[proof.find("(check ") + 7] = other;
            CHECK(!objection(script, proof).empty());
        }
    }
}

TEST_CASE("what is popped, reset, assumed earlier or asserted later is no premise") {
    const std::string proof = proof_of(names + "(check-sat)(assert (> x 0))(assert (< x 0))(check-sat)");
    for (const std::string& rest :
         std::vector<std::string>{"(check-sat)(push)(assert (> x 0))(pop)(assert (< x 0))(check-sat)",
                                  "(check-sat)(push 2)(assert (> x 0))(pop 1)(assert (< x 0))(check-sat)",
                                  "(check-sat)(assert (> x 0))(reset-assertions)(assert (< x 0))(check-sat)",
                                  "(check-sat)(assert (> x 0))(reset)" + names + "(assert (< x 0))(check-sat)",
                                  "(check-sat-assuming ((> x 0)))(assert (< x 0))(check-sat)",
                                  "(check-sat)(assert (> x 0))(check-sat)(assert (< x 0))",
                                  "(check-sat)(assert (> x 0))(exit)(assert (< x 0))(check-sat)",
                                  "(check-sat)(assert (> x 0))(define-fun d () Bool (< x 0))(check-sat)",
                                  "(check-sat)(assert (> x 0))(assert (let ((x y)) (< x 0)))(check-sat)",
                                  "(check-sat)(assert (> x 0))(assert (exists ((x Real)) (< x 0)))(check-sat)",
                                  "(check-sat)(assert (> x 0));(assert (< x 0))\n(check-sat)"}) {
        CAPTURE(rest);
        CHECK(!objection(names + rest, proof).empty());
    }
}

TEST_CASE("get-proof gives a proof after any unsat, and a saved reply verifies") {
    const std::string script = "(set-option :produce-proofs true)" + names + "(assert (> x 0))";
    Solver solver;
    solver.run(script);
    std::string so_far = script;
    for (std::size_t check = 1; check <= 3; ++check) {
        const std::string more =
            "(push)(assert (< (* x x x) (- " + std::to_string(check) + ")))(check-sat)(get-proof)(pop)";
        so_far += more;
        CHECK(verify_proof(so_far, solver.run(more)) == check);
    }
    CHECK(solver.run("(check-sat)(get-proof)").starts_with("sat\n(error"));
    CHECK_THROWS_AS((void)solver.proof(), UsageError);
    CHECK(Solver{}.run("(assert false)(check-sat)(get-proof)").find("produce-proofs") != std::string::npos);
}

TEST_CASE("self-check says unknown when the limits leave no room for a proof") {
    const std::string script = script_with(refutations[9]);
    bool was_withheld = false;
    for (std::uint64_t steps = 1000; steps < 10'000'000; steps += steps / 2) {
        const std::string limit = "(set-option :steps " + std::to_string(steps) + ')';
        const std::string checked = Solver{}.run(std::string{"(set-option :self-check true)"}.append(limit) + script);
        if (checked == "unsat\n") {
            CHECK(was_withheld);
            return;
        }
        CHECK(checked == "unknown\n");
        was_withheld = was_withheld || Solver{}.run(limit + script) == "unsat\n";
    }
    FAIL("no limit was enough");
}

TEST_CASE("proofs that were stored in version 2 still verify") {
    std::string all;
    for (const auto& entry : std::filesystem::directory_iterator{stored}) {
        if (std::filesystem::path path = entry.path(); path.extension() == ".proof") {
            CAPTURE(path);
            const std::string proof = contents(path);
            CHECK(objection(contents(path.replace_extension(".smt2")), proof).empty());
            all += proof;
        }
    }
    for (const char* rule : {"(given ", "(resolve ", "(sum ", "(cover ", "(instance ", "(integer ", "(congruence "}) {
        CHECK(all.find(rule) != std::string::npos);
    }
}

TEST_CASE("a proof that is cut short anywhere is refused") {
    const std::string script = script_with(refutations[2]);
    const std::string proof = proof_of(script);
    for (std::size_t length = 0; length <= proof.rfind(')'); ++length) {
        CHECK(!objection(script, proof.substr(0, length)).empty());
    }
}

TEST_CASE("congruence reads each argument and result in its own field") {
    const std::string start =
        "(define-sort F () (_ FiniteField 7))(declare-const a F)(declare-const b F)"
        "(declare-const n Int)(declare-fun f (F) F)(declare-fun g (F) Int)(declare-fun h (Int) F)";
    const auto script = [&](const std::string& assertion) { return start + "(assert " + assertion + ")(check-sat)"; };
    for (const std::string assertion :
         {"(and (= (ff.add a a) (ff.add b b)) (distinct (f a) (f b)))",
          "(and (= a #f1m7) (distinct (g a) (g (ff.add #f4m7 #f4m7))))", "(and (< 0 n 2) (distinct (h n) (h 1)))"}) {
        CAPTURE(assertion);
        CHECK(objection(script(assertion), proof_of(script(assertion))).empty());
    }
    const std::string proof = proof_of(script("(and (= n 1) (distinct (h n) (h 1)))"));
    CHECK_FALSE(objection(script("(and (= n 8) (distinct (h n) (h 1)))"), proof).empty());
}

TEST_CASE("divisibility, congruence and constant gates have proofs") {
    const std::string start = names + "(declare-const a Int)(declare-const b Int)(declare-const m Int)"
                                      "(declare-fun f (Real) Real)(declare-fun g (Int) Bool)";
    for (const std::string assertion :
         {"(and (> m 0) (distinct (mod (+ a (* b m)) m) (mod a m)))",
          "(and (> m 0) (distinct (mod (* (mod a m) b) m) (mod (* a b) m)))", "(= (mod (* a (+ a 1)) 2) 1)",
          "(and (= (* x x) 3) (= (* y y) 12) (> x 0) (> y 0) (distinct (f (* 2 x)) (f y)))",
          "(= (* a a) (+ (* 3 b) 2))", "(and (> a 1) (= (* a b) (+ (* a m) 1)))", "(and (< 0 a 2) (g a) (not (g 1)))",
          "(and (ite p (> a 0) false) (ite q true (< a 1)) (not q))"}) {
        const std::string script = (start + "(assert ").append(assertion).append(")(check-sat)");
        CAPTURE(assertion);
        CHECK(objection(script, proof_of(script, "steps", "20000000")).empty());
    }
}
