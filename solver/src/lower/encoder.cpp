#include "solver/src/lower/encoder.hpp"

namespace nullsat::encode {

Encoder::Encoder(const term::Store& store, Ring& ring, portfolio::Portfolio& portfolio)
    : store_{store}, portfolio_{portfolio},
      definitions_{ring, portfolio}, expander_{store, ring, *this}, codes_{sat::Circuit::true_literal} {}

Literal Encoder::encode(Ref formula, Budget& budget) {
    codes_.resize(store_.size());
    flattened_.resize(store_.size());
    visits_.clear();
    operands_.clear();
    visit(formula.positive());
    while (!visits_.empty()) {
        budget.charge();
        Visit& top = visits_.back();
        if (top.next_operand < operands_.size()) {
            visit(operands_[top.next_operand++].positive());
            continue;
        }
        const std::span<const Ref> operands = std::span{operands_}.subspan(top.first_operand);
        const bool is_real = store_.sort(top.term) == term::Sort::real;
        record(top.term, is_real ? translate_real(top.term, budget) : translate_formula(top.term, operands, budget));
        operands_.resize(top.first_operand);
        visits_.pop_back();
    }
    return literal(formula);
}

void Encoder::push() {
    levels_.push_back({encoded_.size(), reals_.size(), booleans_.size(), expander_.remembered(), definitions_.mark()});
}

void Encoder::pop() {
    const Level& level = levels_.back();
    for (; encoded_.size() > level.encoded; encoded_.pop_back()) {
        codes_[encoded_.back().index()] = 0;
    }
    flattened_.resize(std::min(flattened_.size(), store_.size()));
    reals_.resize(level.reals);
    booleans_.resize(level.booleans);
    expander_.truncate(level.remembered);
    definitions_.backtrack(level.definitions);
    levels_.pop_back();
}

bool Encoder::read_model(model::Evaluator& evaluator, Budget& budget) {
    std::optional<model::Undefined> undefined = definitions_.undefined_results(portfolio_.model(), budget);
    if (undefined) {
        read_candidate(evaluator, std::move(*undefined));
    }
    return undefined.has_value();
}

void Encoder::read_candidate(model::Evaluator& evaluator, model::Undefined undefined) {
    const Model& model = portfolio_.model();
    evaluator.begin_model(std::move(undefined));
    for (const RealConstant& constant : reals_) {
        evaluator.assign(constant.term, model[constant.variable]);
    }
    for (const Ref constant : booleans_) {
        evaluator.assign_truth(constant, portfolio_.value(literal(constant)));
    }
}

VariableIndex Encoder::variable(Ref leaf) {
    if (codes_[leaf.index()] == 0) {
        reals_.push_back({leaf, definitions_.free_variable()});
        record(leaf, static_cast<int>(reals_.back().variable) + 1);
    }
    return static_cast<VariableIndex>(codes_[leaf.index()] - 1);
}

VariableIndex Encoder::abbreviation(Polynomial polynomial, Budget& budget) {
    return definitions_.abbreviation(std::move(polynomial), budget);
}

// Polynomials are left to the expander, which then finds every other leaf already encoded.
void Encoder::visit(Ref term) {
    if (codes_[term.index()] != 0 || store_.is_polynomial(term)) {
        return;
    }
    visits_.push_back({term, operands_.size(), operands_.size()});
    if (store_.kind(term) == Kind::conjunction) {
        push_conjuncts(term);
    } else {
        const std::span<const Ref> children = store_.children(term);
        operands_.insert(operands_.end(), children.begin(), children.end());
    }
}

// A nested conjunction melts into the first parent that meets it, and gets a gate of its own only if it is shared.
void Encoder::push_conjuncts(Ref conjunction) {
    unflattened_.assign(1, conjunction);
    while (!unflattened_.empty()) {
        const Ref next = unflattened_.back();
        unflattened_.pop_back();
        const bool melts = store_.kind(next) == Kind::conjunction && !next.negated() && !flattened_[next.index()];
        if (melts || next == conjunction) {
            flattened_[next.index()] = true;
            const std::span<const Ref> children = store_.children(next);
            unflattened_.insert(unflattened_.end(), children.rbegin(), children.rend());
        } else {
            operands_.push_back(next);
        }
    }
}

int Encoder::translate_formula(Ref term, std::span<const Ref> operands, Budget& budget) {
    sat::Circuit& circuit = portfolio_.circuit();
    switch (store_.kind(term)) {
    case Kind::truth:
        return sat::Circuit::true_literal;
    case Kind::constant:
        booleans_.push_back(term);
        return circuit.input();
    case Kind::conjunction: {
        std::vector<Literal> literals(operands.size());
        std::transform(operands.begin(), operands.end(), literals.begin(), [&](Ref child) { return literal(child); });
        return circuit.conjunction(std::move(literals));
    }
    case Kind::choice:
        return circuit.choice(literal(operands[0]), literal(operands[1]), literal(operands[2]));
    default:
        return definitions_.atom(expander_.difference(operands[0], operands[1], budget),
                                 store_.kind(term) == Kind::less ? Relation::lt : Relation::eq, budget);
    }
}

int Encoder::translate_real(Ref term, Budget& budget) {
    const auto operand = [&](std::size_t position) {
        return expander_.expand(store_.children(term)[position], budget);
    };
    const auto code = [](VariableIndex variable) { return static_cast<int>(variable) + 1; };
    switch (store_.kind(term)) {
    case Kind::choice: {
        Polynomial then = operand(1);
        return code(definitions_.choice(literal(store_.children(term)[0]), std::move(then), operand(2), budget));
    }
    case Kind::quotient: {
        Polynomial dividend = operand(0);
        return code(definitions_.quotient(std::move(dividend), operand(1), budget));
    }
    case Kind::root:
        return code(definitions_.root(operand(0), store_.exponent(term), budget));
    case Kind::irrational:
        return code(definitions_.irrational(store_.irrational(term), budget));
    default:
        return -1; // not a leaf: the code only says that the leaves below are encoded
    }
}

void Encoder::record(Ref term, int code) {
    encoded_.push_back(term);
    codes_[term.index()] = code;
}

} // namespace nullsat::encode
