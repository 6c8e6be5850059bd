#include "module/src/field/refuter.hpp"

#include <nullsat/core/ideal.hpp>

#include "module/src/proof/failure.hpp"

#include <algorithm>

namespace nullsat::field {
namespace {

using proof::Text;

std::span<const Index> all_but_first(const Parents& parents) {
    return {parents.data() + 1, parents.size() - 1};
}

bool gives_value(const Fact& fact) {
    return fact.is_equation && fact.is_univariate() && fact.degree == 1;
}

} // namespace

Refuter::Refuter(proof::Book& book, std::span<const Constraint> facts)
    : proof::Refuter{book, facts}, field_{*facts.front().field()} {}

Answer Refuter::run(Budget& budget) {
    if (!solver_) {
        std::vector<Claim> claims;
        for (const Constraint& fact : facts()) {
            claims.push_back({field_.image(fact.polynomial()), fact.relation() == Relation::eq});
            budget.spend(2 * cost_of(claims.back().polynomial));
        }
        solver_.emplace(ring(), field_, std::move(claims), static_cast<Journal*>(this));
    }
    whole_budget_ = &budget;
    return solver_->run(budget);
}

std::size_t Refuter::PolyHash::operator()(const Poly& p) const {
    std::size_t hash = 0;
    for (const auto& [coefficient, monomial] : p) {
        hash = mix_hash(mix_hash(hash, coefficient.hash()), monomial.hash());
    }
    return hash;
}

proof::Name Refuter::name(const Poly& p) {
    proof::Name& known = names_[p].polynomial;
    return known = known != 0 ? known : book().name(balanced(p));
}

Literal Refuter::literal(const Claim& claim) {
    Literal& known = names_[claim.polynomial].equation;
    known = known != 0 ? known : book().literal({balanced(claim.polynomial), Relation::eq});
    return claim.is_equation ? known : -known;
}

Literal Refuter::literal(const Fact& fact) {
    return fact.rule == Rule::given ? book().literal(facts()[fact.label]) : literal(static_cast<const Claim&>(fact));
}

Clause Refuter::denial(const Facts& facts, std::span<const Index> members) {
    Clause clause;
    std::ranges::transform(members, std::back_inserter(clause), [&](Index member) { return -literal(facts[member]); });
    return clause;
}

Text Refuter::start(std::string_view rule) {
    return Text{}.name(book().name(Polynomial{field_.order()})).word(rule);
}

void Refuter::derive_sum(Clause clause, const std::vector<Product>& products, Budget& budget) {
    Text text = start("sum");
    for (const auto& [sign, factors] : products) {
        text.open().number(sign);
        for (const auto& [base, exponent] : factors) {
            budget.spend(4 * cost_of(base));
            exponent > 0 ? text.name(name(base), exponent) : text;
        }
        text.close();
    }
    log().derive("field", std::move(clause), std::move(text));
}

void Refuter::on_conflict(const Facts& facts, const Trace& trace, Budget& budget) {
    std::vector<Index> grounds = trace.frontier;
    if (trace.assumption != none) {
        grounds.push_back(trace.assumption);
    }
    budget.spend(20 * (grounds.size() + trace.steps.size()));
    if (!trace.steps.empty() &&
        std::ranges::all_of(trace.steps, [&](Index step) { return facts[step].rule == Rule::evaluated; })) {
        return write_chain(facts, trace, grounds);
    }
    std::for_each(trace.steps.rbegin(), trace.steps.rend(),
                  [&](Index step) { write_step(facts, facts[step], budget); });
    log().learn(denial(facts, grounds));
}

// Most conflicts in a circuit are a mere evaluation, which needs no name for any value on the way.
void Refuter::write_chain(const Facts& facts, const Trace& trace, std::span<const Index> grounds) {
    Text text = start("values");
    for (const Index ground : grounds) {
        gives_value(facts[ground]) ? text.name(literal(facts[ground])) : text;
    }
    std::for_each(trace.steps.rbegin(), trace.steps.rend(),
                  [&](Index step) { text.name(literal(facts[facts[step].parents[0]])); });
    log().derive("field", denial(facts, grounds), std::move(text));
}

void Refuter::write_step(const Facts& facts, const Fact& fact, Budget& budget) {
    if (fact.rule == Rule::refuted || fact.rule == Rule::scaled) {
        return; // The one has been learnt, and the other is its parent's literal.
    }
    const Fact& first = facts[fact.parents[0]];
    Clause clause = denial(facts, {fact.parents.data(), fact.parents.size()});
    clause.push_back(literal(fact));
    std::vector<Poly> others;
    for (const Index parent : all_but_first(fact.parents)) {
        others.push_back(facts[parent].polynomial);
    }
    switch (fact.rule) {
    case Rule::evaluated:
        if (fact.variables.empty() || gives_value(fact)) {
            Text text = start("values");
            std::for_each(clause.rbegin() + 1, clause.rend(), [&](Literal denied) { text.name(-denied); });
            fact.variables.empty() ? text : text.name(-clause.back());
            return log().derive("field", std::move(clause), std::move(text));
        }
        [[fallthrough]];
    case Rule::reduced:
        return write_division(std::move(clause), first.polynomial, fact.polynomial, others, budget);
    case Rule::folded:
        return write_folding(std::move(clause), first, fact.polynomial, budget);
    case Rule::cancelled:
        return derive_sum(std::move(clause),
                          {{1, {{first.polynomial, 1}}}, {-1, {{others[0], 1}, {fact.polynomial, 1}}}}, budget);
    case Rule::factor:
        return write_division(std::move(clause), first.polynomial, {}, {&fact.polynomial, 1}, budget);
    case Rule::roots:
        return log().derive("field", std::move(clause),
                            start("roots").name(name(first.polynomial)).name(name(fact.polynomial)));
    case Rule::exhausted:
        return log().derive("field", std::move(clause),
                            start("values").open().name(book().name(first.variables[0])).close());
    case Rule::range:
        return write_range(std::move(clause), facts, fact.parents, budget);
    default:
        // Cofactors cannot pause, and would seldom fit in the turn that found the basis.
        return write_membership(std::move(clause), facts, fact, *whole_budget_);
    }
}

// The divisors' heads share no variable, so plain division finds the difference as a sum of their multiples.
void Refuter::write_division(Clause clause, const Poly& before, const Poly& after, std::span<const Poly> divisors,
                             Budget& budget) {
    std::vector<std::vector<Poly::Term>> quotients(divisors.size());
    for (Poly rest = before - after; !rest.is_zero(); budget.charge(cost_of(rest) / 4)) {
        const auto divisor = std::ranges::find_if(
            divisors, [&](const Poly& p) { return p.leading_monomial().divides(rest.leading_monomial()); });
        if (divisor == divisors.end()) {
            throw proof::Failure{"a step over a field is no division"};
        }
        const auto& [factor, shift] = quotients[static_cast<std::size_t>(divisor - divisors.begin())].emplace_back(
            Poly::Term{rest.leading_coefficient() / divisor->leading_coefficient(),
                       rest.leading_monomial() / divisor->leading_monomial()});
        rest.add_multiple(-factor, shift, *divisor);
    }
    std::vector<Product> products{{1, {{before, 1}}}, {-1, {{after, 1}}}};
    for (std::size_t i = 0; i < divisors.size(); ++i) {
        products.push_back({-1, {{Poly::from_sorted(&ring(), std::move(quotients[i])), 1}, {divisors[i], 1}}});
    }
    derive_sum(std::move(clause), products, budget);
}

void Refuter::write_folding(Clause clause, const Fact& before, const Poly& after, Budget& budget) {
    const auto order = static_cast<Exponent>(capped_order(field_));
    std::vector<Poly> equations;
    for (const VariableIndex x : before.variables) {
        if (before.polynomial.degree(x) >= order) {
            equations.push_back(
                Poly::from_sorted(&ring(), {{field_.one(), Monomial{x, order}}, {-field_.one(), Monomial{x}}}));
            clause.push_back(-literal(Claim{equations.back(), true}));
            log().derive("field", {-clause.back()}, start("values").open().name(book().name(x)).close());
        }
    }
    write_division(std::move(clause), before.polynomial, after, equations, budget);
}

void Refuter::write_range(Clause clause, const Facts& facts, const Parents& parents, Budget& budget) {
    std::unordered_map<VariableIndex, std::vector<Element>> domains;
    for (const Index parent : all_but_first(parents)) {
        domains[facts[parent].variables[0]] = roots_of(facts[parent].polynomial, budget);
    }
    const BitSum sum{facts[parents[0]].polynomial,
                     [&](VariableIndex x) { return std::span<const Element>{domains.at(x)}; }};
    Text text = start("bits").open().number(sum.constant()).close();
    for (const BitSum::Bit& bit : sum.bits()) {
        text.open().number(bit.weight).name(name(sum.polynomial(bit))).close();
    }
    log().derive("field", std::move(clause), std::move(text));
}

// The cofactors may have the inverses of some disequations. Multiplying by powers of those clears them.
void Refuter::write_membership(Clause clause, const Facts& facts, const Fact& member, Budget& budget) {
    std::vector<const Claim*> claims;
    std::vector<std::pair<Poly, Exponent>> denominator;
    for (const Index parent : member.parents) {
        if (!claims.emplace_back(&facts[parent])->is_equation) {
            denominator.emplace_back(facts[parent].polynomial, 0);
        }
    }
    const Embedding embedding{claims};
    std::vector<Polynomial> generators;
    std::ranges::transform(embedding.generators(), std::back_inserter(generators),
                           [](const Poly& p) { return balanced(p); });
    const std::optional<PolynomialVector> found = cofactors(balanced(embedding.inward(member.polynomial)), generators,
                                                            {.modulus = field_.order(), .budget = &budget});
    if (!found) {
        throw proof::Failure{"a step over a field is not in its ideal"};
    }
    // By claim, and then by the exponents of the inverses.
    std::map<std::pair<std::size_t, std::vector<Exponent>>, std::vector<Poly::Term>> parts;
    for (std::size_t i = 0; i < claims.size(); ++i) {
        for (auto [coefficient, monomial] : claims[i]->is_equation ? field_.image((*found)[i]) : Poly{}) {
            std::vector<Exponent> exponents;
            for (VariableIndex inverse = 0; inverse < embedding.inverses(); ++inverse) {
                denominator[inverse].second =
                    std::max(denominator[inverse].second, exponents.emplace_back(monomial.degree(inverse)));
                monomial = monomial.without(inverse);
            }
            parts[{i, std::move(exponents)}].push_back({std::move(coefficient), std::move(monomial)});
        }
    }
    std::vector<Product> products{{-1, denominator}};
    products.back().factors.emplace_back(member.polynomial, 1);
    for (auto& [key, terms] : parts) {
        Product& product = products.emplace_back(Product{1, denominator});
        for (VariableIndex inverse = 0; inverse < embedding.inverses(); ++inverse) {
            product.factors[inverse].second -= key.second[inverse];
        }
        product.factors.emplace_back(claims[key.first]->polynomial, 1);
        product.factors.emplace_back(embedding.outward({&embedding.ring(), std::move(terms)}), 1);
    }
    derive_sum(std::move(clause), products, budget);
}

// Writes the visit at `first` and its siblings, and returns where they end.
std::size_t Refuter::write_cases(std::span<const Visit> tree, std::size_t first, Text& text) {
    text.open().name(book().name(tree[first].variable));
    std::size_t next = first;
    while (next < tree.size() && tree[next].depth == tree[first].depth) {
        const Visit& visit = tree[next++];
        if (next < tree.size() && tree[next].depth > visit.depth) {
            next = write_cases(tree, next, text.number(visit.value));
        }
    }
    text.close();
    return next;
}

void Refuter::on_enumeration(std::span<const Visit> tree, std::span<const Index> core, Budget& budget) {
    Clause clause;
    std::ranges::transform(core, std::back_inserter(clause),
                           [&](Index position) { return -book().literal(facts()[position]); });
    Text text = start("values");
    write_cases(tree, 0, text);
    budget.spend(2 * tree.size());
    log().derive("field", std::move(clause), std::move(text));
}

} // namespace nullsat::field
