// The terms and commands of Z3's dialect.
#include "tests/solver/smtlib/scripts.hpp"

#include <random>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

std::string answer_to(const std::string& formula, const std::string& definitions = "") {
    return last_line(replies(definitions + "(assert " + formula + ")(check-sat)"));
}

} // namespace

TEST_CASE("Z3's operators mean what they do there") {
    for (const auto& [term, value] : std::vector<std::pair<std::string, std::string>>{
             {"(if q x y)", "(- 3.0)"},
             {"(equiv p p q)", "false"},
             {"(iff q q q)", "true"},
             {"(ite (=> and or) 1 2)", "2.0"},
             {"(as x Real)", "2.0"},
             {"((as + Real) x (as z Real))", "(/ 5.0 2.0)"},
             {"(let ((a q)) (as a Bool))", "false"},
             {"(+ p p q (> x 1))", "3.0"},
             {"(- p)", "(- 1.0)"},
             {"(= p 1 (* x z))", "true"},
             {"(distinct q 0)", "false"},
             {"(ite p p y)", "1.0"},
             {"(< q z p)", "true"},
             {"((_ at-most 1) p q p)", "false"},
             {"((_ at-least 2) p q p)", "true"},
             {"(_ at-least 1)", "false"},
             {"((_ pbeq -0.5 1.5 7 -2) p q p)", "true"},
             {"(^ (* 2 x) 1.5)", "8.0"},
             {"(^ (* 9 y) (/ 2 3))", "9.0"},
             {"(^ (* 9 y) (/ (- 1) 3))", "(- (/ 1.0 3.0))"},
             {"(pow (^ x 0.25) 4)", "2.0"},
             {"(^ (- x 2) 0.5)", "0.0"},
             {"(^ (- x 2) (- 0.5))", "0.0"},
             {"(^ (+ 3 (* 2 (^ 2 0.5))) 0.5)", "(root-of-with-interval (coeffs (- 1) (- 2) 1) 2.0 3.0)"},
             {"(root-obj (* (- x 1) (- x 1) (+ x 3)) 2)", "1.0"},
             {"(* x (root-of-with-interval (coeffs (- 1) 0 4) 0.5 (/ 1 2)))", "1.0"},
         }) {
        CHECK(value_of(term) == value);
    }
    CHECK(value_of("(f p)", "(set-logic ALL)(define-fun f ((a Real)) Real (> a z))") == "1.0");
}

TEST_CASE("a script may still declare the names of the dialect") {
    for (const std::string name : {"if", "equiv", "div", "Int", "at-most", "pble", "root-obj", "coeffs", "eval", "as",
                                   "exists", "root-of-with-interval", "ubv_to_int", "^"}) {
        CHECK(value_of("(" + name + " y)", "(define-fun " + name + " ((a Real)) Real (- a))") == "3.0");
    }
    CHECK(value_of("(root-obj (- (^ x 2) 4) 1)", "(declare-const ^ Bool)") == "(- 2.0)");
}

TEST_CASE("a bad term of the dialect is refused with its place and cause") {
    CHECK(replies("(assert (as x Bool))") == error(2, 15, "'x' has the sort Real"));
    CHECK(replies("(assert (and p x))") == error(2, 16, "argument 2 of 'and' must be Bool, not Real"));
    CHECK(replies("(assert ((_ pble 3 1) p q))") ==
          error(2, 10, "'pble' takes a bound, then a weight for each argument"));
    CHECK(replies("(assert ((_ at-most x) p))") == error(2, 21, "expected a number, found 'x'"));
    CHECK(replies("(assert (= x (root-obj (* x y) 1)))") ==
          error(2, 24, "expected a non-zero polynomial in x, found '(* x y)'"));
    CHECK(replies("(assert (= x (root-obj x 2)))") ==
          error(2, 26, "there is no root 2: the count starts at 1, and this polynomial has 1"));
    CHECK(replies("(assert (= x (root-of-with-interval (coeffs -2 0 1) -2 2)))") ==
          error(2, 53, "the interval must hold one root, not 2"));
    CHECK(replies("(assert (= x 1.41?))").find("digits that were cut off") != std::string::npos);
}

