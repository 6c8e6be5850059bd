#pragma once

#include "core/src/saturation/fact.hpp"
#include "core/src/saturation/origins.hpp"
#include "module/src/certificate/step.hpp"
#include "module/src/contract/signs.hpp"

namespace nullsat::groebner {

using certificate::Rule;
using Fact = BasicFact<Rational>;

/// The premises of `origin` imply that the polynomial has one of these signs.
struct Claim {
    Polynomial polynomial;
    Signs signs = Signs::any();
    Origin origin;
};

using Factor = certificate::BasicFactor<Origin>;
using Product = std::vector<Factor>;
using Witness = std::vector<Product>;

inline Factor written(Polynomial polynomial, Exponent exponent = 1) {
    return {certificate::Source::polynomial, std::move(polynomial), {}, exponent};
}
inline Factor cited(const Claim& claim, Exponent exponent = 1) {
    return claim.signs == Signs::any() ? written(claim.polynomial, exponent)
                                       : Factor{certificate::Source::step, {}, claim.origin, exponent};
}
/// The polynomial of the claim that is being proved, which a witness takes to be false.
inline Factor denied(Exponent exponent = 1) {
    return {certificate::Source::claim, {}, {}, exponent};
}

/// Hears of every step of a deduction, to make a certificate of it.
class Recorder {
public:
    virtual ~Recorder() = default;
    virtual void on_sum(const Fact& fact, std::span<const Multiple<Rational>> multiples) = 0;
    virtual void on_claim(const Claim& claim, Rule rule, Witness witness) = 0;
};

/// Draws conclusions. A witness is built only if there is a recorder, and so costs nothing otherwise.
class Prover {
public:
    Prover(Origins& origins, Recorder* recorder) : origins_{origins}, recorder_{recorder} {}

    [[nodiscard]] Origins& origins() const { return origins_; }

    template <class Build> Claim conclude(Claim claim, Rule rule, Build witness) const {
        if (recorder_ != nullptr) {
            claim.origin = origins_.rename(claim.origin);
            recorder_->on_claim(claim, rule, witness());
        }
        return claim;
    }
    /// What two claims about one polynomial give together: 1 = 0 if they clash.
    [[nodiscard]] Claim meet(Claim first, Claim second) const;

private:
    Origins& origins_;
    Recorder* recorder_;
};

} // namespace nullsat::groebner
