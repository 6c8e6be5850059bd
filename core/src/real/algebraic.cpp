#include "core/src/real/algebraic.hpp"

#include "core/src/real/instance.hpp"
#include "core/src/real/order.hpp"
#include "core/src/real/roots.hpp"

namespace nullsat::real {
namespace {

/// Whether `a` ends where `b` begins, or before.
bool precedes(const Dyadic& a, const Dyadic& b) {
    const slong scale = std::max(a.scale, b.scale);
    Integer end;
    fmpz_add_ui(end, a.mantissa, 1);
    fmpz_mul_2exp(end, end, static_cast<ulong>(scale - a.scale));
    Integer begin;
    fmpz_mul_2exp(begin, b.mantissa, static_cast<ulong>(scale - b.scale));
    return fmpz_cmp(end, begin) <= 0;
}

} // namespace

Algebraic::Algebraic(std::shared_ptr<const Univariate> minimal, std::size_t index, Dyadic interval,
                     std::shared_ptr<const Instance> definition)
    : minimal_{std::move(minimal)}, index_{index}, definition_{std::move(definition)}, interval_{std::move(interval)} {
    round_outwards();
}

Real Algebraic::defined_by(std::shared_ptr<const Instance> definition) const {
    return wrap(std::make_shared<const Algebraic>(minimal_, index_, interval_, std::move(definition)));
}

void Algebraic::round_outwards() const {
    // At most 52 bits of the mantissa are kept, so that both ends are exact as doubles.
    const slong dropped = std::max<slong>(0, static_cast<slong>(fmpz_bits(interval_.mantissa)) - 52);
    const slong exponent = dropped - interval_.scale;
    if (std::abs(exponent) > 900) {
        below_ = -HUGE_VAL;
        above_ = HUGE_VAL;
        return;
    }
    Integer leading;
    fmpz_fdiv_q_2exp(leading, interval_.mantissa, static_cast<ulong>(dropped));
    const auto mantissa = static_cast<double>(fmpz_get_si(leading));
    below_ = std::ldexp(mantissa, static_cast<int>(exponent));
    above_ = std::ldexp(mantissa + 1, static_cast<int>(exponent));
}

void Algebraic::narrow_to(slong scale, Budget& budget) const {
    narrow(interval_, minimal(), index_, scale, budget);
    round_outwards();
}

void Algebraic::refine_to(slong bits, Budget& budget) const {
    for (slong known = 0; (known = static_cast<slong>(fmpz_bits(interval_.mantissa))) <= bits;) {
        narrow_to(interval_.scale + bits + 2 - known, budget);
    }
    round_outwards();
}

void Algebraic::refine_further(Budget& budget) const {
    narrow_to(interval_.scale + std::max<slong>(6, static_cast<slong>(fmpz_bits(interval_.mantissa))), budget);
}

int Algebraic::compare(const Rational& other, Budget& budget) const {
    const Fraction fraction{other};
    for (Integer floor;; refine_further(budget)) {
        budget.charge(4 + other.words() * fmpz_size(interval_.mantissa) / 16);
        if (interval_.scale >= 0) {
            fmpz_mul_2exp(floor, fraction.numerator, static_cast<ulong>(interval_.scale));
        } else {
            fmpz_fdiv_q_2exp(floor, fraction.numerator, static_cast<ulong>(-interval_.scale));
        }
        fmpz_fdiv_q(floor, floor, fraction.denominator);
        if (const int order = fmpz_cmp(interval_.mantissa, floor); order != 0) {
            return order;
        }
    }
}

int Algebraic::compare(const Algebraic& other, Budget& budget) const {
    if (minimal_ == other.minimal_ || fmpz_poly_equal(minimal(), other.minimal()) != 0) {
        return int{index_ > other.index_} - int{index_ < other.index_};
    }
    for (;; (interval_.scale < other.interval_.scale ? *this : other).refine_further(budget)) {
        budget.charge(3);
        if (precedes(interval_, other.interval_)) {
            return -1;
        }
        if (precedes(other.interval_, interval_)) {
            return 1;
        }
    }
}

std::vector<Rational> Algebraic::minimal_polynomial() const {
    std::vector<Rational> coefficients;
    for (slong i = 0; i <= degree(); ++i) {
        coefficients.push_back(to_rational(minimal()->coeffs + i));
    }
    return coefficients;
}

std::pair<Rational, Rational> Algebraic::isolating_interval() const {
    Integer end;
    fmpz_add_ui(end, interval_.mantissa, 1);
    return {to_rational(interval_.mantissa, interval_.scale), to_rational(end, interval_.scale)};
}

void Algebraic::refine(const Rational& width) const {
    const Fraction fraction{width};
    Budget unlimited;
    narrow_to(static_cast<slong>(fmpz_bits(fraction.denominator)) - static_cast<slong>(fmpz_bits(fraction.numerator)) +
                  1,
              unlimited);
}

int Algebraic::compare(const Real& other) const {
    Budget unlimited;
    if (other.is_rational()) {
        return compare(other.rational(), unlimited);
    }
    const auto* root = dynamic_cast<const Algebraic*>(Irrational::of(other));
    return root != nullptr ? compare(*root, unlimited) : -Irrational::of(other)->compare(defined_by(nullptr));
}

Real Algebraic::value_at(const Polynomial& polynomial, const Model& point, Budget& budget) const {
    // The value is the one root of y - polynomial, for a y that no ring has.
    constexpr VariableIndex y = std::numeric_limits<VariableIndex>::max();
    std::vector<Term> terms{polynomial.begin(), polynomial.end()};
    terms.push_back({-1, Monomial{y}});
    return sign_chart(instantiate(terms, y, point, budget), budget).roots.front();
}

int Algebraic::sign_at(const Polynomial& polynomial, const Model& point, Budget& budget) const {
    const Instance instance = instantiate(polynomial.terms(), std::nullopt, point, budget);
    return sign(instance.polynomial, instance.coordinates, budget);
}

std::vector<Root> conjugates(Univariate p, ulong multiplicity, Budget& budget) {
    if (p->length == 2) {
        return {{linear_root(p), multiplicity}};
    }
    std::vector<Root> roots;
    const auto minimal = std::make_shared<const Univariate>(std::move(p));
    for (Dyadic& interval : isolate(*minimal, budget)) {
        roots.push_back(
            {Irrational::wrap(std::make_shared<const Algebraic>(minimal, roots.size(), std::move(interval))),
             multiplicity});
    }
    return roots;
}

std::vector<Root> real_roots(Univariate p, Budget& budget) {
    std::vector<Root> roots;
    if (!may_have_real_roots(p)) {
        return roots;
    }
    const auto ascending = [&](const Root& a, const Root& b) { return compare(a.value, b.value, budget) < 0; };
    for (UnivariateFactor& factor : irreducible_factors(std::move(p), budget)) {
        const auto known = static_cast<std::ptrdiff_t>(roots.size());
        std::ranges::move(conjugates(std::move(factor.base), factor.multiplicity, budget), std::back_inserter(roots));
        std::inplace_merge(roots.begin(), roots.begin() + known, roots.end(), ascending);
    }
    return roots;
}

} // namespace nullsat::real
