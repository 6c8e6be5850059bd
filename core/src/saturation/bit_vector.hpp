#pragma once

#include "core/src/saturation/trail.hpp"

#include <algorithm>
#include <bit>

namespace nullsat::groebner {

/// A set of numbers that stores only its non-zero words.
class BitVector {
public:
    /// Takes constant time; call `normalize` before reading.
    void insert(Index bit) { words_.push_back({bit / width, std::uint64_t{1} << bit % width}); }
    void insert(const BitVector& other) { words_.insert(words_.end(), other.words_.begin(), other.words_.end()); }
    /// Merges what was inserted.
    void normalize() {
        std::sort(words_.begin(), words_.end(), [](const Word& a, const Word& b) { return a.position < b.position; });
        std::size_t size = 0;
        for (const Word word : words_) {
            if (size > 0 && words_[size - 1].position == word.position) {
                words_[size - 1].bits |= word.bits;
            } else {
                words_[size++] = word;
            }
        }
        words_.resize(size);
    }

    [[nodiscard]] std::size_t words() const { return words_.size(); }
    /// Ascending.
    [[nodiscard]] std::vector<Index> members() const {
        std::vector<Index> members;
        for (const Word& word : words_) {
            for (std::uint64_t bits = word.bits; bits != 0; bits &= bits - 1) {
                members.push_back(word.position * width + static_cast<Index>(std::countr_zero(bits)));
            }
        }
        return members;
    }

private:
    static constexpr Index width = 64;
    struct Word {
        Index position;
        std::uint64_t bits;
    };

    std::vector<Word> words_;
};

} // namespace nullsat::groebner
