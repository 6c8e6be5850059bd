#pragma once

#include "module/src/field/facts.hpp"

#include <functional>

namespace nullsat::field {

/// A claim that a glance may prove: suppose the opposite, and split on whether `split` is zero, if there is one.
struct Conjecture {
    Poly zero;
    std::optional<Poly> split{};
};

/// A linear equation whose variables have two values each, read over the integers as a sum of bits. It can hold only
/// where that sum is a multiple of the order.
class BitSum {
public:
    struct Bit {
        VariableIndex variable;
        /// Its values where the bit is 0 and 1.
        std::span<const Element> values;
        Rational weight;
    };
    using ValuesOf = std::function<std::span<const Element>(VariableIndex)>;

    BitSum(const Poly& linear, const ValuesOf& values_of);
    /// The factor that makes the weights of `linear` smallest.
    static Element best_scale(const Poly& linear, const ValuesOf& values_of);

    [[nodiscard]] const Rational& constant() const { return constant_; }
    /// The two heaviest come first.
    [[nodiscard]] const std::vector<Bit>& bits() const { return bits_; }
    /// It is 0 or 1.
    [[nodiscard]] Poly polynomial(const Bit& bit) const;
    [[nodiscard]] bool is_possible() const { return reaches_multiple(0, 0); }
    /// The value that the heaviest bit must have, or else the sum of the two heaviest.
    [[nodiscard]] std::optional<Conjecture> consequence() const;

private:
    /// If the first `fixed` bits add up to `sum`.
    [[nodiscard]] bool reaches_multiple(std::size_t fixed, const Rational& sum) const;

    const Ring* ring_;
    const PrimeField* field_;
    Rational constant_;
    std::vector<Bit> bits_;
    Rational lowest_;
    Rational highest_;
};

} // namespace nullsat::field
