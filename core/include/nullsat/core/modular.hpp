#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace nullsat {

/// A residue modulo a number below 2^63. It carries its modulus, which both operands of an operation must share.
class Modular {
public:
    Modular(std::uint64_t value, std::uint64_t modulus) : value_{value % modulus}, modulus_{modulus} {}

    [[nodiscard]] std::uint64_t value() const { return value_; }
    [[nodiscard]] std::uint64_t modulus() const { return modulus_; }
    [[nodiscard]] bool is_zero() const { return value_ == 0; }
    [[nodiscard]] bool is_one() const { return value_ == 1; }
    [[nodiscard]] static std::size_t words() { return 1; }
    [[nodiscard]] std::string to_string() const { return std::to_string(value_); }
    /// Throws `UsageError` unless the residue is coprime to the modulus.
    [[nodiscard]] Modular inverse() const;

    Modular& operator+=(const Modular& other) {
        value_ += other.value_;
        value_ -= value_ >= modulus_ ? modulus_ : 0;
        return *this;
    }
    Modular& operator-=(const Modular& other) { return *this += -other; }
    Modular& operator*=(const Modular& other) {
        __extension__ using Wide = unsigned __int128;
        value_ = static_cast<std::uint64_t>(Wide{value_} * other.value_ % modulus_);
        return *this;
    }
    Modular& operator/=(const Modular& other) { return *this *= other.inverse(); }

    friend Modular operator+(Modular a, const Modular& b) { return a += b; }
    friend Modular operator-(Modular a, const Modular& b) { return a -= b; }
    friend Modular operator*(Modular a, const Modular& b) { return a *= b; }
    friend Modular operator/(Modular a, const Modular& b) { return a /= b; }
    friend Modular operator-(Modular a) {
        a.value_ = a.is_zero() ? 0 : a.modulus_ - a.value_;
        return a;
    }
    friend bool operator==(const Modular&, const Modular&) = default;

private:
    std::uint64_t value_;
    std::uint64_t modulus_;
};

} // namespace nullsat
