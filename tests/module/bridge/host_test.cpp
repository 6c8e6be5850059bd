#include "tests/support/planted.hpp"
#include "tests/support/scripted_module.hpp"

#include <nullsat/module.hpp>

#include <doctest/doctest.h>

#include <cfenv>
#include <map>
#ifdef __x86_64__
#include <algorithm>
#include <xmmintrin.h>
#endif

using namespace nullsat;

namespace {

struct Hosted {
    Ring ring;
    Variable x = ring.variable("x"), y = ring.variable("y"), z = ring.variable("z"), w = ring.variable("w");
    std::unique_ptr<Module> module = make_module(ring);
    Literal variables = 100;
    Host host{*module, [this] { return ++variables; }};
    Budget budget;

    void assume(Literal literal, const Constraint& constraint) {
        host.bind(literal, constraint);
        host.assign(literal);
    }
};

} // namespace

TEST_CASE_FIXTURE(Hosted, "a withdrawn atom leaves the trail, and its literal can be bound again") {
    assume(1, gt(x, 1));
    host.open_level();
    assume(2, lt(x, 0));
    REQUIRE(host.check() == Answer::unsat);
    host.withdraw(-1);
    CHECK(host.find(gt(x, 1)) == 0);
    CHECK(host.check() == Answer::sat);
    assume(1, eq(x, 5));
    CHECK(host.check() == Answer::unsat);
    host.backtrack(0);
    CHECK(module->size() == 0);
    CHECK_THROWS_AS(host.withdraw(7), UsageError);
    CHECK_THROWS_AS(host.close_scope(), UsageError);
}

TEST_CASE("random binds, scopes and levels leave the module with just the assigned atoms") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Ring ring;
        testing::Planted random{ring, 2, seed};
        testing::ScriptedModule module{ring, [](testing::ScriptedModule&, Budget&) { return Answer::unknown; }};
        Host host{module};
        std::map<Literal, std::size_t> level_by_true;
        std::size_t scopes = 0;
        for (int step = 0; step < 600; ++step) {
            const Literal literal = random.between(1, 12);
            const int action = random.between(0, 7);
            if (!host.is_bound(literal)) {
                host.bind(literal, random.any(1));
            } else if (action <= 2) {
                host.assign(literal);
                level_by_true.try_emplace(literal, host.level());
            } else if (action == 3) {
                host.withdraw(literal);
            } else if (action == 4) {
                host.open_level();
            } else if (action == 5) {
                host.backtrack(host.level() / 2);
            } else if (action == 6 || scopes == 0) {
                host.open_scope();
                ++scopes;
            } else {
                host.close_scope();
                --scopes;
            }
            std::erase_if(level_by_true, [&](auto at) { return !host.is_bound(at.first) || at.second > host.level(); });
            host.check();
            REQUIRE(module.size() == level_by_true.size());
            for (const auto& [assigned, level] : level_by_true) {
                REQUIRE(host.constraint(host.find(host.constraint(assigned))) == host.constraint(assigned));
            }
        }
    }
}

TEST_CASE_FIXTURE(Hosted, "a round of bind, check and withdraw costs no more steps after many") {
    assume(1, gt(x, 0));
    std::array<std::uint64_t, 6> steps{};
    for (int round = 0; round < 6000; ++round) {
        host.open_scope();
        assume(2, eq(x + y, round));
        host.bind(3, lt(y, round));
        Budget own;
        REQUIRE(host.check(own, Effort::quick) == Answer::unknown);
        REQUIRE(host.take_implied() == Clause{3});
        REQUIRE(host.check(own) == Answer::sat);
        steps.at(static_cast<std::size_t>(round / 1000)) += own.spent();
        REQUIRE(host.close_scope() == Clause{3, 2});
    }
    CHECK(steps.back() < 2 * steps.front());
}

TEST_CASE_FIXTURE(Hosted, "a lemma is given once, and again after it was forgotten") {
    GroebnerModule groebner{ring};
    Host own{groebner, [this] { return ++variables; }};
    own.bind(1, eq(x * y, 0));
    own.assign(1);
    const auto lemmas = [&] { return own.check(budget, Effort::quick), own.take_lemmas(); };
    const std::vector<Clause> first = lemmas();
    REQUIRE(first.size() == 1);
    CHECK(lemmas().empty());
    own.forget(first[0]);
    CHECK(lemmas() == first);
}

