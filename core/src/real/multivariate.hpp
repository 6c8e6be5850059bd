#pragma once

#include "core/src/real/flint.hpp"

#include <nullsat/core/polynomial.hpp>

#include <flint/fmpz_mpoly.h>

#include <memory>
#include <span>
#include <vector>

namespace nullsat::real {

/// A fixed number of variables, called slots, in lexicographic order.
class Context {
public:
    explicit Context(std::size_t slots);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context() { fmpz_mpoly_ctx_clear(&context_); }

    [[nodiscard]] const fmpz_mpoly_ctx_struct* get() const { return &context_; }

private:
    fmpz_mpoly_ctx_struct context_;
};

/// A FLINT polynomial over the integers.
class Multivariate {
public:
    /// Zero.
    explicit Multivariate(std::shared_ptr<const Context> context);
    explicit Multivariate(std::size_t slots) : Multivariate{std::make_shared<const Context>(slots)} {}
    Multivariate(const Multivariate& other) : Multivariate{other.context_} { fmpz_mpoly_set(&p_, other, context()); }
    Multivariate(Multivariate&& other) noexcept : Multivariate{other.context_} { std::swap(p_, other.p_); }
    Multivariate& operator=(Multivariate other) noexcept {
        std::swap(context_, other.context_);
        std::swap(p_, other.p_);
        return *this;
    }
    ~Multivariate() { fmpz_mpoly_clear(&p_, context()); }

    operator fmpz_mpoly_struct*() { return &p_; }
    operator const fmpz_mpoly_struct*() const { return &p_; }
    [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const { return context_->get(); }
    /// Zero, over the same slots.
    [[nodiscard]] Multivariate zero() const { return Multivariate{context_}; }

    [[nodiscard]] std::size_t slots() const { return static_cast<std::size_t>(fmpz_mpoly_ctx_nvars(context())); }
    [[nodiscard]] slong size() const { return p_.length; }
    [[nodiscard]] bool is_zero() const { return size() == 0; }
    [[nodiscard]] bool is_constant() const { return fmpz_mpoly_is_fmpz(&p_, context()) != 0; }
    [[nodiscard]] double limbs() const { return real::limbs(fmpz_mpoly_max_bits(&p_)); }
    /// By slot; each is -1 for zero.
    [[nodiscard]] std::vector<slong> degrees() const;

    /// Calls `visit(coefficient, exponents)` for each term. The visitor may overwrite the exponents.
    template <class Visit> void for_each_term(Visit visit) const {
        std::vector<ulong> exponents(slots());
        for (slong term = 0; term < size(); ++term) {
            fmpz_mpoly_get_term_exp_ui(exponents.data(), &p_, term, context());
            visit(static_cast<const fmpz*>(p_.coeffs + term), std::span<ulong>{exponents});
        }
    }
    /// Unless terms are pushed in descending order, `normalise` must follow.
    void push_term(const fmpz* coefficient, std::span<const ulong> exponents) {
        fmpz_mpoly_push_term_fmpz_ui(&p_, coefficient, exponents.data(), context());
    }
    void normalise();
    /// Divides by the positive gcd of the coefficients.
    void remove_content();

private:
    std::shared_ptr<const Context> context_;
    fmpz_mpoly_struct p_;
};

Multivariate operator+(Multivariate a, const Multivariate& b);
Multivariate operator-(Multivariate a, const Multivariate& b);
Multivariate operator-(Multivariate a);
// These work in pieces, and pay for each in advance.
Multivariate multiply(const Multivariate& a, const Multivariate& b, Budget& budget);
/// Requires that `b` divides `a`.
Multivariate divide(const Multivariate& a, const Multivariate& b, Budget& budget);

/// A polynomial in one slot: element i is the coefficient of its i-th power, and the last is not zero.
using Nested = std::vector<Multivariate>;
Nested nest(const Multivariate& p, std::size_t slot);
/// The inverse of `nest`. The result is added to `zero`.
Multivariate flatten(const Nested& p, std::size_t slot, Multivariate zero);

/// Requires that `p` uses no other slot.
Univariate to_univariate(const Multivariate& p, std::size_t slot);
Multivariate from_univariate(const fmpz_poly_struct* p, std::size_t slot, Multivariate zero);

/// Gives a slot to each variable of some polynomials, so that FLINT never sees the rest of a large ring.
class Slots {
public:
    Slots(const Polynomial& a, const Polynomial& b, Budget& budget);

    [[nodiscard]] std::size_t of(VariableIndex variable) const;
    /// The positive multiple of `p` that has coprime integer coefficients.
    [[nodiscard]] Multivariate encode(const Polynomial& p) const;
    [[nodiscard]] Polynomial decode(const Multivariate& p, Budget& budget) const;

private:
    const Ring* ring_;
    std::vector<VariableIndex> variables_;
    Multivariate zero_;
};

} // namespace nullsat::real
