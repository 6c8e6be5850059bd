#pragma once

#include <nullsat/core/model.hpp>
#include <nullsat/core/polynomial.hpp>

#include <iosfwd>
#include <memory>
#include <string>

namespace nullsat {

/// The signs that a constraint allows, as bits: 1 negative, 2 zero, 4 positive.
enum class Relation : std::uint8_t { lt = 1, eq = 2, le = 3, gt = 4, ne = 5, ge = 6 };

constexpr bool allows(Relation relation, int sign) {
    return (static_cast<unsigned>(relation) & (sign < 0 ? 1U : sign == 0 ? 2U : 4U)) != 0;
}
constexpr Relation negated(Relation relation) {
    return static_cast<Relation>(static_cast<unsigned>(relation) ^ 7U);
}
/// The relation that holds after both sides are multiplied by a negative number.
constexpr Relation mirrored(Relation relation) {
    const auto bits = static_cast<unsigned>(relation);
    return static_cast<Relation>((bits & 2U) | (bits & 1U) << 2U | bits >> 2U);
}

/// `polynomial() ~ 0`, immutable and cheap to copy. The polynomial is scaled to coprime integer coefficients with a
/// positive leading one, so `le(2 * x, 2)` equals `ge(1, x)`.
///
/// Over the variables of a field it is read modulo the order, and made monic with the coefficients nearest to zero. A
/// relation other than `eq` and `ne` then throws `UsageError`, as do a variable from elsewhere and a denominator that
/// the order divides.
class Constraint {
public:
    Constraint(Polynomial polynomial, Relation relation);
    /// For a polynomial that may have lost its variables: without them, nothing says that 7 is zero in a field.
    Constraint(Polynomial polynomial, Relation relation, const PrimeField& field);

    [[nodiscard]] const Polynomial& polynomial() const { return shared_->polynomial; }
    [[nodiscard]] Relation relation() const { return relation_; }
    [[nodiscard]] Exponent degree() const { return shared_->degree; }
    /// Null over the reals, and for a constant.
    [[nodiscard]] const PrimeField* field() const { return shared_->field; }
    /// The same polynomial under another relation.
    [[nodiscard]] Constraint with(Relation relation) const {
        if (field() != nullptr) {
            require_field_relation(relation);
        }
        Constraint other = *this;
        other.relation_ = relation;
        return other;
    }
    [[nodiscard]] Constraint operator!() const { return with(negated(relation_)); }
    [[nodiscard]] bool holds(const Model& model) const;
    [[nodiscard]] bool holds(const Model& model, Budget& budget) const;
    /// Constant time, as is comparing a constraint with its copies.
    [[nodiscard]] std::size_t hash() const { return shared_->hash + static_cast<std::size_t>(relation_); }
    [[nodiscard]] std::string to_string() const;

    friend bool operator==(const Constraint& a, const Constraint& b) {
        return a.hash() == b.hash() && a.relation_ == b.relation_ &&
               (a.shared_ == b.shared_ || a.polynomial() == b.polynomial());
    }

private:
    struct Shared {
        Polynomial polynomial;
        std::size_t hash;
        Exponent degree;
        const PrimeField* field;
    };

    static void require_field_relation(Relation relation);
    void normalize(Polynomial polynomial, const PrimeField* field);

    std::shared_ptr<const Shared> shared_;
    Relation relation_;
};

Constraint eq(const Polynomial& left, const Polynomial& right);
Constraint ne(const Polynomial& left, const Polynomial& right);
Constraint lt(const Polynomial& left, const Polynomial& right);
Constraint le(const Polynomial& left, const Polynomial& right);
Constraint gt(const Polynomial& left, const Polynomial& right);
Constraint ge(const Polynomial& left, const Polynomial& right);
std::ostream& operator<<(std::ostream& out, const Constraint& constraint);

} // namespace nullsat
