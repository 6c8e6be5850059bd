#pragma once

#include <nullsat/module/host.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace nullsat {

/// Shows that some constraints cannot all hold. `verify_witness` in nullsat/verify.hpp checks it.
struct Witness {
    /// In the format of docs/proofs.md, for the script `script_of(constraints)`.
    std::string proof;
    /// Empty unless a linear combination refutes them, as one does any linear equations and inequalities over the
    /// reals. Then there is a number for each constraint. No constraint lets its polynomial times its number be
    /// negative, but these products add up to a negative constant, or to zero though one must be positive.
    std::vector<Rational> farkas;
};

struct Witnessing {
    std::optional<Witness> witness;
    /// If there is no witness: why, for people to read.
    std::string reason;
};

/// An SMT-LIB script that asserts the constraints and checks them. Its variables are x1, x2, … as they first occur.
std::string script_of(std::span<const Constraint> constraints);

/// Searches afresh, so it serves the conflicts of any module, and costs nothing until it is called. The ring is left
/// as it is. Throws `UsageError` for constraints over two rings.
Witnessing find_witness(std::span<const Constraint> constraints, Budget& budget);
inline Witnessing find_witness(std::span<const Constraint> constraints, Budget&& budget = {}) {
    return find_witness(constraints, budget);
}

/// What a conflict clause, a lemma or the reason of a propagation denies: the constraint of each literal's negation.
std::vector<Constraint> denied_by(const Clause& clause, const Host& host);

} // namespace nullsat
