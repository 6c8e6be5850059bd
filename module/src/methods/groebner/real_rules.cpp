#include "module/src/methods/groebner/real_rules.hpp"

#include "core/src/number/simplest.hpp"
#include "core/src/polynomial/operations.hpp"
#include "module/src/certificate/sturm.hpp"

#include <numeric>

namespace nullsat::groebner {
namespace {

// Factoring and Sturm sequences cannot be resumed, so they get only small polynomials, and an allowance of their own.
constexpr std::uint64_t heaviest_to_factor = 400;
constexpr Exponent highest_degree_to_factor = 32;
constexpr std::uint64_t steps_to_factor = 200'000;

Polynomial odd_root(const Ring* ring, Rational coefficient, const Monomial& monomial, Exponent degree) {
    std::vector<Power> powers(monomial.begin(), monomial.end());
    for (Power& power : powers) {
        power.exponent /= degree;
    }
    return Polynomial::from_sorted(ring, {{std::move(coefficient), Monomial{powers}}});
}

} // namespace

Signs RealRules::signs_of(const Term& term) const {
    Signs signs = Signs::of(term.coefficient.sign());
    for (const Power& power : term.monomial) {
        signs = signs * pow(bounds_.signs(power.variable), power.exponent);
    }
    return signs;
}

// A filter that allocates nothing. The sign of one variable can settle the sum only if that variable is in every term
// of unknown sign. Among equations alone, signs of variables are of no use.
bool RealRules::are_terms_telling(const Claim& claim) const {
    std::optional<Monomial> shared;
    Signs sum = Signs::of(0);
    for (const Term& term : claim.polynomial) {
        const Signs signs = signs_of(term);
        sum = sum + signs;
        if (signs.is_indefinite()) {
            shared = shared ? gcd(*shared, term.monomial) : term.monomial;
            if (shared->is_one()) {
                return false;
            }
        }
    }
    return sum != Signs::any() || !bounds_.empty();
}

Claim RealRules::evident(const Polynomial& p, Budget& budget) const {
    Claim claim = bounds_.known(p);
    const auto narrow = [&](Claim other) {
        if (!(claim.signs & other.signs).empty()) {
            claim = prover_.meet(std::move(claim), std::move(other));
        }
    };
    const auto add_term = [&](Signs sum, const Term& term) { return sum + signs_of(term); };
    budget.spend(4 + 2 * p.size());
    if (std::accumulate(p.begin(), p.end(), Signs::of(0), add_term) != Signs::any()) {
        narrow(sign_of(p, by_terms(p, bounds_), prover_));
    } else if (const auto squares = by_squares(p, budget)) {
        narrow(sign_of(p, *squares, prover_));
    }
    claim.polynomial = p;
    return claim;
}

void RealRules::apply_to_product(const Claim& claim, Decomposition product, bool by_sturm,
                                 std::vector<Claim>& consequences, Budget& budget) const {
    const bool is_proper = product.atoms.front().polynomial != claim.polynomial;
    for (Claim& atom : product.atoms) {
        if (is_proper) {
            atom = evident(atom.polynomial, budget);
        }
        if (by_sturm && atom.signs.allows(0) && certificate::is_univariate_without_root(atom.polynomial, budget)) {
            atom = prover_.conclude({atom.polynomial, Relation::gt, {}}, Rule::sturm, [] { return Witness{}; });
        }
    }
    if (is_proper || product.atoms.front().signs != Signs::any()) {
        apply_sign_rules(claim, product, prover_, consequences, budget);
    }
}

void RealRules::take_odd_root(const Claim& equation, std::vector<Claim>& consequences) const {
    const Term& first = equation.polynomial.terms()[0];
    const Term& second = equation.polynomial.terms()[1];
    Exponent common = 0;
    for (const Term* term : {&first, &second}) {
        for (const Power& power : term->monomial) {
            common = std::gcd(common, power.exponent);
        }
    }
    // The update operator sees the result, so one small divisor at a time will do; the whole odd part is tried too.
    for (const Exponent degree : {common >> std::countr_zero(common), 3U, 5U, 7U, 11U, 13U}) {
        const auto root = degree > 1 && common % degree == 0 ? exact_root(-second.coefficient, degree) : std::nullopt;
        if (root) {
            const Polynomial a = odd_root(equation.polynomial.ring(), 1, first.monomial, degree);
            const Polynomial b = odd_root(equation.polynomial.ring(), *root, second.monomial, degree);
            consequences.push_back(prover_.conclude({a - b, Relation::eq, equation.origin}, Rule::odd, [&] {
                return Witness{{cited(equation), written(a, degree), written(b, degree)}};
            }));
            return;
        }
    }
}

std::vector<Claim> RealRules::apply(const Claim& claim, bool is_new, Budget& budget) {
    std::vector<Claim> consequences;
    const Polynomial& p = claim.polynomial;
    budget.spend(2 + p.size());
    const bool is_bound = p.degree() == 1 && (p.size() == 1 || p.terms()[1].monomial.is_one());
    if (!is_bound && are_terms_telling(claim)) {
        apply_sign_rules(claim, by_terms(p, bounds_), prover_, consequences, budget);
    }
    if (p.degree() == 1) {
        return consequences;
    }
    if (!monomial_content(p).is_one()) {
        apply_to_product(claim, by_content(p), false, consequences, budget);
    }
    if (!is_new) {
        return consequences;
    }
    if (const auto squares = by_squares(p, budget)) {
        apply_sign_rules(claim, *squares, prover_, consequences, budget);
    }
    if (claim.signs == Relation::eq && p.size() == 2) {
        take_odd_root(claim, consequences);
    }
    if (p.size() > 1 && weight(p) <= heaviest_to_factor && p.degree() <= highest_degree_to_factor &&
        !is_plainly_irreducible(p)) {
        deferred_.push(claim);
    }
    return consequences;
}

std::vector<Claim> RealRules::apply_deferred(Budget& budget) {
    const Claim& claim = deferred_.take();
    std::vector<Claim> consequences;
    Budget allowance{steps_to_factor};
    try {
        apply_to_product(claim, by_factors(claim.polynomial, allowance), true, consequences, allowance);
    } catch (const BudgetExhausted&) {
        consequences.clear();
    }
    budget.spend(std::min(allowance.spent(), steps_to_factor));
    return consequences;
}

} // namespace nullsat::groebner
