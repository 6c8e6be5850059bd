#include "module/src/methods/squares/system.hpp"

#include "core/src/polynomial/operations.hpp"

#include <set>

namespace nullsat::squares {

Exponent lowest_degree(const Polynomial& p) {
    Exponent lowest = p.degree();
    for (const Term& term : p) {
        lowest = std::min(lowest, term.monomial.degree());
    }
    return lowest;
}

Fact::Fact(const Constraint& constraint) : polynomial{constraint.polynomial()}, relation{constraint.relation()} {
    if (relation == Relation::lt || relation == Relation::le) {
        polynomial.negate();
        relation = mirrored(relation);
    }
}

std::vector<VariableIndex> System::variables() const {
    std::set<VariableIndex> all;
    for (const Fact& fact : facts) {
        const std::vector<VariableIndex> own = fact.polynomial.variables();
        all.insert(own.begin(), own.end());
    }
    return {all.begin(), all.end()};
}

Signs System::signs_of(VariableIndex x) const {
    for (const Fact& fact : facts) {
        if (fact.is_sign() && fact.polynomial.leading_monomial()[0].variable == x) {
            return times(fact.relation, fact.polynomial.leading_coefficient().sign());
        }
    }
    return Signs::any();
}

std::vector<Summand> System::terms(const Polynomial& p) const {
    std::vector<Summand> summands;
    for (const Term& term : p) {
        Summand& summand = summands.emplace_back(Summand{term.coefficient});
        for (const auto& [x, exponent] : term.monomial) {
            summand.factors.push_back({ring().at(x), signs_of(x), exponent});
        }
    }
    return summands;
}

Signs System::signs_by_terms(const Polynomial& p) const {
    Signs total = Signs::of(0);
    for (auto term = p.begin(); term != p.end() && total != Signs::any(); ++term) {
        Signs signs = Signs::of(term->coefficient.sign());
        for (const auto& [x, exponent] : term->monomial) {
            signs = signs * pow(signs_of(x), exponent);
        }
        total = total + signs;
    }
    return total;
}

void System::add_way_back(WayBack way) {
    if (!is_closed()) {
        ways_back_.push_back(std::move(way));
    }
}

void System::rely_on(Name step) {
    add_way_back([steps = steps_, step](Name later, Budget&) { return steps->resolve({step, later}); });
}

Fact System::derive(const Polynomial& p, Relation relation, std::vector<Summand> summands, Budget& budget) {
    if (!p.is_constant()) {
        rely_on(steps_->imply(p, relation, std::move(summands), budget));
    } else if (!Signs::of(p).implies(relation)) {
        close(steps_->imply(p, relation, std::move(summands), budget));
    }
    return {p, relation};
}

Signs System::derive_signs(const Polynomial& p, Budget& budget) {
    budget.charge(4 * p.size() + facts.size());
    if (p.is_constant()) {
        return Signs::of(p);
    }
    const Polynomial scaled = Fact{p, Relation::ge}.polynomial;
    const Polynomial opposite = -scaled;
    std::vector<Relation> relations;
    Signs known = Signs::any();
    const auto note = [&](Relation relation) {
        if (!known.implies(relation)) {
            known = known & relation;
            relations.push_back(relation);
        }
    };
    for (const Fact& fact : facts) {
        if (fact.polynomial == scaled || fact.polynomial == opposite) {
            note(fact.polynomial == scaled ? fact.relation : mirrored(fact.relation));
        }
    }
    if (const Signs signs = signs_by_terms(p); !known.implies(signs)) {
        derive(p, signs.relation(), terms(p), budget);
        note(signs.relation());
    }
    if (known.empty()) {
        close(steps_->intersect(p, relations));
        return Signs::any();
    }
    if (relations.size() > 1 && known != relations.back()) {
        rely_on(steps_->intersect(p, relations));
    }
    return known;
}

// From bounds such as x ≥ 1.
void System::derive_signs_of_variables(Budget& budget) {
    for (std::size_t i = facts.size(); i-- > 0;) {
        const Fact bound = facts[i];
        const Rational offset = -constant_term(bound.polynomial);
        const Polynomial moving = bound.polynomial.size() == 2 ? bound.polynomial + offset : 0;
        if (bound.is_inequality() && moving.degree() == 1 && offset > 0 && signs_by_terms(moving) != Relation::gt) {
            facts.push_back(derive(moving, Relation::gt, {{1, {bound.factor()}}, {offset}}, budget));
        }
    }
}

void System::tidy(Budget& budget) {
    derive_signs_of_variables(budget);
    // The signs of variables come first, since those of terms rest on them.
    for (const bool signs : {true, false}) {
        std::vector<Fact> kept;
        for (const Fact& fact : facts) {
            if (fact.is_sign() != signs) {
                kept.push_back(fact);
            } else if (!fact.polynomial.is_constant() &&
                       (signs || !signs_by_terms(fact.polynomial).implies(fact.relation))) {
                const Signs known = derive_signs(fact.polynomial, budget);
                if (is_closed()) {
                    return;
                }
                if (Fact best{fact.polynomial, known.relation()}; std::ranges::find(kept, best) == kept.end()) {
                    kept.push_back(std::move(best));
                }
            }
        }
        facts = std::move(kept);
    }
}

Name System::lift(Budget& budget) {
    for (; !ways_back_.empty(); ways_back_.pop_back()) {
        refutation_ = ways_back_.back()(refutation_.value(), budget);
    }
    return refutation_.value();
}

} // namespace nullsat::squares
