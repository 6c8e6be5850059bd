#include "tests/solver/smtlib/scripts.hpp"

#include <random>
#include <thread>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

/// Works for as long as it is allowed to.
class Endless final : public Module {
public:
    Endless(Ring& ring, std::function<void()> on_start) : Module{ring}, on_start_{std::move(on_start)} {}

private:
    Answer on_check(Budget& budget, Effort /*effort*/) override {
        on_start_();
        for (;;) {
            budget.charge();
        }
    }

    std::function<void()> on_start_;
};

Catalog with_endless(const std::function<void()>& on_start) {
    Catalog catalog;
    catalog.add("endless", [on_start](Ring& ring, const auto&) { return std::make_unique<Endless>(ring, on_start); });
    return catalog;
}

} // namespace

TEST_CASE("one push of many levels pops one by one") {
    CHECK(
        replies(
            "(assert p)(push 1000000000000)(declare-const a Real)(assert (not p))(check-sat)(pop 1)(check-sat)"
            "(get-info :assertion-stack-levels)(declare-const a Bool)(assert (not p))(pop 999999999999)(check-sat)") ==
        "unsat\nsat\n(:assertion-stack-levels 999999999999)\nsat\n");
    CHECK(replies("(push 2)(pop 3)") == error(2, 9, "cannot pop 3: the stack's depth is 2"));
    CHECK(replies("(push -1)") == error(2, 7, "expected a whole number below 2^63, found '-1'"));
}

TEST_CASE("popping gives the terms back") {
    Solver solver;
    solver.run(declarations + "(assert (< x y))(check-sat)");
    const std::uint64_t terms = solver.statistics().at("front.terms");
    for (int i = 1; i < 50; ++i) {
        const std::string n = std::to_string(i);
        REQUIRE(solver.run("(push)(declare-const a Real)(assert (= (* 2 a) (* 2 " + n +
                           ") x))(check-sat)(get-value (a))(pop)") == "sat\n((a " + n + ".0))\n");
    }
    CHECK(solver.statistics().at("front.terms") == terms);
}

TEST_CASE("assumptions give their terms back, and a bad command keeps the last ones") {
    Solver solver;
    solver.run(declarations + "(assert (or (> x 1) (> y 1)))(define-const small Bool (< (ite p x y) (/ y z)))");
    std::uint64_t terms = 0;
    for (int i = 10; i < 200; ++i) {
        const std::string n = std::to_string(i);
        const std::string clash = "(< (/ (ite q x y) z) " + n + ")";
        const std::string between = i % 4 == 0 ? "(assert (or (> x 1) (> y 1)))" : i % 4 == 1 ? "(push)(pop)" : "";
        REQUIRE(solver.run(joined({between, "(check-sat-assuming (small (= z 1) (= x y ", n, ".5)))"})) == "unsat\n");
        REQUIRE(solver.run(joined({"(check-sat-assuming ((= z 1) (= x y ", n, ".5)))(eval (* 2 x))"})) ==
                "sat\n" + std::to_string(2 * i + 1) + ".0\n");
        REQUIRE(solver.run(joined({"(check-sat-assuming (p ", clash, " (not ", clash, ")))"})) == "unsat\n");
        REQUIRE(last_line(solver.run("(assert w)(check-sat-assuming ((< x 7) w))(get-unsat-assumptions)")) ==
                joined({"(", clash, " (not ", clash, "))\n"}));
        terms = i == 10 ? solver.statistics().at("front.terms") : terms;
    }
    CHECK(solver.statistics().at("front.terms") <= terms + 10);
}

TEST_CASE("among many constants, each model satisfies the assertions old and new") {
    constexpr int count = 300;
    std::mt19937 random{1};
    const auto name = [&] { return "c" + std::to_string(random() % count); };
    Solver solver;
    std::string all = "(and";
    for (int i = 0; i < count; ++i) {
        const std::string own = "c" + std::to_string(i);
        const std::string bound = joined({"(=> b", own, " (< c", std::to_string(i - i % 3), " (+ ", own, " 1)))"});
        solver.run(joined({"(declare-const ", own, " Real)(declare-const b", own, " Bool)(assert ", bound, ")"}));
        all += bound;
    }
    for (int round = 0; round < 100; ++round) {
        const std::string own = name();
        const std::string added = joined({"(and b", own, " (= ", own, " (- ", std::to_string(round), ")))"});
        const std::string assumed = "(not b" + name() + ")";
        const std::string text = solver.run(joined(
            {"(push)(assert ", added, ")(check-sat-assuming (", assumed, "))(eval ", all, added, assumed, "))(pop)"}));
        REQUIRE((text == "sat\ntrue\n" || assumed == "(not b" + own + ")"));
    }
}

