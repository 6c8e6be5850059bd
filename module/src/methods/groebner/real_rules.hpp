#pragma once

#include "module/src/methods/groebner/sign_rules.hpp"

namespace nullsat::groebner {

/// What follows from one claim over the reals, though not over the complex numbers. On the elements of the basis,
/// this is the real-radical preserving update operator. Every polynomial here is monic, and not constant.
class RealRules {
public:
    RealRules(Trail& trail, const Prover& prover, const Bounds& bounds)
        : prover_{prover}, bounds_{bounds}, deferred_{trail} {}

    /// Applies the cheap rules. If the claim `is_new`, it also notes the claim for the costly ones.
    std::vector<Claim> apply(const Claim& claim, bool is_new, Budget& budget);

    [[nodiscard]] bool has_deferred() const { return !deferred_.empty(); }
    /// Applies factoring and Sturm's theorem to the next claim noted for them.
    std::vector<Claim> apply_deferred(Budget& budget);

    /// The sign of a polynomial by the bounds on it, by its terms, or as a sum of squares.
    [[nodiscard]] Claim evident(const Polynomial& p, Budget& budget) const;

private:
    [[nodiscard]] Signs signs_of(const Term& term) const;
    [[nodiscard]] bool are_terms_telling(const Claim& claim) const;
    void apply_to_product(const Claim& claim, Decomposition product, bool by_sturm, std::vector<Claim>& consequences,
                          Budget& budget) const;
    void take_odd_root(const Claim& equation, std::vector<Claim>& consequences) const;

    const Prover& prover_;
    const Bounds& bounds_;
    Queue<Claim> deferred_;
};

} // namespace nullsat::groebner
