#pragma once

#include "module/src/certificate/proof.hpp"
#include "module/src/methods/groebner/deduction.hpp"

namespace nullsat::groebner {

/// A deduction from some of the constraints that writes down each of its steps.
class Derivation {
public:
    /// The constraints must outlive it.
    Derivation(Ring& ring, std::span<const Constraint> constraints, std::vector<std::size_t> premises,
               const GroebnerSettings& settings);
    ~Derivation();

    /// Nothing if the deduction ends without a conflict. After `BudgetExhausted` it goes on where it was.
    std::optional<certificate::Proof> run(Budget& budget);

private:
    class Transcript;

    std::span<const Constraint> constraints_;
    std::vector<std::size_t> premises_;
    std::unique_ptr<Transcript> transcript_;
    Deduction deduction_;
    Index assumed_ = 0;
    std::uint64_t turn_ = 10'000;
};

} // namespace nullsat::groebner