TEST_CASE("reset-assertions keeps constants usable and free to declare, and drops definitions") {
    CHECK(
        replies(
            "(define-const d Real 1)(assert (< x 0))(push)(reset-assertions)(assert (= x 4 y z))(declare-const y Bool)"
            "(declare-const d Bool)(assert (and y d p q))(check-sat)(get-model)") ==
        "sat\n(\n  (define-fun x () Real 4.0)\n  (define-fun z () Real 4.0)\n  (define-fun p () Bool true)\n"
        "  (define-fun q () Bool true)\n  (define-fun y () Bool true)\n  (define-fun d () Bool true)\n)\n");
}

TEST_CASE("global declarations outlive their level") {
    CHECK(replies("(set-option :global-declarations true)(push)(declare-const a Real)(define-const d Real (/ a 2))"
                  "(assert (= d 1))(check-sat)(pop)(assert (= d 3))(check-sat)(get-value (a))") ==
          "sat\nsat\n((a 6.0))\n");
}

TEST_CASE("reset restores the options that the program started with") {
    Solver solver;
    solver.set_option("seed", "5");
    CHECK(solver.run("(set-option :random-seed 9)(set-option :print-success true)(reset)(get-option :random-seed)") ==
          "success\nsuccess\n5\n");
}

TEST_CASE("a core over the integers is minimal over them") {
    CHECK(replies("(set-option :produce-unsat-cores true)(declare-const n Int)(assert (! (> n 0) :named a))"
                  "(assert (! (< n 9) :named b))(assert (! (< n 1) :named c))(check-sat)(get-unsat-core)"
                  "(get-info :minimal-core)") == "unsat\n(a c)\n(:minimal-core true)\n");
}

TEST_CASE("cores name assertions, and failed assumptions are given as written") {
    const std::string problem = "(set-option :produce-unsat-cores true)(assert (! (< y 9) :named idle))"
                                "(assert (! (=> p (< x 0)) :named |a b|))(assert (! (=> p (< x 0)) :named copy))"
                                "(assert (or (! q :named inner) (> x 1)))";
    CHECK(replies(problem + "(check-sat-assuming (p (< z 0) (not  q)))(get-unsat-core)(get-info :minimal-core)"
                            "(get-unsat-assumptions)") == "unsat\n(|a b|)\n(:minimal-core true)\n(p (not q))\n");
    CHECK(replies(problem + "(check-sat p (not q))(get-unsat-core)") == "unsat\n(|a b| p (not q))\n");
    CHECK(replies(problem + "(check-sat-assuming (p))(get-assignment)") ==
          "sat\n((idle true) (|a b| true) (copy true) (inner true))\n");
}

TEST_CASE("a query in the wrong state says what it needs") {
    CHECK(replies("(assert false)(check-sat)\n(get-unsat-core)\n(get-model)") ==
          "unsat\n" + error(3, 1, "get-unsat-core needs (set-option :produce-unsat-cores true)") +
              error(4, 1, "get-model needs the answer sat, but the last check said unsat"));
    CHECK(replies("(check-sat)(assert p)\n(get-value (p))") ==
          "sat\n" + error(3, 1, "get-value needs the answer sat, but the present assertions have not been checked"));
    CHECK(replies("(assert p)(set-option :produce-unsat-cores true)") ==
          error(2, 44, "produce-unsat-cores must be set before the first assertion"));
}

