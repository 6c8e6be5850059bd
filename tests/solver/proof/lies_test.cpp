#include "tests/solver/proof/refutations.hpp"
#include "tests/support/random_constraints.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <span>
#include <sstream>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

using Tokens = std::vector<std::string>;

Tokens tokens_of(const std::string& proof) {
    std::string spaced;
    std::istringstream lines{proof};
    for (std::string line; std::getline(lines, line); spaced += ' ') {
        for (const char c : line.substr(0, line.find(';'))) {
            spaced += c == '(' ? "( " : c == ')' ? " ) " : std::string(1, c);
        }
    }
    std::istringstream words{spaced};
    return {std::istream_iterator<std::string>{words}, {}};
}

std::string text_of(std::span<const std::string> tokens) {
    std::string text;
    for (const std::string& token : tokens) {
        text.append(token) += ' ';
    }
    return text;
}

/// The position after the token or the list that starts at `start`.
std::size_t past(const Tokens& tokens, std::size_t start) {
    int depth = 0;
    do {
        depth += tokens[start] == "(" ? 1 : tokens[start] == ")" ? -1 : 0;
    } while (++start < tokens.size() && depth > 0);
    return start;
}

std::string opposite(const std::string& token) {
    return token[0] == '-' ? token.substr(1) : '-' + token.substr(token[0] == '+' ? 1 : 0);
}

/// Makes changes that keep a proof well formed, so that the rules must catch them.
class Forger {
public:
    explicit Forger(unsigned seed) : random_{seed} {}

    Tokens forged(Tokens tokens) {
        for (std::size_t changes = 1 + below(2) * below(3); changes > 0;) {
            changes -= change(tokens, 7 + below(tokens.size() - 8)) ? 1 : 0;
        }
        return tokens;
    }

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }

    // `b`, `p`, `x`, or `0` for a number.
    static char kind_of(const std::string& token) {
        const std::size_t digit = token.find_first_of("0123456789");
        return digit == std::string::npos ? ' ' : digit > 0 && token[digit - 1] >= 'a' ? token[digit - 1] : '0';
    }

    bool change(Tokens& tokens, std::size_t at) {
        const std::string token = tokens[at];
        for (const Tokens& words : {Tokens{"<", "=", ">"}, Tokens{"before", "after"}, Tokens{"piece", "point"}}) {
            if (std::ranges::find(words, token) != words.end()) {
                return (tokens[at] = words[below(words.size())]) != token;
            }
        }
        if (token == "(" && past(tokens, at) < tokens.size() && below(4) == 0) {
            const auto first = tokens.begin() + static_cast<std::ptrdiff_t>(at);
            tokens.insert(tokens.erase(first, tokens.begin() + static_cast<std::ptrdiff_t>(past(tokens, at))), below(2),
                          "-");
            return true;
        }
        // The name that a line defines is left alone.
        const bool is_defined = tokens[at - 2] == "(" && tokens[at - 1].size() > 2 && kind_of(tokens[at - 1]) == ' ';
        return kind_of(token) != ' ' && !is_defined && change_name(tokens, at);
    }

    bool change_name(Tokens& tokens, std::size_t at) {
        const std::string token = tokens[at];
        const std::size_t roll = below(4);
        if (kind_of(token) == 'b' && roll < 2) {
            // Every step forgets the literal, or takes its negation.
            for (std::size_t i = 1; i < tokens.size(); ++i) {
                if (tokens[i - 1] != "bool" && (tokens[i] == token || tokens[i] == opposite(token))) {
                    tokens[i] = roll == 0 ? opposite(tokens[i]) : tokens[i] == token ? " " : tokens[i];
                }
            }
            return true;
        }
        if (roll < 2) {
            tokens[at] = kind_of(token) != '0' ? token.substr(0, token.find('^')) + '^' + std::to_string(1 + below(3))
                         : roll == 0           ? opposite(token)
                                               : std::to_string(std::strtol(token.c_str(), nullptr, 10) % 1000 + 1);
        } else if (const std::string& other = tokens[below(tokens.size())]; kind_of(other) == kind_of(token)) {
            tokens[at] = other;
        }
        return tokens[at] != token;
    }

    std::mt19937 random_;
};