TEST_CASE_FIXTURE(Hosted, "the default strategy propagates what its Gröbner module finds, and explains it on demand") {
    host.bind(9, eq(x, z));
    assume(1, gt(w, 0));
    host.open_level();
    assume(2, eq(x, y));
    assume(3, eq(y, z));
    REQUIRE(host.check(budget, Effort::quick) == Answer::unknown);
    CHECK(host.take_implied() == Clause{9});
    Clause reason = host.explain(9);
    std::sort(reason.begin() + 1, reason.end());
    CHECK(reason == Clause{9, -3, -2});
    host.backtrack(0);
    CHECK_THROWS_AS(static_cast<void>(host.explain(9)), UsageError);
}

TEST_CASE_FIXTURE(Hosted, "the suggested phase agrees with the assigned atoms") {
    host.bind(2, gt(x + y, 3));
    host.bind(3, lt(x, 2));
    assume(1, ge(x, 10));
    host.check(budget, Effort::quick);
    CHECK(host.phase(-2) == 2);
    CHECK(host.phase(3) == -3);
}

TEST_CASE_FIXTURE(Hosted, "unknown names its cause") {
    assume(1, eq(x * x * y, 2));
    assume(2, gt(y * y, x));
    REQUIRE(host.check(Budget{5}) == Answer::unknown);
    CHECK(host.reason_unknown() == UnknownCause::steps);
    REQUIRE(host.check(budget, Effort::quick) == Answer::unknown);
    CHECK(host.reason_unknown() == UnknownCause::incomplete);
    const auto cells = make_module(ring, "covering | mcsat");
    cells->add(eq(pow(x, 100'000) + x, 3));
    REQUIRE(cells->check() == Answer::unknown);
    CHECK(cells->reason_unknown() == UnknownCause::too_large);
}

TEST_CASE_FIXTURE(Hosted, "implied equalities are told from coincident ones, and the model stays") {
    assume(1, le((x - y) * (x - y), 0));
    assume(2, eq(x, 0));
    assume(3, le(z * z, 1));
    assume(4, eq(w, 7));
    Model point;
    point.set(w, 7);
    REQUIRE(host.adopt(point, budget) == Answer::sat);
    const SharedEqualities<Literal> found = host.equalities(std::vector{x, y, z, w}, budget);
    REQUIRE(found.implied.size() == 1);
    CHECK(found.implied[0].right == y);
    CHECK(std::ranges::count(found.implied[0].reasons, 1) == 1);
    CHECK(found.implied[0].reasons.size() <= 2);
    CHECK(found.coincident == std::vector{std::pair{x, z}});
    CHECK(host.model()[z] == 0);
    CHECK(host.adopt(Model{}, budget) == Answer::unknown);
}

TEST_CASE_FIXTURE(Hosted, "a check adds no variable to the host's ring") {
    const std::vector<Constraint> radical{eq(pow(x - y * z, 3) * (w * w + x), 0), ne((x - y * z) * (w * w + x), 0)};
    GroebnerModule groebner{ring, {.real_rules = false}};
    for (const Constraint& constraint : radical) {
        groebner.add(constraint);
    }
    CHECK(groebner.check() == Answer::unsat);
    const Certification result = certify(ring, radical);
    REQUIRE(result.certificate);
    verify_certificate(ring, radical, result.certificate->to_string());
    CHECK(ring.size() == 4);
}

#ifdef __x86_64__
TEST_CASE_FIXTURE(Hosted, "the host's floating-point state changes no answer, and is restored") {
    for (const std::string_view strategy : {"interval", "covering", "local"}) {
        const auto own = make_module(ring, strategy);
        for (const Constraint& c : {gt(x, 0), lt(1000 * x, 1), gt(y, 0), lt(y, 1), gt(pow(x, 120) * y, pow(y, 3))}) {
            own->add(c);
        }
        std::fenv_t saved;
        std::fegetenv(&saved);
        std::fesetround(FE_UPWARD);
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
        _mm_setcsr(_mm_getcsr() | 0x8040); // Flush to zero, and take subnormals as zero.
        const unsigned before = _mm_getcsr();
        const Answer answer = own->check(Budget{strategy == "covering" ? 20'000'000U : 1'000'000U});
        const unsigned after = _mm_getcsr();
        const int traps = fegetexcept();
        std::fesetenv(&saved);
        CHECK(answer != Answer::unsat);
        CHECK((answer == Answer::sat || strategy != "covering"));
        CHECK(after == before);
        CHECK(traps == (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW));
    }
}
#endif
