#pragma once

#include "core/src/real/roots.hpp"
#include "module/src/methods/cad/cell/condition.hpp"

#include <boost/container/small_vector.hpp>

namespace nullsat::cell {

/// A point over a pool's variables, with the signs and roots found there. Some variables are fixed, in an order; the
/// others keep a tentative value. A cached result holds as long as its own variables have the same values, also after
/// they have had others in between.
class Sample {
public:
    explicit Sample(Pool& pool) : pool_{&pool} { grow(); }

    [[nodiscard]] Pool& pool() const { return *pool_; }
    /// Takes note of the variables that the pool has gained.
    void grow() { coordinates_.resize(pool_->ring().size()); }

    [[nodiscard]] const Real& operator[](VariableIndex x) const { return point_[x]; }
    /// Requires that `x` is not fixed.
    void set(VariableIndex x, const Real& value, Budget& budget);
    void fix(VariableIndex x) { coordinates_[x].position = ++fixed_; }
    /// Requires that `x` was the last to be fixed.
    void release(VariableIndex x) {
        coordinates_[x].position = loose;
        --fixed_;
    }
    [[nodiscard]] bool is_fixed(VariableIndex x) const { return position(x) != loose; }
    /// From 1 for the first fixed variable; past them all for a loose one.
    [[nodiscard]] std::uint32_t position(VariableIndex x) const { return coordinates_[x].position; }
    /// The variable of `p`, which is not constant, that has the highest position.
    [[nodiscard]] VariableIndex top(PolyId p) const;

    int sign(PolyId p, Budget& budget);
    int sign(Signed p, Budget& budget) { return p.sign * sign(p.id, budget); }
    /// Valid until `p` is charted at another point or along another variable.
    const real::SignChart& chart(PolyId p, VariableIndex x, Budget& budget);
    /// How many of the chart's roots lie below the value of `x`.
    std::uint32_t roots_below(PolyId p, VariableIndex x, Budget& budget);
    /// Of the highest power of `x` whose coefficient does not vanish; nothing if they all do.
    std::optional<Exponent> degree(PolyId p, VariableIndex x, Budget& budget);
    bool holds(const Condition& condition, Budget& budget);

private:
    static constexpr std::uint32_t loose = std::numeric_limits<std::uint32_t>::max();
    /// Names one value of one variable.
    using Stamp = std::uint64_t;
    using Stamps = boost::container::small_vector<Stamp, 4>;

    struct Value {
        Real exact;
        double approximation = 0;
        Stamp stamp = 0;
    };
    struct Coordinate {
        Stamp stamp = 0;
        double approximation = 0;
        std::uint32_t position = loose;
        /// The last few values other than zero, the latest first.
        std::vector<Value> history;
    };
    struct Cache {
        std::optional<int> sign;
        Stamps sign_stamps;
        std::optional<VariableIndex> chart_variable;
        Stamps chart_stamps;
        real::SignChart chart;
    };

    Cache& cache(PolyId p);
    [[nodiscard]] bool is_current(const Stamps& stamps, PolyId p, std::optional<VariableIndex> except) const;
    void record(Stamps& stamps, PolyId p) const;
    [[nodiscard]] std::optional<int> sign_by_doubles(PolyId p) const;
    int exact_sign(PolyId p, Budget& budget);

    Pool* pool_;
    Model point_;
    std::vector<Coordinate> coordinates_;
    std::vector<std::unique_ptr<Cache>> caches_;
    std::uint32_t fixed_ = 0;
    Stamp last_stamp_ = 0;
};

} // namespace nullsat::cell
