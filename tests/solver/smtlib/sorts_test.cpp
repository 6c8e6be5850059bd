// Integers, fields, declared sorts and functions.
#include "tests/solver/smtlib/scripts.hpp"

using namespace nullsat;
using namespace nullsat::testing;

namespace {

const std::string integers = "(declare-const i Int)(declare-const j Int)";
const std::string field = "(define-sort F () (_ FiniteField 13))(declare-const a F)(declare-const b F)";

std::string spelt(int number) {
    return number < 0 ? "(- " + std::to_string(-number) + ")" : std::to_string(number);
}

} // namespace

TEST_CASE("integers mix with reals as in Z3") {
    for (const auto& [term, value] : std::vector<std::pair<std::string, std::string>>{
             {"(+ i 1)", "(- 6)"},
             {"(+ i 1.0)", "(- 6.0)"},
             {"(/ 1 2)", "(/ 1.0 2.0)"},
             {"(/ (* 2 i) i)", "2.0"},
             {"(abs i)", "7"},
             {"(^ i 2)", "49.0"},
             {"(mod (^ i 2) 10)", "9"},
             {"(ite p 1 2)", "1"},
             {"(ite p i z)", "(- 7.0)"},
             {"(+ p p q)", "2"},
             {"(div 100 3 4)", "8"},
             {"(div (* 15 z) 2)", "3"},
             {"(to_real i)", "(- 7.0)"},
             {"(to_int (- z))", "(- 1)"},
             {"(to_int (- (to_real i)))", "7"},
             {"(to_int (- (^ x 0.5)))", "(- 2)"},
             {"(to_int (^ 99.999999 0.5))", "9"},
             {"(is_int (* (^ x 0.5) (^ 8 0.5)))", "true"},
             {"(is_int z)", "false"},
             {"((_ divisible 7) i)", "true"},
             {"((_ divisible 2) i)", "false"},
             {"(half 7)", "(/ 7.0 2.0)"},
             {"(same z)", "0"},
             {"(root-obj (- (^ x 2) 4) 1)", "(- 2.0)"},
         }) {
        const std::string& asked = term;
        CAPTURE(asked);
        CHECK(value_of(asked, integers + "(assert (= i (- 7)))(define-fun half ((a Real)) Real (/ a 2))"
                                         "(define-fun same ((a Int)) Int a)") == value);
    }
}

TEST_CASE("div, mod and rem are Euclidean, whether they are folded, evaluated or solved") {
    for (const int a : {-7, -6, 0, 5}) {
        for (const int b : {-3, -1, 1, 2}) {
            const int mod = (a % b + std::abs(b)) % std::abs(b);
            for (const auto& [name, expected] :
                 {std::pair{"div", (a - mod) / b}, {"mod", mod}, {"rem", b < 0 ? -mod : mod}}) {
                const std::string fixed =
                    joined({integers, "(assert (and (= i ", spelt(a), ") (= j ", spelt(b), ")))"});
                for (const std::string& operands :
                     {joined({spelt(a), " ", spelt(b)}), "i " + spelt(b), std::string{"i j"}}) {
                    const std::string term = joined({"(", name, " ", operands, ")"});
                    CAPTURE(fixed + term);
                    CHECK(value_of(term, fixed) == spelt(expected));
                    const auto answer = [&](int value) {
                        return replies(joined({fixed, "(assert (= ", term, " ", spelt(value), "))(check-sat)"}));
                    };
                    CHECK(answer(expected) == "sat\n");
                    CHECK(answer(expected + 1) != "sat\n");
                }
            }
        }
    }
}

TEST_CASE("each division by zero is a function of its own") {
    CHECK(Solver{}.run("(set-logic QF_NIA)(assert (and (= (div 3 0) 4) (= (rem 3 0) (- 5)) (= (/ 3 0) 6)))(check-sat)"
                       "(get-model)") == "sat\n(\n"
                                         "  (define-fun /0 ((x!0 Real) (x!1 Real)) Real (ite (= x!0 3.0) 6.0 0.0))\n"
                                         "  (define-fun div0 ((x!0 Int) (x!1 Int)) Int (ite (= x!0 3) 4 0))\n"
                                         "  (define-fun mod0 ((x!0 Int) (x!1 Int)) Int (ite (= x!0 3) (- 5) 0))\n)\n");
    CHECK(replies(integers + "(assert (= j 0))(assert (distinct (mod i j) (rem 2 0)))(check-sat)(assert (= i 2))"
                             "(check-sat)") == "sat\nunsat\n");
}

TEST_CASE("integer atoms are tightened, under either sign") {
    for (const std::string formula :
         {"(< 0 i 1)", "(not (or (<= i 0) (>= i 1)))", "(<= 1 (- (* 3 i) (* 3 j)) 2)", "(= (* 2 i j) (+ (* 4 j) 1))",
          "(<= 0.25 i 0.75)", "(< 0 (ite p i j) 1)", "(and (= x 2.5) (> (to_int x) 2))"}) {
        CAPTURE(formula);
        CHECK(replies(joined({integers, "(assert ", formula, ")(check-sat)"})) == "unsat\n");
    }
}

