#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/core/rational.hpp>

#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#else
#include <arb.h>
#endif

#include <algorithm>
#include <cmath>

namespace nullsat::real {

/// FLINT keeps caches for each thread, and frees them only when asked to. This asks as the calling thread ends.
inline void enlist_thread() {
    struct Cleanup {
        ~Cleanup() { flint_cleanup(); }
    };
    [[maybe_unused]] static thread_local const Cleanup cleanup;
}

// clang-format off
inline void initialise(fmpz* value) { fmpz_init(value); }
inline void initialise(fmpz_poly_struct* value) { fmpz_poly_init(value); }
inline void initialise(fmpz_poly_factor_struct* value) { fmpz_poly_factor_init(value); }
inline void initialise(arb_struct* value) { arb_init(value); }
inline void release(fmpz* value) { fmpz_clear(value); }
inline void release(fmpz_poly_struct* value) { fmpz_poly_clear(value); }
inline void release(fmpz_poly_factor_struct* value) { fmpz_poly_factor_clear(value); }
inline void release(arb_struct* value) { arb_clear(value); }
inline void copy(fmpz* target, const fmpz* source) { fmpz_set(target, source); }
inline void copy(fmpz_poly_struct* target, const fmpz_poly_struct* source) { fmpz_poly_set(target, source); }
inline void copy(arb_struct* target, const arb_struct* source) { arb_set(target, source); }
// clang-format on

/// Owns a FLINT object, and stands for it in FLINT's functions.
template <class Object> class Owned {
public:
    Owned() noexcept {
        enlist_thread();
        initialise(&object_);
    }
    Owned(const Owned& other) : Owned{} { copy(&object_, &other.object_); }
    Owned(Owned&& other) noexcept : Owned{} { std::swap(object_, other.object_); }
    Owned& operator=(Owned other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }
    ~Owned() { release(&object_); }

    operator Object*() { return &object_; }
    operator const Object*() const { return &object_; }
    Object* operator->() { return &object_; }
    const Object* operator->() const { return &object_; }

private:
    Object object_;
};

using Integer = Owned<fmpz>;
using Univariate = Owned<fmpz_poly_struct>;
using Ball = Owned<arb_struct>;

struct Fraction {
    explicit Fraction(const Rational& value);

    Integer numerator;
    Integer denominator;
};

Rational to_rational(const fmpz* integer);
/// The root of a primitive linear polynomial with a positive leading coefficient.
Rational linear_root(const fmpz_poly_struct* p);
/// `mantissa` divided by 2 to the `scale`, which may be negative.
Rational to_rational(const fmpz* mantissa, slong scale);

/// The degree in one variable past which no polynomial is written out densely.
constexpr slong max_dense_degree = 1 << 14;
void require_dense_degree(slong degree);

/// Pays in advance for a call that cannot be interrupted. Throws `LimitError` if no budget should allow that call.
void reserve(Budget& budget, double steps);
/// The same for a call whose estimate is too rough to refuse it for good: only this budget's limits can.
void reserve_long(Budget& budget, double steps);

inline double limbs(slong bits) {
    return 1 + std::abs(static_cast<double>(bits)) / FLINT_BITS;
}
inline double limbs(const fmpz_poly_struct* p) {
    return limbs(fmpz_poly_max_bits(p));
}
/// The steps for a product of two numbers of these sizes in limbs.
inline double product_steps(double a, double b) {
    const double small = std::min(a, b);
    const double large = std::max(a, b);
    return large < 2 ? 0.25 : 0.75 + large * (small < 36 ? small : std::min(6 * std::sqrt(small), 500.0)) / 40;
}

} // namespace nullsat::real