std::string term_of(const std::string& token) {
    const std::size_t cut = token.find_first_of("/^");
    if (token[0] == '-' || token[0] == '+') {
        return std::string{token[0] == '+'   ? "(+ "
                           : token[1] == 'b' ? "(not "
                                             : "(- "} +
               term_of(token.substr(1)) + ')';
    }
    return cut == std::string::npos
               ? token
               : std::string{'(', token[cut], ' '} + token.substr(0, cut) + ' ' + token.substr(cut + 1) + ')';
}

/// The script that asserts whatever a proof about constraints takes as given, so that only its other steps can fail.
std::string script_for(const Tokens& tokens) {
    std::string script;
    for (int n = 1; n <= 9; ++n) {
        script += "(declare-const v" + std::to_string(n) + " Real)";
    }
    for (std::size_t at = 3; at + 6 < tokens.size(); at = past(tokens, at)) {
        const std::span line = std::span{tokens}.subspan(at, past(tokens, at) - at);
        if (line.size() == 6 && line[1] == "var") {
            script += "(define-const " + line[2] + " Real v" + line[4] + ')';
        } else if (line.size() == 6 && line[1] == "bool") {
            script += "(define-const " + line[2] + " Bool (" + line[3] + ' ' + line[4] + " 0))";
        } else if (line.size() == 7 && line[1] == "given") {
            script += "(assert " + term_of(line[4]) + ')';
        } else if (line.size() > 3 && line[1] == "poly") {
            script += "(define-const " + line[2] + " Real (+ 0 ";
            for (const std::string& token : line.subspan(3)) {
                script += token == "(" ? "(* " : term_of(token) + ' ';
            }
            script += ')';
        }
    }
    return script + "(check-sat)";
}

// Irrational roots, which products of the facts seldom refute.
std::vector<Constraint> curves(RandomConstraints& random) {
    const Polynomial x = random.ring.at(0);
    const Polynomial y = random.ring.at(1);
    std::vector<Constraint> constraints{eq(pow(x, 3) + random.coefficient() * x, 5 * random.coefficient())};
    constraints.push_back(lt(pow(y, 4) + pow(random.variable(), 2) + random.polynomial() * y, x));
    constraints.emplace_back(random.polynomial() * y + x, random.relation());
    return constraints;
}

// A `sat` comes with a model that was evaluated exactly.
bool is_satisfiable(const std::string& script) {
    const std::string replies = Solver{}.run("(set-option :steps 1000000)" + script);
    return replies.ends_with("sat\n") && !replies.ends_with("unsat\n");
}

} // namespace

TEST_CASE("no proof, forged or not, is accepted for a satisfiable neighbour of its problem") {
    Forger forger{1};
    for (const auto& assertions : refutations) {
        const std::string proof = proof_of(script_with(assertions));
        const Tokens tokens = tokens_of(proof);
        for (std::size_t i = 0; i < 2 * assertions.size(); ++i) {
            // The second keeps every term of the first, so that the proof's names all still mean something.
            std::vector<std::string> others = assertions;
            others[i / 2] = (i % 2 == 0 ? "(not " : "(or true ") + others[i / 2] + ')';
            const std::string neighbour = script_with(others);
            CAPTURE(neighbour);
            REQUIRE(is_satisfiable(neighbour));
            CHECK(!objection(neighbour, proof).empty());
            for (int round = 0; round < 50; ++round) {
                const std::string lie = text_of(forger.forged(tokens));
                CHECK_MESSAGE(!objection(neighbour, lie).empty(), lie);
            }
        }
    }
}

