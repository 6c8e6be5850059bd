#include "core/src/f4/monomial_table.hpp"

#include "core/src/support/prefetch.hpp"

#include <bit>

namespace nullsat::f4 {
namespace {

constexpr MonomialId empty_slot = std::numeric_limits<MonomialId>::max();
constexpr std::size_t slots_per_monomial = 4;

template <class Words> Word hash_words(std::size_t count, Words word) {
    Word hash = 0;
    for (std::size_t i = 0; i < count; ++i) {
        hash = (hash ^ word(i)) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32U;
    }
    return hash * 0xbf58476d1ce4e5b9U;
}

} // namespace

// `Words` is the length of a monomial where that is known at compile time, and 0 otherwise.
template <std::size_t Words>
void MonomialTable::multiply_into(const Word* factor, std::span<const Word> monomials, MonomialId* out) {
    const std::size_t words = Words != 0 ? Words : words_;
    const std::size_t count = monomials.size() / words;
    // All slots are on their way into the cache before the first is needed.
    for (std::size_t k = 0; k < count; ++k) {
        const Word* monomial = &monomials[k * words];
        out[k] = static_cast<MonomialId>(hash_words(words, [&](std::size_t i) { return factor[i] + monomial[i]; }) >>
                                         slot_shift_);
        start_loading(slots_[out[k]]);
    }
    Word all_new_words = 0;
    for (std::size_t k = 0; k < count; ++k) {
        const Word* monomial = &monomials[k * words];
        const auto is_product = [&](MonomialId id) {
            Word difference = 0;
            for (std::size_t i = 0; i < words; ++i) {
                difference |= (factor[i] + monomial[i]) ^ storage_[id * words + i];
            }
            return difference == 0;
        };
        std::size_t slot = out[k];
        while (slots_[slot] != empty_slot && !is_product(slots_[slot])) {
            slot = (slot + 1) & (slots_.size() - 1);
        }
        if (slots_[slot] == empty_slot) {
            for (std::size_t i = 0; i < words; ++i) {
                all_new_words |= storage_[size_ * words + i] = factor[i] + monomial[i];
            }
            slots_[slot] = size_++;
        }
        out[k] = slots_[slot];
    }
    if (packing_->overflowed(all_new_words)) {
        throw PackingOverflow{};
    }
}

void MonomialTable::reserve(std::size_t more) {
    const std::size_t most = size_ + more;
    if (most > empty_slot / slots_per_monomial) {
        throw LimitError{"a matrix of F4 has more than 2^30 columns"};
    }
    if (storage_.size() < most * words_) {
        storage_.resize(most * words_ + storage_.size() / 2);
    }
    if (slots_.size() < most * slots_per_monomial) {
        slots_.assign(std::bit_ceil(std::max<std::size_t>(most * slots_per_monomial, 256)), empty_slot);
        slot_shift_ = 64 - static_cast<unsigned>(std::countr_zero(slots_.size()));
        for (MonomialId id = 0; id < size_; ++id) {
            std::size_t slot = hash_words(words_, [&](std::size_t i) { return at(id)[i]; }) >> slot_shift_;
            while (slots_[slot] != empty_slot) {
                slot = (slot + 1) & (slots_.size() - 1);
            }
            slots_[slot] = id;
        }
    }
}

MonomialId MonomialTable::intern(const Word* monomial) {
    reserve(1);
    MonomialId id = 0;
    multiply_into<0>(packing_->one(), {monomial, words_}, &id);
    return id;
}

void MonomialTable::multiply(const Word* factor, std::span<const Word> monomials, std::vector<MonomialId>& products) {
    const std::size_t count = monomials.size() / words_;
    reserve(count);
    products.resize(products.size() + count);
    MonomialId* out = products.data() + products.size() - count;
    if (words_ == 1) {
        multiply_into<1>(factor, monomials, out);
    } else if (words_ == 2) {
        multiply_into<2>(factor, monomials, out);
    } else {
        multiply_into<0>(factor, monomials, out);
    }
}

std::vector<MonomialId> MonomialTable::ascending() const {
    struct Keyed {
        Word key;
        MonomialId id;
    };
    std::vector<Keyed> keyed(size_);
    for (MonomialId id = 0; id < size_; ++id) {
        keyed[id] = {packing_->key(at(id), 0), id};
    }
    std::sort(keyed.begin(), keyed.end(), [this](const Keyed& a, const Keyed& b) {
        return a.key != b.key ? a.key < b.key : packing_->less(at(a.id), at(b.id));
    });
    std::vector<MonomialId> ids(size_);
    std::transform(keyed.begin(), keyed.end(), ids.begin(), [](const Keyed& entry) { return entry.id; });
    return ids;
}

} // namespace nullsat::f4
