#pragma once

#include "module/src/contract/ranges.hpp"

namespace nullsat::cases {

/// Which variables to give up for small values first.
enum class Preference : std::uint8_t {
    multipliers, ///< Those with a known sign or a listed value, as Farkas's lemma makes them.
    frequent,    ///< Those in the most products.
};

/// Variables whose values make every monomial linear.
struct Cover {
    /// For each: the monomials that it splits.
    std::map<VariableIndex, std::vector<Monomial>> products;
    std::map<VariableIndex, Range> ranges;
};

Cover choose_cover(const ClauseSet& clauses, Preference preference, Budget& budget);

} // namespace nullsat::cases
