#include "module/src/methods/groebner/solving/point_refuter.hpp"

#include "core/src/basis/problem.hpp"
#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/renaming.hpp"

namespace nullsat::groebner {
namespace {

// Where solutions are multiple, only a power of what vanishes on them is in the ideal.
constexpr int most_squarings = 6;

Polynomial polynomial_in(Variable t, std::span<const Rational> coefficients) {
    std::vector<Term> terms;
    for (const Rational& coefficient : coefficients) {
        terms.push_back({coefficient, Monomial{t.index(), static_cast<Exponent>(terms.size())}});
    }
    return {&t.ring(), std::move(terms)};
}

/// The parts of some solutions as one: each unknown is its numerator over the derivative of `roots`.
struct Parametrised {
    Parametrised(const Solutions& solutions, Variable t, Budget& budget) : numerators(solutions.unknowns.size()) {
        for (const Parametrisation& part : solutions.parts) {
            const Polynomial own = polynomial_in(t, part.polynomial);
            for (std::size_t i = 0; i < numerators.size(); ++i) {
                numerators[i] = multiply(numerators[i], own, budget) +
                                multiply(roots, polynomial_in(t, part.numerators[i]), budget);
            }
            roots = multiply(roots, own, budget);
        }
    }

    Polynomial roots = 1;
    std::vector<Polynomial> numerators;
};

} // namespace

// The divisor's being nonzero is left to the caller.
Variable PointRefuter::define_quotient(const Polynomial& dividend, const Polynomial& divisor) {
    const Variable x = book().apply("/", {dividend, divisor}, false);
    log().derive("given", {book().literal(eq(divisor, 0)), book().literal(eq(divisor * x, dividend))});
    return x;
}

// A proof can bring in a quotient, but no plain name. So t is `form` times a positive s, over s.
Variable PointRefuter::define_parameter(const Polynomial& form) {
    const Polynomial s = form * form + 1;
    const Variable t = define_quotient(form * s, s);
    const Literal vanishes = book().literal(eq(s, 0));
    log().derive("sum", {-vanishes}, book().sum({{1, {{form, 2}}}, {1, {}}, {-1, {{s, 1}}}}));
    Identity identity{{{-1, {{s, 1}, {t - form, 1}}}}, {vanishes, book().literal(eq(t, form))}};
    cite(identity, s * (t - form), 1);
    log().derive("sum", std::move(identity.clause), book().sum(identity.products));
    return t;
}

void PointRefuter::cite(Identity& identity, const Polynomial& equation, const Polynomial& factor) {
    if (!equation.is_zero() && !factor.is_zero()) {
        identity.products.push_back({1, {{equation, 1}, {factor, 1}}});
        identity.clause.push_back(-book().literal(eq(equation, 0)));
    }
}

// The cited products add up to `sum`, so that is zero.
void PointRefuter::conclude(Identity identity, const Polynomial& sum) {
    identity.products.push_back({-1, {{sum, 1}}});
    identity.clause.push_back(book().literal(eq(sum, 0)));
    log().derive("sum", std::move(identity.clause), book().sum(identity.products));
}

void PointRefuter::find_basis(const Solutions& solutions, Budget& budget) {
    std::vector<Polynomial> equations = block_->equations;
    unknowns_ = block_->unknowns;
    if (const Polynomial& product = block_->strict_product; is_strict_) {
        Identity factors{{{-1, {{product, 1}}}, {}}, {-book().literal(eq(product, 0))}};
        for (const std::size_t position : block_->strict_positions) {
            factors.products.back().factors.emplace_back(facts()[position].polynomial(), 1);
            factors.clause.push_back(-book().literal(facts()[position]));
        }
        log().derive("sum", std::move(factors.clause), book().sum(factors.products));
        const Variable inverse = define_quotient(1, product);
        unknowns_.push_back(inverse.index());
        equations.push_back(product * inverse - 1);
    }
    if (solutions.dimension == 0) {
        const Polynomial form = renamed(solutions.form, ring(), [&](VariableIndex x) { return unknowns_[x]; });
        t_ = define_parameter(form).index();
        equations.push_back(ring().at(t_) - form);
    }
    algebra::Problem::Rows generators;
    for (const Polynomial& equation : equations) {
        generators.push_back({equation});
    }
    schema::Statistics statistics;
    algebra::Problem problem{std::move(generators), {.budget = &budget}, statistics};
    for (const algebra::Problem::Row& row : problem.rows(problem.basis_with_cofactors())) {
        Identity identity;
        for (std::size_t i = 0; i < equations.size(); ++i) {
            cite(identity, equations[i], row[i + 1]);
        }
        conclude(std::move(identity), basis_.emplace_back(row.front()));
    }
}

// Returns the remainder, and cites what was taken away.
Polynomial PointRefuter::reduce(Polynomial p, Identity& identity, Budget& budget) {
    std::vector<Polynomial> quotients(basis_.size());
    for (std::size_t kept = 0; kept < p.size();) {
        const Term term = p.terms()[kept];
        const auto reducer = std::ranges::find_if(
            basis_, [&](const Polynomial& element) { return element.leading_monomial().divides(term.monomial); });
        if (reducer == basis_.end()) {
            ++kept;
            continue;
        }
        const Polynomial multiple{&ring(), {{term.coefficient, term.monomial / reducer->leading_monomial()}}};
        p -= multiply(multiple, *reducer, budget);
        budget.charge(weight(p));
        quotients[static_cast<std::size_t>(reducer - basis_.begin())] += multiple;
    }
    for (std::size_t i = 0; i < basis_.size(); ++i) {
        cite(identity, basis_[i], quotients[i]);
    }
    return p;
}

// By Horner's scheme in t, which keeps each step near the staircase. `head` and `rest` are equal at every solution.
bool PointRefuter::show_zero(const Polynomial& p, Budget& budget) {
    if (std::ranges::find(shown_, p) != shown_.end()) {
        return true;
    }
    const Variable t = ring().at(t_);
    const std::vector<Polynomial> parts = coefficients(p, t_);
    Polynomial head;
    Polynomial rest;
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
        Identity identity;
        cite(identity, head - rest, t);
        head = head * t + *part;
        rest = reduce(rest * t + *part, identity, budget);
        conclude(std::move(identity), head - rest);
    }
    Identity last;
    cite(last, head - rest, 1);
    cite(last, rest, 1);
    conclude(std::move(last), p);
    for (int squarings = 0; !rest.is_zero(); ++squarings) {
        if (squarings == most_squarings) {
            return false;
        }
        Identity identity{{{-1, {{rest, 2}}}}, {book().literal(eq(rest, 0))}};
        rest = reduce(multiply(rest, rest, budget), identity, budget);
        cite(identity, rest, 1);
        log().derive("sum", std::move(identity.clause), book().sum(identity.products));
    }
    shown_.push_back(p);
    return true;
}

