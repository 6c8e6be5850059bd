#pragma once

#include "core/src/basis/f4/packing.hpp"

namespace nullsat::f4 {

using MonomialId = std::uint32_t;
constexpr MonomialId no_monomial = std::numeric_limits<MonomialId>::max();

/// Gives each distinct packed monomial a number, counting from 0. Adding one may throw `PackingOverflow`.
class MonomialTable {
public:
    explicit MonomialTable(const Packing& packing) : packing_{&packing}, words_{packing.words()} { make_room(); }

    MonomialId intern(const Word* monomial);
    /// Writes the number of `factor` times each monomial packed in `monomials`, or `no_monomial` where the table lacks
    /// it. Returns whether it has them all.
    bool find_products(const Word* factor, std::span<const Word> monomials, MonomialId* products) const;
    /// Adds those that `find_products` missed. Neither `factor` nor `monomials` may lie in this table.
    void add_products(const Word* factor, std::span<const Word> monomials, MonomialId* products);

    [[nodiscard]] std::uint32_t size() const { return size_; }
    /// Valid until the next monomial is added.
    [[nodiscard]] const Word* at(MonomialId id) const { return &storage_[id * words_]; }
    [[nodiscard]] std::vector<MonomialId> ascending() const;

private:
    template <std::size_t Words> [[nodiscard]] std::size_t first_slot(const Word* factor, const Word* monomial) const;
    template <std::size_t Words>
    [[nodiscard]] std::size_t probe(std::size_t slot, const Word* factor, const Word* monomial) const;
    template <std::size_t Words>
    bool find(const Word* factor, std::span<const Word> monomials, MonomialId* products) const;
    MonomialId& slot_for(const Word* factor, const Word* monomial);
    MonomialId add(const Word* factor, const Word* monomial);
    void make_room();

    const Packing* packing_;
    std::size_t words_;
    std::uint32_t size_ = 0;
    std::vector<Word> storage_;
    std::vector<MonomialId> slots_; // open addressing
    unsigned slot_shift_ = 64;
};

} // namespace nullsat::f4
