#include <nullsat/solver.hpp>

#include <doctest/doctest.h>

#include <nullsat/core/solve.hpp>
#include <random>
#include <thread>

using namespace nullsat;
using smt::Sort;
using Kind = smt::Term::Kind;
using List = std::vector<smt::Term>;

namespace {

struct Symbols {
    [[nodiscard]] smt::Term whole(int value) const { return terms.number(value, Sort::integer()); }
    [[nodiscard]] smt::Term op(std::string_view name, const List& arguments) const {
        return terms.apply(name, arguments);
    }

    smt::Terms terms;
    smt::Term x = terms.constant("x", Sort::real());
    smt::Term y = terms.constant("y", Sort::real());
    smt::Term i = terms.constant("i", Sort::integer());
    smt::Term p = terms.constant("p", Sort::boolean());
    smt::Term q = terms.constant("q", Sort::boolean());
    smt::Term u = terms.constant("an element", Sort::declared("U"));
    smt::Term a = terms.constant("a", Sort::field(7));
    smt::Function fun = terms.function("f", {Sort::declared("U"), Sort::real()}, Sort::integer());
};

/// Terms of every sort and operator, with much sharing.
List random_terms(const Symbols& s, std::uint32_t seed) {
    std::mt19937 random{seed};
    List numbers{s.x, s.y, s.i, s.whole(0), s.whole(-3), s.terms.number(Rational{1, 2}, Sort::real())};
    List formulas{s.p, s.q};
    List residues{s.a, s.terms.number(5, Sort::field(7))};
    const auto pick = [&](const auto& pool) { return pool[random() % pool.size()]; };
    using Names = std::vector<std::string>;
    for (int round = 0; round < 6; ++round) {
        numbers.push_back(s.op(pick(Names{"+", "-", "*", "/", "div", "mod", "rem"}), {pick(numbers), pick(numbers)}));
        numbers.push_back(s.op(pick(Names{"-", "abs", "to_int", "to_real"}), {pick(numbers)}));
        numbers.push_back(pick(List{s.fun.apply({s.u, pick(numbers)}), s.op("^", {pick(numbers), s.whole(2)}),
                                    s.op("ite", {pick(formulas), pick(numbers), pick(numbers)})}));
        residues.push_back(s.op(pick(Names{"ff.add", "ff.mul"}), {pick(residues), s.op("ff.neg", {pick(residues)})}));
        formulas.push_back(s.op(pick(Names{"<", "<=", "=", "distinct"}), {pick(numbers), pick(numbers)}));
        formulas.push_back(s.op("=", {pick(residues), pick(residues)}));
        formulas.push_back(s.op(pick(Names{"and", "or", "=>", "xor", "="}), {pick(formulas), pick(formulas)}));
    }
    return {numbers.back(), residues.back(), formulas.back(), s.op("not", {formulas.back()})};
}

} // namespace

TEST_CASE_FIXTURE(Symbols, "a term tells what it is made of") {
    const smt::Term applied = fun.apply({u, i});
    const smt::Term formula = op(">=", {op("+", {applied, whole(1), whole(2)}), x});
    CHECK(formula.to_string() == "(<= x (to_real (+ (f |an element| (to_real i)) 3)))");
    CHECK(formula.kind() == Kind::operation);
    CHECK(formula.name() == "<=");
    CHECK(formula.sort() == Sort::boolean());
    CHECK(applied.kind() == Kind::application);
    CHECK(applied.function() == fun);
    CHECK(applied.children() == List{u, op("to_real", {i})});
    CHECK(fun.domain() == std::vector{Sort::declared("U"), Sort::real()});
    CHECK(u.kind() == Kind::constant);
    CHECK(u.name() == "an element");
    CHECK(u.function().apply() == u);
    CHECK(terms.number(-1, Sort::field(7)).value() == 6);
    CHECK(a.sort().order() == 7);
    CHECK(op("<", {whole(1), whole(2)}) == terms.truth(true));
    CHECK(terms.apply("at-most", {p, q}, {1}).to_string() == "(or (not p) (not q))");
    CHECK(terms.constant("x", Sort::real()) == x);
    CHECK(terms.constant("x", Sort::integer()) != x);
    CHECK(terms.fresh_constant("x", Sort::real()) != terms.fresh_constant("x", Sort::real()));
}

