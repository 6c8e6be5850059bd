#include "module/src/methods/groebner/factory.hpp"
#include "tests/support/three_variables.hpp"

#include <nullsat/module/groebner_module.hpp>

#include <doctest/doctest.h>

#include <algorithm>

// Mistakes that are easy to make in a Gröbner module, one test each.

using namespace nullsat;
using testing::ThreeVariables;

TEST_CASE_FIXTURE(ThreeVariables, "a basis other than {1} does not mean sat") {
    GroebnerModule complex{ring, {.real_rules = false}};
    complex.add(eq(x * x + 1, 0));
    CHECK(complex.check() == Answer::unknown);
    CHECK(complex.basis() == Polynomials{x * x + 1});

    GroebnerModule real{ring};
    real.add(eq(x * x + 1, 0));
    CHECK(real.check() == Answer::unsat);
}

TEST_CASE_FIXTURE(ThreeVariables, "a conflict is reported until one of its members goes") {
    GroebnerModule module{ring};
    const Ids ids = add_all(module, {eq(x * y, 1), eq(x, 0)});
    for (int round = 0; round < 3; ++round) {
        REQUIRE(module.check() == Answer::unsat);
        CHECK(module.infeasible_subset() == ids);
        module.add(eq(z, 1));
    }
    module.remove(ids[0]);
    REQUIRE(module.check() == Answer::sat);
    CHECK(module.model()[z] == 1);
}

TEST_CASE_FIXTURE(ThreeVariables, "an equation that reduced to zero comes back when its reducer goes") {
    GroebnerModule module{ring};
    const ConstraintId first = module.add(eq(x, 0));
    module.check();
    module.add(eq(2 * x, 0));
    module.check();
    module.remove(first);
    CHECK(module.basis() == Polynomials{x});
}

TEST_CASE_FIXTURE(ThreeVariables, "an equation that was merely used in a reduction is not blamed") {
    GroebnerModule module{ring};
    const Ids ids = add_all(module, {eq(x, y), eq(x, 1), eq(x, 2)});
    REQUIRE(module.check() == Answer::unsat);
    CHECK(module.infeasible_subset() == Ids{ids[1], ids[2]});
}

TEST_CASE_FIXTURE(ThreeVariables, "the lemmas for a reduced inequality are an equivalence, and no equation") {
    GroebnerModule module{ring};
    add_all(module, {eq(x * y, z), gt(x * y, 0)});
    module.check({}, Effort::quick);
    CHECK(module.take_lemmas() ==
          std::vector<Lemma>{{ne(x * y, z), le(x * y, 0), gt(z, 0)}, {ne(x * y, z), gt(x * y, 0), le(z, 0)}});
}

TEST_CASE_FIXTURE(ThreeVariables, "only an equation is split into its factors, and only once") {
    GroebnerModule module{ring};
    const Ids ids = add_all(module, {eq(y, z), gt(x * y + x, 0)});
    module.check();
    CHECK(module.take_lemmas().empty());
    module.remove(ids[1]);
    for (const bool is_first : {true, false}) {
        const ConstraintId product = module.add(eq(x * y, x));
        module.check();
        const std::vector<Lemma> lemmas = module.take_lemmas();
        const Lemma split{ne(y, z), ne(x * y, x), eq(x, 0), eq(z, 1)};
        CHECK(std::count(lemmas.begin(), lemmas.end(), split) == (is_first ? 1 : 0));
        module.remove(product);
    }
}

TEST_CASE_FIXTURE(ThreeVariables, "equalizing hides signs from the ideal, and reducing does not") {
    const auto answer = [&](const GroebnerSettings& settings) {
        GroebnerModule module{ring, settings};
        add_all(module, {ge(x, 0), le(x, -1)});
        return module.check();
    };
    CHECK(answer({.equalize = true}) == Answer::unknown);
    CHECK(answer({.equalize = true, .eliminate = true}) == Answer::unsat);
    CHECK(answer({.real_rules = false}) == Answer::unsat);
}