TEST_CASE("no integer has a fraction for a value") {
    const std::string text = replies(integers + "(assert (= (* 2 i) x 1))(check-sat)(get-value ((is_int i)))");
    CHECK((text.starts_with("unsat\n") || text == "unknown\n(((is_int i) true))\n"));
}

TEST_CASE("a variable that was popped comes back with its own sort") {
    CHECK(replies("(push)" + integers + "(assert (< 0 i j))(check-sat)(pop)(assert (< 0 x y 1))(check-sat)" +
                  "(get-value (1))") == "sat\nsat\n((1 1.0))\n");
}

TEST_CASE("a script without integers prints as one on the reals, and may use their names") {
    CHECK(replies("(assert (< x (mod 1)))(check-sat)(eval (ite true 1 2))").ends_with("\nsat\n1.0\n"));
    CHECK(replies("(set-logic QF_LIA)(define-sort Int () Real)(declare-const mod Int)(assert (= (* 2 mod) 1))"
                  "(check-sat)(get-value (mod))") == "sat\n((mod (/ 1.0 2.0)))\n");
}

TEST_CASE("a term of the wrong sort is refused with its place and cause") {
    const std::string sorts = "(declare-sort U 0)(declare-const u U)(declare-fun f (U Int) U)" + field + "\n";
    for (const auto& [command, column, message] : std::vector<std::tuple<std::string, int, std::string>>{
             {"(assert (= u 1))", 14, "argument 2 of '=' must be U, not Int"},
             {"(assert (< u u))", 12, "argument 1 of '<' must be Int, not U"},
             {"(assert (= u (f 1 1)))", 17, "argument 1 of 'f' must be U, not Int"},
             {"(assert (= u (f u)))", 15, "'f' takes 2 arguments, not 1"},
             {"(assert (= u f))", 14, "the function 'f' needs arguments"},
             {"(define-const c Int 1.5)", 21, "expected a term of sort Int, found one of sort Real"},
             {"(assert ((_ divisible 0) 1))", 10, "'divisible' takes one index, a positive whole number"},
             {"(assert (= a (ff.add 1 a)))", 22, "argument 1 of 'ff.add' must be in a finite field, not Int"},
             {"(assert (= a #f1m7))", 14, "argument 2 of '=' must be (_ FiniteField 13), not (_ FiniteField 7)"},
             {"(assert (= a #f1))", 14, "expected an element of a field, such as #f3m7, found '#f1'"},
             {"(assert (= a (as ff1 U)))", 22, "expected a finite field, found 'U'"},
             {"(declare-const c (_ FiniteField 15))", 33, "the order '15' of a field is not a prime"},
             {"(declare-const c (U Int))", 18, "the sort 'U' takes 0 arguments"},
         }) {
        CHECK(replies(sorts + command) == error(3, column, message));
    }
}

TEST_CASE("functions of every sort give equal results for equal arguments") {
    const std::string start = integers + "(declare-sort U 0)(declare-const u U)(declare-const v U)";
    const std::vector<std::array<std::string, 3>> sorts{{"Real", "(* x x)", "(+ y 1)"},
                                                        {"Int", "i", "(ite p j 3)"},
                                                        {"Bool", "p", "(< x 0)"},
                                                        {"U", "u", "(ite p v u)"}};
    for (const auto& [domain, first, second] : sorts) {
        for (const auto& range : sorts) {
            const std::string script = joined(
                {start, "(declare-fun f (Int ", domain, ") ", range[0], ")(assert (distinct (f 1 ", first, ") (f 1 ",
                 second, ")))(check-sat)(push)(assert (= ", first, " ", second, "))(check-sat)(pop)(check-sat)"});
            CAPTURE(script);
            CHECK(replies(script) == "sat\nunsat\nsat\n");
        }
    }
}

TEST_CASE("a model is a script that defines what was declared") {
    const std::string sorts = "(declare-sort U 0)(declare-sort |a pair| 2)(define-sort Twin (A) (|a pair| A A))";
    const std::string formula = "(and (distinct u v (f u 1)) (= (f v i) u) (< i 0) (h x (= u v)) (not (h 2 true))"
                                " (= (* x x) 2) (distinct w (g u) (g v)))";
    const std::string text = Solver{}.run(
        sorts +
        "(declare-const u U)(declare-const v U)(declare-const i Int)(declare-const x Real)(declare-const w (Twin U))"
        "(declare-fun f (U Int) U)(declare-fun g (U) (|a pair| U U))(declare-fun h (Real Bool) Bool)"
        "(declare-fun idle (Int) U)(assert " +
        formula + ")(check-sat)(get-model)");
    REQUIRE(text.starts_with("sat\n(\n  (declare-fun |(a pair U U)!val!0| () (|a pair| U U))\n"));
    CHECK(text.ends_with("  (define-fun idle ((x!0 Int)) U U!val!0)\n)\n"));
    const std::string differ = "(assert (distinct U!val!0 U!val!1 U!val!2))"
                               "(assert (distinct |(a pair U U)!val!0| |(a pair U U)!val!1| |(a pair U U)!val!2|))";
    CHECK(Solver{}.run(sorts + text.substr(5, text.size() - 7) + differ + "(check-sat)(assert (not " + formula +
                       "))(check-sat)") == "sat\nunsat\n");
}

