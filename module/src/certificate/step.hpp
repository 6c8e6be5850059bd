#pragma once

#include <nullsat/module/constraint.hpp>

#include <vector>

// The steps of a certificate. docs/certificates.md says what makes each one valid.
namespace nullsat::certificate {

enum class Rule : std::uint8_t {
    given,   ///< A constraint of the problem.
    sum,     ///< The products add up to zero, which their signs forbid if the claim is false.
    sturm,   ///< A polynomial in one variable has no real root.
    odd,     ///< a^k = b^k gives a = b, for odd k.
    inverse, ///< What is not zero has an inverse, which a new variable names.
};

enum class Source : std::uint8_t {
    polynomial, ///< Written out.
    step,       ///< The polynomial of an earlier claim.
    claim,      ///< The polynomial of this step's claim.
};

/// `Reference` is how an earlier claim is named.
template <class Reference> struct BasicFactor {
    Source source = Source::polynomial;
    Polynomial polynomial;
    Reference step{};
    Exponent exponent = 1;
};

using Factor = BasicFactor<std::size_t>;
using Product = std::vector<Factor>;

/// Claims `polynomial ~ 0`.
struct Step {
    Polynomial polynomial;
    Relation relation = Relation::eq;
    Rule rule = Rule::given;
    std::vector<Product> products;
};

} // namespace nullsat::certificate
