#include "tests/solver/smtlib/scripts.hpp"

using namespace nullsat;
using namespace nullsat::testing;

TEST_CASE("operators mean what the standard says") {
    for (const auto& [term, value] : std::vector<std::pair<std::string, std::string>>{
             {"(- x y z)", "(/ 9.0 2.0)"},
             {"(/ x y z)", "(- (/ 4.0 3.0))"},
             {"(* x (- y) 1. 007)", "42.0"},
             {"(+ -1.25 x)", "(/ 3.0 4.0)"},
             {"(^ y 3)", "(- 27.0)"},
             {"(pow x (- 2.0))", "(/ 1.0 4.0)"},
             {"(^ (- x 2) 0)", "1.0"},
             {"(abs (to_real y))", "3.0"},
             {"(ite q x y)", "(- 3.0)"},
             {"(< y z x)", "true"},
             {"(<= y x z)", "false"},
             {"(>= x x z)", "true"},
             {"(> x x)", "false"},
             {"(= p p q)", "false"},
             {"(distinct x y (* 4 z))", "false"},
             {"(distinct p q)", "true"},
             {"(=> q p q)", "true"},
             {"(implies p p q)", "false"},
             {"(xor p p p q)", "true"},
             {"(or)", "false"},
             {"(and p)", "true"},
             {"(let ((x y) (y x)) (let ((x (- x y))) x))", "(- 5.0)"},
             {"(+ (let ((x 10)) x) x)", "12.0"},
             {"(! x :weight 3 :flag)", "2.0"},
         }) {
        CHECK(value_of(term) == value);
    }
}

TEST_CASE("defined functions capture no names") {
    CHECK(value_of("(let ((y 100)) (g y q))",
                   "(define-fun f ((x Real) (z Real)) Real (- x z y))"
                   "(define-fun g ((z Real) (c Bool)) Real (ite c 0 (f x z)))") == "(- 95.0)");
    CHECK(value_of("(f w)", "(define-sort Second (A B) B)(define-sort R () (Second Bool (Second Bool Real)))"
                            "(define-const w R 4)(define-fun f ((a (Second R R))) R (* a a))") == "16.0");
    CHECK(value_of("(abs |let|)",
                   "(define-fun abs ((a Real)) Real (+ a 1))(define-const |let| Real (let ((a y)) a))") == "(- 2.0)");
}

TEST_CASE("a bad term is refused with its place and cause") {
    CHECK(replies("(assert (< x w))") == error(2, 14, "unknown symbol 'w'"));
    CHECK(replies("(set-logic QF_NRA)(assert\n  (< x (+ 1 p)))") ==
          error(3, 13, "argument 2 of '+' must be Real, not Bool"));
    CHECK(replies("(assert (not p q))") == error(2, 10, "'not' takes 1 argument, not 2"));
    CHECK(replies("(assert (= x))") == error(2, 10, "'=' takes at least 2 arguments, not 1"));
    CHECK(replies("(assert x)") == error(2, 9, "expected a term of sort Bool, found one of sort Real"));
    CHECK(replies("(assert (let ((a p) (a q)) a))") == error(2, 21, "'a' is bound twice in one let"));
    CHECK(replies("(assert (let ((a)) a))") == error(2, 15, "expected a binding (NAME TERM), found '(a)'"));
    CHECK(replies("(assert (! p :named x))") == error(2, 21, "'x' is already declared"));
    CHECK(replies("(declare-const + Real)") == error(2, 16, "'+' is built in"));
    CHECK(replies("(declare-const a real)") ==
          error(2, 18, "unknown sort 'real'; the built-in sorts are Real, Int and Bool"));
    CHECK(replies("(define-fun f ((a Bool)) Bool (! a :named n))") ==
          error(2, 36, "a named term cannot hold a parameter"));
    CHECK(replies("(assert (< x 1e3))") == error(2, 14, "'1e3' is not a number: SMT-LIB has no exponent notation"));
    CHECK(replies("(assert (< x 1,500))").find("a comma could be a decimal point or a separator") != std::string::npos);
    CHECK(replies("(assert (< |é| \u22121))") == error(2, 12, "unknown symbol 'é'"));
    CHECK(replies("(define-const |é| Real 1)(assert (< |é| \u22121))") ==
          error(2, 41, "unknown symbol '\u22121': its first character is not the ASCII '-'"));
}

TEST_CASE("a refused command leaves no name behind") {
    CHECK(last_line(replies("(assert (and (! p :named n) w))(define-fun f ((a Real)) Real w)(declare-const n Real)"
                            "(declare-const f Real)(declare-const a Bool)(assert (and a (< n f)))(check-sat)")) ==
          "sat\n");
}

