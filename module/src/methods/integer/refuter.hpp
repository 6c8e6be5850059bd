#pragma once

#include "module/src/methods/integer/branching.hpp"
#include "module/src/methods/integer/divisibility.hpp"
#include "module/src/proof/refuter.hpp"

namespace nullsat::integer {

/// Refutes by divisibility and by branching. The cases that the reals refute are left as lemmas.
class Refuter final : public proof::Refuter {
public:
    using proof::Refuter::Refuter;

    Answer run(Budget& budget) override;

private:
    void split_quotient(const Divisibility& fact);
    void split_residues(const Divisibility& fact);

    std::optional<Branching> branching_;
};

} // namespace nullsat::integer
