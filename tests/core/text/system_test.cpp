#include "core/src/text/system.hpp"
#include "tests/support/written_system.hpp"

#include <doctest/doctest.h>

using namespace nullsat;

namespace {

// The text written back, or the error.
std::string echo(std::string_view text, const std::optional<Rational>& integers_modulo = std::nullopt) {
    Ring ring;
    Budget budget;
    try {
        return testing::written(ring, notation::read_system(text, ring, integers_modulo, budget));
    } catch (const InputError& error) {
        return error.what();
    }
}

} // namespace

TEST_CASE("untidy files give the clean system") {
    const std::string clean = "x,y\n0\nx^2-1/2*y,\ny\n";
    CHECK(echo(clean) == clean);
    CHECK(echo("\xEF\xBB\xBF\r\n x , y,\r\n\r\n0 \r\nx**2\r\n - y/2 ,\r\n\r\n(y),\r\n") == clean);
    CHECK(echo("# two variables\nx,y\n0\nx*x-0.5*y, 2*y-y") == clean);
    CHECK(echo("x\n7") == "x\n7\n");
    CHECK(echo("x[1],α\n0\n[x[1], α], [0,1,],") == "x[1],α\n0\n[x[1], α],\n[0, 1]\n");
}

TEST_CASE("a bad header is located") {
    CHECK(echo("") == "line 1, column 1: expected a variable's name, found the end of the input");
    CHECK(echo("x y\n0\nx") == "line 1, column 3: expected `,` between the variables, found `y`");
    CHECK(echo("x,x\n0\nx") == "line 1, column 3: the variable `x` is declared twice");
    CHECK(echo("x\nx+1") == "line 2, column 1: expected the characteristic (0 or a prime), found `x`");
    CHECK(echo("x\n2*x") ==
          "line 2, column 2: expected the characteristic (0 or a prime) alone on its line, found `*`");
    CHECK(echo("x\n 6\nx") == "line 2, column 2: the characteristic 6 is not prime; for that ring use --ring Z/6");
    CHECK(echo("x\n1\nx") == "line 2, column 1: the characteristic 1 is not prime");
    CHECK(echo("x\n7\nx", 6) == "line 2, column 1: the characteristic `7` contradicts the ring Z/6");
}

TEST_CASE("a denominator must be invertible") {
    CHECK(echo("x\n7\nx,\n x/14") == "line 4, column 3: the denominator 14 vanishes modulo 7");
    CHECK(echo("x\n5\nx+0.1") == "line 3, column 3: the denominator 10 vanishes modulo 5");
    CHECK(echo("x\n0\nx/2", 6) == "line 3, column 2: the denominator 2 has no inverse modulo 6");
    CHECK(echo("x\n0\nx/2", 0) == "line 3, column 2: a coefficient over Z must be an integer");
    CHECK(echo("x\n0\n4*x/2", 0) == "x\n0\n2*x\n");
}

TEST_CASE("generators must be separated and of one shape") {
    CHECK(echo("x,y\n0\nx\ny") == "line 4, column 1: expected `,` or an operator, found `y`");
    CHECK(echo("x\n0\n[x,1],x") == "line 3, column 7: vectors and polynomials cannot be mixed");
    CHECK(echo("x\n0\n[x,1],[x]") == "line 3, column 7: this vector has length 1, but the first has length 2");
    CHECK(echo("x\n0\n[x,1") == "line 3, column 5: expected `,` or `]`, found the end of the input");
}

TEST_CASE("a list as msolve prints it holds polynomials") {
    const std::string comments = "#Basis\r\n#field characteristic: 7\r\n#variable order:  x, y\r\n#---\r\n";
    const std::string clean = "x,y\n7\nx+3*y,\ny^2\n";
    CHECK(echo(comments + "[1*x^1+3*y^1,\r\n1*y^2]:\r\n") == clean);
    CHECK(echo(comments + "[x+3*y, y^2]") == clean);
    CHECK(echo("x,y\n7\n[x+3*y, y^2]:") == clean);
    CHECK(echo(comments + "x,y\n5\n[x, y]") == "x,y\n5\n[x, y]\n");
    CHECK(echo(comments + "[x]:\n[y]:") == "line 6, column 1: expected nothing after the list, found `[`");
    CHECK(echo("#characteristic: 7\n#variable order: x y\n[x]:") ==
          "line 2, column 20: expected `,` between the variables, found `y`");
}
