#include "core/src/basis/rational_function.hpp"

#include <nullsat/core/error.hpp>

namespace nullsat::algebra {
namespace {

using real::Multivariate;

bool is_unity(const Multivariate& p) {
    return fmpz_mpoly_is_one(p, p.context()) != 0;
}

void multiply_into(Multivariate& a, const Multivariate& b) {
    if (!is_unity(b)) {
        fmpz_mpoly_mul(a, a, b, a.context());
    }
}

Multivariate common_divisor(const Multivariate& a, const Multivariate& b) {
    Multivariate common = a.zero();
    if (fmpz_mpoly_gcd(common, a, b, a.context()) == 0) {
        throw LimitError{"a coefficient's exponents are too large for a gcd"};
    }
    return common;
}

void cancel(Multivariate& above, Multivariate& below) {
    if (is_unity(below) || is_unity(above)) {
        return;
    }
    // Most fractions come from exact divisions, which need no gcd.
    if (Multivariate quotient = above.zero(); fmpz_mpoly_divides(quotient, above, below, above.context()) != 0) {
        above = std::move(quotient);
        fmpz_mpoly_one(below, below.context());
        return;
    }
    const Multivariate common = common_divisor(above, below);
    fmpz_mpoly_divides(above, above, common, above.context());
    fmpz_mpoly_divides(below, below, common, below.context());
}

} // namespace

RationalFunction::RationalFunction(Multivariate numerator)
    : numerator_{std::move(numerator)}, denominator_{numerator_.zero()} {
    fmpz_mpoly_one(denominator_, denominator_.context());
}

bool RationalFunction::is_one() const {
    return is_unity(numerator_) && is_unity(denominator_);
}

int RationalFunction::sign() const {
    return fmpz_sgn(static_cast<const fmpz_mpoly_struct*>(numerator_)->coeffs);
}

std::size_t RationalFunction::words() const {
    return static_cast<std::size_t>(static_cast<double>(numerator_.size() + denominator_.size()) *
                                    (4 + 2 * numerator_.limbs()));
}

RationalFunction RationalFunction::inverse() const {
    if (is_zero()) {
        throw UsageError{"division by zero"};
    }
    RationalFunction result{sign() < 0 ? -denominator_ : denominator_};
    result.denominator_ = sign() < 0 ? -numerator_ : numerator_;
    return result;
}

RationalFunction& RationalFunction::operator+=(const RationalFunction& other) {
    if (is_unity(denominator_) && is_unity(other.denominator_)) {
        numerator_ = std::move(numerator_) + other.numerator_;
        return *this;
    }
    Multivariate theirs = other.numerator_;
    multiply_into(theirs, denominator_);
    multiply_into(numerator_, other.denominator_);
    multiply_into(denominator_, other.denominator_);
    numerator_ = std::move(numerator_) + theirs;
    cancel(numerator_, denominator_);
    return *this;
}

RationalFunction& RationalFunction::operator*=(const RationalFunction& other) {
    if (is_unity(denominator_) && is_unity(other.denominator_)) {
        multiply_into(numerator_, other.numerator_);
        return *this;
    }
    RationalFunction factor = other;
    cancel(numerator_, factor.denominator_);
    cancel(factor.numerator_, denominator_);
    multiply_into(numerator_, factor.numerator_);
    multiply_into(denominator_, factor.denominator_);
    return *this;
}

RationalFunction gcd(const RationalFunction& a, const RationalFunction& b) {
    RationalFunction result{common_divisor(a.numerator_, b.numerator_)};
    Multivariate shared = a.denominator_;
    result.denominator_ = b.denominator_;
    cancel(shared, result.denominator_);
    multiply_into(result.denominator_, a.denominator_);
    return result;
}

} // namespace nullsat::algebra
