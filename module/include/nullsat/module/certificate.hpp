#pragma once

#include <nullsat/core/budget.hpp>
#include <nullsat/module/constraint.hpp>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace nullsat {

namespace certificate {
struct Proof;
}

/// A proof that some constraints have no real solution. It is immutable, cheap to copy, and must not outlive its ring.
class Certificate {
public:
    /// In the format of docs/certificates.md.
    [[nodiscard]] std::string to_string() const;
    /// The positions, among the constraints given to `certify`, of those that the proof uses. Ascending.
    [[nodiscard]] const std::vector<std::size_t>& premises() const;
    /// A polynomial h for each premise, such that the sum of h times the premise's `polynomial()` is 1; or nothing if
    /// the proof needs an inequality or a rule of the reals. They can be far larger than the proof.
    /// Throws `BudgetExhausted`.
    [[nodiscard]] std::optional<std::vector<Polynomial>> cofactors(Budget& budget) const;
    [[nodiscard]] std::optional<std::vector<Polynomial>> cofactors(Budget&& budget = {}) const {
        return cofactors(budget);
    }

private:
    friend struct certificate::Proof;
    explicit Certificate(std::shared_ptr<const certificate::Proof> proof) : proof_{std::move(proof)} {}

    std::shared_ptr<const certificate::Proof> proof_;
};

struct Certification {
    std::optional<Certificate> certificate;
    /// If there is no certificate: why, for people to read.
    std::string reason;
};

/// Runs the Gröbner module on `constraints`, and records its refutation.
/// Throws `UsageError` for a constraint over another ring.
Certification certify(Ring& ring, std::span<const Constraint> constraints, Budget& budget);
inline Certification certify(Ring& ring, std::span<const Constraint> constraints, Budget&& budget = {}) {
    return certify(ring, constraints, budget);
}

/// Checks that `text` proves `constraints` unsatisfiable, by polynomial arithmetic alone. Variables are matched by
/// name. If it does not, throws `InputError`, which names the line, the step and the cause. Throws `BudgetExhausted`.
void verify_certificate(const Ring& ring, std::span<const Constraint> constraints, std::string_view text,
                        Budget& budget);
inline void verify_certificate(const Ring& ring, std::span<const Constraint> constraints, std::string_view text,
                               Budget&& budget = {}) {
    verify_certificate(ring, constraints, text, budget);
}

} // namespace nullsat
