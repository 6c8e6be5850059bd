#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat {

/// docs/groebner-module.md says how to choose.
struct GroebnerSettings {
    /// Turns each inequality into an equation with a slack variable, instead of reducing it modulo the basis.
    bool equalize = false;
    /// Gives backends the simplified constraints, instead of the received ones. It has no effect with `equalize`.
    bool pass = false;
    /// Iterative variable elimination: substitutes a variable that a nonlinear equation defines.
    bool eliminate = false;
    /// Saturates with OTTER-GB instead of DISCOUNT-GB.
    bool otter = false;
    /// Adds to the ideal what follows from an equation over the reals alone, such as x from x^2.
    bool real_rules = true;
    /// The most lemmas that the module gives until `forget_lemmas`.
    std::size_t lemma_limit = 256;
    /// At full effort, finds the real solutions of equations that have finitely many, and slices the others to look
    /// for a model. It has no effect with `equalize`, or in the minimal build.
    bool solve = false;
};

/// Refutes constraints with an incremental Gröbner basis and sign rules. It says `sat` only where a model is easy to
/// find. A basis can be out of reach, so give `check` a budget for any problem that you do not know.
class GroebnerModule final : public Module {
public:
    /// Under `equalize` it adds variables to the ring, which appear in no subset, lemma or model.
    explicit GroebnerModule(Ring& ring, const GroebnerSettings& settings = {});
    ~GroebnerModule() override;

    /// The reduced Gröbner basis, by ascending leading monomial, of the present equations together with those that the
    /// module derives. It is {1} if the module refutes the constraints, and lacks what `eliminate` has substituted.
    /// Throws `BudgetExhausted`, and loses no progress.
    std::vector<Polynomial> basis(Budget& budget);
    std::vector<Polynomial> basis(Budget&& budget = {}) { return basis(budget); }

    void report(Statistics& statistics) const override;

private:
    class Implementation;

    void on_inform(const Constraint& constraint) override;
    void on_forget_informed() override;
    void on_forget_lemmas() override;
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;
    std::optional<std::vector<Constraint>> pass(Budget& budget) override;
    std::vector<ConstraintId> explain(std::span<const std::size_t> positions) override;
    void lift(const Model& model, Budget& budget) override;

    std::unique_ptr<Implementation> implementation_;
};

} // namespace nullsat
