#pragma once

#include "module/src/methods/groebner/cancellation.hpp"
#include "module/src/methods/groebner/elimination.hpp"
#include "module/src/methods/groebner/inequalities.hpp"
#include "module/src/methods/groebner/real_rules.hpp"

#include <nullsat/module/groebner_module.hpp>

namespace nullsat::groebner {

/// Everything that the module derives from numbered premises, on one trail: the basis, the reduced inequalities, and
/// their signs. A conflict of any kind ends as the equation 1 = 0.
class Deduction {
public:
    Deduction(Ring& ring, const GroebnerSettings& settings, Recorder* recorder = nullptr);

    [[nodiscard]] Saturation<Rational>& ideal() { return ideal_; }
    [[nodiscard]] const Saturation<Rational>& ideal() const { return ideal_; }
    [[nodiscard]] const Inequalities& inequalities() const { return inequalities_; }
    [[nodiscard]] const Fact* conflict() const { return ideal_.conflict(); }
    [[nodiscard]] bool is_slack(VariableIndex variable) const {
        return std::binary_search(slacks_.begin(), slacks_.end(), variable);
    }

    /// Changes whenever something is assumed or derived, except by a probe.
    [[nodiscard]] std::uint64_t progress() const { return progress_; }

    void assume(const Constraint& constraint, Index premise, Budget& budget);
    /// Works until there is a conflict or nothing to do, and returns whether it got there. A lower `degree` leaves the
    /// S-polynomials above it for later, and the costly rules too.
    bool work(Budget& budget, Exponent degree = Monomial::max_degree);

    /// Tests each p != 0 for radical membership, by adding p y = 1 in a level of its own, and returns as `work` does.
    /// That level stays open after a conflict or a pause, and nothing else may be called until it is closed.
    bool probe(Budget& budget);
    [[nodiscard]] bool is_probing() const { return is_probing_; }
    void close_probe();

    /// What is known of the sign of `polynomial`, given as a claim about a positive multiple of its normal form.
    /// The origin lasts as long as the current level. Throws `BudgetExhausted`.
    Claim evaluate(const Polynomial& polynomial, Budget& budget);

private:
    bool step(Budget& budget, Exponent degree);
    bool step_inequalities(Budget& budget);
    void update(const Fact& element, bool is_new, Budget& budget);
    void accept(const std::vector<Claim>& consequences, Budget& budget);
    void admit_form(Index form, Budget& budget);
    void judge(Index form, bool is_new, Budget& budget);
    void note_new_sign(VariableIndex variable, Budget& budget);
    Polynomial equalized(const Polynomial& p, Signs signs);
    bool open_probe(Budget& budget);

    Ring& ring_;
    GroebnerSettings settings_;
    Saturation<Rational> ideal_;
    Prover prover_;
    Bounds bounds_{ideal_.trail(), prover_};
    RealRules rules_{ideal_.trail(), prover_, bounds_};
    Inequalities inequalities_{ideal_};
    Elimination elimination_{ideal_};
    Cancellation cancellation_{ideal_.trail(), prover_, rules_, inequalities_};

    Cell judged_{ideal_.trail()}; // The forms that the rules have seen.
    // Forms and elements that the rules must see again, because one of their variables has a new sign.
    Queue<Index> forms_to_revisit_{ideal_.trail()};
    Queue<Index> elements_to_revisit_{ideal_.trail()};
    bool has_new_equations_ = false;
    std::uint64_t progress_ = 0;

    std::vector<VariableIndex> slacks_; // A ring cannot shrink, so these are reused.
    Cell slacks_used_{ideal_.trail()};

    Cell probed_{ideal_.trail()};       // The inequalities that have been probed,
    Cell probed_basis_{ideal_.trail()}; // and how far the basis had grown then.
    bool is_probing_ = false;
};

} // namespace nullsat::groebner
