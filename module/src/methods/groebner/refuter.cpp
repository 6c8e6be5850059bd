#include "module/src/methods/groebner/refuter.hpp"

#include "module/src/contract/renaming.hpp"

#include <numeric>

namespace nullsat::groebner {
namespace {

std::vector<std::size_t> positions(std::size_t count) {
    std::vector<std::size_t> all(count);
    std::iota(all.begin(), all.end(), 0);
    return all;
}

} // namespace

Refuter::Refuter(proof::Book& book, std::span<const Constraint> facts, bool eliminates)
    : proof::Refuter{book, facts}, derivation_{book.ring(),
                                               facts,
                                               positions(facts.size()),
                                               {.eliminate = eliminates, .lemma_limit = 0}} {}

Answer Refuter::run(Budget& budget) {
    std::optional<certificate::Proof> found = derivation_.run(budget);
    if (!found) {
        return Answer::unknown;
    }
    steps_ = std::move(found->steps);
    for (const certificate::Step& step : steps_) {
        step.rule == Rule::sum       ? log_sum(step)
        : step.rule == Rule::odd     ? log_odd(step)
        : step.rule == Rule::inverse ? log_inverse(step)
        : step.rule == Rule::sturm   ? log().lemma(Clause{claim(step)})
                                     : void();
    }
    return Answer::unsat;
}

Polynomial Refuter::declared(const Polynomial& p) {
    return inverses_.empty()
               ? p
               : renamed(p, ring(), [&](VariableIndex x) { return inverses_.contains(x) ? inverses_[x] : x; });
}

void Refuter::log_sum(const certificate::Step& step) {
    Clause clause{claim(step)};
    std::vector<proof::Product> products;
    for (const certificate::Product& product : step.products) {
        proof::Product& made = products.emplace_back();
        for (const certificate::Factor& factor : product) {
            const bool is_cited = factor.source == certificate::Source::step;
            const Polynomial& base = is_cited                                      ? steps_[factor.step].polynomial
                                     : factor.source == certificate::Source::claim ? step.polynomial
                                                                                   : factor.polynomial;
            made.factors.emplace_back(declared(base), factor.exponent);
            if (is_cited) {
                clause.push_back(-claim(steps_[factor.step]));
            }
        }
    }
    log().derive("sum", std::move(clause), book().sum(products));
}

// With u = a + b and v = a − b, 2^(k−1) v (a^k − b^k) is a sum of even powers of u and v, of which v^(k+1) is one.
void Refuter::log_odd(const certificate::Step& step) {
    const certificate::Product& arguments = step.products.front();
    const certificate::Step& equation = steps_[arguments[0].step];
    const Exponent k = arguments[1].exponent;
    const Polynomial v = declared(step.polynomial);
    const Polynomial u = declared(arguments[1].polynomial + arguments[2].polynomial);
    std::vector<proof::Product> products{{-pow(Rational{2}, k - 1), {{v, 1}, {declared(equation.polynomial), 1}}}};
    Rational binomial = 1;
    for (Exponent j = 1; j <= k; ++j) {
        binomial = binomial * (k - j + 1) / j;
        if (j % 2 == 1) {
            products.push_back({binomial, {{u, k - j}, {v, j + 1}}});
        }
    }
    log().derive("sum", {claim(step), -claim(equation)}, book().sum(products));
}

void Refuter::log_inverse(const certificate::Step& step) {
    const certificate::Product& arguments = step.products.front();
    const certificate::Step& nonzero = steps_[arguments[0].step];
    const Polynomial p = declared(nonzero.polynomial);
    inverses_[arguments[1].polynomial.leading_monomial()[0].variable] = book().apply("/", {1, p}, false).index();
    const Literal vanishes = book().literal({p, Relation::eq});
    log().derive("sum", {-vanishes, -claim(nonzero)});
    log().derive("given", {vanishes, claim(step)});
}

} // namespace nullsat::groebner