TEST_CASE("a printed element reads back as itself") {
    CHECK(Solver{}.run("(declare-sort U 0)(declare-const u U)(declare-const v U)(declare-const w U)"
                       "(assert (and (= v U!val!0) (= w U!val!7) (distinct u v w)))(check-sat)"
                       "(get-value (u v w (= u U!val!1)))") ==
          "sat\n((u U!val!1) (v U!val!0) (w U!val!7) ((= u U!val!1) true))\n");
}

TEST_CASE("declared sorts and functions outlive reset-assertions") {
    CHECK(Solver{}.run("(declare-sort U 0)(declare-fun f (U) Int)(assert false)(reset-assertions)(declare-const u U)"
                       "(assert (= (f u) 3))(check-sat)(eval (+ (f u) 1))") == "sat\n4\n");
}

TEST_CASE("JSON has functions too") {
    Solver solver;
    solver.set_option("json", "true");
    CHECK(
        solver.run("(declare-sort U 0)(declare-const u U)(declare-fun f (U Bool) Int)"
                   "(assert (= (f u true) (div 1 0) (mod 1 0) 2))(check-sat)(get-model)") ==
        R"({"answer":"sat"}
{"model":{"u":"U!val!0"},"functions":[{"name":"f","entries":[{"arguments":["U!val!0",true],"value":"2"}],)"
        R"("otherwise":"0"}],"div-by-zero":[{"dividend":"1","value":"2"}],"mod-by-zero":[{"dividend":"1","value":"2"}]}
)");
}

TEST_CASE("the terms of a field are taken modulo its order") {
    for (const auto& [term, value] : std::vector<std::pair<std::string, std::string>>{
             {"(as ff-1 F)", "#f12m13"},
             {"#f15m13", "#f2m13"},
             {"(ff.mul #f5m13 (ff.add a #f8m13))", "#f1m13"},
             {"(ff.neg (ff.add b #f1m13))", "#f12m13"},
             {"(ff.bitsum #f1m13 a #f3m13 #f0m13 #f1m13)", "#f3m13"},
             {"(= #f1m2 (ff.neg #f1m2))", "true"},
             {"(= (ff.add a #f6m13 (ff.add b #f6m13)) (ff.neg #f1m13))", "true"},
         }) {
        CHECK(value_of(term, field) == value);
    }
    for (const std::string formula : {"(distinct (ff.add a #f6m13) (ff.add (ff.add a #f3m13) #f3m13))",
                                      "(distinct (ff.mul #f6m13 (ff.add a #f6m13)) (ff.add (ff.mul #f6m13 a) #f10m13))",
                                      "(distinct (ff.add (ite p #f6m13 #f5m13) (ite p #f6m13 #f7m13)) #f12m13)"}) {
        CAPTURE(formula);
        CHECK(replies(joined({field, "(assert ", formula, ")(check-sat)"})) == "unsat\n");
    }
}

TEST_CASE("a model over a field is printed as cvc5 does, and a function over one is congruent") {
    CHECK(Solver{}.run("(set-logic QF_FF)" + field +
                       "(assert (= (ff.mul #f3m13 a) (ff.neg b) #f1m13))(check-sat)(get-model)") ==
          "sat\n(\n  (define-fun a () (_ FiniteField 13) #f9m13)\n  (define-fun b () (_ FiniteField 13) #f12m13)\n)\n");
    CHECK(replies(field + "(declare-fun f (F) Real)(assert (< (f a) (f (as ff-1 F))))(check-sat)"
                          "(assert (= (ff.add a #f1m13) #f0m13))(check-sat)") == "sat\nunsat\n");
}

TEST_CASE("a chain of definitions takes the room of its text") {
    constexpr int length = 3000;
    std::string script = "(define-fun f0 ((a Real)) Real a)(define-fun g0 ((a Real)) Real 0)";
    for (int i = 1; i <= length; ++i) {
        const std::string n = std::to_string(i);
        const std::string last = std::to_string(i - 1);
        script += joined({"(define-fun f", n, " ((a Real)) Real (+ (f", last, " a) (g", last, " a) 1))(define-fun g", n,
                          " ((a Real)) Real (- (f", last, " a) (f", last, " a)))"});
    }
    Solver solver;
    CHECK(solver.run(declarations + script + "(assert (= (f3000 x) 0))(check-sat)(eval x)") == "sat\n(- 3000.0)\n");
    CHECK(solver.statistics().at("front.terms") < 20 * length);
    CHECK(value_of("(root-obj (g x) 2)",
                   "(define-fun f ((a Real)) Real (* a a))(define-fun g ((a Real)) Real (- (f a) 9))") == "3.0");
}
