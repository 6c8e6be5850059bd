#pragma once

#include <nullsat/module/constraint.hpp>

#include <optional>
#include <vector>

namespace nullsat::substitution {

/// A set of signs, with the bits of `Relation`.
using Signs = unsigned;
constexpr Signs negative = 1;
constexpr Signs zero = 2;
constexpr Signs positive = 4;
constexpr Signs any_sign = negative | zero | positive;

constexpr Signs signs_of(Relation relation) {
    return static_cast<Signs>(relation);
}
constexpr Signs sign_bit(int sign) {
    return sign < 0 ? negative : sign == 0 ? zero : positive;
}
constexpr Signs opposite(Signs signs) {
    return signs_of(mirrored(static_cast<Relation>(signs)));
}

/// An immutable tree of conjunctions and disjunctions over constraints. Constants are folded as it is built.
/// Its depth grows with the degree of a substituted polynomial, which is bounded, and never with the input's size.
class Formula {
public:
    enum class Kind : std::uint8_t { atom, all, any };

    /// True.
    Formula() = default;
    explicit Formula(const Constraint& atom);
    /// The sign of `polynomial` is one of `signs`.
    Formula(Polynomial polynomial, Signs signs);
    static Formula constant(bool value);
    static Formula join(Kind kind, std::span<const Formula> parts);

    [[nodiscard]] Kind kind() const { return kind_; }
    [[nodiscard]] const Constraint& atom() const { return *atom_; }
    [[nodiscard]] std::span<const Formula> parts() const;
    [[nodiscard]] bool is_true() const { return kind_ == Kind::all && parts_ == nullptr; }
    [[nodiscard]] bool is_false() const { return kind_ == Kind::any && parts_ == nullptr; }

private:
    Kind kind_ = Kind::all;
    std::optional<Constraint> atom_;
    std::shared_ptr<const std::vector<Formula>> parts_;
};

Formula operator&(Formula a, Formula b);
Formula operator|(Formula a, Formula b);

} // namespace nullsat::substitution
