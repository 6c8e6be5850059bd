#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace nullsat::f4 {

/// A residue of least absolute value. Four products of them fit a word with room to spare.
using Residue = std::int32_t;
using Column = std::uint32_t;

/// Rows are reduced this many at a time, one to a lane, so that a pivot is read once for all of them.
constexpr std::size_t lane_count = 8;
/// Up to this many pivots with the same columns are added in one pass.
constexpr std::size_t bundle_size = 4;

/// One column of the rows being reduced. Reduction is delayed: entries only stay within twice the prime's square.
struct alignas(64) Lanes : std::array<std::int64_t, lane_count> {};

/// A row, and the residue by which each lane multiplies it.
struct Summand {
    const Residue* coefficients;
    const Lanes* factors;
};

/// Adds `factors * coefficients[i]` of each summand to `block[columns[i]]`. `square` is the prime's square.
using Kernel = void (*)(Lanes* block, std::span<const Column> columns, const Summand* summands, std::int64_t square);

/// A row, and where its product with each lane goes.
struct Collector {
    const Residue* coefficients;
    Lanes* sums;
};

/// Adds each `coefficients[i] * block[columns[i]]` to the sums of each collector. The block holds residues.
using TransposedKernel = void (*)(const Lanes* block, std::span<const Column> columns, const Collector* collectors,
                                  std::int64_t square);

struct Kernels {
    const char* name;
    /// For one summand, for two, and so on.
    std::array<Kernel, bundle_size> for_summands;
    std::array<TransposedKernel, bundle_size> for_collectors;
    /// Adds `factor * row[i]` to each `sums[i]`.
    void (*add_multiple)(std::int64_t* sums, Residue factor, std::span<const Residue> row, std::int64_t square);
    /// The sum of all `a[i] * b[i]`, in parts.
    Lanes (*dot)(std::span<const Residue> a, const Residue* b, std::int64_t square);
    /// Replaces each lane by the residue of `sign` times it, and returns whether any is not zero.
    /// Null where that is no faster than going lane by lane.
    bool (*reduce)(Lanes& entry, std::int64_t sign, std::int64_t prime, double reciprocal);
};

/// The kernels that this processor can run, fastest first. The last is portable.
std::vector<const Kernels*> available_kernels();

} // namespace nullsat::f4
