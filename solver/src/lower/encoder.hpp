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
    Literal encode(Ref formula, Budget& budget) {
        prepare(formula, budget);
        return literal(formula);
    }
    /// Encodes a term of any sort, but for the polynomial at its top.
    void prepare(Ref term, Budget& budget);
    /// Whether that has nothing to do.
    [[nodiscard]] bool has(Ref term) const {
        return (term.index() < codes_.size() && codes_[term.index()] != 0) || store_.is_polynomial(term) ||
               store_.kind(term) == Kind::function;
    }
    /// These go with the portfolio's own `push` and `pop`.
    void push();
    void pop();

    /// Gives `evaluator` the `results` of functions, and enough of the portfolio's model to satisfy the formulas that
    /// it watches. Returns false if all of it is not enough.
    bool read_model(model::Evaluator& evaluator, model::Tables results, Budget& budget);
    /// Gives `evaluator` the portfolio's values, without asking whether they are a model.
    void read_candidate(model::Evaluator& evaluator);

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
    void read_all(model::Evaluator& evaluator, Decoder& decode);
    bool read_violated(model::Evaluator& evaluator, Budget& budget);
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
    std::size_t read_ = 0; // at most this many of the constants of both kinds were ever read
    std::vector<Level> levels_;

    std::vector<Visit> visits_;
    std::vector<Ref> operands_;
    std::vector<Ref> unflattened_;
};

} // namespace nullsat::encode
