#include "module/src/certificate/sturm.hpp"
#include "module/src/contract/signs.hpp"
#include "tests/support/three_variables.hpp"

#include <nullsat/module/certificate.hpp>

#include <doctest/doctest.h>

#include <fstream>
#include <random>
#include <sstream>

using namespace nullsat;

namespace {

struct Stored : testing::ThreeVariables {
    Stored() {
        std::ostringstream contents;
        contents << std::ifstream{NULLSAT_SOURCE_DIR "/tests/module/certificate/version-1.cert"}.rdbuf();
        text = contents.str();
    }

    [[nodiscard]] std::string fault_of(const std::string& certificate) const {
        try {
            verify_certificate(ring, problem, certificate);
            return "none";
        } catch (const InputError& error) {
            return error.what();
        }
    }
    [[nodiscard]] std::string fault_with(const std::string& from, const std::string& to) const {
        return fault_of(std::string{text}.replace(text.find(from), from.size(), to));
    }

    std::vector<Constraint> problem{eq(pow(x, 3), pow(y, 3)), eq(x*(pow(z, 4) + z + 1), y), ne(x* z, 0), ge(z, 0)};
    std::string text;
};

} // namespace

TEST_CASE("sign arithmetic gives exactly the signs that numbers give") {
    const auto sign = [](int value) { return Signs::of(value); };
    std::vector<Signs> sets{Signs::any()};
    for (int bits = 1; bits < 7; ++bits) {
        sets.emplace_back(static_cast<Relation>(bits));
    }
    for (const Signs a : sets) {
        for (const Signs b : sets) {
            Signs sums = ~Signs::any();
            Signs products = sums;
            Signs squares = sums;
            for (int i = -2; i <= 2; ++i) {
                for (int j = -2; j <= 2; ++j) {
                    if (a.allows(i) && b.allows(j)) {
                        sums = sums | sign(i + j);
                        products = products | sign(i * j);
                        squares = squares | sign(i * i);
                    }
                }
            }
            CHECK((a + b == sums && a * b == products && pow(a, 2) == squares && pow(a, 3) == a));
        }
    }
}

TEST_CASE_FIXTURE(testing::ThreeVariables, "Sturm's theorem finds planted roots, multiple ones too") {
    Budget budget;
    for (int a = -3; a <= 3; ++a) {
        for (int b = -3; b <= 3; ++b) {
            const Polynomial rootless = (pow(x - a, 2) + Rational{1, 100}) * (pow(x + b, 4) + 1);
            CHECK(certificate::is_univariate_without_root(rootless, budget));
            CHECK(certificate::is_univariate_without_root(-rootless * rootless, budget));
            CHECK_FALSE(certificate::is_univariate_without_root(rootless * (x - a) * (x - b), budget));
        }
    }
    CHECK_FALSE(certificate::is_univariate_without_root(x * x + y * y + 1, budget));
}

TEST_CASE_FIXTURE(Stored, "a stored certificate of version 1 verifies, however it was saved") {
    CHECK(fault_of(text) == "none");
    std::string wide = "\xff\xfe";
    for (const char character : text) {
        wide += character == '\n' ? std::string{" \0\r\0\n\0", 6} : std::string{character, '\0'};
    }
    CHECK(fault_of(wide) == "none");
    CHECK(fault_with("step 4: x1-x2 = 0 by odd #1*", "\n\t step 4 :x1 - x2=0 by odd #1 * ") == "none");
}

TEST_CASE_FIXTURE(Stored, "an altered step is named") {
    using doctest::Contains;
    CHECK(fault_with("certificate 1", "certificate 2") ==
          "line 1, before step 1: this nullsat reads version 1, not version 2");
    CHECK(fault_with("x1^3-x2^3 =", "x1^3+x2^3 =") == "line 7, step 1: this is not a constraint of the problem");
    CHECK(fault_with("\"z\"", "\"w\"").c_str() == Contains("step 2: this is not"));
    CHECK(fault_with("(x1)^3*(x2)^3", "(x1)^2*(x2)^2").c_str() == Contains("step 4: `odd` takes"));
    CHECK(fault_with("(x1)^3*(x2)^3", "(x1)^5*(x2)^5").c_str() == Contains("step 4: the equation is not"));
    CHECK(fault_with("x3^4+x3+1 >", "x3^4+x3+1 <").c_str() == Contains("step 5: the polynomial has the other sign"));
    CHECK(fault_with("x3^4+x3+1 >", "x3^4+x3-1 >").c_str() == Contains("step 5: the polynomial is not"));
    CHECK(fault_with("x4 new", "x4 \"x\"").c_str() == Contains("step 6: the variable must be"));
    CHECK(fault_with("step 5: x3^4+x3+1", "step 5: x4^2+1").c_str() == Contains("step 6: the variable must be"));
    CHECK(fault_with("inverse #3", "inverse #1").c_str() == Contains("step 6: `inverse` takes"));
    CHECK(fault_with("#2 + (-1)*#4", "#2 + (-2)*#4").c_str() == Contains("step 7: the products do not add up"));
    CHECK(fault_with("#2 + (-1)*#4", "#7 + (-1)*#4").c_str() == Contains("step 7: #7 is not an earlier step"));
    CHECK(fault_with("x3^3+1 = 0", "x3^3+1 > 0").c_str() == Contains("step 8: the signs"));
    CHECK(fault_with("#10 + (1)", "#2^2000000000 + (1)").c_str() == Contains("step 11: "));
    CHECK(fault_with("step 11: 1 = 0", "step 11: 1 > 0").c_str() == Contains("step 11: the last step must"));
    CHECK(fault_of(text + "end\n").c_str() == Contains("text after `end`"));
}