TEST_CASE_FIXTURE(Symbols, "a solution of a polynomial system can be a term") {
    Ring ring;
    const Variable s = ring.variable("s");
    const Variable t = ring.variable("t");
    const Solutions found = solve({s * s - 2, t - s - 1});
    REQUIRE(found.real.size() == 2);
    Budget budget;
    const Real value = found.real.front().model(budget)[s];
    CHECK(terms.number(value, Sort::real()).value() == value);
    CHECK(terms.number(value, Sort::real()).value().minimal_polynomial() == std::vector<Rational>{-2, 0, 1});
}

TEST_CASE_FIXTURE(Symbols, "a term can be built again from its parts, and read again from its text") {
    const std::string declarations =
        "(declare-sort U 0)(declare-const x Real)(declare-const y Real)(declare-const i Int)"
        "(declare-const p Bool)(declare-const q Bool)(declare-const |an element| U)"
        "(declare-const a (_ FiniteField 7))(declare-fun f (U Real) Int)";
    for (std::uint32_t seed = 0; seed < 100; ++seed) {
        for (const smt::Term& term : random_terms(*this, seed)) {
            CAPTURE(term);
            if (term.kind() == Kind::operation) {
                REQUIRE(op(term.name(), term.children()) == term);
            }
            const smt::Term other = terms.constant("other", term.sort());
            REQUIRE(terms.parse(declarations + "(declare-const other " + term.sort().name() + ")(assert (= other " +
                                term.to_string() + "))") == List{op("=", {other, term})});
        }
    }
}

TEST_CASE_FIXTURE(Symbols, "simplifying and substituting keep a term's value") {
    CHECK(op("+", {i, whole(1), op("*", {i, whole(2)})}).simplified().to_string() == "(+ (* 3 i) 1)");
    CHECK(op("*", {op("+", {x, y}), op("-", {x, y})}).simplified().to_string() == "(+ (^ x 2.0) (- (^ y 2.0)))");
    CHECK(op("or", {p, op("<", {op("+", {x, whole(1)}), x})}).simplified() == p);
    CHECK(op("-", {x, y}).substituted({{x, y}, {y, x}}) == op("-", {y, x}));

    Solver solver{terms};
    solver.run("(declare-const x Real)(declare-const i Int)(assert (and (= (* x x) 2) (= i (- 5))))");
    solver.add(op("and", {p, op("=", {y, whole(3)}), op("=", {fun.apply({u, y}), whole(4)})}));
    REQUIRE(solver.check() == Answer::sat);
    const smt::Model model = solver.model();
    for (std::uint32_t seed = 0; seed < 100; ++seed) {
        for (const smt::Term& term : random_terms(*this, seed)) {
            CAPTURE(term);
            const smt::Term value = model.evaluate(term);
            REQUIRE(value.kind() == Kind::value);
            REQUIRE(model.evaluate(term.simplified()) == value);
            REQUIRE(model.evaluate(term.substituted({{i, whole(-5)}, {x, model.evaluate(x)}})) == value);
            REQUIRE(model.evaluate(model.evaluate(term, false)) == value);
        }
    }
}

TEST_CASE_FIXTURE(Symbols, "solvers share terms, which outlive their levels") {
    Solver first{terms};
    Solver second{terms};
    const smt::Term positive = op(">", {x, whole(0)});
    for (int round = 0; round < 2; ++round) {
        first.push();
        first.add(positive);
        CHECK(first.check({op("<", {x, whole(0)})}) == Answer::unsat);
        CHECK(first.assertions() == List{positive});
        CHECK(first.levels() == 1);
        first.pop();
        first.add(op("=", {y, y}));
        first.run("(reset-assertions)");
    }
    second.add(op("not", {positive}));
    CHECK(first.check({positive}) == Answer::sat);
    CHECK(second.check({positive}) == Answer::unsat);
    CHECK(second.run("(get-unsat-assumptions)(assert (= (* x x) 4))(check-sat)(get-value (x))") ==
          "((< 0.0 x))\nsat\n((x (- 2.0)))\n");
}

