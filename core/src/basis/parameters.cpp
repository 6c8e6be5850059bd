#include "core/src/basis/parameters.hpp"

#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/reducer.hpp"
#include "core/src/basis/route.hpp"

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

// `variable_of` takes a slot.
template <class VariableOf> std::vector<Term> terms_of(const real::Multivariate& p, VariableOf variable_of) {
    std::vector<Term> terms;
    p.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        Monomial monomial;
        for (std::size_t slot = 0; slot < exponents.size(); ++slot) {
            const auto exponent = static_cast<Exponent>(std::min<ulong>(exponents[slot], Monomial::max_degree + 1));
            monomial = monomial * Monomial{variable_of(slot), exponent};
        }
        terms.push_back({real::to_rational(coefficient), std::move(monomial)});
    });
    return terms;
}

Polynomial to_polynomial(const real::Multivariate& p, const std::vector<Variable>& variables) {
    return {&variables.front().ring(), terms_of(p, [&](std::size_t slot) { return variables[slot].index(); })};
}

// With the parameters as a last block of variables, a basis over Q is one over their fractions too.
schema::Elements<RationalFunction> by_block_order(schema::Elements<RationalFunction> generators,
                                                  const schema::Task& task) {
    const real::Multivariate zero = generators.front().front().coefficient.numerator().zero();
    const VariableIndex first = task.order.variables;
    schema::Task wider = task;
    OrderBlock& rest =
        wider.order.blocks.emplace_back(OrderBlock{first, std::exchange(wider.order.order, Order::grevlex)});
    for (const OrderBlock& block : task.order.blocks) {
        rest.size -= block.size;
    }
    wider.order.variables += static_cast<VariableIndex>(zero.slots());
    schema::Elements<Rational> expanded;
    for (schema::Element<RationalFunction>& generator : generators) {
        normalize(generator, *task.budget);
        schema::Element<Rational>& element = expanded.emplace_back();
        for (const auto& [coefficient, monomial] : generator) {
            for (Term& term : terms_of(coefficient.numerator(),
                                       [&](std::size_t slot) { return first + static_cast<VariableIndex>(slot); })) {
                element.push_back({std::move(term.coefficient), term.monomial * monomial});
            }
        }
        wider.order.sort(element);
    }
    schema::Elements<RationalFunction> basis;
    for (schema::Element<Rational>& element :
         basis_by_f4(Rationals{}, std::move(expanded), wider).elements(*task.budget)) {
        normalize(element, *task.budget);
        std::vector<std::pair<Monomial, real::Multivariate>> groups;
        for (const Term& term : element) {
            std::vector<ulong> exponents(zero.slots());
            const Power* parameter = term.monomial.end();
            for (; parameter != term.monomial.begin() && parameter[-1].variable >= first; --parameter) {
                exponents[parameter[-1].variable - first] = parameter[-1].exponent;
            }
            if (Monomial own{std::span{term.monomial.begin(), parameter}};
                groups.empty() || groups.back().first != own) {
                groups.emplace_back(std::move(own), zero);
            }
            groups.back().second.push_term(real::Fraction{term.coefficient}.numerator, exponents);
        }
        basis.emplace_back();
        for (auto& [monomial, coefficient] : groups) {
            coefficient.normalise();
            basis.back().push_back({RationalFunction{std::move(coefficient)}, std::move(monomial)});
        }
    }
    return interreduce(std::move(basis), task);
}

} // namespace

Parameters::Parameters(const BasisOptions& options, const std::vector<notation::Reciprocal>& reciprocals,
                       Budget& budget)
    : algorithm_{options.algorithm}, free_{ascending(options.parameters)}, zero_{free_.size()} {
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
    std::vector<Element> elements;
    for (const schema::Element<Rational>& generator : generators) {
        if (Element element = collect(generator, task.order, *task.budget); !element.empty()) {
            elements.push_back(std::move(element));
        }
    }
    const bool f4_applies = task.order.rank == 0 && (algorithm_ == Algorithm::automatic || algorithm_ == Algorithm::f4);
    bool by_f4 = f4_applies && algorithm_ == Algorithm::f4;
    const auto run = [&](const schema::Task& turn) {
        task.statistics->phase = "completing";
        task.statistics->algorithm = by_f4 ? Algorithm::f4 : Algorithm::buchberger;
        return elements.empty() ? elements : by_f4 ? by_block_order(elements, turn) : buchberger(elements, turn);
    };
    if (!f4_applies || algorithm_ != Algorithm::automatic) {
        return run(task);
    }
    // Fractions may swell, and a block order works out each special value of the parameters. So they take turns.
    for (std::uint64_t steps = 1 << 20;; steps *= 2, by_f4 = !by_f4) {
        Budget slice = task.budget->slice(steps);
        schema::Task turn = task;
        turn.budget = &slice;
        try {
            return run(turn);
        } catch (const BudgetExhausted&) {
            if (task.budget->exhausted()) {
                throw;
            }
        }
    }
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
