#include "core/src/real/bernstein.hpp"

#include <gmpxx.h>

#include <optional>

// Descartes's method in the Bernstein basis, on fixed-point coefficients (Eigenwillig and others, "A Descartes
// algorithm for polynomials with bit-stream coefficients", 2005). Halving only takes means, so errors merely add up.

namespace nullsat::real {
namespace {

struct Piece {
    Dyadic interval;
    std::vector<mpz_class> coefficients;
    /// No coefficient is off by more.
    unsigned long error = 0;

    [[nodiscard]] bool is_sure(const mpz_class& coefficient) const {
        return mpz_cmpabs_ui(coefficient.get_mpz_t(), error) > 0;
    }
};

// Adds its successor to each of the first `count`.
void add_successors(std::vector<mpz_class>& numbers, std::size_t count, Budget& budget) {
    std::size_t words = 0;
    for (std::size_t i = 0; i < count; ++i) {
        numbers[i] += numbers[i + 1];
        words += mpz_size(numbers[i].get_mpz_t());
    }
    budget.charge(2 + count / 3 + words / 64);
}

// From 0 to 2 to the `exponent`, in units of 2 to the `unit`.
Piece first_piece(const fmpz_poly_struct* p, slong exponent, slong unit, Budget& budget) {
    const auto degree = static_cast<std::size_t>(p->length - 1);
    std::vector<mpz_class> sums(degree + 1);
    mpz_class binomial = 1;
    for (std::size_t i = 0; i <= degree; ++i) {
        // The sums below multiply errors by 2 to the degree at most.
        const slong shift = exponent * static_cast<slong>(i) + static_cast<slong>(degree) - unit;
        reserve(budget,
                8 + 2 * product_steps(limbs(shift) + static_cast<double>(fmpz_size(p->coeffs + i)), limbs(p->length)));
        fmpz_get_mpz(sums[i].get_mpz_t(), p->coeffs + i);
        sums[i] <<= static_cast<mp_bitcnt_t>(std::max<slong>(shift, 0));
        sums[i] >>= static_cast<mp_bitcnt_t>(std::max<slong>(-shift, 0));
        sums[i] /= binomial;
        binomial = binomial * (degree - i) / (i + 1);
    }
    Piece piece{{{}, -exponent}, {}, 3};
    for (std::size_t k = 0; k <= degree; ++k) {
        piece.coefficients.emplace_back(sums.front() >> degree);
        add_successors(sums, degree - k, budget);
    }
    return piece;
}

// De Casteljau's scheme. Returns the lower half, and leaves the upper one.
Piece halve(Piece& piece, Budget& budget) {
    fmpz_mul_2exp(piece.interval.mantissa, piece.interval.mantissa, 1);
    ++piece.interval.scale;
    ++piece.error;
    Piece lower{piece.interval, {}, piece.error};
    fmpz_add_ui(piece.interval.mantissa, piece.interval.mantissa, 1);
    std::vector<mpz_class>& sums = piece.coefficients;
    const std::size_t degree = sums.size() - 1;
    for (std::size_t round = 0; round <= degree; ++round) {
        lower.coefficients.emplace_back(sums.front() >> round);
        add_successors(sums, degree - round, budget);
        sums[degree - round] >>= round;
    }
    return lower;
}

// Nothing if the unit is too coarse.
std::optional<std::vector<Dyadic>> roots_within(Piece whole, Budget& budget) {
    std::vector<Dyadic> roots;
    std::vector<Piece> open;
    open.push_back(std::move(whole));
    while (!open.empty()) {
        Piece& piece = open.back();
        const std::vector<mpz_class>& coefficients = piece.coefficients;
        if (!piece.is_sure(coefficients.front()) || !piece.is_sure(coefficients.back())) {
            return std::nullopt;
        }
        int variations = 0;
        for (std::size_t i = 1; i < coefficients.size(); ++i) {
            variations += piece.is_sure(coefficients[i]) ? int{sgn(coefficients[i]) != sgn(coefficients[i - 1])} : 2;
        }
        if (variations > 1) {
            open.push_back(halve(piece, budget));
            continue;
        }
        if (variations == 1) {
            roots.push_back(std::move(piece.interval));
        }
        open.pop_back();
    }
    return roots;
}

} // namespace

std::vector<Dyadic> isolate_below(const fmpz_poly_struct* p, slong exponent, Budget& budget) {
    // Between its roots, a polynomial stays within a few bits a degree of its value at 0, unless they are very close.
    const auto bits = static_cast<slong>(fmpz_bits(p->coeffs));
    for (slong precision = p->length + 63;; precision *= 2) {
        if (auto roots = roots_within(first_piece(p, exponent, bits - precision, budget), budget)) {
            return std::move(*roots);
        }
    }
}

} // namespace nullsat::real
