#pragma once

#include "core/src/f4/packing.hpp"

namespace nullsat::f4 {

using MonomialId = std::uint32_t;

/// Gives each distinct packed monomial a number, counting from 0. Whatever adds one may throw `PackingOverflow`.
class MonomialTable {
public:
    explicit MonomialTable(Packing packing);

    MonomialId intern(const Monomial& monomial);
    MonomialId quotient(MonomialId multiple, MonomialId divisor);
    /// Appends the product of `factor` with each of `monomials`.
    void multiply(MonomialId factor, std::span<const MonomialId> monomials, std::vector<MonomialId>& products);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] Monomial monomial(MonomialId id) const { return packing_.unpack(at(id)); }
    [[nodiscard]] std::uint64_t divisor_mask(MonomialId id) const { return packing_.divisor_mask(at(id)); }
    [[nodiscard]] bool divides(MonomialId divisor, MonomialId multiple) const {
        return packing_.divides(at(divisor), at(multiple));
    }
    [[nodiscard]] bool less(MonomialId a, MonomialId b) const;
    void sort(std::vector<MonomialId>& monomials) const;

private:
    [[nodiscard]] const Word* at(MonomialId id) const { return &storage_[id * words_]; }
    /// Where the next monomial would go. A candidate is built there, and stays if it is new.
    Word* candidate() { return &storage_[size_ * words_]; }
    void reserve(std::size_t more);
    template <std::size_t Words> [[nodiscard]] std::size_t home_slot(const Word* monomial) const;
    template <std::size_t Words> MonomialId intern_candidate();
    template <std::size_t Words>
    void multiply_into(MonomialId factor, std::span<const MonomialId> monomials, MonomialId* out);

    Packing packing_;
    std::size_t words_;
    std::size_t size_ = 0;
    std::vector<Word> storage_;
    std::vector<MonomialId> slots_; // open addressing
    unsigned slot_shift_ = 64;
};

} // namespace nullsat::f4