TEST_CASE("a bad command says how it should look") {
    CHECK(replies("(chek-sat)") == error(2, 2, "unknown command 'chek-sat'; did you mean 'check-sat'?"));
    CHECK(replies("(declare-const a)") == error(2, 1, "expected (declare-const NAME SORT), found '(declare-const a)'"));
    CHECK(replies("(set-option :timeout soon)") == error(2, 22, "expected a number of milliseconds, found 'soon'"));
    CHECK(replies("(set-option :certificate \"file\")(set-logic QF_BV)(get-info :nonsense)") ==
          repeated("unsupported\n", 3));
    CHECK(replies("(set-option :strategy nonsense)(get-option :strategy)").ends_with("\")\n\"default\"\n"));
}

TEST_CASE("names and strings stay text") {
    const std::string script =
        "(declare-const |a\"\\\n)| Bool)(declare-const |assert| Real)(declare-const -1 Real)"
        "(assert (and |a\"\\\n)| (= assert |-1| 2)))(check-sat)(get-model)(echo \"\"\"\t\")(assert |\"\n|)";
    CHECK(Solver{}.run(script) ==
          "sat\n(\n  (define-fun |a\"\\\n)| () Bool true)\n  (define-fun |assert| () Real 2.0)\n"
          "  (define-fun |-1| () Real 2.0)\n)\n\"\"\"\t\"\n" +
              error(3, 65, "unknown symbol '\"\" '"));
    Solver json;
    json.set_option("json", "true");
    const std::string expected = R"json({"answer":"sat"}
{"model":{"a\"\\\n)":true,"assert":"2","-1":"2"}}
{"value":"\"\t"}
{"error":"unknown symbol '\" '","line":3,"column":65}
)json";
    CHECK(json.run(script) == expected);
}

TEST_CASE("options choose how irrational numbers are printed") {
    Solver solver;
    solver.run(declarations + "(assert (and (= (* x x) 5) (< x 0)))(check-sat)");
    CHECK(solver.run("(get-value (x))").starts_with("((x (root-of-with-interval (coeffs (- 5) 0 1) (- "));
    CHECK(solver.run("(set-option :root-obj true)(get-value (x))") == "((x (root-obj (+ (^ x 2) (- 5)) 1)))\n");
    CHECK(solver.run("(set-option :pp.decimal true)(set-option :pp.decimal_precision 4)(get-value (x))") ==
          "((x (- 2.2360?)))\n");
}

TEST_CASE("each limit gives its reason, and the solver stays usable") {
    bool interrupts = false;
    Solver* running = nullptr;
    Solver solver{with_endless([&] {
        if (interrupts) {
            std::thread{[&] { running->interrupt(); }}.join();
        }
    })};
    running = &solver;
    solver.set_option("strategy", "endless");
    solver.run(declarations + "(assert (< x 0))");
    const auto reason = [&](const std::string& option, const std::string& value) {
        return solver.run("(set-option :" + option + " " + value +
                          ")(check-sat)(get-info :reason-unknown)(set-option :" + option + " 0)");
    };
    CHECK(reason("timeout", "20") == "unknown\n(:reason-unknown timeout)\n");
    CHECK(reason("rlimit", "10000") == "unknown\n(:reason-unknown resourceout)\n");
    CHECK(reason("memory", "1") == "unknown\n(:reason-unknown memout)\n");
    interrupts = true;
    CHECK(reason("timeout", "0") == "unknown\n(:reason-unknown interrupted)\n");
    CHECK(solver.run("(set-option :strategy default)(check-sat)") == "sat\n");
}

TEST_CASE("the class reports misuse, and changes nothing") {
    Solver solver;
    CHECK_THROWS_WITH_AS(solver.set_option("timout", "1"), "unknown option 'timout'; did you mean 'timeout'?",
                         InputError);
    CHECK_THROWS_AS(solver.set_option("engines", "steam"), InputError);
    CHECK_THROWS_AS(static_cast<void>(solver.value("1")), UsageError);
    solver.run(declarations + "(assert (= (* 3 x) 1))(check-sat)");
    for (const char* bad : {"", "x y", "(+ x 1) y", "p", "w", "(+ x"}) {
        CHECK_THROWS_AS(static_cast<void>(solver.value(bad)), InputError);
    }
    CHECK(solver.answer() == Answer::sat);
    CHECK(solver.value("(* x x)") == Rational{1, 9});
    CHECK(solver.errors() == 0);
}
