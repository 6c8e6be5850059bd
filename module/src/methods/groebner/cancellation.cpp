#include "module/src/methods/groebner/cancellation.hpp"

namespace nullsat::groebner {
namespace {

constexpr Index most_forms_to_cancel = 200;
constexpr std::size_t longest_to_cancel = 16;

std::size_t variable_terms(const Polynomial& p) {
    return p.size() - (p.is_zero() || !p.terms().back().monomial.is_one() ? 0 : 1);
}

bool is_cancellable(const Claim& claim) {
    return !claim.signs.is_indefinite() && !claim.polynomial.is_constant() &&
           claim.polynomial.size() <= longest_to_cancel;
}

} // namespace

bool Cancellation::has_work() const {
    return seen_.get() < inequalities_.form_count() && inequalities_.form_count() <= most_forms_to_cancel;
}

void Cancellation::cancel(const Claim& first, const Claim& second, std::vector<Claim>& sums, Budget& budget) const {
    const std::size_t first_length = variable_terms(first.polynomial);
    const std::size_t second_length = variable_terms(second.polynomial);
    const std::size_t longer = std::max(first_length, second_length);
    budget.spend(1 + first_length * second_length / 4);
    for (const Term& term : first.polynomial.terms().first(first_length)) {
        const auto partner = std::find_if(second.polynomial.begin(), second.polynomial.end(),
                                          [&](const Term& other) { return other.monomial == term.monomial; });
        if (partner == second.polynomial.end()) {
            continue;
        }
        const Rational factor = -term.coefficient / partner->coefficient;
        const Signs signs = first.signs + Signs::of(factor.sign()) * second.signs;
        if (signs == Signs::any()) {
            continue;
        }
        Polynomial sum = first.polynomial;
        const std::size_t length = variable_terms(sum.add_multiple(factor, {}, second.polynomial));
        budget.spend(longer * operation_cost(2 * factor.words()));
        // Two binomials always give a binomial, and there would be no end to those.
        if (length == 0 || length > longer || (length == longer && first_length + second_length < length + 4)) {
            continue;
        }
        const Rational scale = sum.leading_coefficient().inverse();
        Claim claim{std::move(sum.scale(scale)), Signs::of(scale.sign()) * signs,
                    prover_.origins().join(first.origin, second.origin)};
        sums.push_back(prover_.conclude(std::move(claim), Rule::sum, [&] {
            return Witness{
                {written(scale), cited(first)}, {written(scale * factor), cited(second)}, {written(-1), denied()}};
        }));
        return;
    }
}

std::vector<Claim> Cancellation::step(Budget& budget) {
    const auto usable = [&](Index number) {
        const Claim& claim = inequalities_.form(number).claim;
        return inequalities_.is_current(number) && is_cancellable(claim) ? &claim : nullptr;
    };
    const Index number = seen_.get();
    seen_.advance();
    std::vector<Claim> sums;
    const Claim* claim = usable(number);
    if (claim == nullptr) {
        return sums;
    }
    for (Index earlier = 0; earlier < number; ++earlier) {
        if (const Claim* other = usable(earlier)) {
            cancel(*claim, *other, sums, budget);
        }
    }
    for (const Term& term : claim->polynomial) {
        if (term.monomial.degree() > 1) {
            const Claim sign =
                rules_.evident(Polynomial::from_sorted(claim->polynomial.ring(), {{1, term.monomial}}), budget);
            if (is_cancellable(sign)) {
                cancel(*claim, sign, sums, budget);
            }
        }
    }
    return sums;
}

} // namespace nullsat::groebner
