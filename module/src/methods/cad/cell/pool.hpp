#pragma once

#include "core/src/support/hash.hpp"

#include <nullsat/module/constraint.hpp>

#include <unordered_map>

namespace nullsat::cell {

/// Names a pooled polynomial, which has coprime integer coefficients and a positive leading one.
using PolyId = std::uint32_t;
/// The polynomial 1.
constexpr PolyId unit = 0;

/// A polynomial up to a positive factor: `sign` times a pooled one.
struct Signed {
    PolyId id = unit;
    int sign = 1;
};

struct Factor {
    PolyId id;
    Exponent multiplicity;
};

/// Keeps each polynomial once, over densely numbered variables of its own, and remembers every factorisation and
/// projection. None of these depends on a variable order, so searches with different orders share a pool.
class Pool {
public:
    Pool();

    /// Takes in a polynomial of the caller's ring.
    Signed import(const Polynomial& outside, Budget& budget);
    Signed intern(Polynomial p, Budget& budget);
    [[nodiscard]] const Ring& ring() const { return ring_; }
    /// The caller's index of one of this pool's variables.
    [[nodiscard]] VariableIndex outside(VariableIndex variable) const { return outside_[variable]; }

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    /// Whether a module that now has this many constraints should start a new pool, to keep its memory bounded.
    [[nodiscard]] bool has_outgrown(std::size_t constraints) const {
        return words_ > (1U << 20U) + 256 * constraints || ring_.size() > 1024 + 16 * constraints;
    }
    [[nodiscard]] const Polynomial& operator[](PolyId p) const { return entries_[p]->polynomial; }
    /// Each variable that occurs, with its degree.
    [[nodiscard]] const Monomial& degrees(PolyId p) const { return entries_[p]->degrees; }
    [[nodiscard]] Exponent degree(PolyId p, VariableIndex x) const { return degrees(p).degree(x); }
    /// The coefficients as doubles, in the order of the terms.
    [[nodiscard]] std::span<const double> approximation(PolyId p) const { return entries_[p]->approximation; }

    /// The irreducible factors. The result stays valid as the pool grows.
    const std::vector<Factor>& factors(PolyId p, Budget& budget);
    /// The polynomials that `factors` has split since the last call. Before the first, none is noted.
    std::vector<PolyId> take_splits() {
        return std::exchange(splits_, std::vector<PolyId>{}).value_or(std::vector<PolyId>{});
    }
    Signed coefficient(PolyId p, VariableIndex x, Exponent degree, Budget& budget);
    /// The terms in which `x` has at most this degree.
    Signed reductum(PolyId p, VariableIndex x, Exponent degree, Budget& budget);
    Signed derivative(PolyId p, VariableIndex x, Budget& budget);
    Signed discriminant(PolyId p, VariableIndex x, Budget& budget);
    Signed resultant(PolyId p, PolyId q, VariableIndex x, Budget& budget);
    Signed pseudo_remainder(PolyId p, PolyId divisor, VariableIndex x, Budget& budget);

private:
    struct Entry {
        Polynomial polynomial;
        Monomial degrees;
        std::vector<double> approximation;
        /// Empty until asked for.
        std::vector<Factor> factors;
    };
    enum class Operation : std::uint8_t { coefficient, reductum, derivative, discriminant, resultant, remainder };
    struct Key {
        Operation operation;
        PolyId p;
        VariableIndex x;
        std::uint32_t argument;

        friend bool operator==(const Key&, const Key&) = default;
        [[nodiscard]] std::size_t hash() const {
            return mix_hash(mix_hash(argument, std::uint64_t{p} << 32U | x), static_cast<std::uint64_t>(operation));
        }
    };

    std::vector<Factor> find_factors(PolyId p, Budget& budget);
    template <class Compute> Signed remember(const Key& key, Budget& budget, Compute compute);

    Ring ring_;
    std::vector<VariableIndex> outside_;
    std::unordered_map<VariableIndex, VariableIndex> inside_;
    std::vector<std::unique_ptr<Entry>> entries_;
    std::unordered_multimap<std::size_t, PolyId> by_hash_;
    std::unordered_map<Key, Signed, Hash> derived_;
    std::optional<std::vector<PolyId>> splits_;
    /// Roughly the machine words in use.
    std::uint64_t words_ = 0;
};

} // namespace nullsat::cell
