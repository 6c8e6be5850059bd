#pragma once

#include "core/src/basis/f4/macaulay.hpp"
#include "core/src/basis/primes.hpp"
#include "core/src/basis/schema/task.hpp"

#include <deque>

namespace nullsat::algebra {

/// Proves over Q, by work modulo primes, that the rows of matrices over one basis lie in the span of their pivots.
///
/// They do if they annihilate each vector that the pivots do. Those vectors hold normal forms, so they are about as
/// short as the basis. Each is an integer vector X over some denominator. A row, scaled to integers, times X is zero
/// modulo each prime. If X is also so small that this product is below the primes' product, then it is zero.
class RankProof {
public:
    RankProof(const f4::Basis<Rationals>& basis, const schema::Task& task);

    /// About what `holds` will spend.
    [[nodiscard]] std::uint64_t cost(const f4::Matrix& matrix) const;
    bool holds(const f4::Matrix& matrix);

private:
    [[nodiscard]] std::size_t row_bits(const f4::Matrix& matrix) const;
    void add_primes(std::size_t count);

    const f4::Basis<Rationals>* basis_;
    const schema::Task* task_;
    schema::Team team_{task_->threads};
    std::vector<std::size_t> bits_; // by element: of the sum of its coefficients' sizes, once these are integers
    Primes primes_;
    std::vector<f4::Field> fields_;
    std::deque<f4::Tails<f4::Residue>> images_;
};

} // namespace nullsat::algebra
