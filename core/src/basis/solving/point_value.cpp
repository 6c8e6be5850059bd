#include "core/src/basis/solving/point_value.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/instance.hpp"
#include "core/src/real/order.hpp"
#include "core/src/support/floating_point.hpp"

namespace nullsat::solving {
namespace {

using Element = schema::Element<Rational>;

// The one of some distinct numbers that is the value of `element`.
Real pick(std::vector<real::Root> candidates, RealPoint& point, const Element& element, Budget& budget) {
    for (slong bits = 32;; bits *= 2) {
        const std::pair<Real, Real> bounds = point.enclosure(element, bits, budget);
        std::erase_if(candidates, [&](const real::Root& root) {
            return real::compare(root.value, bounds.first, budget) < 0 ||
                   real::compare(root.value, bounds.second, budget) > 0;
        });
        if (candidates.empty()) {
            throw Error{"a coordinate's polynomial was lifted from unlucky primes"};
        }
        if (candidates.size() == 1) {
            return candidates.front().value;
        }
    }
}

// Says that a number is this fraction at t.
std::shared_ptr<const real::Instance> definition_over(const Real& t, const Remainder& value) {
    const real::Multivariate zero{2};
    const real::Nested linear{-real::from_univariate(value.numerator, 1, zero),
                              real::from_univariate(value.denominator, 1, zero)};
    return std::make_shared<const real::Instance>(real::Instance{real::flatten(linear, 0, zero), {Real{}, t}, 1, 1});
}

// In a number field, each element's polynomial is irreducible.
Real find_root(RealPoint& point, const Element& element, Budget& budget) {
    const Remainder value = point.remainder(element, budget);
    if (point.minimal_polynomial(budget) == nullptr) {
        return pick(real::real_roots(value.values(budget), budget), point, element, budget);
    }
    Real root = pick(real::conjugates(value.values(budget), 1, budget), point, element, budget);
    if (root.is_rational()) {
        return root;
    }
    if (!point.parameter) {
        const Element t{{1, Monomial{point.unknowns().size()}}};
        point.parameter = pick(real::conjugates(value.modulus, 1, budget), point, t, budget);
    }
    return real::Algebraic::of(root)->defined_by(definition_over(*point.parameter, value));
}

class PointValue final : public Irrational {
public:
    PointValue(std::shared_ptr<RealPoint> point, Element element, std::optional<Real> root)
        : point_{std::move(point)}, element_{std::move(element)}, root_{std::move(root)} {}

    [[nodiscard]] const Real* as_root(Budget& budget) const override {
        if (!root_) {
            root_ = find_root(*point_, element_, budget);
        }
        return &*root_;
    }
    [[nodiscard]] std::vector<Rational> minimal_polynomial() const override { return root().minimal_polynomial(); }
    [[nodiscard]] std::pair<Rational, Rational> isolating_interval() const override {
        return root().isolating_interval();
    }
    void refine(const Rational& width) const override { root().refine(width); }
    [[nodiscard]] std::size_t root_index() const override { return root().root_index(); }

    [[nodiscard]] std::pair<Rational, Rational> enclosure(const Rational& width) const override {
        Budget unlimited;
        return point_->enclosure(element_, static_cast<slong>(ceil(width.inverse()).bits()), unlimited);
    }

    [[nodiscard]] int compare(const Real& other) const override {
        Budget unlimited;
        if (const std::optional<Polynomial> beside = expression_of(other)) {
            return point_->sign((expression() - *beside).take_terms(), unlimited);
        }
        const Rational width{1, std::int64_t{1} << 60U};
        const auto [low, high] = enclosure(width);
        const auto [other_low, other_high] = of(other)->enclosure(width);
        return high < other_low ? -1 : other_high < low ? 1 : root().compare(real::as_root(other, unlimited));
    }

    [[nodiscard]] Real value_at(const Polynomial& polynomial, const Model& model, Budget& budget) const override {
        std::optional<Element> composed = compose(polynomial, model, budget);
        return composed ? point_value(point_, std::move(*composed), budget)
                        : of(*as_root(budget))->value_at(polynomial, model, budget);
    }

    [[nodiscard]] int sign_at(const Polynomial& polynomial, const Model& model, Budget& budget) const override {
        const std::optional<Element> composed = compose(polynomial, model, budget);
        return composed ? point_->sign(*composed, budget) : of(*as_root(budget))->sign_at(polynomial, model, budget);
    }

private:
    [[nodiscard]] const Irrational& root() const {
        const DefaultFloatingPoint guard;
        Budget unlimited;
        return *of(*as_root(unlimited));
    }

    [[nodiscard]] Polynomial expression() const { return Polynomial::from_sorted(&point_->ring(), element_); }

    // Nothing for an irrational number from elsewhere.
    [[nodiscard]] std::optional<Polynomial> expression_of(const Real& value) const {
        if (value.is_rational()) {
            return value.rational();
        }
        const auto* sibling = dynamic_cast<const PointValue*>(of(value));
        return sibling != nullptr && sibling->point_ == point_ ? std::optional{sibling->expression()} : std::nullopt;
    }

    std::optional<Element> compose(const Polynomial& polynomial, const Model& model, Budget& budget) const {
        std::vector<Term> terms;
        for (const Term& term : polynomial) {
            Polynomial product = term.coefficient;
            for (const auto [variable, exponent] : term.monomial) {
                const std::optional<Polynomial> factor = expression_of(model[variable]);
                if (!factor) {
                    return std::nullopt;
                }
                product = nullsat::multiply(product, power(*factor, exponent, budget), budget);
            }
            terms.insert(terms.end(), product.begin(), product.end());
        }
        return Polynomial{&point_->ring(), std::move(terms)}.take_terms();
    }

    std::shared_ptr<RealPoint> point_;
    Element element_;
    mutable std::optional<Real> root_;
};

} // namespace

Real point_value(const std::shared_ptr<RealPoint>& point, Element element, Budget& budget) {
    if (point->is_rational()) {
        return point->enclosure(element, 0, budget).first;
    }
    // What differs between the conjugates of a point is irrational.
    if (point->minimal_polynomial(budget) != nullptr && point->remainder(element, budget).surely_varies(budget)) {
        return Irrational::wrap(std::make_shared<const PointValue>(point, std::move(element), std::nullopt));
    }
    Real root = find_root(*point, element, budget);
    return root.is_rational() ? root
                              : Irrational::wrap(std::make_shared<const PointValue>(point, std::move(element), root));
}

} // namespace nullsat::solving
