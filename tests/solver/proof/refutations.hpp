#pragma once

#include <nullsat/solver.hpp>
#include <nullsat/verify.hpp>

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace nullsat::testing {

inline const std::string names = "(declare-const x Real)(declare-const y Real)(declare-const z Real)"
                                 "(declare-const p Bool)(declare-const q Bool)\n";

/// Assertions that cannot all hold, though all but any one can.
inline const std::vector<std::vector<std::string>> refutations{
    {"(<= (+ x y) 1)", "(>= (- x z) 1)", "(>= (+ y z) 1)"},
    {"(= (* x y) 1)", "(<= (* x x) 0)"},
    {"(or p (> x 1))", "(=> p (< x (- 1)))", "(<= (* x x) 1)"},
    {"(xor p q)", "(= p (> x 0))", "(= q (> (* x x x) 0))"},
    {"(= y (ite p x (- x)))", "(distinct (* y y) (* x x))"},
    {"(< (+ (abs x) (abs y)) z)", "(> (+ x y) z)"},
    {"(= (/ x y) 2)", "(> y 0)", "(< x y)"},
    {"(let ((s (+ x y))) (= z (* s s)))", "(< (* 2 z) (- 0.25))"},
    {"(< (+ (* x x) (* y y)) 1)", "(> (* x y) 1)"},
    {"(= (* x x x) (+ x 1))", "(= (* x y) 1)", "(> (+ (* y y y) x) 1.76)"},
    {"(ite p (< x y z) (> x y z))", "(= x z)"},
    {"(= (^ x 0.5) y)", "(> x 4)", "(< y 2)"},
    {"((_ at-most 1) p q (> x 0))", "(and p (or q (= x 1)))"},
};

/// Scripts, each with a proof in version 2. Later releases must accept them as they are.
inline const std::filesystem::path stored = NULLSAT_SOURCE_DIR "/tests/solver/proof/stored";

inline std::string contents(const std::filesystem::path& path) {
    std::ostringstream text;
    text << std::ifstream{path}.rdbuf();
    return text.str();
}

inline std::string script_with(const std::vector<std::string>& assertions) {
    std::string script = names;
    for (const std::string& assertion : assertions) {
        script.append("(assert ").append(assertion) += ")\n";
    }
    return script + "(check-sat)\n";
}

/// Of the last check.
inline std::string proof_of(const std::string& script, const char* option = "seed", const char* value = "0") {
    Solver solver;
    solver.set_option("produce-proofs", "true");
    solver.set_option(option, value);
    REQUIRE(solver.run(script).ends_with("unsat\n"));
    return solver.proof();
}

/// Why the checker does not accept it; empty if it does.
inline std::string objection(const std::string& script, const std::string& proof) {
    try {
        verify_proof(script, proof, Budget{3'000'000});
        return "";
    } catch (const InputError& error) {
        return error.what();
    } catch (const BudgetExhausted&) {
        return "too much work";
    }
}

} // namespace nullsat::testing