TEST_CASE("after an assertion is dropped, nothing is sat until its level is popped") {
    for (const std::string dropped : {
             "(assert (forall ((a Real)) (< a x)))",
             "(declare-const n String)(assert (distinct n n))",
             "(declare-fun f ((Array Int Int)) Real)(assert (< (f x) 0))",
             "(define-sort T () (_ FiniteField 9))(declare-const s T)(assert (distinct s s))",
             "(declare-datatypes ((U 0)) (((unit))))(assert (distinct unit unit))",
             "(define-fun g () Bool (< (exp x) 0))(define-fun h () Bool g)(assert h)",
             "(define-fun-rec f ((a Real)) Real (+ (f a) 1))",
             "(declare-datatypes ((U 0)) (((unit))))(assert (not (is-unit unit)))",
             "(assert (< (sin x) (- 2)))",
             "(assert (= #b0 ((_ extract 0 0) #b1)))",
             "(assert (< (^ x y) 0))",
             "(assert (< (^ x 0.1234567) 0))",
             "(assert (< (ubv_to_int #b1) 0))",
             "(assert (< (+ p q (sbv_to_int ((_ int_to_bv 4) 1))) 0))",
             "(assert (or misspelt (= (_ bv1 2) (_ bv2 2))))",
             "(assert (and (not p q) (= RNE roundTowardZero)))",
             "(assert (= (unheard-of \"a\") 1))",
             "(assert (fp.isNaN (_ +oo 8 24)))",
             "(assert (= x (select ((as const (Array Real Real)) 0.0) y)))",
             "(assert (@ (lambda ((a Real)) false) x))",
             "(declare-const f (-> Real Bool))(assert (f x))",
             "(declare-sort-parameter T)(define-fun same ((a T)) T a)(assert (not (same true)))",
             "(declare-datatypes ((U 0)) (((if (abs Real)))))(assert (< (abs (if x)) 0))",
             "(define-const d Bool (! (< (exp x) 0) :named n))(assert (and n (not n)))",
             "(assert (< (^ (^ x 2000) 2000) 0))",
         }) {
        CAPTURE(dropped);
        Solver solver;
        solver.run(declarations);
        CHECK(solver.run("(push)" + dropped).starts_with("(error"));
        CHECK(solver.run("(push)(pop)(check-sat)(get-info :reason-unknown)") ==
              "unknown\n(:reason-unknown incomplete)\n");
        CHECK(solver.run("(assert (< x x))(check-sat)(pop)(check-sat)") == "unsat\nsat\n");
    }
    CHECK(replies("(declare-const n String)(check-sat)") ==
          error(2, 18, "the sort 'String' is not supported") + "sat\n");
}

TEST_CASE("a real mistake has no effect") {
    for (const std::string mistake : {
             "(assert (< rounded 0))",
             "(assert (< bvalue 0))",
             "(assert (! (< w 0) :named exp :note \"text\"))",
             "(declare-const div Real)(assert (< div w))",
             "(define-sort Int () Real)(assert (exists ((a Int)) (< a w)))",
             "(declare-fun + (Int Int) Int)(assert (< (+ x 1) 0))",
             "(assert ((_ at-most 1) p x))",
             "(assert (= x (root-obj (+ (^ x 2) 1) 1)))",
         }) {
        CAPTURE(mistake);
        const std::string text = replies(mistake + "(check-sat)");
        CHECK(text.starts_with("(error"));
        CHECK(text.substr(text.find('\n') + 1) == "sat\n");
    }
}

TEST_CASE("division by zero is some function, and the model shows it") {
    CHECK(
        replies("(assert (= y z 0))(assert (distinct (/ x y) (/ (* 2 x) z)))(check-sat)(assert (= x 0))(check-sat)") ==
        "sat\nunsat\n");
    CHECK(Solver{}.run("(assert (= (/ 3 0) 4))(check-sat)(get-model)(get-value ((/ 6 2 0)))") ==
          "sat\n(\n  (define-fun /0 ((x!0 Real) (x!1 Real)) Real (ite (= x!0 3.0) 4.0 0.0))\n)\n(((/ 6 2 0) 4.0))\n");
}

TEST_CASE("nothing recurses on depth") {
    constexpr std::size_t depth = 50'000;
    const auto nested = [](const std::string& opening, const std::string& middle) {
        return repeated(opening, depth) + middle + std::string(depth, ')');
    };
    CHECK(replies("(assert (= 0 " + nested("(+ 1 ", "x") + "))(check-sat)(get-value (x))") ==
          "sat\n((x (- 50000.0)))\n");
    CHECK(replies("(assert " + nested("(let ((x (- x 1))) ", "(= x y 0)") + ")(check-sat)(get-value (x))") ==
          "sat\n((x 50000.0))\n");
    CHECK(replies("(assert " + nested("(and p ", "(not p)") + ")(check-sat)") == "unsat\n");
    CHECK(replies(nested("(", "")).starts_with("(error"));
}

TEST_CASE("what explodes is refused") {
    const std::string squarings = repeated("(let ((x (* x x))) ", 70) + "(< x 0)" + std::string(70, ')');
    CHECK(replies("(assert (let ((x (+ x 1))) " + squarings + "))(check-sat)")
              .ends_with("the degree exceeds the limit of 1000000\")\nunknown\n"));
    CHECK(replies("(assert (let ((x 3)) " + squarings + "))(check-sat)")
              .ends_with("a number exceeds the limit of 1000000 digits\")\nunknown\n"));
    CHECK(replies("(assert (distinct " + repeated("x ", 1001) + "))") ==
          error(2, 9, "'distinct' exceeds the limit of 1000 arguments"));
}
