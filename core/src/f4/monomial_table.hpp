#pragma once

#include "core/src/f4/packing.hpp"

namespace nullsat::f4 {

using MonomialId = std::uint32_t;

/// Gives each distinct packed monomial a number, counting from 0. Adding one may throw `PackingOverflow`.
class MonomialTable {
public:
    explicit MonomialTable(const Packing& packing) : packing_{&packing}, words_{packing.words()} {}

    MonomialId intern(const Word* monomial);
    /// Appends the product of `factor` with each monomial packed in `monomials`. Neither may lie in this table.
    void multiply(const Word* factor, std::span<const Word> monomials, std::vector<MonomialId>& products);

    [[nodiscard]] std::uint32_t size() const { return size_; }
    /// Valid until the next monomial is added.
    [[nodiscard]] const Word* at(MonomialId id) const { return &storage_[id * words_]; }
    [[nodiscard]] std::vector<MonomialId> ascending() const;

private:
    void reserve(std::size_t more);
    template <std::size_t Words>
    void multiply_into(const Word* factor, std::span<const Word> monomials, MonomialId* out);

    const Packing* packing_;
    std::size_t words_;
    std::uint32_t size_ = 0;
    std::vector<Word> storage_;
    std::vector<MonomialId> slots_; // open addressing
    unsigned slot_shift_ = 64;
};

} // namespace nullsat::f4
