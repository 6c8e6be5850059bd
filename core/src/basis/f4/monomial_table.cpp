#include "core/src/basis/f4/monomial_table.hpp"

#include "core/src/support/prefetch.hpp"

#include <bit>

namespace nullsat::f4 {
namespace {

constexpr std::size_t slots_per_monomial = 4;
constexpr std::size_t fewest_slots = 256;

} // namespace

// `Words` is the length of a monomial where that is known at compile time, and 0 otherwise.
template <std::size_t Words> std::size_t MonomialTable::first_slot(const Word* factor, const Word* monomial) const {
    Word hash = 0;
    for (std::size_t i = 0; i < (Words != 0 ? Words : words_); ++i) {
        hash = (hash ^ (factor[i] + monomial[i])) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32U;
    }
    return hash * 0xbf58476d1ce4e5b9U >> slot_shift_;
}

// The slot that has the product, or else the free one where it belongs.
template <std::size_t Words>
std::size_t MonomialTable::probe(std::size_t slot, const Word* factor, const Word* monomial) const {
    const std::size_t words = Words != 0 ? Words : words_;
    const auto is_product = [&](MonomialId id) {
        Word difference = 0;
        for (std::size_t i = 0; i < words; ++i) {
            difference |= (factor[i] + monomial[i]) ^ storage_[id * words + i];
        }
        return difference == 0;
    };
    while (slots_[slot] != no_monomial && !is_product(slots_[slot])) {
        slot = (slot + 1) & (slots_.size() - 1);
    }
    return slot;
}

template <std::size_t Words>
bool MonomialTable::find(const Word* factor, std::span<const Word> monomials, MonomialId* products) const {
    const std::size_t words = Words != 0 ? Words : words_;
    const std::size_t count = monomials.size() / words;
    // All slots are on their way into the cache before the first is needed.
    for (std::size_t k = 0; k < count; ++k) {
        products[k] = static_cast<MonomialId>(first_slot<Words>(factor, &monomials[k * words]));
        start_loading(slots_[products[k]]);
    }
    MonomialId largest = 0;
    for (std::size_t k = 0; k < count; ++k) {
        products[k] = slots_[probe<Words>(products[k], factor, &monomials[k * words])];
        largest = std::max(largest, products[k]);
    }
    return largest != no_monomial;
}

MonomialId& MonomialTable::slot_for(const Word* factor, const Word* monomial) {
    return slots_[probe<0>(first_slot<0>(factor, monomial), factor, monomial)];
}

MonomialId MonomialTable::add(const Word* factor, const Word* monomial) {
    MonomialId& slot = slot_for(factor, monomial);
    if (slot != no_monomial) {
        return slot;
    }
    Word all_words = 0;
    for (std::size_t i = 0; i < words_; ++i) {
        all_words |= storage_[size_ * words_ + i] = factor[i] + monomial[i];
    }
    if (packing_->overflowed(all_words)) {
        throw PackingOverflow{};
    }
    slot = size_++;
    make_room();
    return size_ - 1;
}

// For one more monomial.
void MonomialTable::make_room() {
    if (size_ * slots_per_monomial < slots_.size()) {
        return;
    }
    if (size_ > no_monomial / (2 * slots_per_monomial)) {
        throw LimitError{"a matrix of F4 has more than 2^29 columns"};
    }
    slots_.assign(std::max(2 * slots_.size(), fewest_slots), no_monomial);
    slot_shift_ = 64 - static_cast<unsigned>(std::countr_zero(slots_.size()));
    storage_.resize(slots_.size() / slots_per_monomial * words_);
    for (MonomialId id = 0; id < size_; ++id) {
        slot_for(packing_->one(), at(id)) = id;
    }
}

MonomialId MonomialTable::intern(const Word* monomial) {
    return add(packing_->one(), monomial);
}

bool MonomialTable::find_products(const Word* factor, std::span<const Word> monomials, MonomialId* products) const {
    return words_ == 1   ? find<1>(factor, monomials, products)
           : words_ == 2 ? find<2>(factor, monomials, products)
                         : find<0>(factor, monomials, products);
}

void MonomialTable::add_products(const Word* factor, std::span<const Word> monomials, MonomialId* products) {
    MonomialId* const end = products + monomials.size() / words_;
    for (MonomialId* next = products; (next = std::find(next, end, no_monomial)) != end; ++next) {
        *next = add(factor, &monomials[static_cast<std::size_t>(next - products) * words_]);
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
