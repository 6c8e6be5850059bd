#pragma once

#include "core/src/basis/schema/term_order.hpp"

#include <limits>
#include <span>
#include <vector>

namespace nullsat::schema {

/// An element's position in its engine's store.
using ElementId = std::uint32_t;
constexpr ElementId no_element = std::numeric_limits<ElementId>::max();

/// All that the schema knows of an element.
struct Lead {
    ElementId element;
    Monomial monomial;
    /// At least the monomial's degree.
    std::uint64_t sugar;
    std::uint64_t mask = 0;
};

/// A critical pair, or with no `second` a generator that waits for its turn.
struct Pair {
    Monomial lcm;
    std::uint64_t sugar;
    ElementId first;
    ElementId second;
};

enum class Selection : std::uint8_t { one_pair, lowest_sugar };

/// The leads of a growing basis, and those of its pairs that Gebauer and Möller's criteria leave.
class Pairs {
public:
    Pairs(const TermOrder& order, Budget& budget);

    void add_generator(const Lead& lead);
    /// Adds an element whose lead no lead of the basis divides.
    void update(Lead lead);
    /// Removes the next pairs, which come by ascending sugar and lcm.
    std::vector<Pair> select(Selection selection);

    [[nodiscard]] std::size_t size() const { return waiting_; }
    /// The leads that no other divides, oldest first.
    [[nodiscard]] std::span<const Lead> basis() const { return basis_; }

private:
    struct Entry {
        std::uint64_t mask;
        std::uint32_t pair; // its place in `pairs_`
        bool discarded;
    };
    /// A pair with the new element, and the degree by which its lcm exceeds the new lead.
    using Candidate = std::pair<Exponent, const Lead*>;

    void push(Pair pair);
    [[nodiscard]] bool later(const Entry& a, const Entry& b) const;
    void discard_chains(const Lead& lead);
    [[nodiscard]] bool shortens(const Pair& pair, ElementId side) const;
    [[nodiscard]] std::vector<Candidate> candidates(const Lead& lead) const;
    void add_pairs(const Lead& lead);

    const TermOrder* order_;
    Budget* budget_;
    DivisorMasks masks_;
    std::vector<Monomial> leads_; // by element
    std::vector<Lead> basis_;
    std::vector<Pair> pairs_;
    std::vector<std::uint32_t> free_places_;
    std::vector<Entry> heap_;
    std::size_t waiting_ = 0;
    std::vector<Exponent> new_exponents_; // the lead being added, by variable
};

} // namespace nullsat::schema
