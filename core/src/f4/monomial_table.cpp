#include "core/src/f4/monomial_table.hpp"

#include <bit>

// `Words` is the length of a monomial where that is known at compile time, and 0 otherwise.

namespace nullsat::f4 {
namespace {

constexpr MonomialId empty_slot = std::numeric_limits<MonomialId>::max();
constexpr std::size_t slots_per_monomial = 3;

} // namespace

MonomialTable::MonomialTable(Packing packing) : packing_{std::move(packing)}, words_{packing_.words()} {}

template <std::size_t Words> std::size_t MonomialTable::home_slot(const Word* monomial) const {
    Word hash = 0;
    for (std::size_t i = 0; i < (Words != 0 ? Words : words_); ++i) {
        hash = (hash ^ monomial[i]) * 0x9e3779b97f4a7c15U;
        hash ^= hash >> 32U;
    }
    return hash * 0xbf58476d1ce4e5b9U >> slot_shift_;
}

template <std::size_t Words> MonomialId MonomialTable::intern_candidate() {
    const std::size_t words = Words != 0 ? Words : words_;
    const Word* monomial = &storage_[size_ * words];
    for (std::size_t slot = home_slot<Words>(monomial);; slot = (slot + 1) & (slots_.size() - 1)) {
        const MonomialId id = slots_[slot];
        if (id == empty_slot) {
            if (std::any_of(monomial, monomial + words, [this](Word word) { return packing_.overflowed(word); })) {
                throw PackingOverflow{};
            }
            return slots_[slot] = static_cast<MonomialId>(size_++);
        }
        Word difference = 0;
        for (std::size_t i = 0; i < words; ++i) {
            difference |= monomial[i] ^ storage_[id * words + i];
        }
        if (difference == 0) {
            return id;
        }
    }
}

template <std::size_t Words>
void MonomialTable::multiply_into(MonomialId factor, std::span<const MonomialId> monomials, MonomialId* out) {
    const std::size_t words = Words != 0 ? Words : words_;
    for (const MonomialId monomial : monomials) {
        for (std::size_t i = 0; i < words; ++i) {
            storage_[size_ * words + i] = storage_[factor * words + i] + storage_[monomial * words + i];
        }
        *out++ = intern_candidate<Words>();
    }
}

void MonomialTable::reserve(std::size_t more) {
    const std::size_t most = size_ + more;
    if (most >= empty_slot) {
        throw LimitError{"F4 met more than 2^32 monomials"};
    }
    if (storage_.size() < most * words_) {
        storage_.resize(most * words_ + storage_.size() / 2);
    }
    if (slots_.size() < most * slots_per_monomial) {
        slots_.assign(std::bit_ceil(std::max<std::size_t>(most * slots_per_monomial, 1024)), empty_slot);
        slot_shift_ = 64 - static_cast<unsigned>(std::countr_zero(slots_.size()));
        for (MonomialId id = 0; id < size_; ++id) {
            std::size_t slot = home_slot<0>(at(id));
            while (slots_[slot] != empty_slot) {
                slot = (slot + 1) & (slots_.size() - 1);
            }
            slots_[slot] = id;
        }
    }
}

MonomialId MonomialTable::intern(const Monomial& monomial) {
    reserve(1);
    packing_.pack(monomial, candidate());
    return intern_candidate<0>();
}

MonomialId MonomialTable::quotient(MonomialId multiple, MonomialId divisor) {
    reserve(1);
    for (std::size_t i = 0; i < words_; ++i) {
        candidate()[i] = at(multiple)[i] - at(divisor)[i];
    }
    return intern_candidate<0>();
}

void MonomialTable::multiply(MonomialId factor, std::span<const MonomialId> monomials,
                             std::vector<MonomialId>& products) {
    reserve(monomials.size());
    products.resize(products.size() + monomials.size());
    MonomialId* out = products.data() + products.size() - monomials.size();
    if (words_ == 1) {
        multiply_into<1>(factor, monomials, out);
    } else if (words_ == 2) {
        multiply_into<2>(factor, monomials, out);
    } else {
        multiply_into<0>(factor, monomials, out);
    }
}

bool MonomialTable::less(MonomialId a, MonomialId b) const {
    std::size_t i = 0;
    while (i + 1 < words_ && at(a)[i] == at(b)[i]) {
        ++i;
    }
    return packing_.key(at(a), i) < packing_.key(at(b), i);
}

void MonomialTable::sort(std::vector<MonomialId>& monomials) const {
    struct Keyed {
        Word key;
        MonomialId id;
    };
    std::vector<Keyed> keyed;
    keyed.reserve(monomials.size());
    for (const MonomialId id : monomials) {
        keyed.push_back({packing_.key(at(id), 0), id});
    }
    std::sort(keyed.begin(), keyed.end(),
              [this](const Keyed& a, const Keyed& b) { return a.key != b.key ? a.key < b.key : less(a.id, b.id); });
    std::transform(keyed.begin(), keyed.end(), monomials.begin(), [](const Keyed& entry) { return entry.id; });
}

} // namespace nullsat::f4