TEST_CASE("counts of formulas agree with counting") {
    std::mt19937 random{1};
    for (int round = 0; round < 60; ++round) {
        // Large weights that all differ are too many for a diagram.
        const bool is_large = round % 20 == 0;
        const int size = is_large ? 30 : 6;
        const int range = is_large ? 1'000'000 : 4;
        std::string weights;
        std::string formulas;
        std::string script;
        int sum = 0;
        for (int i = 0; i < size; ++i) {
            const int weight = std::uniform_int_distribution{-range, range}(random);
            const std::string name = "b" + std::to_string(i);
            const bool holds = random() % 2 == 0;
            sum += holds ? weight : 0;
            weights += " " + std::to_string(weight);
            formulas += " " + name;
            script += joined({"(declare-const ", name, " Bool)(assert (= ", name, holds ? " true))" : " false))"});
        }
        const int excess = round % 3 - 1;
        const auto holds = [&](const std::string& relation) {
            return answer_to(joined({"((_ ", relation, " ", std::to_string(sum + excess), weights, ")", formulas, ")"}),
                             script) == "sat\n";
        };
        CHECK(holds("pble") == (excess >= 0));
        CHECK(holds("pbge") == (excess <= 0));
        CHECK(holds("pbeq") == (excess == 0));
    }
}

TEST_CASE("an even root of a negative number is some function of it") {
    CHECK(answer_to("(< (^ x 0.5) 0)") == "sat\n");
    CHECK(answer_to("(and (>= x 0) (< (^ x 0.5) 0))") == "unsat\n");
    CHECK(answer_to("(and (<= x y x) (distinct (^ x 0.5) (^ y 0.5)))") == "unsat\n");
    CHECK(answer_to("(distinct (^ -4 0.5) (^ -4 0.25) (^ -1 0.5) (/ -4 0))") == "sat\n");
    CHECK(answer_to("(and (< x 0) (>= (^ x (/ 1 3)) 0))") == "unsat\n");
    CHECK(replies("(assert (= (^ x 0.5) x -4))(check-sat)(get-value ((^ -4 1.5)))") ==
          "sat\n(((^ -4 1.5) (- 64.0)))\n");
}

TEST_CASE("each printed value reads back as itself") {
    for (const std::string spelling : {"", "(set-option :root-obj true)"}) {
        for (const std::string term : {"(- (^ x 0.5))", "(+ (^ x 0.5) (^ y (/ 1 3)))", "(/ (^ 5 0.2) -7000)", "(/ y 7)",
                                       "(root-obj (+ (^ x 3) (* -3000001 x) 2000) 2)"}) {
            const std::string value = value_of(term, spelling);
            CHECK(value_of(value, spelling) == value);
            CHECK(answer_to(joined({"(distinct ", value, " ", term, ")"}), "(assert (and (= x 2) (= y -3)))") ==
                  "unsat\n");
        }
    }
    CHECK(replies("(push)(assert (= x (root-obj (- (* x x) 2) 1)))(check-sat)(pop)"
                  "(assert (= x (root-obj (- (* x x) 3) 2)))(check-sat)(get-value ((* x x) (< x 0)))") ==
          "sat\nsat\n(((* x x) 3.0) ((< x 0) false))\n");
}

TEST_CASE("a value past the limit on degrees names it") {
    CHECK(value_of("(+ (^ x (/ 1 30)) (^ 3 (/ 1 30)))") ==
          "sat\n" + error(2, 66, "an algebraic number of degree up to 900 exceeds the limit of degree 686"));
}

TEST_CASE("a quantifier that asks for a witness becomes constants") {
    const std::string root = "(exists ((a Real)) (= (* a a) x))";
    const std::string no_root = "(forall ((a Real)) (distinct (* a a) x))";
    for (const std::string& formula :
         {root, "(not " + no_root + ")", "(=> " + no_root + " false)",
          joined({"(ite p ", root, " (or false ", root, "))"}), "(let ((e " + no_root + ")) (not (or e e)))",
          "((_ at-most 0) " + no_root + ")"}) {
        CAPTURE(formula);
        CHECK(replies("(assert " + formula + ")(check-sat)(check-sat-assuming ((< x 0)))") == "sat\nunsat\n");
    }
    CHECK(answer_to("(exists ((x Real) (b Bool)) (and b (< x 0) (exists ((x Real)) (> x 0))))", "(assert (= x 5))") ==
          "sat\n");
    CHECK(Solver{}.run("(assert (! (exists ((a Real)) (> a 1)) :named e))(check-sat)(get-model)(get-assignment)") ==
          "sat\n(\n)\n()\n");
}

TEST_CASE("each call of a definition has witnesses of its own") {
    const std::string definitions =
        "(define-fun f ((v Real)) Bool (exists ((a Real) (b Bool)) (and (= a v) (= b (< v 0)))))"
        "(define-fun g ((v Real)) Bool (and (f v) (f (- v))))";
    CHECK(answer_to("(and (g 1) (g 2))", definitions) == "sat\n");
}

