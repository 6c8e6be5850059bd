#include "tests/support/random_fields.hpp"

#include <nullsat/solver.hpp>
#include <nullsat/verify.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <ostream>
#include <regex>
#include <set>
#include <sstream>

using namespace nullsat;
using testing::BruteForce;
using testing::RandomField;
using testing::seeds;

namespace {

std::string proof_of(std::span<const Constraint> constraints) {
    INFO(script_of(constraints));
    const Witnessing found = find_witness(constraints, Budget{1'000'000'000});
    REQUIRE_MESSAGE(found.witness, found.reason);
    REQUIRE_NOTHROW(verify_witness(constraints, *found.witness));
    CHECK(found.witness->farkas.empty());
    return found.witness->proof;
}

/// Random constraints, of which the last is the first to leave no solution.
struct Refutable {
    explicit Refutable(std::uint64_t seed)
        : order{std::array<std::int64_t, 8>{2, 3, 5, 7, 13, 67, 37, 2'147'483'647}[seed % 8]}, has_bits{seed % 8 >= 6},
          random{ring, order,
                 has_bits || order < 5 ? 6U
                 : order < 10          ? 4U
                                       : 2U,
                 seed} {
        for (const Variable x : has_bits ? random.variables : std::vector<Variable>{}) {
            constraints.push_back(eq(x * x, x));
        }
        while (solves(constraints)) {
            const Constraint next = has_bits && random.below(2) == 0 ? random.weighted_sum() : random.constraint();
            if (next.degree() > 0) {
                constraints.push_back(next);
            }
        }
    }

    [[nodiscard]] bool solves(std::span<const Constraint> some) const {
        return BruteForce{some, random.variables.size(), order, has_bits ? 2 : order}.is_satisfiable();
    }

    std::int64_t order;
    bool has_bits;
    Ring ring;
    RandomField random;
    std::vector<Constraint> constraints;
};

std::vector<std::string> words_of(const std::string& proof) {
    std::vector<std::string> words{""};
    for (const char c : proof) {
        if (c == ' ' || c == '(' || c == ')' || c == '\n') {
            words.insert(words.end(), {std::string{c}, ""});
        } else {
            words.back() += c;
        }
    }
    return words;
}

std::string joined(const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& word : words) {
        text += word;
    }
    return text;
}

// Negates the Boolean of the last `given` in every step. Only the field's rules can notice.
std::vector<std::string> with_last_fact_negated(const std::string& proof) {
    const std::size_t start = proof.find('b', proof.rfind("(given "));
    const std::string name = proof.substr(start, proof.find(')', start) - start);
    std::vector<std::string> words = words_of(proof);
    for (std::size_t i = 2; i < words.size(); ++i) {
        if (words[i - 2] != "bool") {
            words[i] = words[i] == name ? '-' + name : words[i] == '-' + name ? name : words[i];
        }
    }
    return words;
}

std::string rejection_of(const std::string& script, const std::string& proof) {
    try {
        verify_proof(script, proof);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

bool proves_by_itself(const std::string& script) {
    Solver solver;
    solver.set_option("self-check", "true");
    return solver.run(script + "(check-sat)") == "unsat\n";
}

/// A term over x = 3 and y = 58 modulo 101, and its value.
std::pair<std::string, std::uint64_t> random_term(std::mt19937_64& random, int depth) {
    constexpr std::uint64_t order = 101;
    const std::uint64_t kind = random() % 4;
    if (const std::uint64_t number = random() % 300; depth == 0) {
        return std::array<std::pair<std::string, std::uint64_t>, 4>{
            {{"x", 3},
             {"y", 58},
             {"#f" + std::to_string(number) + "m101", number % order},
             {"(as ff-" + std::to_string(number) + " F)", (3 * order - number) % order}}}[kind];
    }
    std::string text = std::array{"(ff.neg", "(ff.add", "(ff.mul", "(ff.bitsum"}[kind];
    std::uint64_t value = kind == 2 ? 1 : 0;
    for (std::uint64_t i = 0, count = kind == 0 ? 1 : 2 + random() % 3; i < count; ++i) {
        const auto [part, own] = random_term(random, depth - 1);
        text.append(" ").append(part);
        value = std::array{order - own, value + own, value * own, value + (own << i)}[kind] % order;
    }
    return {text + ')', value};
}

} // namespace

TEST_CASE("whatever brute force refutes has a proof, and between them they use every rule") {
    std::set<std::string> rules;
    for (std::uint64_t seed = 0; seed < seeds(600); ++seed) {
        CAPTURE(seed);
        const std::string proof = proof_of(Refutable{seed}.constraints);
        for (const char* rule : {" sum ", " bits ", " roots ", " values b", " values (x"}) {
            if (proof.find(rule) != std::string::npos) {
                rules.insert(rule);
            }
        }
    }
    CHECK(rules.size() == 5);
}

TEST_CASE("dense systems have proofs, by enumeration in a tiny field and by cofactors in a large one") {
    for (std::uint64_t seed = 0; seed < seeds(12); ++seed) {
        CAPTURE(seed);
        Ring ring;
        const bool is_tiny = seed % 2 == 0;
        RandomField random{ring, is_tiny ? 5 : pow(Rational{2}, 255) - 19, is_tiny ? 7U : 3U, seed};
        const auto quadric = [&] {
            Polynomial sum = Rational{random.below(1000)};
            for (int term = 0; term < 12; ++term) {
                sum += Rational{random.below(1000)} * random.variable() * (random.variable() + random.number());
            }
            return sum;
        };
        std::vector<Constraint> constraints;
        while (constraints.size() < (is_tiny ? 16 : 3)) {
            constraints.push_back(eq(quadric(), 0));
        }
        if (!is_tiny) {
            // A member of the ideal, which cannot be other than zero.
            constraints.push_back(ne(random.linear(2) * constraints[0].polynomial() + constraints[1].polynomial() +
                                         random.variable() * constraints[2].polynomial(),
                                     0));
        }
        proof_of(constraints);
    }
}

TEST_CASE("no change to a proof makes the checker refute constraints that have a solution") {
    std::size_t caught_by_rules = 0;
    for (std::uint64_t seed = 0; seed < seeds(96); ++seed) {
        CAPTURE(seed);
        Refutable system{seed};
        const std::vector<std::string> words = with_last_fact_negated(proof_of(system.constraints));
        system.constraints.back() = !system.constraints.back();
        REQUIRE(system.solves(system.constraints));
        const std::string script = script_of(system.constraints);
        const std::string cause = rejection_of(script, joined(words));
        REQUIRE_FALSE(cause.empty());
        caught_by_rules += cause.find("no assertion") == std::string::npos ? 1 : 0;
        for (int round = 0; round < 21; ++round) {
            std::vector<std::string> changed = words;
            std::string& word = changed[2 * system.random.below(words.size() / 2)];
            word = round % 3 == 0   ? std::to_string(system.random.below(3))
                   : round % 3 == 1 ? ""
                                    : words[2 * system.random.below(words.size() / 2)];
            REQUIRE_FALSE(rejection_of(script, joined(changed)).empty());
        }
    }
    CHECK(caught_by_rules >= seeds(80));
}

TEST_CASE("each condition of a field's rules is checked") {
    // b1: x is a bit. b2: so is y. b3: x + y = 3. b4: x = 0. b5: x = 1. b6: x^2 = 3. b7: x + y = 2.
    const std::string script = "(declare-const x (_ FiniteField 7)) (declare-const y (_ FiniteField 7))"
                               "(declare-const r Real) (declare-const z (_ FiniteField 5))"
                               "(declare-const w (_ FiniteField 2147483647)) (assert false) (check-sat)";
    const std::string names = R"((nullsat-proof 2 (check 1)
        (var x1 declared 1) (var x2 declared 2) (var x3 declared 3)
        (poly p1 (7)) (poly p2 (1 x1^2) (-1 x1)) (poly p3 (1 x2^2) (-1 x2)) (poly p4 (1 x1) (1 x2) (-3))
        (poly p5 (1 x1)) (poly p6 (1 x1) (-1)) (poly p7 (1 x1^2) (-3)) (poly p8 (1 x2)) (poly p9 (1))
        (poly p10 (1 x1) (1 x2) (-2)) (poly p11 (5)) (poly p12 (1 x3)) (poly p13 (6)) (poly p14 (2147483647))
        (bool b1 mod p2 p1) (bool b2 mod p3 p1) (bool b3 mod p4 p1) (bool b4 mod p5 p1) (bool b5 mod p6 p1)
        (bool b6 mod p7 p1) (bool b7 mod p10 p1) (bool b8 = p5) (bool b9 mod p6 p11))";
    const auto verdict = [&](const std::string& step) { return rejection_of(script, names + step + "(given 2 ()))"); };
    for (const std::string step : {
             "(field 1 (-b1 b4 b5) p1 sum (1 p2) (-1 p5 p6))",
             "(field 1 (-b1 b4 b5) p1 sum (8 p2) (6 p5 p6) (7 p8))",
             "(field 1 (-b1 -b2 -b3) p1 bits (1 p5) (1 p8) (-3))",
             "(field 1 (-b6) p1 roots p7 p9)",
             "(field 1 (-b4 -b5) p1 values b4 b5)",
             "(field 1 (-b6) p1 values (x1))",
             "(field 1 (-b1 -b2 -b3) p1 values (x1 0 (x2) 1 (x2)))",
         }) {
        CHECK_MESSAGE(verdict(step).empty(), step);
    }
    for (const auto& [step, cause] : std::initializer_list<std::pair<std::string, std::string>>{
             {"(field 1 (-b1 b4) p1 sum (1 p2) (-1 p5 p6))", "may or may not be zero"},
             {"(field 1 (-b1 b4 b5) p1 sum (1 p2) (1 p5 p6))", "do not add up"},
             {"(field 1 (b1 b4 b5) p1 sum (1 p2) (-1 p5 p6))", "may add up"},
             {"(field 1 (-b1 -b4) p1 sum (1 p2) (-1 p5 p6))", "may add up"},
             {"(field 1 (-b4) p1 sum (1 p5^0) (-1))", "exponent is zero"},
             {"(field 1 (-b4) p1 sum (+1/7 p1) (-1))", "no integer"},
             {"(field 1 (-b8 -b5) p1 sum (1 p5) (-1 p6) (-1))", "may or may not be zero"},
             {"(field 1 (-b4 -b9) p1 sum (1 p5) (-1 p6) (-1))", "may or may not be zero"},
             {"(field 1 () p13 sum (2) (-2))", "no field of this order"},
             {"(bool b10 mod p12 p1)", "no integer"},
             {"(field 1 (-b1 -b3) p1 bits (1 p5) (1 p8) (-3))", "another value"},
             {"(field 1 (-b1 -b2) p1 bits (1 p5) (1 p8) (-3))", "no fact says"},
             {"(field 1 (-b1 -b2 -b7) p1 bits (1 p5) (1 p8) (-2))", "may be a multiple"},
             {"(field 1 (-b1 -b2 -b7) p1 bits (1 p5) (1 p8) (5))", "may be a multiple"},
             {"(field 1 (-b1 -b2 -b7) p1 bits (-6 p5) (1 p8) (-2))", "may be a multiple"},
             {"(field 1 (-b1 -b2 -b7) p1 bits (1 p5) (1 p8) (-3/2) (-1/2))", "whole weight"},
             {"(field 1 (-b1 b4) p1 roots p2 p5)", "root is left out"},
             {"(field 1 (b6) p1 roots p7 p9)", "no facts say"},
             {"(field 1 (-b3) p1 roots p4 p9)", "one variable"},
             {"(field 1 (-b4) p1 values b4 b5)", "no fact of the field"},
             {"(field 1 (-b4 -b9) p1 values b4 b9)", "no fact of the field"},
             {"(field 1 (-b4 -b1) p1 values b4 b1)", "without a conflict"},
             {"(field 1 (-b1 -b5) p1 values b1 b5)", "gives no value"},
             {"(field 1 (b4 -b5) p1 values -b4 b5)", "gives no value"},
             {"(field 1 (-b1) p1 values (x1))", "value is left out"},
             {"(field 1 (-b1 -b2 -b7) p1 values (x1 0 (x2) 1 (x2)))", "value is left out"},
             {"(field 1 (-b1 -b2 -b3) p1 values (x1 0 (x2)))", "value is left out"},
             {"(field 1 (-b4 -b1) p1 values b4 (x1))", "cannot be tried"},
             {"(field 1 (-b6) p1 values (x3))", "cannot be tried"},
             {"(field 1 () p14 values (x1))", "too large"},
             {"(field 1 (-b4 -b5) p1 guess)", "no such rule"},
             {"(sum 1 (-b4 -b5) (1 p5) (-1 p6) (-1))", "allow a sum of zero"},
         }) {
        const std::string found = verdict(step);
        const std::string report = std::string{step}.append(": ").append(found);
        CHECK_MESSAGE(found.find(cause) != std::string::npos, report);
    }
}

TEST_CASE("a proof for one field is none for another") {
    const auto script = [](const std::string& order) {
        return "(declare-const x (_ FiniteField " + order + ")) (assert (= (ff.mul x x) (ff.neg #f1m" + order +
               "))) (check-sat)";
    };
    Solver solver;
    REQUIRE(solver.run("(set-option :produce-proofs true)" + script("7")) == "unsat\n");
    const std::string proof = solver.proof();
    CHECK(rejection_of(script("7"), proof).empty());
    CHECK_FALSE(rejection_of(script("13"), proof).empty());
    CHECK_FALSE(rejection_of(script("13"), std::regex_replace(proof, std::regex{R"(\(7\))"}, "(13)")).empty());
    CHECK_FALSE(rejection_of(script("9"), std::regex_replace(proof, std::regex{R"(\(7\))"}, "(9)")).empty());
}

TEST_CASE("the checker reads each term of a field") {
    const std::string start =
        "(define-sort F () (_ FiniteField 7)) (declare-const x F) (declare-const y F)"
        "(declare-const z (_ FiniteField 5)) (declare-const b Bool) (declare-const r Real) (assert ";
    for (const std::string formula : {
             "(distinct (as ff-1 F) #f13m7)",
             "(distinct (ff.bitsum x y x x) (ff.add (ff.neg x) y y))",
             "(and (= x y) (= (ite b x y) (ff.add x (as ff1 F))))",
             "(and (= (ite b #f1m7 #f2m7) #f1m7) (= (ite b #f1m5 #f2m5) #f2m5))",
             "(distinct x (ff.mul x x x x x x x))",
             "(or (= (ff.mul x x) #f3m7) (= (ff.mul z z) #f2m5) (< (* r r) 0))",
             "(exists ((w F)) (= (ff.mul w #f7m7) #f1m7))",
         }) {
        CHECK_MESSAGE(proves_by_itself(start + formula + ')'), formula);
    }
}

TEST_CASE("the solver and the checker give a random term its value") {
    for (std::uint64_t seed = 0; seed < seeds(60); ++seed) {
        std::mt19937_64 random{seed};
        const auto [term, value] = random_term(random, 1 + static_cast<int>(seed % 3));
        std::ostringstream script;
        script
            << "(define-sort F () (_ FiniteField 101)) (declare-const x F) (declare-const y F) (assert (= x #f3m101))"
            << "(assert (= y #f58m101)) (assert (distinct " << term << " #f" << value << "m101))";
        CHECK_MESSAGE(proves_by_itself(script.str()), script.str());
    }
}

TEST_CASE("the proofs for the bits of two equal sums share their steps") {
    constexpr int bits = 24;
    std::ostringstream script;
    std::array<std::string, 2> sums;
    std::string differences;
    script << "(set-option :produce-proofs true) (define-sort F () (_ FiniteField 2147483647))";
    for (int i = 0; i < 2 * bits; ++i) {
        const std::string x = 'x' + std::to_string(i);
        script << "(declare-const " << x << " F) (assert (= (ff.mul " << x << ' ' << x << ") " << x << "))";
        sums[i % 2 == 0 ? 0 : 1] += ' ' + x;
        differences += i % 2 == 0 ? "(distinct " + x : ' ' + x + ')';
    }
    script << "(assert (= (ff.bitsum" << sums[0] << ") (ff.bitsum" << sums[1] << "))) (assert (or " << differences
           << ")) (check-sat)";
    Solver solver;
    REQUIRE(solver.run(script.str()) == "unsat\n");
    CHECK(std::ranges::count(solver.proof(), '\n') < 80 * bits);
}
