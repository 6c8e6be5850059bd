#include "module/src/field/bit_sum.hpp"

#include <algorithm>

namespace nullsat::field {

BitSum::BitSum(const Poly& linear, const ValuesOf& values_of)
    : ring_{linear.ring()}, field_{&linear.leading_coefficient().field()} {
    Element constant = field_->zero();
    for (const auto& [coefficient, monomial] : linear) {
        if (monomial.is_one()) {
            constant += coefficient;
            continue;
        }
        const std::span<const Element> values = values_of(monomial[0].variable);
        constant += coefficient * values[0];
        bits_.push_back({monomial[0].variable, values, balanced(coefficient * (values[1] - values[0]))});
        (bits_.back().weight.sign() < 0 ? lowest_ : highest_) += bits_.back().weight;
    }
    constant_ = balanced(constant);
    for (auto place = bits_.begin(); place != bits_.end() && place - bits_.begin() < 2; ++place) {
        const auto [least, greatest] = std::ranges::minmax_element(place, bits_.end(), {}, &Bit::weight);
        std::iter_swap(place, -least->weight > greatest->weight ? least : greatest);
    }
}

Poly BitSum::polynomial(const Bit& bit) const {
    return offset(*ring_, bit.variable, bit.values[0]).scale((bit.values[1] - bit.values[0]).inverse());
}

Element BitSum::best_scale(const Poly& linear, const ValuesOf& values_of) {
    const PrimeField& field = linear.leading_coefficient().field();
    std::vector<Element> weights;
    for (const auto& [coefficient, monomial] : linear) {
        if (!monomial.is_one()) {
            const std::span<const Element> values = values_of(monomial[0].variable);
            weights.push_back(coefficient * (values[1] - values[0]));
        }
    }
    Element best = field.one();
    // A wider sum passes a multiple of the order whatever its heaviest bits are.
    Rational narrowest = 4 * field.order();
    for (const Element& unit : weights) {
        const Element scale = unit.inverse();
        Rational width;
        for (auto weight = weights.begin(); weight != weights.end() && width < narrowest; ++weight) {
            width += abs(balanced(*weight * scale));
        }
        if (width < narrowest) {
            narrowest = std::move(width);
            best = scale;
        }
    }
    return best;
}

bool BitSum::reaches_multiple(std::size_t fixed, const Rational& sum) const {
    Rational low = constant_ + sum + lowest_;
    Rational high = constant_ + sum + highest_;
    for (const Bit& bit : std::span{bits_}.first(fixed)) {
        (bit.weight.sign() < 0 ? low : high) -= bit.weight;
    }
    return floor(high / field_->order()) * field_->order() >= low;
}

std::optional<Conjecture> BitSum::consequence() const {
    const Poly first = polynomial(bits_[0]);
    const Rational& weight = bits_[0].weight;
    const Poly one{field_->one()};
    if (const bool may_be_zero = reaches_multiple(1, 0); !may_be_zero || !reaches_multiple(1, weight)) {
        return Conjecture{may_be_zero ? first : first - one};
    }
    const Poly second = polynomial(bits_[1]);
    const Rational& next = bits_[1].weight;
    if (next == -weight && !reaches_multiple(2, weight) && !reaches_multiple(2, next)) {
        return Conjecture{first - second, first};
    }
    if (next == weight && !reaches_multiple(2, 0) && !reaches_multiple(2, 2 * weight)) {
        return Conjecture{first + second - one, first};
    }
    return std::nullopt;
}

} // namespace nullsat::field
