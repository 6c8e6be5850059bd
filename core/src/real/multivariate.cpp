#include "core/src/real/multivariate.hpp"

#include "core/src/polynomial/operations.hpp"

#include <flint/fmpz_vec.h>

namespace nullsat::real {
namespace {

// About a tenth of a second.
constexpr double steps_per_piece = 3e6;
constexpr double steps_per_call = 5;

std::vector<VariableIndex> joint_variables(const Polynomial& a, const Polynomial& b) {
    const std::vector<VariableIndex> first = a.variables();
    const std::vector<VariableIndex> second = b.variables();
    std::vector<VariableIndex> all;
    std::set_union(first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(all));
    return all;
}

double sparse_steps(double pairs, const Multivariate& a, double a_limbs, double b_limbs) {
    return steps_per_call + pairs * (product_steps(a_limbs, b_limbs) + static_cast<double>(a.slots()) / 32);
}

Multivariate terms_between(const Multivariate& p, slong first, slong last) {
    Multivariate part = p.zero();
    slong position = 0;
    p.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        if (first <= position && position < last) {
            part.push_term(coefficient, exponents);
        }
        ++position;
    });
    return part;
}

/// The number of terms that `a / b` is expected to have: it fills its box of exponents as densely as `a` does.
double quotient_size(const Multivariate& a, const Multivariate& b) {
    auto size = static_cast<double>(a.size());
    if (a.size() * b.size() < 64) {
        return size;
    }
    const std::vector<slong> top = a.degrees();
    const std::vector<slong> bottom = b.degrees();
    for (std::size_t slot = 0; slot < top.size(); ++slot) {
        size *= static_cast<double>(top[slot] - bottom[slot] + 1) / static_cast<double>(top[slot] + 1);
    }
    return std::max(size, static_cast<double>(a.size()) / static_cast<double>(b.size()));
}

/// Long division in the slot of `b`'s highest degree, which makes many small calls out of one large one.
Multivariate divide_in_pieces(const Multivariate& a, const Multivariate& b, Budget& budget) {
    const std::vector<slong> degrees = b.degrees();
    const auto slot = static_cast<std::size_t>(std::max_element(degrees.begin(), degrees.end()) - degrees.begin());
    Nested rest = nest(a, slot);
    const Nested divisor = nest(b, slot);
    const std::size_t degree = divisor.size() - 1;
    Nested quotient(rest.size() - degree, a.zero());
    for (std::size_t i = quotient.size(); i-- > 0;) {
        quotient[i] = divide(rest[i + degree], divisor.back(), budget);
        // The division is exact, so the terms that would make up a remainder are not needed.
        for (std::size_t j = degree - std::min(i, degree); j < degree; ++j) {
            rest[i + j] = std::move(rest[i + j]) - multiply(quotient[i], divisor[j], budget);
        }
    }
    return flatten(quotient, slot, a.zero());
}

} // namespace

Context::Context(std::size_t slots) : context_{} {
    enlist_thread();
    fmpz_mpoly_ctx_init(&context_, static_cast<slong>(std::max<std::size_t>(slots, 1)), ORD_LEX);
}

Multivariate::Multivariate(std::shared_ptr<const Context> context) : context_{std::move(context)}, p_{} {
    fmpz_mpoly_init(&p_, context_->get());
}

std::vector<slong> Multivariate::degrees() const {
    std::vector<slong> result(slots());
    fmpz_mpoly_degrees_si(result.data(), &p_, context());
    return result;
}

void Multivariate::normalise() {
    fmpz_mpoly_sort_terms(&p_, context());
    fmpz_mpoly_combine_like_terms(&p_, context());
}

void Multivariate::remove_content() {
    Integer common;
    _fmpz_vec_content(common, p_.coeffs, size());
    if (fmpz_cmp_ui(common, 1) > 0) {
        _fmpz_vec_scalar_divexact_fmpz(p_.coeffs, p_.coeffs, size(), common);
    }
}

Multivariate operator+(Multivariate a, const Multivariate& b) {
    fmpz_mpoly_add(a, a, b, a.context());
    return a;
}

Multivariate operator-(Multivariate a, const Multivariate& b) {
    fmpz_mpoly_sub(a, a, b, a.context());
    return a;
}

Multivariate operator-(Multivariate a) {
    fmpz_mpoly_neg(a, a, a.context());
    return a;
}

