#pragma once

#include <nullsat/module/constraint.hpp>

namespace nullsat {

/// The relation that allows this sign alone.
constexpr Relation exactly(int sign) {
    return sign < 0 ? Relation::lt : sign == 0 ? Relation::eq : Relation::gt;
}

/// The signs that a number may have. Its arithmetic gives every sign that the result may have.
class Signs {
public:
    constexpr Signs(Relation relation) : bits_{static_cast<unsigned>(relation)} {}
    static constexpr Signs any() { return Signs{7U}; }
    static constexpr Signs of(int sign) { return exactly(sign); }
    /// The sign of a constant; any other polynomial may have any.
    static Signs of(const Polynomial& p) {
        return p.is_zero() ? of(0) : p.is_constant() ? of(p.leading_coefficient().sign()) : any();
    }

    [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
    [[nodiscard]] constexpr bool allows(int sign) const { return !(*this & of(sign)).empty(); }
    [[nodiscard]] constexpr bool implies(Signs other) const { return (bits_ & ~other.bits_) == 0; }
    /// Whether it allows both a positive and a negative number.
    [[nodiscard]] constexpr bool is_indefinite() const { return allows(1) && allows(-1); }
    /// Requires that it is neither empty nor `any()`.
    [[nodiscard]] constexpr Relation relation() const { return static_cast<Relation>(bits_); }

    friend constexpr bool operator==(Signs, Signs) = default;
    friend constexpr Signs operator&(Signs a, Signs b) { return Signs{a.bits_ & b.bits_}; }
    friend constexpr Signs operator|(Signs a, Signs b) { return Signs{a.bits_ | b.bits_}; }
    friend constexpr Signs operator~(Signs a) { return Signs{a.bits_ ^ 7U}; }
    friend constexpr Signs operator-(Signs a) { return mirrored(a.relation()); }
    friend constexpr Signs operator+(Signs a, Signs b) {
        if ((a | b).is_indefinite() && a != of(0) && b != of(0)) {
            return any();
        }
        return ((a | b) & ~of(0)) | (a & b);
    }
    friend constexpr Signs operator*(Signs a, Signs b) {
        const Signs nothing{0U};
        return (a.allows(1) ? b : nothing) | (a.allows(-1) ? -b : nothing) | (a & of(0));
    }
    friend constexpr Signs pow(Signs base, Exponent exponent) {
        if (exponent % 2 == 1) {
            return base;
        }
        return exponent == 0 ? of(1) : (base | -base) & Relation::ge;
    }

private:
    constexpr explicit Signs(unsigned bits) : bits_{bits} {}

    unsigned bits_;
};

constexpr bool is_exact(Relation relation) {
    return relation == Relation::lt || relation == Relation::eq || relation == Relation::gt;
}

constexpr Relation or_zero(Relation relation) {
    return (Signs{relation} | Relation::eq).relation();
}

/// The relation that holds after both sides are multiplied by a number of this sign, which is not zero.
constexpr Relation times(Relation relation, int sign) {
    return sign < 0 ? mirrored(relation) : relation;
}

} // namespace nullsat
