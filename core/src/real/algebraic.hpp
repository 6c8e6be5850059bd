#pragma once

#include "core/src/real/univariate.hpp"
#include "core/src/value/irrational.hpp"

namespace nullsat::real {

struct Instance;

/// A real root of an irreducible polynomial of degree 2 or more.
class Algebraic final : public Irrational {
public:
    /// `definition`, which may be null, has this number as a root over other numbers. Where its degree is below that
    /// of the minimal polynomial, it keeps eliminations and zero tests small.
    Algebraic(std::shared_ptr<const Univariate> minimal, std::size_t index, Dyadic interval,
              std::shared_ptr<const Instance> definition = nullptr);

    /// Null for a rational. Requires that `value` has been through `as_root`, as the coordinates of an instance have.
    static const Algebraic* of(const Real& value) { return static_cast<const Algebraic*>(Irrational::of(value)); }
    /// The same number with a definition.
    [[nodiscard]] Real defined_by(std::shared_ptr<const Instance> definition) const;

    [[nodiscard]] const fmpz_poly_struct* minimal() const { return *minimal_; }
    [[nodiscard]] slong degree() const { return minimal()->length - 1; }
    [[nodiscard]] const Instance* definition() const { return definition_.get(); }
    [[nodiscard]] const Dyadic& interval() const { return interval_; }
    /// Doubles around the interval; they may be infinite.
    [[nodiscard]] double below() const { return below_; }
    [[nodiscard]] double above() const { return above_; }

    /// Narrows the interval until it fixes this many leading bits.
    void refine_to(slong bits, Budget& budget) const;
    /// Narrows the interval by at least a few bits, and by more if it is already narrow.
    void refine_further(Budget& budget) const;
    [[nodiscard]] int compare(const Rational& other, Budget& budget) const;
    [[nodiscard]] int compare(const Algebraic& other, Budget& budget) const;

    [[nodiscard]] std::vector<Rational> minimal_polynomial() const override;
    [[nodiscard]] std::pair<Rational, Rational> isolating_interval() const override;
    void refine(const Rational& width) const override;
    [[nodiscard]] std::size_t root_index() const override { return index_ + 1; }
    [[nodiscard]] int compare(const Real& other) const override;
    [[nodiscard]] Real value_at(const Polynomial& polynomial, const Model& point, Budget& budget) const override;
    [[nodiscard]] int sign_at(const Polynomial& polynomial, const Model& point, Budget& budget) const override;

private:
    void narrow_to(slong scale, Budget& budget) const;
    void round_outwards() const;

    std::shared_ptr<const Univariate> minimal_;
    std::size_t index_;
    std::shared_ptr<const Instance> definition_;
    mutable Dyadic interval_;
    mutable double below_ = 0;
    mutable double above_ = 0;
};

/// The same number, as a rational or an `Algebraic`.
inline const Real& as_root(const Real& value, Budget& budget) {
    const Real* root = value.is_rational() ? nullptr : Irrational::of(value)->as_root(budget);
    return root != nullptr ? *root : value;
}

struct Root {
    Real value;
    ulong multiplicity;
};

/// Ascending. Requires that `p` is not zero.
std::vector<Root> real_roots(Univariate p, Budget& budget);
/// The same for a `p` that is irreducible and primitive, with a positive leading coefficient.
std::vector<Root> conjugates(Univariate p, ulong multiplicity, Budget& budget);

} // namespace nullsat::real