Multivariate multiply(const Multivariate& a, const Multivariate& b, Budget& budget) {
    const double pairs = static_cast<double>(a.size()) * static_cast<double>(b.size());
    const double steps = sparse_steps(pairs, a, a.limbs(), b.limbs());
    if (steps > steps_per_piece && pairs > 1) {
        const Multivariate& longer = a.size() > b.size() ? a : b;
        const Multivariate& shorter = a.size() > b.size() ? b : a;
        const slong half = longer.size() / 2;
        Multivariate high = multiply(terms_between(longer, 0, half), shorter, budget);
        return std::move(high) + multiply(terms_between(longer, half, longer.size()), shorter, budget);
    }
    reserve(budget, steps);
    Multivariate product = a.zero();
    fmpz_mpoly_mul(product, a, b, a.context());
    return product;
}

Multivariate divide(const Multivariate& a, const Multivariate& b, Budget& budget) {
    if (a.is_zero() || fmpz_mpoly_is_one(b, b.context()) != 0) {
        return a;
    }
    const double pairs = quotient_size(a, b) * static_cast<double>(b.size());
    const double steps = sparse_steps(2 * pairs, a, std::max(1.0, a.limbs() - b.limbs()), b.limbs());
    if (steps > steps_per_piece && b.size() > 1) {
        return divide_in_pieces(a, b, budget);
    }
    reserve(budget, steps);
    Multivariate quotient = a.zero();
    if (fmpz_mpoly_divides(quotient, a, b, a.context()) == 0) {
        throw Error{"internal error: a polynomial division that should be exact is not"};
    }
    return quotient;
}

Nested nest(const Multivariate& p, std::size_t slot) {
    Nested nested;
    p.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        const ulong degree = std::exchange(exponents[slot], 0);
        if (degree >= nested.size()) {
            require_dense_degree(static_cast<slong>(degree));
            nested.resize(degree + 1, p.zero());
        }
        nested[degree].push_term(coefficient, exponents);
    });
    return nested;
}

Multivariate flatten(const Nested& p, std::size_t slot, Multivariate zero) {
    for (std::size_t degree = p.size(); degree-- > 0;) {
        p[degree].for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
            exponents[slot] = degree;
            zero.push_term(coefficient, exponents);
        });
    }
    zero.normalise();
    return zero;
}

Univariate to_univariate(const Multivariate& p, std::size_t slot) {
    Univariate result;
    p.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        require_dense_degree(static_cast<slong>(exponents[slot]));
        fmpz_poly_set_coeff_fmpz(result, static_cast<slong>(exponents[slot]), coefficient);
    });
    return result;
}

Multivariate from_univariate(const fmpz_poly_struct* p, std::size_t slot, Multivariate zero) {
    fmpz_mpoly_set_fmpz_poly(zero, p, static_cast<slong>(slot), zero.context());
    return zero;
}

Slots::Slots(const Polynomial& a, const Polynomial& b, Budget& budget)
    : ring_{a.is_constant() ? b.ring() : a.ring()}, variables_{joint_variables(a, b)}, zero_{variables_.size()} {
    const auto terms = static_cast<double>(a.size() + b.size());
    reserve(budget, 30 + terms * (4 + static_cast<double>(variables_.size()) / 4) +
                        2 * static_cast<double>(weight(a) + weight(b)));
}

std::size_t Slots::of(VariableIndex variable) const {
    return static_cast<std::size_t>(std::lower_bound(variables_.begin(), variables_.end(), variable) -
                                    variables_.begin());
}

Multivariate Slots::encode(const Polynomial& p) const {
    const Rational divisor = content(p);
    Multivariate result = zero_;
    std::vector<ulong> exponents(result.slots());
    for (const Term& term : p) {
        std::fill(exponents.begin(), exponents.end(), 0);
        for (const Power& power : term.monomial) {
            exponents[of(power.variable)] = power.exponent;
        }
        result.push_term(Fraction{divisor.is_one() ? term.coefficient : term.coefficient / divisor}.numerator,
                         exponents);
    }
    result.normalise();
    return result;
}

Polynomial Slots::decode(const Multivariate& p, Budget& budget) const {
    reserve(budget, static_cast<double>(p.size()) * (14 + p.limbs() / 4 + static_cast<double>(p.slots()) / 4));
    std::vector<Term> terms;
    terms.reserve(static_cast<std::size_t>(p.size()));
    std::vector<Power> powers;
    p.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        powers.clear();
        for (std::size_t slot = 0; slot < exponents.size(); ++slot) {
            if (exponents[slot] > Monomial::max_degree) {
                throw LimitError{"a resultant's degree is too high"};
            }
            if (exponents[slot] != 0) {
                powers.push_back({variables_[slot], static_cast<Exponent>(exponents[slot])});
            }
        }
        terms.push_back({to_rational(coefficient), Monomial{powers}});
    });
    return {ring_, std::move(terms)};
}

} // namespace nullsat::real