TEST_CASE_FIXTURE(Stored, "no truncation verifies, and no mutation refutes a satisfiable problem") {
    for (std::size_t size = 0; size + 1 < text.size(); ++size) {
        REQUIRE(fault_of(text.substr(0, size)).find("step") != std::string::npos);
    }
    problem.back() = le(z, 0);
    text.replace(text.find(">= 0"), 1, "<");
    std::mt19937 random{1};
    for (int trial = 0; trial < 3000; ++trial) {
        std::string mutant = text;
        for (auto changes = 1 + random() % 2; changes > 0; --changes) {
            const char byte = trial % 4 == 0 ? static_cast<char>(random()) : text[random() % text.size()];
            mutant.replace(random() % mutant.size(), random() % 2, random() % 2, byte);
        }
        REQUIRE(fault_of(mutant) != "none");
    }
}

TEST_CASE("names of variables are text, whatever they hold") {
    const std::vector<std::string> names{"x2", "a+1",      "007",        "\"; \\x41", "two\nlines",
                                         "é",  "\xff\xfe", "a\xc2\xa0z", "_0"};
    Ring ring;
    Polynomial sum = ring.fresh_variable();
    std::vector<Constraint> problem{eq(sum, 0)};
    for (const std::string& name : names) {
        problem.push_back(eq(ring.variable(name), problem.size()));
        sum += ring.variable(name);
    }
    problem.push_back(eq(sum, 0));
    const std::string text = certify(ring, problem).certificate.value().to_string();
    CHECK(text.find("\"é\"") != std::string::npos);
    CHECK_NOTHROW(verify_certificate(ring, problem, text));
}

TEST_CASE("a certificate fits a ring with another order of variables") {
    Ring first;
    Ring second{Order::lex};
    second.variable("y");
    const auto problem = [](Ring& ring) {
        const Variable x = ring.variable("x");
        const Variable y = ring.variable("y");
        return std::vector{gt(x, y), eq(y * y, x - y + 2), eq(y, 1)};
    };
    const std::string text = certify(first, problem(first)).certificate.value().to_string();
    CHECK_NOTHROW(verify_certificate(second, problem(second), text));
}

TEST_CASE_FIXTURE(testing::ThreeVariables,
                  "flat cofactors add up to 1, and exist only for the ideal's own refutations") {
    const std::vector<Constraint> problem{gt(z, 0), eq(x * y * z, 1), eq(2 * x * x * y, z), eq(z * z, 2 * x + 1)};
    const Certificate certificate = certify(ring, problem).certificate.value();
    REQUIRE(certificate.premises() == std::vector<std::size_t>{1, 2, 3});
    const Polynomials cofactors = certificate.cofactors().value();
    Polynomial sum;
    for (std::size_t premise = 0; premise < cofactors.size(); ++premise) {
        sum += cofactors[premise] * problem[certificate.premises()[premise]].polynomial();
    }
    CHECK(sum == 1);
    CHECK_FALSE(certify(ring, std::vector{eq(x * x, -1)}).certificate.value().cofactors());
    CHECK_FALSE(certify(ring, std::vector{eq(x, 1), ne(x, 1)}).certificate.value().cofactors());
}

TEST_CASE_FIXTURE(testing::ThreeVariables, "without a certificate there is a reason") {
    const auto reason = [&](const std::vector<Constraint>& problem, Budget budget) {
        const Certification result = certify(ring, problem, budget);
        return result.certificate ? "none" : result.reason;
    };
    CHECK(reason({eq(x * y, 1)}, {}) == "the constraints have a solution");
    CHECK(reason({gt(x, y), gt(y, z), gt(z, x)}, {}).c_str() == doctest::Contains("do not refute"));
    CHECK(reason({eq(x * y, 1), eq(x, 0)}, Budget{3}).c_str() == doctest::Contains("budget"));
    for (const Constraint& absurd : {eq(1, 0), lt(1, 0), gt(0, 0)}) {
        const std::vector<Constraint> problem{absurd};
        CHECK_NOTHROW(verify_certificate(ring, problem, certify(ring, problem).certificate.value().to_string()));
    }
}
