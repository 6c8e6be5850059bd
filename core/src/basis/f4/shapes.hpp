#pragma once

#include "core/src/basis/f4/packing.hpp"
#include "core/src/basis/schema/pairs.hpp"

#include <array>

namespace nullsat::f4 {

using schema::ElementId;

/// The packed monomials of all elements. A tail is the start of a support, which ascends and may be shared.
struct Shapes {
    struct Shape {
        std::uint32_t support;
        std::uint32_t size;
    };

    Packing packing;
    std::vector<Shape> elements;
    std::vector<Word> leads;
    std::vector<std::vector<Word>> supports;

    [[nodiscard]] const Word* lead(ElementId element) const { return &leads[element * packing.words()]; }
};

/// Finds the best reducer for a monomial, testing the divisor masks of 64 leads at a time.
class ReducerIndex {
public:
    explicit ReducerIndex(const Shapes& shapes) : shapes_{&shapes} {}

    void set_basis(std::span<const schema::Lead> basis);
    /// `no_element` if the monomial is irreducible.
    [[nodiscard]] ElementId find(const Word* monomial) const;
    /// What a search costs in steps.
    [[nodiscard]] std::uint64_t cost() const { return 1 + groups_.size() / 8 + shapes_->packing.words() / 2; }

private:
    static constexpr std::size_t group_size = 64;
    static constexpr std::size_t nibbles = 16;
    static constexpr std::size_t nibble_values = 16;

    /// Sets of elements with consecutive numbers.
    struct Group {
        std::uint64_t in_basis = 0;
        std::uint64_t listed = 0;
        /// For each nibble of a mask and each value of it: the elements whose own nibble is a subset of that value.
        std::array<std::uint64_t, nibbles * nibble_values> within{};
    };
    struct Merit {
        std::uint64_t size = 0;
        std::uint64_t last_exponents = 0;
    };

    void list(const schema::Lead& lead);
    static bool is_better(const Merit& a, const Merit& b);

    const Shapes* shapes_;
    std::vector<Group> groups_;
    std::vector<Merit> merits_; // by element
};

} // namespace nullsat::f4