TEST_CASE("a model outlives later checks, its solver and the maker of its terms") {
    std::optional<smt::Model> model;
    std::optional<smt::Term> sum;
    {
        Symbols s;
        Solver solver{s.terms};
        solver.add(s.op("=", {s.fun.apply({s.u, s.whole(2)}), s.op("div", {s.whole(1), s.whole(0)}), s.i, s.whole(9)}));
        REQUIRE(solver.check() == Answer::sat);
        model = solver.model();
        sum = s.op("+", {s.op("*", {s.i, s.fun.apply({s.u, s.whole(2)})}), s.y, s.op("div", {s.whole(1), s.whole(0)})});
        solver.run("(reset)(assert false)(check-sat)");
    }
    CHECK(model->evaluate(*sum).value() == 90);
    CHECK(model->evaluate(*sum, false).to_string() == "(+ y 90.0)");
    std::string listing;
    for (const smt::Function& function : model->declarations()) {
        const smt::Model::Table table = model->table(function);
        listing += function.name() + ":";
        for (const auto& [arguments, result] : table.entries) {
            listing += arguments[0].to_string() + "," + arguments[1].to_string() + "=" + result.to_string() + " else ";
        }
        listing += table.otherwise.to_string() + ";";
    }
    CHECK(listing == "i:9;an element:U!val!0;f:U!val!0,2.0=9 else 0;");
}

TEST_CASE_FIXTURE(Symbols, "a core has labels and assumptions") {
    Solver solver{terms};
    const smt::Term small = op("<", {op("*", {x, x}), whole(1)});
    solver.add(op(">", {y, whole(0)}), q);
    solver.add(op(">", {x, whole(2)}), p);
    REQUIRE(solver.check({op("<", {y, whole(5)}), small}) == Answer::unsat);
    CHECK(solver.core() == List{p, small});
    REQUIRE(solver.check({op("not", {q})}) == Answer::unsat);
    CHECK(solver.core() == List{q, op("not", {q})});
}

TEST_CASE_FIXTURE(Symbols, "a solver's script asks the same question") {
    Solver solver{terms};
    solver.set_option("produce-assertions", "true");
    const smt::Term shared = op("mod", {fun.apply({u, x}), whole(3)});
    solver.add(op("<", {shared, op("*", {shared, terms.constant("mod", Sort::integer())})}));
    solver.add(op("=", {i, whole(1)}), p);
    CHECK(solver.run("(get-assertions)").ends_with(" (and p (= i 1)))\n"));
    REQUIRE(solver.check({op("<=", {shared, whole(0)})}) == Answer::unsat);
    CHECK(Solver{}.run(solver.script()) == "unsat\n");
    solver.push();
    CHECK(solver.script().ends_with("(assert (and p (= i 1)))\n(check-sat)\n"));
    CHECK(terms.parse(solver.script()).back() == solver.assertions().back());
}

TEST_CASE_FIXTURE(Symbols, "a script gives the assertions at its end") {
    const List found =
        terms.parse("(declare-const x Real)(define-fun twice ((a Real)) Real (* 2 a))(push)(assert false)"
                    "(check-sat)(pop)(assert (< (twice x) 1))(assert (exists ((b Bool)) b))(get-model)");
    REQUIRE(found.size() == 2);
    CHECK(found[0] == op("<", {op("*", {whole(2), x}), whole(1)}));
    CHECK(found[1].kind() == Kind::constant);
    CHECK_THROWS_WITH_AS(static_cast<void>(terms.parse("(assert\n w)")), "line 2 column 2: unknown symbol 'w'",
                         InputError);
}

TEST_CASE_FIXTURE(Symbols, "misuse is named, and changes nothing") {
    Solver solver{terms};
    solver.add(op("<", {x, whole(0)}));
    REQUIRE(solver.check({op("<", {whole(0), x})}) == Answer::unsat);
    const smt::Term clash = op("<", {y, terms.constant("x", Sort::integer())});
    const smt::Term foreign = smt::Terms{}.truth(true);
    for (const auto& [misuse, message] : std::vector<std::pair<std::function<void()>, std::string>>{
             {[&] { solver.add(x); }, "expected a term of sort Bool, found one of sort Real"},
             {[&] { solver.add(clash); }, "in this solver 'x' already has another sort"},
             {[&] {
                  solver.check({p, clash});
              },
              "in this solver 'x' already has another sort"},
             {[&] { solver.add(terms.constant("and", Sort::boolean())); },
              "in this solver 'and' is built in or defined"},
             {[&] { solver.add(foreign); }, "the terms were made by separate Terms, which do not mix"},
             {[&] { solver.add(p, op("not", {q})); }, "a label must be a Boolean constant"},
             {[&] { solver.pop(); }, "cannot pop 1: the stack's depth is 0"},
             {[&] { void(solver.model()); }, "there is no model"},
             {[&] {
                  void(op("distinkt", {x, y}));
              },
              "unknown operator 'distinkt'; did you mean 'distinct'?"},
             {[&] {
                  void(op("and", {p, x}));
              },
              "argument 2 of 'and' must be Bool, not Real"},
             {[&] { void(fun.apply({u})); }, "'f' takes 2 arguments, not 1"},
             {[&] {
                  void(terms.number(Rational{1, 2}, Sort::integer()));
              },
              "'1/2' is not a value of the sort Int"},
             {[&] { void(terms.constant("a|b", Sort::real())); }, "a name cannot hold '|'"},
             {[&] {
                  void(x.substituted({{x, i}}));
              },
              "a term that is not a value can be replaced"},
             {[&] { void(x.value()); }, "this term is not a value"},
             {[&] { void(Sort::field(9)); }, "the order 9 of a field is not a prime"},
         }) {
        std::string found;
        try {
            misuse();
        } catch (const UsageError& error) {
            found = error.what();
        }
        CHECK(found.substr(0, message.size()) == message);
    }
    CHECK(solver.core() == List{op("<", {whole(0), x})});
    CHECK(solver.script() == "(set-logic QF_NRA)\n(declare-fun x () Real)\n(assert (< x 0.0))\n"
                             "(check-sat-assuming ((< 0.0 x)))\n");
    solver.set_option("steps", "1");
    CHECK(solver.check({op("=", {op("*", {x, y}), whole(7)})}) == Answer::unknown);
    CHECK(solver.reason_unknown() == "resourceout");
}

