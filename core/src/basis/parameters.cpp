#include "core/src/basis/parameters.hpp"

#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/reducer.hpp"

namespace nullsat::algebra {
namespace {

std::vector<Variable> ascending(std::vector<Variable> variables) {
    std::sort(variables.begin(), variables.end(), [](Variable a, Variable b) { return a.index() < b.index(); });
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    return variables;
}

RationalFunction constant_over(const real::Multivariate& zero, const Rational& value) {
    const real::Fraction fraction{value};
    real::Multivariate above = zero;
    real::Multivariate below = zero;
    fmpz_mpoly_set_fmpz(above, fraction.numerator, zero.context());
    fmpz_mpoly_set_fmpz(below, fraction.denominator, zero.context());
    return RationalFunction{std::move(above)} / RationalFunction{std::move(below)};
}

Polynomial to_polynomial(const real::Multivariate& p, const std::vector<Variable>& variables) {
    std::vector<Term> terms;
    p.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        Monomial monomial;
        for (std::size_t slot = 0; slot < variables.size(); ++slot) {
            const auto exponent = static_cast<Exponent>(std::min<ulong>(exponents[slot], Monomial::max_degree + 1));
            monomial = monomial * Monomial{variables[slot].index(), exponent};
        }
        terms.push_back({real::to_rational(coefficient), std::move(monomial)});
    });
    return {&variables.front().ring(), std::move(terms)};
}

} // namespace

Parameters::Parameters(std::vector<Variable> free, const std::vector<notation::Reciprocal>& reciprocals, Budget& budget)
    : free_{ascending(std::move(free))}, zero_{free_.size()} {
    for (const Variable variable : free_) {
        real::Multivariate generator = zero_;
        fmpz_mpoly_gen(generator, static_cast<slong>(values_.size()), zero_.context());
        values_.emplace(variable.index(), std::move(generator));
    }
    for (const auto& [variable, divisor] : reciprocals) {
        const Element value = collect(divisor.terms(), {}, budget);
        if (value.empty()) {
            throw InputError{"a divisor is zero for all values of the parameters"};
        }
        values_.emplace(variable, value.front().coefficient.inverse());
    }
}

auto Parameters::collect(std::span<const Term> terms, const schema::TermOrder& order, Budget& budget) const -> Element {
    std::unordered_map<Monomial, RationalFunction, Hash> sums;
    for (const Term& term : terms) {
        RationalFunction product = constant_over(zero_, term.coefficient);
        Monomial rest = term.monomial;
        for (const Power power : term.monomial) {
            if (const auto value = values_.find(power.variable); value != values_.end()) {
                rest = rest.without(power.variable);
                for (Exponent factors = 0; factors < power.exponent; ++factors) {
                    budget.charge(product.words() * value->second.words() / 8);
                    product *= value->second;
                }
            }
        }
        RationalFunction& sum = sums.try_emplace(std::move(rest), zero_).first->second;
        budget.charge(sum.words() + product.words());
        sum += product;
    }
    Element element;
    for (auto& [monomial, coefficient] : sums) {
        if (!coefficient.is_zero()) {
            element.push_back({std::move(coefficient), monomial});
        }
    }
    order.sort(element);
    return element;
}

auto Parameters::monic_basis(const schema::Elements<Rational>& generators, const schema::Task& task) const
    -> std::vector<Element> {
    task.statistics->phase = "completing";
    task.statistics->algorithm = Algorithm::buchberger;
    std::vector<Element> elements;
    for (const schema::Element<Rational>& generator : generators) {
        if (Element element = collect(generator, task.order, *task.budget); !element.empty()) {
            elements.push_back(std::move(element));
        }
    }
    return elements.empty() ? elements : buchberger(std::move(elements), task);
}

StoredBasis Parameters::basis(const schema::Elements<Rational>& generators, const schema::Task& task) const {
    const auto kept = std::make_shared<const std::vector<Element>>(monic_basis(generators, task));
    const auto terms = [kept, free = free_](std::size_t position, const StoredBasis::Visit& visit) {
        Element element = (*kept)[position];
        Budget unlimited;
        normalize(element, unlimited);
        for (const auto& [coefficient, monomial] : element) {
            for (const Term& term : to_polynomial(coefficient.numerator(), free)) {
                visit(term.coefficient, term.monomial * monomial);
            }
        }
    };
    const auto fractions = [kept, free = free_](std::size_t position, const StoredBasis::VisitFraction& visit) {
        for (const auto& [coefficient, monomial] : (*kept)[position]) {
            visit(to_polynomial(coefficient.numerator(), free), to_polynomial(coefficient.denominator(), free),
                  monomial);
        }
    };
    return {kept->size(), terms, fractions};
}

bool Parameters::is_member(const schema::Element<Rational>& element, const schema::Elements<Rational>& generators,
                           const schema::Task& task) const {
    const Element collected = collect(element, task.order, *task.budget);
    return collected.empty() || all_reduce_to_zero<RationalFunction>({collected}, monic_basis(generators, task), task);
}

} // namespace nullsat::algebra
