#include "module/src/methods/squares/orthant.hpp"

#include "core/src/linear/simplex.hpp"
#include "core/src/polynomial/operations.hpp"

namespace nullsat::squares {
namespace {

// The positions of linear inequalities that imply the other ones, but for strictness.
std::vector<std::size_t> facets(const System& system, Budget& budget) {
    linear::Simplex simplex;
    std::map<VariableIndex, linear::Column> columns;
    for (const VariableIndex x : system.variables()) {
        columns[x] = simplex.add_column();
    }
    struct Side {
        std::uint32_t position;
        linear::Column column;
        Rational least;
    };
    std::vector<Side> sides;
    for (std::uint32_t i = 0; i < system.facts.size(); ++i) {
        if (const Polynomial& p = system.facts[i].polynomial; system.facts[i].is_inequality() && is_linear(p)) {
            linear::Sum sum;
            for (const Term& term : p - constant_term(p)) {
                sum.push_back({columns[term.monomial[0].variable], term.coefficient});
            }
            const Side& side = sides.emplace_back(Side{i, simplex.add_slack(std::move(sum)), -constant_term(p)});
            simplex.assert_bound(side.column, linear::lower, {{side.least, 0}, i});
        }
    }
    std::vector<std::size_t> needed;
    for (const auto& [position, column, least] : sides) {
        simplex.retract(column, linear::lower, position);
        simplex.assert_bound(column, linear::upper, {{least, -1}, position});
        const bool is_needed = simplex.solve(budget);
        simplex.retract(column, linear::upper, position);
        if (is_needed) {
            simplex.assert_bound(column, linear::lower, {{least, 0}, position});
            needed.push_back(position);
        }
    }
    return needed;
}

} // namespace

void move_to_orthant(System& system, Budget& budget) {
    const std::vector<Fact> old = system.facts;
    std::vector<std::size_t> chosen = facets(system, budget);
    // Signs stay as they are. Then a chain of differences is undone from its end, which keeps polynomials short.
    std::ranges::stable_sort(chosen, std::greater{}, [&](std::size_t i) {
        return std::pair{old[i].is_sign(), old[i].polynomial.variables().back()};
    });
    Images meanings;
    for (const std::size_t i : chosen) {
        const Polynomial side = system.facts[i].polynomial;
        std::vector<VariableIndex> open = side.variables();
        std::erase_if(open, [&](VariableIndex x) { return meanings.contains(x); });
        if (open.empty()) {
            continue;
        }
        const Variable x = system.ring().at(open.back());
        const std::vector<Polynomial> line = coefficients(side, x.index());
        const Polynomial image = (x - line[0]) * constant_term(line[1]).inverse();
        meanings[x.index()] = old[i].polynomial;
        for (Fact& fact : system.facts) {
            fact.polynomial = substitute(fact.polynomial, x.index(), image, budget);
        }
    }
    std::erase_if(meanings,
                  [&](const auto& entry) { return entry.second == Polynomial{system.ring().at(entry.first)}; });
    if (!meanings.empty()) {
        std::ranges::for_each(system.facts, [](Fact& fact) { fact = {fact.polynomial, fact.relation}; });
        system.add_way_back([&steps = system.steps(), meanings](Name step, Budget& later) {
            return steps.instance(step, meanings, later);
        });
        system.tidy(budget);
    }
}

} // namespace nullsat::squares