TEST_CASE("a forged proof is accepted only if its own premises have no model") {
    const char* wanted = std::getenv("NULLSAT_PROOFS");
    const unsigned long count = wanted != nullptr ? std::stoul(wanted) : 40;
    std::string objections;
    std::size_t accepted = 0;
    for (unsigned seed = 0, proofs = 0; proofs < count; ++seed) {
        RandomConstraints random{seed, 2 + seed % 2};
        const Witnessing found = find_witness(curves(random), Budget{100'000});
        // Three in four have a cell lemma.
        if (!found.witness || found.witness->proof.find(proofs % 4 == 0 ? "(sum" : "(cover") == std::string::npos) {
            continue;
        }
        ++proofs;
        const Tokens tokens = tokens_of(found.witness->proof);
        const std::string original = script_for(tokens);
        REQUIRE(objection(original, text_of(tokens)).empty());
        Forger forger{seed};
        for (int round = 0; round < 100; ++round) {
            const Tokens lie = forger.forged(tokens);
            const std::string script = script_for(lie);
            const std::string reason = objection(script, text_of(lie));
            objections += reason;
            accepted += reason.empty() ? 1 : 0;
            if (reason.empty() && script != original) {
                CHECK_MESSAGE(!is_satisfiable(script), text_of(lie));
            }
        }
    }
    // The lies must get as far as the rules.
    CHECK(accepted > count);
    for (const char* reason : {"do not add up", "allow a sum of zero", "hint", "piece"}) {
        CHECK_MESSAGE(objections.find(reason) != std::string::npos, reason);
    }
}

TEST_CASE("a rule does not reach beyond its conditions") {
    const std::string script = "(declare-const x Real)(declare-const i Int)(declare-fun f (Real) Real)"
                               "(declare-fun g (Real) Real)(assert (> x 0))(assert (< x 1))"
                               "(assert (distinct (f x) (g x) (f i)))(assert (= (/ 1 i) 5))(check-sat)";
    REQUIRE(is_satisfiable(script));
    const std::string start =
        "(nullsat-proof 2 (check 1) (var x1 declared 1) (var x2 declared 2) (poly p1 (1 x1)) (poly p2 (1 x1) (-1))"
        "(poly p3 (1 x2)) (poly p4 (-1 x1)) (var x3 declared 3 p1) (var x4 declared 4 p1) (var x5 declared 3 p3)"
        "(poly p5 (1 x3) (-1 x4)) (poly p6 (1 x3) (-1 x5)) (poly p7 (1)) (var x6 / 0 p7 p3) (poly p8 (1 x6 x2) (-1))"
        "(bool b1 > p1) (bool b2 < p2) (bool b3 < p1) (bool b4 = p5) (bool b5 = p6) (bool b6 = p8)"
        "(given 1 (b1)) (given 2 (b2))";
    const std::vector<std::pair<const char*, const char*>> lies{
        {"(instance 3 (b3) 1 (x1 p4))", "rests on the script"},
        {"(resolve 3 (b1) 1) (instance 4 (b3) 3 (x1 p4))", "rests on the script"},
        {"(integer 3 (-b1 -b2))", "an integer is left"},
        {"(congruence 3 (b4) x3 x4)", "functions differ"},
        {"(congruence 3 (b5) x3 x5)", "lacks a literal"},
        {"(given 3 (b6))", "no assertion"},
        {"(given 3 ())", "no assertion"},
        {"(resolve 3 () 3)", "not known"},
        {"(sum 3 ())", "allow a sum of zero"},
        {"(sum 3 (b1) (1 p1^2) (-1 p1 p1))", "allow a sum of zero"},
        {"(cover 3 () (along x1))", "do not reach"},
        {"(trust 3 ())", "no such rule"},
        {"", "empty clause"}};
    for (const auto& [steps, reason] : lies) {
        CHECK(objection(script, start + steps + ')').c_str() == doctest::Contains{reason});
    }
}
