#pragma once

#include "solver/src/lower/definitions.hpp"
#include "solver/src/lower/expander.hpp"

namespace nullsat::encode {

/// Translates Boolean terms into a portfolio's circuit, each node once.
class Encoder : private Variables {
public:
    Encoder(const term::Store& store, Ring& ring, portfolio::Portfolio& portfolio);

    /// The literal that is equivalent to `formula`. After `BudgetExhausted`, the next call goes on from there.
    Literal encode(Ref formula, Budget& budget);
    /// These go with the portfolio's own `push` and `pop`.
    void push();
    void pop();

    /// Gives `evaluator` the portfolio's model. Returns false, after requiring what rules that model out, if it gives
    /// an undefined operation two results for one argument.
    bool read_model(model::Evaluator& evaluator, Budget& budget);
    /// Gives `evaluator` the portfolio's values, without asking whether they are a model.
    void read_candidate(model::Evaluator& evaluator, model::Undefined undefined = {});
    /// Whether each model of the circuit is one of the terms too.
    [[nodiscard]] bool is_exact() const { return !definitions_.has_partial_operations(); }

private:
    struct Level {
        std::size_t encoded;
        std::size_t reals;
        std::size_t booleans;
        std::size_t remembered;
        Definitions::Mark definitions;
    };
    struct Visit {
        Ref term;
        std::size_t first_operand;
        std::size_t next_operand;
    };
    struct RealConstant {
        Ref term;
        VariableIndex variable;
    };

    VariableIndex variable(Ref leaf) override;
    VariableIndex abbreviation(Polynomial polynomial, Budget& budget) override;

    void visit(Ref term);
    void push_conjuncts(Ref conjunction);
    int translate_formula(Ref term, std::span<const Ref> operands, Budget& budget);
    int translate_real(Ref term, Budget& budget);
    void record(Ref term, int code);
    [[nodiscard]] Literal literal(Ref formula) const {
        return formula.negated() ? -codes_[formula.index()] : codes_[formula.index()];
    }

    const term::Store& store_;
    portfolio::Portfolio& portfolio_;
    Definitions definitions_;
    Expander expander_;
    /// By node: 0 until it is encoded; then a formula's literal, or one more than a real leaf's variable.
    std::vector<int> codes_;
    std::vector<bool> flattened_;
    std::vector<Ref> encoded_;
    std::vector<RealConstant> reals_;
    std::vector<Ref> booleans_;
    std::vector<Level> levels_;

    std::vector<Visit> visits_;
    std::vector<Ref> operands_;
    std::vector<Ref> unflattened_;
};

} // namespace nullsat::encode
