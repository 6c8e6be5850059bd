#include "tests/support/plain_buchberger.hpp"
#include "tests/support/random_constraints.hpp"

#include <nullsat/module/certificate.hpp>
#include <nullsat/module/groebner_module.hpp>
#include <nullsat/module/strategy.hpp>

#include <doctest/doctest.h>

using namespace nullsat;
using namespace nullsat::testing;

namespace {

std::vector<Constraint> constraints_of(const Module& module, const std::vector<ConstraintId>& ids) {
    std::vector<Constraint> constraints;
    constraints.reserve(ids.size());
    for (const ConstraintId id : ids) {
        constraints.push_back(module.constraint(id));
    }
    return constraints;
}

std::vector<Polynomial> polynomials_of(const Module& module, const std::vector<ConstraintId>& ids) {
    std::vector<Polynomial> polynomials;
    polynomials.reserve(ids.size());
    for (const ConstraintId id : ids) {
        polynomials.push_back(module.constraint(id).polynomial());
    }
    return polynomials;
}

// Adds a few constraints or removes a few, mostly the newest.
template <class Draw> void mutate(Module& module, RandomSystems& random, std::size_t most, Draw draw) {
    for (int changes = random.between(1, 3); changes > 0; --changes) {
        const std::vector<ConstraintId> ids = module.constraints();
        if (ids.size() < most && (ids.empty() || random.below(3) > 0)) {
            module.add(draw());
        } else {
            module.remove(random.below(2) == 0 ? ids.back() : ids[random.below(ids.size())]);
        }
    }
}

GroebnerSettings settings_for(unsigned seed) {
    return {.equalize = seed % 4 == 3, .eliminate = seed % 3 == 2, .otter = seed % 5 == 4};
}

// Whether the clause holds on a grid of points, which is wide enough to catch a wrong sign or a lost reason.
bool holds_on_grid(const Lemma& clause, RandomConstraints& random) {
    const std::vector<Rational> planted = random.point;
    bool holds = true;
    for (int trial = 0; trial < 40 && holds; ++trial) {
        holds = std::any_of(clause.begin(), clause.end(), [&](const Constraint& part) { return random.holds(part); });
        random.point[random.below(planted.size())] = random.between(-2, 2);
    }
    random.point = planted;
    return holds;
}

Lemma clause_against(const Module& module, const std::vector<ConstraintId>& ids) {
    Lemma clause;
    for (const ConstraintId id : ids) {
        clause.push_back(!module.constraint(id));
    }
    return clause;
}

} // namespace

TEST_CASE("after any adds, removes and pauses, the basis is that of plain Buchberger from scratch") {
    int conflicts = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 4, static_cast<Order>(seed % 3)};
        GroebnerModule module{random.ring, {.otter = seed % 2 == 1, .real_rules = false}};
        for (int round = 0; round < 10; ++round) {
            mutate(module, random, 5,
                   [&] { return eq(random.below(3) == 0 ? random.polynomial() : random.planted(), 0); });
            module.check(Budget{random.below(100)}, random.below(2) == 0 ? Effort::quick : Effort::full);
            if (random.below(3) == 0) {
                continue;
            }
            const auto expected = plain_buchberger(polynomials_of(module, module.constraints()));
            const Answer answer = module.check();
            REQUIRE((answer == Answer::unsat) == (expected == std::vector<Polynomial>{1}));
            if (answer == Answer::unsat) {
                ++conflicts;
                REQUIRE(plain_buchberger(polynomials_of(module, module.infeasible_subset())) == expected);
            }
            REQUIRE(module.basis() == expected);
        }
    }
    CHECK(conflicts > 20);
}

