#include "module/src/methods/model_search/cases/linearisation.hpp"

#include "core/src/number/simplest.hpp"
#include "core/src/polynomial/operations.hpp"

#include <algorithm>

#include <nullsat/module/strategy.hpp>

namespace nullsat::cases {
namespace {

constexpr std::size_t most_values = 24;
constexpr std::size_t most_integers = 128;

// The values in the order in which they are tried, or nothing past the last.
std::optional<Rational> nth_value(std::size_t index) {
    constexpr std::array<std::pair<int, int>, most_values / 2> sizes{
        {{1, 1}, {2, 1}, {1, 2}, {3, 1}, {4, 1}, {1, 4}, {1, 3}, {3, 2}, {5, 1}, {8, 1}, {1, 8}, {16, 1}}};
    if (index == 0 || index > most_values) {
        return index == 0 ? std::optional{Rational{}} : std::nullopt;
    }
    const auto [numerator, denominator] = sizes[(index - 1) / 2];
    return Rational{index % 2 == 1 ? numerator : -numerator, denominator};
}

// The same for an integer: outwards from the value of its range that is nearest to zero.
std::optional<Rational> nth_integer(std::size_t index, const Range& range) {
    const Rational centre = std::min(std::max(Rational{}, range.least.value_or(0)),
                                     range.most.value_or(range.least ? abs(*range.least) : 0));
    const Rational distance = (index + 1) / 2;
    return index > most_integers ? std::nullopt : std::optional{index % 2 == 1 ? centre + distance : centre - distance};
}

} // namespace

Linearisation::Linearisation(Ring& ring, const ClauseSet& clauses, Cover cover, std::unique_ptr<SatPort> sat)
    : ring_{ring}, cover_{std::move(cover)}, cdcl_{std::move(sat), make_module(ring, "simplex")}, images_{
                                                                                                      cdcl_.add_clauses(
                                                                                                          clauses)} {
    for (const auto& [variable, products] : cover_.products) {
        domains_.push_back({variable});
    }
}

void Linearisation::add_value(Domain& domain, const Rational& value, Budget& budget) {
    const Literal selector = domain.selectors.emplace_back(cdcl_.add_atom(eq(ring_.at(domain.variable), value)));
    for (const Monomial& monomial : cover_.products[domain.variable]) {
        budget.spend(100);
        const Rational factor = pow(value, monomial.degree(domain.variable));
        const Polynomial difference{&ring_, {{1, monomial}, {-factor, monomial.without(domain.variable)}}};
        cdcl_.add_clause(selector, {cdcl_.add_atom({difference, Relation::eq})});
    }
}

// Returns whether there was another value to add.
bool Linearisation::widen(Domain& domain, Budget& budget) {
    const std::size_t before = domain.selectors.size();
    const bool is_integer = ring_.is_integer(domain.variable);
    const Range& range = cover_.ranges[domain.variable];
    // A value and its negative come together, and 0, 1 and −1 at first.
    while (domain.selectors.size() == before || domain.tried % 2 == 0 || domain.tried == 1) {
        const std::optional<Rational> value = is_integer ? nth_integer(domain.tried, range) : nth_value(domain.tried);
        if (!value) {
            break;
        }
        ++domain.tried;
        if (range.least.value_or(*value) <= *value && *value <= range.most.value_or(*value)) {
            add_value(domain, *value, budget);
        }
    }
    if (domain.guard != 0) {
        cdcl_.add_clause(domain.guard, {});
    }
    domain.guard = cdcl_.add_variable();
    if (is_integer && range.least && range.most && *range.most - *range.least < domain.selectors.size()) {
        cdcl_.add_clause(0, domain.selectors); // These are all its values.
        return true;
    }
    cdcl_.add_clause(domain.guard, domain.selectors);
    return domain.selectors.size() > before;
}

Answer Linearisation::run(Budget& budget) {
    while (true) {
        std::vector<Literal> guards;
        for (Domain& domain : domains_) {
            if (domain.guard == 0) {
                budget.charge();
                widen(domain, budget);
            }
            guards.push_back(domain.guard);
        }
        const Answer answer = cdcl_.solve(guards, budget, {.full = false});
        std::vector<Literal> core;
        std::copy_if(guards.begin(), guards.end(), std::back_inserter(core),
                     [&](Literal guard) { return answer == Answer::unsat && cdcl_.failed(guard); });
        if (core.empty()) {
            return answer;
        }
        ++widenings_;
        std::sort(core.begin(), core.end());
        bool widened = false;
        for (Domain& domain : domains_) {
            widened = (std::binary_search(core.begin(), core.end(), domain.guard) && widen(domain, budget)) || widened;
        }
        if (!widened) {
            return Answer::unknown;
        }
    }
}

void Linearisation::report(Statistics& statistics) const {
    statistics["cases.widenings"] += widenings_;
    cdcl_.report(statistics);
}

} // namespace nullsat::cases
