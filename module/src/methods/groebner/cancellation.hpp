#pragma once

#include "module/src/methods/groebner/inequalities.hpp"
#include "module/src/methods/groebner/real_rules.hpp"

namespace nullsat::groebner {

/// Adds one inequality to another where terms cancel and the sum is no longer, so that the sign rules get to see it.
/// This is a small part of Fourier-Motzkin elimination, for small problems that have no simplex to turn to.
class Cancellation {
public:
    Cancellation(Trail& trail, const Prover& prover, const RealRules& rules, const Inequalities& inequalities)
        : prover_{prover}, rules_{rules}, inequalities_{inequalities}, seen_{trail} {}

    [[nodiscard]] bool has_work() const;
    /// The sums of the next form with the earlier ones, and with the signs of its own terms.
    std::vector<Claim> step(Budget& budget);

private:
    void cancel(const Claim& first, const Claim& second, std::vector<Claim>& sums, Budget& budget) const;

    const Prover& prover_;
    const RealRules& rules_;
    const Inequalities& inequalities_;
    Cell seen_;
};

} // namespace nullsat::groebner
