#pragma once

#include "solver/src/term/store.hpp"

namespace nullsat::term {

struct Weighted {
    Rational weight;
    Ref formula;
};

/// The formula that the weights of the true `members` add up to at most `bound`. It is a decision diagram if that
/// stays linear in size, and else a comparison of reals.
Ref sum_at_most(Store& store, std::vector<Weighted> members, Rational bound);

} // namespace nullsat::term
