#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace nullsat {

/// A variable's position in its ring. Variable 0 is the largest in every order.
using VariableIndex = std::uint32_t;
using Exponent = std::uint32_t;

enum class Order : std::uint8_t { grevlex, grlex, lex };

struct Power {
    VariableIndex variable;
    Exponent exponent;

    friend bool operator==(const Power&, const Power&) = default;
};

/// A sparse product of powers, by ascending variable. It is a plain value, inline up to three variables.
/// An operation whose result would pass `max_degree` throws `LimitError`.
class Monomial {
public:
    static constexpr Exponent max_degree = (Exponent{1} << 31U) - 1;

    /// The monomial 1.
    Monomial() = default;
    explicit Monomial(VariableIndex variable, Exponent exponent = 1);
    /// The product of `powers`, which may come in any order and repeat variables.
    explicit Monomial(std::span<const Power> powers);

    Monomial(const Monomial& other) : size_{other.size_}, degree_{other.degree_}, storage_{other.storage_} {
        if (on_heap()) {
            copy_heap(other);
        }
    }
    Monomial(Monomial&& other) noexcept
        : size_{std::exchange(other.size_, 0)}, degree_{std::exchange(other.degree_, 0)}, storage_{other.storage_} {}
    Monomial& operator=(const Monomial& other) { return *this = Monomial{other}; }
    Monomial& operator=(Monomial&& other) noexcept {
        std::swap(size_, other.size_);
        std::swap(degree_, other.degree_);
        std::swap(storage_, other.storage_);
        return *this;
    }
    ~Monomial() {
        if (on_heap()) {
            delete[] storage_.heap;
        }
    }

    [[nodiscard]] const Power* begin() const { return on_heap() ? storage_.heap : storage_.local.data(); }
    [[nodiscard]] const Power* end() const { return begin() + size_; }
    [[nodiscard]] const Power& operator[](std::size_t position) const { return begin()[position]; }
    /// The number of distinct variables.
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool is_one() const { return size_ == 0; }
    [[nodiscard]] Exponent degree() const { return degree_; }
    [[nodiscard]] Exponent degree(VariableIndex variable) const;
    [[nodiscard]] bool divides(const Monomial& other) const;
    /// This monomial with `variable` set to 1.
    [[nodiscard]] Monomial without(VariableIndex variable) const;
    [[nodiscard]] std::size_t hash() const;

    friend bool operator==(const Monomial& a, const Monomial& b);
    friend Monomial operator*(const Monomial& a, const Monomial& b);
    /// Throws `UsageError` unless `b` divides `a`.
    friend Monomial operator/(const Monomial& a, const Monomial& b);
    friend Monomial lcm(const Monomial& a, const Monomial& b);
    friend Monomial gcd(const Monomial& a, const Monomial& b);

private:
    static constexpr std::size_t inline_powers = 3;
    union Storage {
        std::array<Power, inline_powers> local{};
        Power* heap;
    };

    [[nodiscard]] bool on_heap() const { return size_ > inline_powers; }
    void copy_heap(const Monomial& other);
    void assign_sorted(std::span<const Power> powers);
    template <class Combine> static Monomial merge(const Monomial& a, const Monomial& b, Combine combine);

    std::uint32_t size_ = 0;
    Exponent degree_ = 0;
    Storage storage_;
};

bool coprime(const Monomial& a, const Monomial& b);
std::strong_ordering compare(const Monomial& a, const Monomial& b, Order order);

} // namespace nullsat
