#include "solver/src/lower/encoder.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::encode {

Encoder::Encoder(const term::Store& store, Ring& ring, portfolio::Portfolio& portfolio)
    : store_{store}, ring_{ring}, portfolio_{portfolio},
      definitions_{ring, portfolio}, expander_{store, ring, *this}, codes_{sat::Circuit::true_literal} {}

void Encoder::prepare(Ref term, Budget& budget) {
    codes_.resize(store_.size());
    flattened_.resize(store_.size());
    visits_.clear();
    operands_.clear();
    visit(term);
    while (!visits_.empty()) {
        budget.charge();
        Visit& top = visits_.back();
        if (top.next_operand < operands_.size()) {
            visit(operands_[top.next_operand++].negated_if(top.term.negated()));
            continue;
        }
        const std::span<const Ref> operands = std::span{operands_}.subspan(top.first_operand);
        const bool is_formula = store_.sort(top.term) == term::Sort::boolean;
        record(top.term, is_formula ? translate_formula(top.term, operands, budget)
                                    : translate_real(top.term.positive(), budget));
        operands_.resize(top.first_operand);
        visits_.pop_back();
    }
}

void Encoder::push() {
    levels_.push_back({encoded_.size(), constants_.size(), named_elements_.size(), booleans_.size(),
                       expander_.remembered(), definitions_.mark()});
}

void Encoder::pop() {
    const Level& level = levels_.back();
    for (; encoded_.size() > level.encoded; encoded_.pop_back()) {
        codes_[encoded_.back().index()] = 0;
    }
    flattened_.resize(std::min(flattened_.size(), store_.size()));
    constants_.resize(level.constants);
    named_elements_.resize(level.named_elements);
    booleans_.resize(level.booleans);
    read_ = std::min(read_, constants_.size() + booleans_.size());
    expander_.truncate(level.remembered);
    definitions_.backtrack(level.definitions);
    levels_.pop_back();
}

VariableIndex Encoder::variable(Ref leaf) {
    if (codes_[leaf.index()] == 0) {
        constants_.push_back({leaf, definitions_.free_variable(domain(leaf))});
        record(leaf, static_cast<int>(constants_.back().variable) + 1);
    }
    return static_cast<VariableIndex>(codes_[leaf.index()] - 1);
}

VariableIndex Encoder::abbreviation(Polynomial polynomial, Budget& budget) {
    return definitions_.abbreviation(std::move(polynomial), budget);
}

// Polynomials are left to the expander, which then finds every other leaf already encoded.
void Encoder::visit(Ref term) {
    if (has(term)) {
        return;
    }
    visits_.push_back({term, operands_.size(), operands_.size()});
    if (store_.kind(term) == Kind::conjunction) {
        push_conjuncts(term.positive());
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
        booleans_.push_back(term.positive());
        return circuit.input();
    case Kind::conjunction: {
        std::vector<Literal> literals(operands.size());
        std::transform(operands.begin(), operands.end(), literals.begin(), [&](Ref child) { return literal(child); });
        return circuit.conjunction(std::move(literals));
    }
    case Kind::choice:
        return circuit.choice(literal(operands[0]), literal(operands[1]), literal(operands[2]));
    case Kind::application:
        return definitions_.atom(ring_.at(translate_application(term, budget)), Relation::gt, budget);
    default: {
        // Over the integers only one side of an atom can be tight, so it is the one that is wanted.
        const Relation relation = store_.kind(term) == Kind::less ? Relation::lt : Relation::eq;
        Polynomial difference = expander_.difference(operands[0], operands[1], budget);
        return term.negated() ? -definitions_.atom(std::move(difference), negated(relation), budget)
                              : definitions_.atom(std::move(difference), relation, budget);
    }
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
        return code(
            definitions_.choice(domain(term), literal(store_.children(term)[0]), std::move(then), operand(2), budget));
    }
    case Kind::quotient: {
        const Polynomial dividend = operand(0);
        return code(definitions_.quotient(dividend, operand(1), budget));
    }
    case Kind::div:
    case Kind::mod: {
        const Polynomial dividend = operand(0);
        const Definitions::Division division = definitions_.division(dividend, operand(1), budget);
        return code(store_.kind(term) == Kind::div ? division.quotient : division.remainder);
    }
    case Kind::floor:
        return code(definitions_.floor(operand(0), budget));
    case Kind::application:
        return code(translate_application(term, budget));
    case Kind::number:
        named_elements_.push_back(term);
        return -1;
    case Kind::root:
        return code(definitions_.root(operand(0), store_.exponent(term), budget));
    case Kind::irrational:
        return code(definitions_.irrational(store_.irrational(term), budget));
    default:
        return -1; // not a leaf: the code only says that the leaves below are encoded
    }
}

VariableIndex Encoder::translate_application(Ref term, Budget& budget) {
    const std::span<const Ref> children = store_.children(term);
    std::vector<Polynomial> arguments;
    for (const Ref argument : children.subspan(1)) {
        if (store_.sort(argument) != term::Sort::boolean) {
            Polynomial& expanded = arguments.emplace_back(expander_.expand(argument, budget));
            // A constant does not know its field, so it must already be the value that a variable would have.
            if (const PrimeField* field = domain(argument).field; field != nullptr && expanded.is_constant()) {
                expanded = (*field)(constant_term(expanded)).value();
            }
        } else if (argument.positive() == term::true_term) {
            arguments.emplace_back(argument.negated() ? 0 : 1);
        } else {
            arguments.emplace_back(ring_.at(definitions_.choice({}, literal(argument), 1, 0, budget)));
        }
    }
    return definitions_.application(model::number_of(children[0]), std::move(arguments), domain(term),
                                    store_.sort(term) == term::Sort::boolean, budget);
}

// A declared sort has as many elements as the reals, and a predicate's result is a real too.
Domain Encoder::domain(Ref term) {
    const PrimeField* field = store_.sorts().field_of(store_.sort(term));
    return {store_.sort(term) == term::Sort::integer, field == nullptr ? nullptr : &ring_.field(field->order())};
}

void Encoder::record(Ref term, int code) {
    encoded_.push_back(term);
    codes_[term.index()] = code;
}

} // namespace nullsat::encode