TEST_CASE_FIXTURE(Symbols, "nothing recurses on a term's depth, and what a solver has met is not copied again") {
    Solver solver{terms};
    smt::Term sum = x;
    for (int round = 0; round < 50'000; ++round) {
        sum = op("+", {sum, whole(1)});
        solver.add(op("or", {p, op("<", {sum, y})}));
    }
    CHECK(sum.simplified().to_string() == "(+ x 50000.0)");
    CHECK(sum.substituted({{x, terms.number(1, Sort::real())}}).value() == 50'001);
    CHECK(sum.to_string().size() < 1'000'000);
}

TEST_CASE_FIXTURE(Symbols, "threads share terms") {
    std::array<int, 2> right{};
    const auto work = [&](int& count) {
        Solver solver{terms};
        for (int n = 0; n < 200; ++n) {
            const bool is_sat = solver.check({op("=", {op("+", {x, whole(n)}), whole(0)})}) == Answer::sat;
            count += is_sat && solver.model().evaluate(x).value() == -n ? 1 : 0;
        }
    };
    std::thread other{work, std::ref(right[0])};
    work(right[1]);
    other.join();
    CHECK(right == std::array{200, 200});
}

TEST_CASE_FIXTURE(Symbols, "a model can be made of values, and leaves open what is undefined") {
    const smt::Model model = terms.model({{i, whole(3)}, {p, terms.truth(true)}, {a, terms.number(-1, a.sort())}});
    CHECK(model.declarations().size() == 3);
    CHECK(model.evaluate(op("ite", {p, op("*", {i, i}), x})).value() == 9);
    CHECK(model.evaluate(a).value() == 6);
    CHECK(model.evaluate(op("div", {whole(7), i}), false) == whole(2));
    CHECK(model.evaluate(op("div", {i, op("-", {i, whole(3)})}), false).to_string() == "(div 3 0)");
    CHECK(model.evaluate(op("^", {op("-", {i}), terms.number(Rational{1, 2}, Sort::real())}), false).kind() ==
          Kind::operation);
    CHECK_THROWS_AS((void)terms.model({{x, whole(1)}}), UsageError);
    CHECK_THROWS_AS((void)terms.model({{x, y}}), UsageError);
    CHECK_THROWS_AS((void)terms.model({{i, whole(1)}, {i, whole(2)}}), UsageError);
}

TEST_CASE_FIXTURE(Symbols, "a value shares no cache with its term") {
    Solver solver{terms};
    REQUIRE(solver.check({op("=", {op("*", {x, x}), whole(2)})}) == Answer::sat);
    const smt::Term root = solver.model().evaluate(x);
    const auto before = root.value().isolating_interval();
    CHECK(root.value().isolating_interval(pow(Rational{1, 2}, 500)) != before);
    CHECK(root.value().isolating_interval() == before);
}

TEST_CASE_FIXTURE(Symbols, "parameters have Z3's names") {
    Solver solver{terms};
    solver.set_parameter("smt.arith.solver", "2");
    solver.set_parameter("timeout", "2500");
    CHECK(solver.run("(get-option :timeout)") == "2500\n");
    CHECK_THROWS_AS(solver.set_parameter("timeuot", "1"), InputError);
}