TEST_CASE("any other quantifier is dropped") {
    const std::string small = "(exists ((a Real)) (< a x))";
    for (const std::string& formula :
         {"(not " + small + ")", "(=> " + small + " false)", "(ite " + small + " false true)",
          "(xor p p " + small + " true)", "(= 0 (ite " + small + " 1 0))", "(= 0 " + small + ")",
          "(let ((e " + small + ")) (and e (not e)))", "(no " + small + ")",
          "(forall ((b Real)) (and (< b 0) " + small + "))", std::string{"(not e)"}}) {
        CAPTURE(formula);
        const std::string answer =
            answer_to(formula, "(define-fun no ((b Bool)) Bool (not b))(assert (! " + small + " :named e))");
        CHECK(answer == "unknown\n");
    }
    CHECK(answer_to("(exists ((a Real)) (! (< a x) :named open))") == "unknown\n");
    CHECK(replies("(assert (and " + small + "\n(forall ((a Real)) p)))") ==
          error(3, 2, "the quantifier 'forall' is not supported where it makes a claim about all values"));
    CHECK(replies("(check-sat)(get-value (" + small + "))") ==
          "sat\n" + error(2, 24, "the value of a term with a quantifier is not supported"));
}

TEST_CASE("check-sat-using, eval and get-assertions") {
    const std::string script =
        "(set-option :interactive-mode true)(assert (! (= x  2) :named a))(push)(assert p)(assert w)"
        "(get-assertions)(pop)(check-sat-using (then simplify smt) :timeout 5)"
        "(eval (* x x) :completion true)(get-assertions)(reset-assertions)(get-assertions)";
    CHECK(replies(script) ==
          error(2, 90, "unknown symbol 'w'") + "((! (= x 2) :named a) p)\nsat\n4.0\n((! (= x 2) :named a))\n()\n");
    CHECK(replies("(get-assertions)") == error(2, 1, "get-assertions needs (set-option :produce-assertions true)"));
    Solver json;
    json.set_option("json", "true");
    CHECK(json.run("(set-option :produce-assertions true)(assert true)(check-sat)(eval 0.5)(get-assertions)") ==
          "{\"answer\":\"sat\"}\n{\"value\":\"1/2\"}\n{\"assertions\":[\"true\"]}\n");
}

TEST_CASE("each standard option has its default, and can be set to it") {
    for (const auto& [name, initial] : std::vector<std::pair<std::string, std::string>>{
             {"diagnostic-output-channel", "\"stderr\""},
             {"global-declarations", "false"},
             {"interactive-mode", "false"},
             {"print-success", "false"},
             {"produce-assertions", "false"},
             {"produce-proofs", "false"},
             {"produce-unsat-cores", "false"},
             {"random-seed", "0"},
             {"regular-output-channel", "\"stdout\""},
             {"reproducible-resource-limit", "0"},
             {"verbosity", "0"},
         }) {
        CHECK(replies("(get-option :" + name + ")") == initial + "\n");
        CHECK(replies(joined({"(set-option :", name, " ", initial, ")"})).empty());
    }
    CHECK(replies("(set-option :verbosity 3)(get-option :verbosity)(reset)(get-option :verbosity)") == "3\n0\n");
    CHECK(replies("(set-option :expand-definitions true)(set-option :regular-output-channel \"stderr\")") ==
          repeated("unsupported\n", 2));
}

TEST_CASE("Z3's tuning is accepted, and made-up names are not") {
    CHECK(replies("(set-option :auto-config false)(set-option :SMT.QI.EAGER_THRESHOLD 100)(set-option :type_check true)"
                  "(set-option :opt.priority box)(set-option :smt.random-seed 4)(get-option :random-seed)") == "4\n");
    CHECK(replies("(set-option :smt.banana 1)(set-option :banana.mbqi 1)(set-option :mbqi 1)(set-option :.trace 1)") ==
          repeated("unsupported\n", 4));
    CHECK(replies("(set-option :smtlib2_compliant true)(set-option :smtlib2_compliant false)") ==
          repeated("success\n", 2));
}

TEST_CASE("after unknown there is a candidate, whatever the limits") {
    CHECK(replies("(assert (= x 3))(assert (< (sin y) 0))(check-sat)(eval x)").ends_with(")\nunknown\n3.0\n"));
    const std::string text = replies(
        "(set-option :rlimit 1)(assert (= (* x x y) 7))(check-sat)(get-value ((* (+ x 1) (- x x))))(get-model)");
    CHECK(text.starts_with("unknown\n(((* (+ x 1) (- x x)) 0.0))\n(\n  (define-fun x () Real "));
}
