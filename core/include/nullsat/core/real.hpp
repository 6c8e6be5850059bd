#pragma once

#include <nullsat/core/rational.hpp>

#include <compare>
#include <iosfwd>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace nullsat {

class Irrational;

/// An exact real algebraic number. Copies of an irrational one share a cache, so keep them on one thread.
class Real {
public:
    Real() = default;
    Real(Rational value) : rational_{std::move(value)} {}
    template <std::integral Int> Real(Int value) : rational_{value} {}

    [[nodiscard]] bool is_rational() const { return irrational_ == nullptr; }
    /// Throws `UsageError` unless `is_rational()`.
    [[nodiscard]] const Rational& rational() const {
        if (!is_rational()) {
            throw_irrational();
        }
        return rational_;
    }
    /// The minimal polynomial: coprime integers, constant first, the last one positive.
    [[nodiscard]] std::vector<Rational> minimal_polynomial() const;
    /// Bounds that hold this root of the minimal polynomial and no other. They are equal only for a rational.
    [[nodiscard]] std::pair<Rational, Rational> isolating_interval() const;
    /// Such bounds, at most `width` apart. Throws `UsageError` unless `width` is positive.
    [[nodiscard]] std::pair<Rational, Rational> isolating_interval(const Rational& width) const;
    /// The position among the minimal polynomial's real roots, from 1 at the smallest.
    [[nodiscard]] std::size_t root_index() const;
    [[nodiscard]] int sign() const;
    [[nodiscard]] double to_double() const;
    /// `-3/4`, or `root 2 of x^2-2`.
    [[nodiscard]] std::string to_string() const;

    friend std::strong_ordering operator<=>(const Real& a, const Real& b) {
        return a.is_rational() && b.is_rational() ? a.rational_ <=> b.rational_ : a.compare(b) <=> 0;
    }
    friend bool operator==(const Real& a, const Real& b) {
        return a.is_rational() == b.is_rational() && (a.is_rational() ? a.rational_ == b.rational_ : a.compare(b) == 0);
    }

private:
    friend class Irrational;
    [[noreturn]] void throw_irrational() const;
    [[nodiscard]] int compare(const Real& other) const;

    Rational rational_;
    std::shared_ptr<const Irrational> irrational_;
};

std::ostream& operator<<(std::ostream& out, const Real& value);

} // namespace nullsat
