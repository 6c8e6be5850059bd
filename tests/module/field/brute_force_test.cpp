#include "module/src/field/enumeration.hpp"
#include "module/src/field/search.hpp"
#include "tests/support/plain_sat.hpp"
#include "tests/support/random_fields.hpp"

#include <nullsat/module.hpp>
#include <nullsat/module/clause_solver.hpp>

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;
using testing::BruteForce;
using testing::RandomField;
using testing::seeds;

namespace {

struct Space {
    std::int64_t order;
    std::size_t variables;
    std::int64_t values = order;

    [[nodiscard]] bool solves(std::span<const Constraint> constraints) const {
        return BruteForce{constraints, variables, order, values}.is_satisfiable();
    }
};

constexpr std::array<Space, 7> spaces{{{2, 8}, {3, 6}, {5, 5}, {7, 4}, {13, 3}, {67, 2}, {257, 2}}};

std::vector<Constraint> constraints_of(const Module& module, const std::vector<ConstraintId>& ids) {
    std::vector<Constraint> constraints;
    std::ranges::transform(ids, std::back_inserter(constraints),
                           [&](ConstraintId id) { return module.constraint(id); });
    return constraints;
}

std::string spell(std::span<const Constraint> constraints) {
    std::string text;
    for (const Constraint& constraint : constraints) {
        text += constraint.to_string() + "; ";
    }
    return text;
}

// Each procedure must be right alone, since it is chance which of them answers.
void check_procedures(const Ring& ring, const PrimeField& field, const std::vector<Constraint>& constraints,
                      const Space& space) {
    INFO(spell(constraints));
    std::vector<field::Claim> claims;
    claims.reserve(constraints.size());
    for (const Constraint& constraint : constraints) {
        claims.push_back({field.image(constraint.polynomial()), constraint.relation() == Relation::eq});
    }
    const bool is_satisfiable = space.solves(constraints);
    using Style = field::Search::Style;
    std::vector<std::unique_ptr<field::Procedure>> procedures;
    for (const Style style : {Style::splitting, Style::guessing, Style::algebraic}) {
        procedures.push_back(std::make_unique<field::Search>(ring, field, claims, style));
    }
    if (field::Enumeration::suits(field, claims)) {
        procedures.push_back(std::make_unique<field::Enumeration>(field, claims));
    }
    for (std::size_t index = 0; index < procedures.size(); ++index) {
        CAPTURE(index);
        field::Procedure& search = *procedures[index];
        Budget budget{1'000'000'000};
        REQUIRE(search.run(budget) == (is_satisfiable ? Answer::sat : Answer::unsat));
        if (is_satisfiable) {
            Model model;
            for (const auto& [x, value] : search.model(budget)) {
                model.set(x, value.value());
            }
            REQUIRE(std::ranges::all_of(constraints, [&](const Constraint& part) { return part.holds(model); }));
        } else {
            std::vector<Constraint> core;
            std::ranges::transform(search.core(), std::back_inserter(core),
                                   [&](auto label) { return constraints[label]; });
            REQUIRE_FALSE(space.solves(core));
        }
    }
}

} // namespace

TEST_CASE("each procedure agrees with brute force in small fields") {
    for (std::uint64_t seed = 0; seed < seeds(700); ++seed) {
        CAPTURE(seed);
        const Space& space = spaces[seed % spaces.size()];
        Ring ring{seed % 5 == 0 ? Order::lex : Order::grevlex};
        RandomField random{ring, space.order, space.variables, seed};
        std::vector<Constraint> constraints;
        for (std::uint64_t count = 1 + random.below(space.variables + 3); count > 0; --count) {
            constraints.push_back(random.constraint());
        }
        check_procedures(ring, ring.field(space.order), constraints, space);
    }
}

TEST_CASE("sums of bits agree with brute force, whether or not they wrap around") {
    for (std::uint64_t seed = 0; seed < seeds(600); ++seed) {
        CAPTURE(seed);
        const Space space{std::array<std::int64_t, 4>{7, 13, 37, 2'147'483'647}[seed % 4], 3 + seed % 7, 2};
        Ring ring;
        RandomField random{ring, space.order, space.variables, seed};
        std::vector<Constraint> constraints{random.weighted_sum()};
        for (std::uint64_t count = random.below(4); count > 0; --count) {
            constraints.push_back(random.below(2) == 0 ? random.weighted_sum() : random.constraint());
        }
        for (const Variable x : random.variables) {
            constraints.push_back(eq(x * x, x));
        }
        check_procedures(ring, ring.field(space.order), constraints, space);
    }
}

TEST_CASE("a planted solution in a large field is never refuted, and nearly always found") {
    std::uint64_t found = 0;
    for (std::uint64_t seed = 0; seed < seeds(150); ++seed) {
        CAPTURE(seed);
        Ring ring;
        const Rational order = seed % 2 == 0 ? pow(Rational{2}, 255) - 19 : 1'000'003;
        RandomField random{ring, order, 2 + seed % 4, seed};
        Model planted;
        for (const Variable x : random.variables) {
            planted.set(x, ring.field(order)(Model{}.value(random.number()).rational()).value());
        }
        FieldModule module{ring, order};
        for (std::uint64_t count = 1 + random.below(6); count > 0; --count) {
            const Polynomial p = random.polynomial();
            module.add(eq(p, planted.value(p).rational()));
        }
        const Answer answer = module.check(Budget{20'000'000});
        REQUIRE(answer != Answer::unsat);
        found += answer == Answer::sat ? 1 : 0;
    }
    CHECK(found >= seeds(148));
}

TEST_CASE("adding, removing, propagating and short budgets agree with brute force") {
    for (std::uint64_t seed = 0; seed < seeds(100); ++seed) {
        CAPTURE(seed);
        const Space& space = spaces[seed % 5];
        Ring ring;
        const std::unique_ptr<Module> module =
            seed % 2 == 0 ? make_module(ring) : std::make_unique<FieldModule>(ring, space.order);
        RandomField random{ring, space.order, space.variables, seed};
        std::vector<Constraint> atoms;
        while (atoms.size() < 16) {
            module->inform(atoms.emplace_back(random.below(3) == 0 ? eq(random.variable(), random.number())
                                                                   : random.constraint()));
        }
        for (int round = 0; round < 40; ++round) {
            if (const std::vector<ConstraintId> ids = module->constraints(); random.below(8) < ids.size()) {
                module->remove(random.below(2) == 0 ? ids.back() : ids[random.below(ids.size())]);
            } else {
                module->add(random.below(4) == 0 ? !random.constraint() : atoms[random.below(atoms.size())]);
            }
            const Effort effort = random.below(2) == 0 ? Effort::quick : Effort::full;
            const std::uint64_t steps = std::array<std::uint64_t, 3>{0, 1000, Budget::unlimited}[random.below(3)];
            Answer answer = module->check(Budget{steps}, effort);
            for (int call = 0; call < 100'000 && steps > 0 && effort == Effort::full && answer == Answer::unknown;
                 ++call) {
                answer = module->check(Budget{steps});
            }
            const std::vector<Constraint> present = constraints_of(*module, module->constraints());
            INFO(spell(present));
            if (answer == Answer::unsat) {
                REQUIRE_FALSE(space.solves(constraints_of(*module, module->infeasible_subset())));
            } else if (answer == Answer::sat || (steps > 0 && effort == Effort::full)) {
                REQUIRE(answer == Answer::sat);
                REQUIRE(space.solves(present));
            }
            for (const Propagation& propagation : module->take_propagations()) {
                std::vector<Constraint> denial = constraints_of(*module, propagation.reasons);
                denial.push_back(!propagation.implied);
                REQUIRE_FALSE(space.solves(denial));
            }
        }
    }
}

TEST_CASE("clauses over a field agree with brute force") {
    for (std::uint64_t seed = 0; seed < seeds(150); ++seed) {
        CAPTURE(seed);
        const Space& space = spaces[1 + seed % 4];
        Ring ring;
        RandomField random{ring, space.order, 3, seed};
        ClauseSolver solver{ring, testing::PlainSat::make};
        std::vector<Constraint> atoms;
        while (atoms.size() < 6) {
            atoms.push_back(random.constraint());
            solver.bind(static_cast<Literal>(atoms.size()), atoms.back());
        }
        std::vector<Clause> clauses(3 + random.below(6));
        for (Clause& clause : clauses) {
            while (clause.size() < 2) {
                clause.push_back(static_cast<Literal>(1 + random.below(6)) * (random.below(4) == 0 ? -1 : 1));
            }
            solver.add_clause(clause);
        }
        bool is_satisfiable = false;
        for (unsigned truths = 0; truths < 64 && !is_satisfiable; ++truths) {
            const auto holds = [&](Literal literal) {
                return (truths >> (std::abs(literal) - 1) & 1U) == (literal > 0 ? 1 : 0);
            };
            std::vector<Constraint> chosen;
            for (Literal atom = 1; atom <= 6; ++atom) {
                chosen.push_back(holds(atom) ? atoms[chosen.size()] : !atoms[chosen.size()]);
            }
            is_satisfiable = std::ranges::all_of(
                                 clauses, [&](const Clause& clause) { return std::ranges::any_of(clause, holds); }) &&
                             Space{space.order, 3}.solves(chosen);
        }
        REQUIRE(solver.check() == (is_satisfiable ? Answer::sat : Answer::unsat));
    }
}