TEST_CASE_FIXTURE(ThreeVariables, "slack variables are reused, and stay out of models") {
    GroebnerModule module{ring, {.equalize = true}};
    module.add(eq(x, 2));
    for (int bound = 0; bound < 20; ++bound) {
        const ConstraintId id = module.add(ne(x, -bound));
        REQUIRE(module.check() == Answer::sat);
        CHECK(module.model()[3] == 0);
        module.remove(id);
    }
    CHECK(ring.size() == 4);
}

TEST_CASE_FIXTURE(ThreeVariables, "a negative factor flips a reduced inequality") {
    GroebnerModule module{ring};
    add_all(module, {eq(x, -3 * y), gt(x, 0)});
    const ConstraintId positive = module.add(gt(y, 0));
    CHECK(module.check() == Answer::unsat);
    module.remove(positive);
    module.add(lt(y, 0));
    CHECK(module.check() == Answer::sat);
}

TEST_CASE_FIXTURE(ThreeVariables, "IVE applies old substitutions to new input, and rebuilds their variables") {
    GroebnerModule module{ring, {.eliminate = true}};
    add_all(module, {eq(x, y * y), eq(y, z * z + 1)});
    CHECK(module.basis().empty());
    const Ids clash = add_all(module, {eq(x, 1), eq(y, 2)});
    CHECK(module.check() == Answer::unsat);
    module.remove(clash[0]);
    module.remove(clash[1]);
    module.add(eq(z, 2));
    REQUIRE(module.check() == Answer::sat);
    CHECK(module.model()[x] == 25);
}

TEST_CASE("IVE caps the growth of degrees along a chain of squares") {
    Ring ring;
    GroebnerModule module{ring, {.eliminate = true}};
    const Variable top = ring.fresh_variable();
    for (VariableIndex link = 0; link < 40; ++link) {
        module.add(eq(ring.at(link), pow(ring.fresh_variable(), 2)));
    }
    module.add(eq(top * top, 4));
    const std::vector<Polynomial> basis = module.basis(Budget{1'000'000});
    CHECK(basis.size() < 30);
    for (const Polynomial& element : basis) {
        CHECK(element.degree() <= 16);
    }
}

TEST_CASE_FIXTURE(ThreeVariables, "real rules fire again after a tail is rewritten") {
    GroebnerModule module{ring};
    module.add(eq(x * x + z, 0));
    CHECK(module.check() == Answer::sat);
    module.add(eq(z, 1));
    CHECK(module.check({}, Effort::quick) == Answer::unsat);
}

TEST_CASE_FIXTURE(ThreeVariables, "an equation that inequalities imply goes with them") {
    GroebnerModule module{ring};
    const Ids ids = add_all(module, {ge(x, y), le(x, y), eq(x * z, 1)});
    CHECK(module.basis() == Polynomials{x - y, y * z - 1});
    module.remove(ids[0]);
    CHECK(module.basis() == Polynomials{x * z - 1});
}

TEST_CASE_FIXTURE(ThreeVariables, "a hard equation does not keep clashing bounds waiting") {
    GroebnerModule module{ring};
    const Variable u = ring.variable("u");
    add_all(module, {eq(x, y + z + 1), eq(pow(x, 1000), 2)});
    const Ids bounds = add_all(module, {ge(u, 0), le(u, -1)});
    REQUIRE(module.check(Budget{20'000}) == Answer::unsat);
    CHECK(module.infeasible_subset() == bounds);
}

TEST_CASE_FIXTURE(ThreeVariables, "a degree out of range gives unknown, and the module goes on") {
    GroebnerModule module{ring};
    const Exponent huge = Monomial::max_degree - 1;
    const Ids ids = add_all(module, {eq(pow(x, huge) * y, 2), eq(x * pow(y, huge), 3)});
    CHECK(module.check(Budget{100'000}) == Answer::unknown);
    module.remove(ids[1]);
    module.add(eq(y, 0));
    CHECK(module.check() == Answer::unsat);
}

TEST_CASE_FIXTURE(ThreeVariables, "the factory knows its words") {
    CHECK(groebner::make_module(ring, {"pass", "equalize", "ive", "otter", "no-real-rules", "no-lemmas"})->check() ==
          Answer::sat);
    CHECK_THROWS_WITH_AS(groebner::make_module(ring, {"fast"}), doctest::Contains("`fast`"), InputError);
}
