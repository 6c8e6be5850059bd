#include "module/src/methods/squares/steps.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/proof/failure.hpp"

namespace nullsat::squares {

Signs signs_of(const Summand& summand) {
    Signs signs = Signs::of(summand.coefficient.sign());
    for (const Factor& factor : summand.factors) {
        signs = signs * pow(factor.base.is_constant() ? Signs::of(factor.base) : factor.signs, factor.exponent);
    }
    return signs;
}

Signs signs_of(const std::vector<Summand>& summands) {
    Signs signs = Signs::of(0);
    for (const Summand& summand : summands) {
        signs = signs + signs_of(summand);
    }
    return signs;
}

Polynomial expand(const std::vector<Summand>& summands, const Ring& ring, Budget& budget) {
    std::unordered_map<Monomial, Rational, Hash> total;
    for (const Summand& summand : summands) {
        Polynomial value = summand.coefficient;
        for (const Factor& factor : summand.factors) {
            value = multiply(value, power(factor.base, factor.exponent, budget), budget);
        }
        budget.charge(weight(value));
        for (const Term& term : value) {
            total[term.monomial] += term.coefficient;
        }
    }
    std::vector<Term> terms;
    terms.reserve(total.size());
    for (auto& [monomial, coefficient] : total) {
        terms.push_back({std::move(coefficient), monomial});
    }
    return {&ring, std::move(terms)};
}

Polynomial substitute(const Polynomial& p, const Images& images, Budget& budget) {
    const auto image = [&](VariableIndex x) { return images.contains(x) ? &images.at(x) : nullptr; };
    return nullsat::substitute(p, image, budget);
}

bool Steps::denies(Name step, const Constraint& fact) const {
    const Literal literal = -book_.literal(fact);
    return std::ranges::binary_search(book_.clause(step), literal);
}

Name Steps::sum(const std::vector<Summand>& summands, Budget& budget) {
    if (signs_of(summands).allows(0) || !expand(summands, ring(), budget).is_zero()) {
        throw proof::Failure{"a sum is no contradiction"};
    }
    Clause clause;
    std::vector<proof::Product> products;
    for (const Summand& summand : summands) {
        proof::Product& product = products.emplace_back(proof::Product{summand.coefficient});
        for (const auto& [base, signs, exponent] : summand.factors) {
            if (exponent == 0) {
                continue;
            }
            budget.spend(10 + base.size());
            product.factors.emplace_back(base, exponent);
            if (signs != Signs::any() && !base.is_constant()) {
                clause.push_back(-book_.literal({base, signs.relation()}));
            }
        }
    }
    return book_.step("sum", std::move(clause), book_.sum(products));
}

Name Steps::imply(const Polynomial& p, Relation relation, std::vector<Summand> summands, Budget& budget) {
    summands.push_back({-1, {{p, negated(relation)}}});
    return sum(summands, budget);
}

Name Steps::intersect(const Polynomial& p, const std::vector<Relation>& relations) {
    Signs common = Signs::any();
    Clause clause;
    for (const Relation relation : relations) {
        common = common & relation;
        clause.push_back(-book_.literal({p, relation}));
    }
    if (!common.empty()) {
        clause.push_back(book_.literal({p, common.relation()}));
    }
    return book_.step("sum", std::move(clause), {});
}

Name Steps::resolve(const std::vector<Name>& chain) {
    Clause clause = book_.clause(chain.back());
    std::vector<Name> used{chain.back()};
    for (auto step = chain.rbegin() + 1; step != chain.rend(); ++step) {
        Clause other = book_.clause(*step);
        const auto pivot =
            std::ranges::find_if(other, [&](Literal literal) { return std::ranges::binary_search(clause, -literal); });
        if (pivot != other.end()) {
            std::erase(clause, -*pivot);
            other.erase(pivot);
            clause.insert(clause.end(), other.begin(), other.end());
            clause = proof::sorted(std::move(clause));
            used.push_back(*step);
        }
    }
    proof::Text hints;
    std::for_each(used.rbegin(), used.rend(), [&](Name step) { hints.name(step); });
    return used.size() == 1 ? used[0] : book_.step("resolve", std::move(clause), std::move(hints));
}

Name Steps::instance(Name step, const Images& images, Budget& budget) {
    Clause clause = book_.clause(step);
    for (Literal& literal : clause) {
        const Constraint atom = book_.constraint(literal).value();
        literal = book_.literal({substitute(atom.polynomial(), images, budget), atom.relation()});
    }
    proof::Text arguments = proof::Text{}.name(step);
    for (const auto& [x, image] : images) {
        arguments.open().name(book_.name(x)).name(book_.name(image)).close();
    }
    return book_.step("instance", std::move(clause), std::move(arguments));
}

} // namespace nullsat::squares
