#include "module/src/methods/squares/projection.hpp"

#include "core/src/polynomial/operations.hpp"

#include <cmath>

namespace nullsat::squares {

Projection::Projection(std::vector<Summand> multiples, const Group& group, const Ring& ring, Budget& budget)
    : multiples_{std::move(multiples)}, group_{group}, ring_{ring} {
    for (const Summand& multiple : multiples_) {
        ideal_.add(folded(expand({multiple}, ring, budget), group, budget), budget);
    }
}

const Projection::Image& Projection::image(const Monomial& monomial, Budget& budget) {
    if (const auto known = images_.find(monomial); known != images_.end()) {
        return known->second;
    }
    Image made{ideal_.remainder(folded(Polynomial::from_sorted(&ring_, {{1, monomial}}), group_, budget), budget), {}};
    for (const Term& term : made.exact) {
        const auto number = numbers_.try_emplace(term.monomial, static_cast<std::uint32_t>(numbers_.size())).first;
        made.rough.emplace_back(number->second, term.coefficient.to_double());
    }
    return images_[monomial] = std::move(made);
}

Polynomial Projection::apply(const Polynomial& p, Budget& budget) {
    std::vector<Term> terms;
    for (const Term& term : p) {
        const Polynomial& exact = image(term.monomial, budget).exact;
        budget.charge(1 + 4 * exact.size() * term.coefficient.words());
        for (const Term& part : exact) {
            terms.push_back({part.coefficient * term.coefficient, part.monomial});
        }
    }
    return {&ring_, std::move(terms)};
}

Shape Projection::shape(const Block& block, Budget& budget) {
    Shape shape{block.basis.size(), {}};
    for (std::uint32_t i = 0; i < shape.size; ++i) {
        const Polynomial left = multiply(block.weight, block.basis[i], budget);
        for (std::uint32_t j = i; j < shape.size; ++j) {
            // By equation: the sum, and that of the sizes, against which it may be mere noise.
            std::map<std::uint32_t, std::pair<double, double>> sums;
            budget.charge(2 + 2 * left.size() * block.basis[j].size());
            for (const Term& b : block.basis[j]) {
                for (const Term& a : left) {
                    const double scale = (i == j ? 1 : 2) * a.coefficient.to_double() * b.coefficient.to_double();
                    const auto& rough = image(a.monomial * b.monomial, budget).rough;
                    budget.spend(rough.size() / 2);
                    for (const auto& [equation, value] : rough) {
                        sums[equation].first += scale * value;
                        sums[equation].second += std::abs(scale * value);
                    }
                }
            }
            for (const auto& [equation, sum] : sums) {
                if (!(sum.second < 1e100)) {
                    throw LimitError{"a coefficient is too large for sums of squares"};
                }
                if (std::abs(sum.first) > 1e-14 * sum.second) {
                    shape.entries.push_back({equation, i, j, sum.first});
                }
            }
        }
    }
    return shape;
}

std::vector<Summand> Projection::cancel(const Polynomial& p, Budget& budget) {
    Polynomial rest = folded(p, group_, budget);
    Echelon::Combination taken;
    ideal_.reduce_head(rest, taken, budget);
    const std::vector<Rational> coefficients = ideal_.by_source(taken, budget);
    std::vector<Summand> summands;
    for (std::size_t k = 0; k < multiples_.size(); ++k) {
        if (!coefficients[k].is_zero()) {
            summands.push_back({-coefficients[k], multiples_[k].factors});
        }
    }
    return summands;
}

} // namespace nullsat::squares
