#include "core/src/basis/solving/remainder.hpp"

#include "core/src/basis/primes.hpp"
#include "core/src/basis/solving/word_polynomial.hpp"

namespace nullsat::solving {
namespace {

constexpr double most_words_in_proof = 30'000;

struct RemainderImage {
    Modulus modulus;
    WordPolynomial value;
};

// Nothing for a prime that lowers the degree or divides the denominator.
std::optional<RemainderImage> image_in(const f4::Field& field, const Remainder& remainder, Budget& budget) {
    WordPolynomial image{field, remainder.modulus, budget};
    if (image.degree() + 1 != remainder.modulus->length) {
        return std::nullopt;
    }
    Modulus modulus{std::move(image), budget};
    const auto inverse = modulus.inverse(modulus.reduce({field, remainder.denominator, budget}));
    if (!inverse) {
        return std::nullopt;
    }
    WordPolynomial value = modulus.multiply(*inverse, modulus.reduce({field, remainder.numerator, budget}));
    return RemainderImage{std::move(modulus), std::move(value)};
}

// The traces of its powers have this recurrence. Shoup's baby and giant steps find 2n of them in O(√n) products.
WordPolynomial minimal_polynomial(const RemainderImage& image, Budget& budget) {
    const auto& [modulus, value] = image;
    const f4::Field& field = value.field();
    const auto degree = static_cast<std::size_t>(modulus.polynomial().degree());
    std::vector<std::vector<f4::Residue>> babies;
    WordPolynomial power{field, std::array{1}};
    for (; babies.size() * babies.size() < 2 * degree; power = modulus.multiply(power, value)) {
        babies.push_back(power.coefficients(static_cast<slong>(degree)));
    }
    std::vector<f4::Residue> traces;
    for (WordPolynomial giant = derivative(modulus.polynomial()); traces.size() < 2 * degree;
         giant = modulus.multiply(giant, power)) {
        budget.charge(field.steps(babies.size() * (degree + 128)));
        const std::vector<f4::Residue> series = modulus.series(giant);
        for (const std::vector<f4::Residue>& baby : babies) {
            traces.push_back(field.dot(baby, series));
        }
    }
    return recurrence(field, traces, budget);
}

// Horner's scheme, with the denominators multiplied out.
bool is_root_of(const Univariate& p, const Remainder& remainder, Budget& budget) {
    Univariate sum;
    Univariate scale;
    fmpz_poly_one(scale);
    for (slong i = p->length; i-- > 0; scale = multiply(scale, remainder.denominator, budget)) {
        sum = multiply(sum, remainder.numerator, budget);
        add_multiple(sum, p->coeffs + i, scale, budget);
    }
    return divide_exactly(std::move(sum), remainder.modulus, budget).has_value();
}

} // namespace

bool Remainder::surely_varies(Budget& budget) const {
    for (algebra::Primes primes{seed_of(modulus)};;) {
        const f4::Field field = primes.next();
        if (const std::optional<RemainderImage> image = image_in(field, *this, budget)) {
            return image->value.degree() > 0;
        }
    }
}

Univariate Remainder::values(Budget& budget) const {
    const auto tail_modulo = [&](const f4::Field& field) -> std::optional<std::vector<f4::Residue>> {
        const std::optional<RemainderImage> image = image_in(field, *this, budget);
        if (!image) {
            return std::nullopt;
        }
        const WordPolynomial minimal = minimal_polynomial(*image, budget);
        return minimal.coefficients(minimal.degree());
    };
    for (std::uint64_t seed = mix_hash(seed_of(modulus), seed_of(numerator));; ++seed) {
        Univariate lifted = lift_polynomial(tail_modulo, seed, budget);
        const auto terms = static_cast<double>(std::max(numerator->length, denominator->length) * lifted->length);
        const double words = terms * static_cast<double>(lifted->length) * real::limbs(denominator);
        if (words > most_words_in_proof || is_root_of(lifted, *this, budget)) {
            return lifted;
        }
    }
}

} // namespace nullsat::solving
