#pragma once

#include "solver/src/term/store.hpp"

#include <array>
#include <random>

namespace nullsat::testing {

/// Seeded terms of every kind, with much sharing, over three real and two Boolean constants.
class RandomTerms {
public:
    RandomTerms(term::Store& store, std::uint32_t seed) : store_{store}, random_{seed} {
        for (term::Ref& constant : reals) {
            real_pool_.push_back(constant = store.constant(term::Sort::real));
        }
        for (term::Ref& constant : booleans) {
            formula_pool_.push_back(constant = store.constant(term::Sort::boolean));
        }
    }

    int below(int bound) { return static_cast<int>(random_() % static_cast<std::uint32_t>(bound)); }

    /// Makes `count` more real terms and formulas, and returns the last formula.
    term::Ref grow(int count) {
        for (int i = 0; i < count; ++i) {
            real_pool_.push_back(new_real());
            formula_pool_.push_back(new_formula());
        }
        return formula_pool_.back();
    }

    /// Forgets what the store is about to drop.
    void truncate(std::size_t size) {
        for (auto* pool : {&real_pool_, &formula_pool_}) {
            std::erase_if(*pool, [&](term::Ref term) { return term.index() >= size; });
        }
    }

    term::Ref real() { return below(5) == 0 ? store_.number(below(5) - 2) : pick(real_pool_); }
    term::Ref formula() { return pick(formula_pool_); }

    std::array<term::Ref, 3> reals;
    std::array<term::Ref, 2> booleans;

private:
    term::Ref pick(const std::vector<term::Ref>& pool) {
        const term::Ref picked = pool[random_() % pool.size()];
        return picked.negated_if(below(3) == 0);
    }

    term::Ref new_real() {
        const std::array operands{real(), real(), real()};
        switch (below(7)) {
        case 0:
            return store_.product(std::span{operands}.first(2));
        case 1:
            return store_.quotient(operands[0], operands[1]);
        case 2:
            return store_.power(reals.at(random_() % reals.size()), 3);
        case 3:
        case 4:
            return store_.choice(formula(), operands[0], operands[1]);
        default:
            return store_.sum(operands);
        }
    }

    term::Ref new_formula() {
        const std::array operands{formula(), formula(), formula()};
        const std::array sides{real(), real_pool_.back()};
        switch (below(6)) {
        case 0:
            return store_.conjunction(operands);
        case 1:
            return store_.choice(operands[0], operands[1], operands[2]);
        case 2:
            return store_.equal(operands[0], operands[1]);
        case 3:
            return store_.equal(sides[0], sides[1]);
        default:
            return store_.less(sides[0], sides[1]);
        }
    }

    term::Store& store_;
    std::mt19937 random_;
    std::vector<term::Ref> real_pool_;
    std::vector<term::Ref> formula_pool_;
};

} // namespace nullsat::testing
