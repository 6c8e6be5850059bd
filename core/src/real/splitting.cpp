#include "core/src/real/splitting.hpp"

#include "core/src/real/univariate.hpp"
#include "core/src/support/hash.hpp"

#include <flint/fmpz_mpoly_factor.h>

namespace nullsat::real {
namespace {

class FactorList {
public:
    explicit FactorList(const Multivariate& p) : context_{p.context()} { fmpz_mpoly_factor_init(list, context_); }
    FactorList(const FactorList&) = delete;
    FactorList& operator=(const FactorList&) = delete;
    ~FactorList() { fmpz_mpoly_factor_clear(list, context_); }

    fmpz_mpoly_factor_t list{};

private:
    const fmpz_mpoly_ctx_struct* context_;
};

/// What FLINT's running times go by. The estimates are fitted to projection polynomials.
struct Shape {
    explicit Shape(const Multivariate& p)
        : degrees{p.degrees()}, terms{static_cast<double>(p.size())}, limbs{p.limbs()} {
        for (std::size_t slot = 0; slot < degrees.size(); ++slot) {
            require_dense_degree(degrees[slot]);
            if (degrees[slot] > 0) {
                const auto degree = static_cast<double>(degrees[slot]);
                lowest = variables++ == 0 || degrees[slot] < degrees[lowest] ? slot : lowest;
                degree_sum += degree;
                highest_degree = std::max(highest_degree, degree);
                box *= degree + 1;
            }
        }
    }

    /// Interpolation evaluates each term at about as many points as the degrees add up to.
    [[nodiscard]] double gcd_steps() const {
        return 100 + (terms * degree_sum + highest_degree * highest_degree) * (0.5 + limbs / 4);
    }
    /// Square-free factorisation takes out the content in each variable.
    [[nodiscard]] double square_free_steps() const { return 3 * gcd_steps() + terms * variables * variables / 2; }
    /// Hensel lifting fills in the terms that a sparse polynomial lacks.
    [[nodiscard]] double lifting_steps() const {
        const double lifting = std::min(70 * box, terms * terms * variables / 3) + std::pow(highest_degree, 3);
        return 2 * square_free_steps() + lifting * limbs;
    }

    std::vector<slong> degrees;
    double terms;
    double limbs;
    double variables = 0;
    double degree_sum = 0;
    double highest_degree = 0;
    double box = 1;
    /// The slot of the lowest positive degree.
    std::size_t lowest = 0;
};

Powers split_by_flint(const Multivariate& p, Depth depth, Budget& budget) {
    reserve(budget, depth == Depth::irreducible ? Shape{p}.lifting_steps() : Shape{p}.square_free_steps());
    Powers factors;
    FactorList found{p};
    const auto method = depth == Depth::irreducible ? fmpz_mpoly_factor : fmpz_mpoly_factor_squarefree;
    if (method(found.list, p, p.context()) == 0) {
        throw LimitError{"a polynomial's exponents are too large for factoring"};
    }
    for (slong i = 0; i < found.list->num; ++i) {
        factors.emplace_back(p.zero(), fmpz_get_ui(found.list->exp + i));
        fmpz_mpoly_swap(factors.back().first, found.list->poly + i, p.context());
    }
    return factors;
}

/// The gcd of the coefficients, but for a constant.
Multivariate common_factor(Nested coefficients, Budget& budget) {
    std::erase_if(coefficients, [](const Multivariate& coefficient) { return coefficient.is_zero(); });
    std::stable_sort(coefficients.begin(), coefficients.end(),
                     [](const Multivariate& a, const Multivariate& b) { return a.size() < b.size(); });
    Multivariate common = std::move(coefficients.front());
    for (std::size_t i = 1; i < coefficients.size() && !common.is_constant(); ++i) {
        common = gcd(common, coefficients[i], budget);
    }
    common.remove_content();
    return common;
}

/// Whether the polynomial stays irreducible, at its full degree, when the other slots are given small values. If it
/// also has no content, it is irreducible itself; most are, and this is far cheaper than a failed search for factors.
bool has_irreducible_image(const Nested& p, const Shape& shape, Budget& budget) {
    constexpr std::uint64_t attempts = 2;
    for (std::uint64_t attempt = 0; attempt < attempts; ++attempt) {
        reserve(budget, shape.terms * (2 + shape.variables / 2 + shape.limbs / 4 + shape.degree_sum / 16));
        Univariate image;
        Integer term;
        Integer power;
        for (std::size_t degree = 0; degree < p.size(); ++degree) {
            Integer sum;
            p[degree].for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
                fmpz_set(term, coefficient);
                for (std::size_t slot = 0; slot < exponents.size(); ++slot) {
                    if (exponents[slot] != 0) {
                        fmpz_set_ui(power, 2 + mix_hash(attempt, slot) % 29);
                        fmpz_pow_ui(power, power, exponents[slot]);
                        fmpz_mul(term, term, power);
                    }
                }
                fmpz_add(sum, sum, term);
            });
            fmpz_poly_set_coeff_fmpz(image, static_cast<slong>(degree), sum);
        }
        const auto length = static_cast<slong>(p.size());
        if (image->length == length && irreducible_factors(std::move(image), budget).front().base->length == length) {
            return true;
        }
    }
    return false;
}

} // namespace

Powers split(const Multivariate& p, Depth depth, Budget& budget) {
    if (depth == Depth::square_free) {
        return split_by_flint(p, depth, budget);
    }
    Powers factors;
    for (Powers open{{p, 1}}; !open.empty();) {
        auto [part, multiplicity] = std::move(open.back());
        open.pop_back();
        const Shape shape{part};
        const auto pass_on = [times = multiplicity](Powers&& parts, Powers& target) {
            for (auto& [base, own] : parts) {
                target.emplace_back(std::move(base), own * times);
            }
        };
        if (shape.variables == 1) {
            for (const UnivariateFactor& factor : irreducible_factors(to_univariate(part, shape.lowest), budget)) {
                factors.emplace_back(from_univariate(factor.base, shape.lowest, p.zero()),
                                     factor.multiplicity * multiplicity);
            }
            continue;
        }
        reserve(budget, 30 + shape.terms * (3 + shape.variables / 4));
        const Nested nested = nest(part, shape.lowest);
        if (Multivariate content = common_factor(nested, budget); !content.is_constant()) {
            open.emplace_back(divide(part, content, budget), multiplicity);
            open.emplace_back(std::move(content), multiplicity);
        } else if (nested.size() == 2 || has_irreducible_image(nested, shape, budget)) {
            factors.emplace_back(std::move(part), multiplicity);
        } else if (Powers parts = split_by_flint(part, Depth::square_free, budget);
                   parts.size() > 1 || parts.front().second > 1) {
            pass_on(std::move(parts), open);
        } else {
            pass_on(split_by_flint(part, Depth::irreducible, budget), factors);
        }
    }
    return factors;
}

Multivariate gcd(const Multivariate& a, const Multivariate& b, Budget& budget) {
    reserve(budget, Shape{a}.gcd_steps() + Shape{b}.gcd_steps());
    Multivariate common = a.zero();
    if (fmpz_mpoly_gcd(common, a, b, a.context()) == 0) {
        throw LimitError{"a polynomial's exponents are too large for a gcd"};
    }
    return common;
}

} // namespace nullsat::real
