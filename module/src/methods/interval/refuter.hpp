#pragma once

#include "module/src/methods/interval/propagator.hpp"
#include "module/src/proof/refuter.hpp"

namespace nullsat::interval {

/// Refutes by propagation alone. Each bound on the way becomes a small lemma.
class Refuter final : public proof::Refuter {
public:
    using proof::Refuter::Refuter;

    Answer run(Budget& budget) override;

private:
    [[nodiscard]] Constraint bound(EventIndex time);
    [[nodiscard]] std::vector<Constraint> constraints(const Conflict& conflict);

    Propagator propagator_{Network{true}};
};

} // namespace nullsat::interval