// With d the denominator and k the degree of the fact's p, d^k p is a polynomial in t. An even power keeps the sign.
std::optional<Constraint> PointRefuter::along_parameter(const Constraint& fact, std::span<const Polynomial> numerators,
                                                        const Polynomial& denominator, Budget& budget) {
    const Exponent k = fact.degree();
    Polynomial image;
    for (const Term& term : fact.polynomial()) {
        Polynomial product = term.coefficient * power(denominator, k - term.monomial.degree(), budget);
        for (const auto [x, exponent] : term.monomial) {
            const auto place = static_cast<std::size_t>(std::ranges::find(unknowns_, x) - unknowns_.begin());
            product = multiply(product, power(numerators[place], exponent, budget), budget);
        }
        image += product;
    }
    const Polynomial difference = multiply(power(denominator, k, budget), fact.polynomial(), budget) - image;
    if (!show_zero(difference, budget)) {
        return std::nullopt;
    }
    const Polynomial evener = k % 2 == 1 ? denominator : 1;
    image = multiply(image, evener, budget);
    const Constraint result{image, fact.relation()};
    Identity identity{{{-1, {{denominator, k + k % 2}, {fact.polynomial(), 1}}}, {1, {{image, 1}}}},
                      {-book().literal(fact), book().literal(eq(denominator, 0)), book().literal(result)}};
    cite(identity, difference, evener);
    log().derive("sum", std::move(identity.clause), book().sum(identity.products));
    return result;
}

Answer PointRefuter::run(Budget& budget) {
    if (facts().size() > most_constraints) {
        return Answer::unknown;
    }
    if (!block_) {
        budget.charge(20 * facts().size());
        variety_ = block_.emplace(facts()).variety();
    }
    // What is in one variable already would come back as the same lemma.
    if (!block_->is_worth_solving() || block_->unknowns.size() == 1) {
        return Answer::unknown;
    }
    if (variety_->solutions(budget).dimension > 0 && !is_strict_ && !block_->strict_positions.empty()) {
        is_strict_ = true;
        variety_ = block_->strict_variety();
    }
    const Solutions& solutions = variety_->solutions(budget);
    const Variety::Sifting sifting = variety_->sift(facts(), budget);
    if (solutions.dimension > 0 || !sifting.survivors.empty()) {
        return Answer::unknown;
    }
    if (basis_.empty()) {
        find_basis(solutions, budget);
    }
    if (solutions.dimension < 0) {
        return Answer::unsat;
    }
    const auto [roots, numerators] = Parametrised{solutions, ring().at(t_), budget};
    const Polynomial slope = derivative(roots, t_);
    if (!show_zero(roots, budget)) {
        return Answer::unknown;
    }
    std::vector<Constraint> line{eq(roots, 0)};
    for (const std::size_t position : sifting.objections) {
        std::optional<Constraint> image = along_parameter(facts()[position], numerators, slope, budget);
        if (!image) {
            return Answer::unknown;
        }
        line.push_back(std::move(*image));
    }
    log().lemma(std::array{eq(roots, 0), eq(slope, 0)});
    log().lemma(line);
    return Answer::unsat;
}

} // namespace nullsat::groebner
