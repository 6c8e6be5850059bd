#include "tests/solver/proof/refutations.hpp"

// Whether Coq accepts the files is for tests/peers/coq_exports.py to say. Here they must state the right theorem.
using namespace nullsat;
using namespace nullsat::testing;

namespace {

std::string statement_of(const std::string& script) {
    const std::string file = export_coq(script, proof_of(script));
    const std::size_t start = file.find("Section Problem.\n") + 17;
    std::istringstream words{file.substr(start, file.find("\nProof.", start) - start)};
    std::string text;
    for (std::string word; words >> word;) {
        text += text.empty() ? word : ' ' + word;
    }
    return text;
}

} // namespace

TEST_CASE("the theorem has each assertion as it was written, needed or not") {
    CHECK(statement_of(script_with({"(<= (+ x y) 1)", "(> (* z z (- x 0.5)) (- 7))", "(>= (- x (- z y)) 2 z 0)"})) ==
          "Variables x y z : R. Theorem unsat : x + y <= 1 -> z * z * (x - 1 / 2) > - 7 -> "
          "x - (z - y) >= 2 /\\ 2 >= z /\\ z >= 0 -> False.");
    CHECK(
        statement_of(script_with({"(=> p q false)", "(xor p (not q))", "(ite p (or p q) (= p q))", "(and p true)"})) ==
        "Variables p q : Prop. Theorem unsat : (p -> q -> False) -> (p <-> ~ (~ q)) -> either p (p \\/ q) (p <-> q) -> "
        "p /\\ True -> False.");
}

TEST_CASE("the theorem is about every way to divide by zero") {
    CHECK(statement_of(script_with({"(= (/ x y 3) 2)", "(distinct y 0)", "(distinct x (* 6 y))"})) ==
          "Variables by_zero : R -> R. Variables x y : R. Definition t'1 := div by_zero x y. Theorem unsat : "
          "t'1 / 3 = 2 -> y <> 0 -> x <> 6 * y -> False.");
}

TEST_CASE("the theorem is about the proof's check, and shares what the script shares") {
    CHECK(statement_of(names + "(push)(assert (> z 1))(check-sat)(pop)(define-fun sq ((a Real)) Real (* a a))"
                               "(assert (=> p (< (sq (+ x y)) 0)))(check-sat-assuming (p))") ==
          "Variables x y : R. Variables p : Prop. Definition t'1 := x + y. Theorem unsat : (p -> t'1 * t'1 < 0) -> p "
          "-> False.");
}

TEST_CASE("names stay apart in Coq") {
    CHECK(
        statement_of("(declare-const a.b Real)(declare-const a_b Real)(declare-const fun Real)(declare-const |1| Real)"
                     "(assert (< a.b a_b fun |1| a.b))(check-sat)") ==
        "Variables a_b a_b_2 fun_ v1 : R. Theorem unsat : a_b < a_b_2 /\\ a_b_2 < fun_ /\\ fun_ < v1 /\\ v1 < a_b -> "
        "False.");
}

TEST_CASE("a deep term is exported in pieces") {
    std::string term;
    for (int depth = 0; depth < 20'000; ++depth) {
        term += "(- 1 ";
    }
    CHECK(statement_of(script_with({"(< x " + term + 'x' + std::string(20'001, ')')})).find("Definition t'150 :=") !=
          std::string::npos);
}

TEST_CASE("what cannot be exported is named") {
    const auto complaint = [](const std::string& script, const std::string& proof) {
        try {
            return export_coq(script, proof);
        } catch (const InputError& error) {
            return std::string{error.what()};
        }
    };
    const std::string whole = "(declare-const i Int)(assert (< i i))(check-sat)";
    CHECK(complaint(whole, proof_of(whole)).find("cannot export to Coq: the problem has integers") == 0);
    CHECK(complaint(script_with({"(> x 0)"}), proof_of(whole)).find("line ") == 0);
    CHECK(complaint(contents(stored / "cells.smt2"), contents(stored / "cells.proof"))
              .find("cannot export to Coq: step 3 is a cell lemma") == 0);
}
