#pragma once

#include "module/src/methods/groebner/derivation.hpp"
#include "module/src/proof/refuter.hpp"

namespace nullsat::groebner {

/// Refutes by a derivation, and puts the steps of its certificate as those of a proof.
class Refuter final : public proof::Refuter {
public:
    Refuter(proof::Book& book, std::span<const Constraint> facts, bool eliminates);

    Answer run(Budget& budget) override;

private:
    [[nodiscard]] Polynomial declared(const Polynomial& p);
    [[nodiscard]] Literal claim(const certificate::Step& step) {
        return book().literal({declared(step.polynomial), step.relation});
    }
    void log_sum(const certificate::Step& step);
    void log_odd(const certificate::Step& step);
    void log_inverse(const certificate::Step& step);

    Derivation derivation_;
    std::vector<certificate::Step> steps_;
    std::map<VariableIndex, VariableIndex> inverses_;
};

} // namespace nullsat::groebner