TEST_CASE("under every setting the result is a Gröbner basis, and a planted solution survives") {
    int bases = 0;
    for (unsigned seed = 0; seed < 180; ++seed) {
        CAPTURE(seed);
        RandomConstraints random{seed, 4};
        const GroebnerSettings settings = settings_for(seed);
        GroebnerModule module{random.ring, settings};
        for (int round = 0; round < 5; ++round) {
            mutate(module, random, 4, [&] { return random.planted_constraint(); });
            REQUIRE(module.check(Budget{20'000}) != Answer::unsat);
            std::vector<Polynomial> basis;
            try {
                basis = module.basis(Budget{10'000});
            } catch (const BudgetExhausted&) {
                continue;
            }
            ++bases;
            for (const Polynomial& g : basis) {
                REQUIRE((settings.equalize || random.value(g).is_zero()));
                for (const Polynomial& h : basis) {
                    REQUIRE((coprime(g.leading_monomial(), h.leading_monomial()) ||
                             plain_remainder(plain_s_polynomial(g, h), basis).is_zero()));
                }
            }
            for (const Constraint& constraint : constraints_of(module, module.constraints())) {
                if (constraint.relation() == Relation::eq && !settings.eliminate) {
                    REQUIRE(plain_remainder(constraint.polynomial(), basis).is_zero());
                }
            }
        }
    }
    CHECK(bases > 800);
}

TEST_CASE("conflicts have certificates, and propagations and lemmas are valid and free of slack variables") {
    int certificates = 0;
    int uncertified = 0;
    std::size_t propagations = 0;
    std::size_t lemmas = 0;
    for (unsigned seed = 0; seed < 240; ++seed) {
        CAPTURE(seed);
        RandomConstraints random{seed, 4};
        GroebnerModule module{random.ring, settings_for(seed)};
        std::vector<Constraint> atoms;
        for (int count = 0; count < 12; ++count) {
            module.inform(atoms.emplace_back(random.constraint()));
        }
        for (int round = 0; round < 8; ++round) {
            mutate(module, random, 6, [&] { return atoms[random.below(atoms.size())]; });
            const Answer answer = module.check(Budget{20'000}, round % 3 == 0 ? Effort::quick : Effort::full);
            std::vector<Lemma> clauses = module.take_lemmas();
            lemmas += clauses.size();
            for (const Propagation& propagation : module.take_propagations()) {
                ++propagations;
                clauses.emplace_back(clause_against(module, propagation.reasons)).push_back(propagation.implied);
            }
            if (answer == Answer::unsat) {
                clauses.push_back(clause_against(module, module.infeasible_subset()));
                const std::vector<Constraint> subset = constraints_of(module, module.infeasible_subset());
                if (const auto certificate = certify(random.ring, subset, Budget{200'000}).certificate) {
                    ++certificates;
                    REQUIRE_NOTHROW(verify_certificate(random.ring, subset, certificate->to_string()));
                } else {
                    ++uncertified;
                }
                module.remove(module.infeasible_subset().back());
            }
            for (const Lemma& clause : clauses) {
                REQUIRE(holds_on_grid(clause, random)); // It throws for a variable that the point lacks.
            }
        }
    }
    CHECK(certificates > 200);
    CHECK(uncertified * 20 < certificates);
    CHECK(propagations > 200);
    CHECK(lemmas > 50);
}

#ifndef NULLSAT_MINIMAL
TEST_CASE("every named strategy finds a model where one was planted") {
    for (const char* name : {"default", "no-gb", "gb-np", "gb-np-ive", "gb-p", "gb-p-ive", "gb-t", "gb-t-ive"}) {
        int models = 0;
        for (unsigned seed = 0; seed < 20; ++seed) {
            CAPTURE(name);
            CAPTURE(seed);
            RandomConstraints random{seed, 3};
            const std::unique_ptr<Module> module = make_module(random.ring, name);
            for (int round = 0; round < 5; ++round) {
                mutate(*module, random, 5, [&] { return random.planted_constraint(); });
                const Answer answer = module->check(Budget{200'000});
                REQUIRE(answer != Answer::unsat);
                models += answer == Answer::sat ? 1 : 0;
            }
        }
        CHECK(models > 90);
    }
}
#endif

TEST_CASE("inputs reduce to zero after the substitutions of IVE") {
    for (unsigned seed = 0; seed < 100; ++seed) {
        CAPTURE(seed);
        RandomSystems random{seed, 5};
        GroebnerModule module{random.ring, {.eliminate = true}};
        for (int round = 0; round < 6; ++round) {
            mutate(module, random, 3, [&] { return eq(random.planted(), 0); });
            module.basis();
        }
        // A quick check makes no S-polynomial, so it refutes p != 0 only by reducing p to zero.
        for (const Polynomial& input : polynomials_of(module, module.constraints())) {
            const ConstraintId denial = module.add(ne(input, 0));
            REQUIRE(module.check({}, Effort::quick) == Answer::unsat);
            module.remove(denial);
        }
    }
}
