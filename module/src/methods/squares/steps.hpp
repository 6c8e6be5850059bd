#pragma once

#include "module/src/contract/signs.hpp"
#include "module/src/proof/book.hpp"

#include <algorithm>

namespace nullsat::squares {

using proof::Name;

/// A power of a polynomial that is supposed to have these signs.
struct Factor {
    Polynomial base;
    Signs signs = Signs::any();
    Exponent exponent = 1;
};

struct Summand {
    Rational coefficient = 1;
    std::vector<Factor> factors{};
};

using Images = std::map<VariableIndex, Polynomial>;

Signs signs_of(const Summand& summand);
Signs signs_of(const std::vector<Summand>& summands);
Polynomial expand(const std::vector<Summand>& summands, const Ring& ring, Budget& budget);
Polynomial substitute(const Polynomial& p, const Images& images, Budget& budget);

/// Writes steps into a book, and works out their clauses itself, exactly. So each holds of all real numbers, whatever
/// the search that asked for it has got wrong.
class Steps {
public:
    explicit Steps(proof::Book& book) : book_{book} {}

    [[nodiscard]] Ring& ring() const { return book_.ring(); }
    [[nodiscard]] bool denies(Name step, const Constraint& fact) const;

    /// Denies what the factors suppose. Throws `proof::Failure` unless the sum is zero though its signs forbid that.
    Name sum(const std::vector<Summand>& summands, Budget& budget);
    /// What the factors suppose implies that `p`, which the summands add up to, has this relation to zero.
    Name imply(const Polynomial& p, Relation relation, std::vector<Summand> summands, Budget& budget);
    /// That `p` has each of these relations implies that it has their intersection.
    Name intersect(const Polynomial& p, const std::vector<Relation>& relations);
    /// Resolves the last step with each earlier one, from the back, that implies something which it denies.
    Name resolve(const std::vector<Name>& chain);
    Name instance(Name step, const Images& images, Budget& budget);

private:
    proof::Book& book_;
};

} // namespace nullsat::squares
