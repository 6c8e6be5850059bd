#pragma once

#include "core/src/basis/schema/term_order.hpp"

#include <span>
#include <vector>

namespace nullsat::f4 {

using Word = std::uint64_t;

/// An exponent outgrew its field.
class PackingOverflow : public LimitError {
public:
    PackingOverflow() : LimitError{"a monomial's degree exceeds " + std::to_string(Monomial::max_degree)} {}
};

/// The dense form of terms: fields of one width, in the sequence in which the order looks at them. Words add to
/// multiply and compare to order. The top bit of each field stays clear, to show overflow and borrows.
class Packing {
public:
    /// `variables` ascend, and leave out unit vectors. `field_bits` divides 64.
    Packing(const schema::TermOrder& order, const std::vector<VariableIndex>& variables, unsigned field_bits);

    [[nodiscard]] std::size_t words() const { return reversed_.size(); }
    [[nodiscard]] const Word* one() const { return one_.data(); }
    /// Appends the words of `term`. Throws `PackingOverflow`.
    void pack(const Monomial& term, std::vector<Word>& words) const;
    [[nodiscard]] Monomial unpack(const Word* term) const;
    [[nodiscard]] std::uint64_t divisor_mask(const Word* term) const;
    /// The exponents of the last few variables, as the digits of a number, the very last first.
    [[nodiscard]] std::uint64_t last_exponents(const Word* term) const;
    /// For a packing that has the homogeniser.
    void dehomogenize(Word* term) const { term[exponents_.back().word] &= ~(largest_ << exponents_.back().shift); }

    [[nodiscard]] bool overflowed(Word word) const { return (word & guards_) != 0; }
    /// Word `position` of a key that compares as the term does.
    [[nodiscard]] Word key(const Word* term, std::size_t position) const {
        return term[position] ^ reversed_[position];
    }
    [[nodiscard]] bool less(const Word* a, const Word* b) const {
        const auto position = static_cast<std::size_t>(std::mismatch(a, a + words() - 1, b).first - a);
        return key(a, position) < key(b, position);
    }
    [[nodiscard]] bool divides(const Word* divisor, const Word* multiple) const {
        for (std::size_t i = 0; i < words(); ++i) {
            if ((((multiple[i] | guards_) - divisor[i]) & (guards_ | positions_[i])) != guards_) {
                return false;
            }
        }
        return true;
    }

private:
    struct Place {
        std::uint32_t word = 0;
        std::uint32_t shift = 0;
        bool exists = false;
    };

    void add_block(VariableIndex end, Order order);
    Place add_field(bool reversed);
    void put(const Place& place, std::uint64_t value, Word* out) const;
    [[nodiscard]] Exponent get(const Place& place, const Word* term) const {
        return static_cast<Exponent>(term[place.word] >> place.shift & largest_);
    }

    const schema::TermOrder* order_;
    schema::DivisorMasks masks_;
    std::vector<VariableIndex> variables_;
    unsigned field_bits_;
    Word largest_;
    Word guards_ = 0;
    unsigned free_bits_ = 0;      // in the last word
    std::vector<Word> reversed_;  // the fields in which less is larger
    std::vector<Word> positions_; // the field that a divisor must match
    std::vector<Word> one_;
    Place tag_;
    Place eliminated_degree_;
    Place component_;
    // Parallel to `variables_`.
    std::vector<Place> exponents_;
    std::vector<Place> degrees_; // of their blocks
};

} // namespace nullsat::f4
