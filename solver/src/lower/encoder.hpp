#pragma once

#include "solver/src/lower/definitions.hpp"
#include "solver/src/lower/expander.hpp"
#include "solver/src/model/evaluator.hpp"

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

    /// Gives `evaluator` the portfolio's model. Returns the lemmas that rule that model out, where it gives a function
    /// two results for the same arguments.
    std::vector<Lemma> read_model(model::Evaluator& evaluator, Budget& budget);
    /// Gives `evaluator` the portfolio's values, without asking whether they are a model.
    void read_candidate(model::Evaluator& evaluator, model::Tables results = {});

    [[nodiscard]] Definitions& definitions() { return definitions_; }

private:
    class Decoder;
    struct Level {
        std::size_t encoded;
        std::size_t constants;
        std::size_t named_elements;
        std::size_t booleans;
        std::size_t remembered;
        Definitions::Mark definitions;
    };
    struct Visit {
        Ref term; // negated if the first use that was met wants it false
        std::size_t first_operand;
        std::size_t next_operand;
    };
    struct Constant {
        Ref term;
        VariableIndex variable;
    };

    VariableIndex variable(Ref leaf) override;
    VariableIndex abbreviation(Polynomial polynomial, Budget& budget) override;

    void visit(Ref term);
    void push_conjuncts(Ref conjunction);
    int translate_formula(Ref term, std::span<const Ref> operands, Budget& budget);
    int translate_real(Ref term, Budget& budget);
    VariableIndex translate_application(Ref term, Budget& budget);
    Domain domain(Ref term);
    void record(Ref term, int code);
    [[nodiscard]] Literal literal(Ref formula) const {
        return formula.negated() ? -codes_[formula.index()] : codes_[formula.index()];
    }

    const term::Store& store_;
    Ring& ring_;
    portfolio::Portfolio& portfolio_;
    Definitions definitions_;
    Expander expander_;
    /// By node: 0 until it is encoded; then a formula's literal, or one more than another leaf's variable.
    std::vector<int> codes_;
    std::vector<bool> flattened_;
    std::vector<Ref> encoded_;
    std::vector<Constant> constants_; // all but the Boolean ones
    std::vector<Ref> named_elements_;
    std::vector<Ref> booleans_;
    std::vector<Level> levels_;

    std::vector<Visit> visits_;
    std::vector<Ref> operands_;
    std::vector<Ref> unflattened_;
};

} // namespace nullsat::encode
