#include "module/src/portfolio/encoder.hpp"

namespace nullsat::sat {

Literal Encoder::find(Literal literal) const {
    const Literal found = variable_of(literal) < nodes_.size() ? nodes_[variable_of(literal)].image : 0;
    return literal > 0 ? found : -found;
}

void Encoder::truncate(std::size_t size) {
    nodes_.resize(std::min(nodes_.size(), size));
    std::erase_if(queue_, [&](Implication implication) { return variable_of(implication.literal) >= size; });
}

Literal Encoder::encode(Literal literal) {
    nodes_.resize(circuit_.size());
    Node& node = nodes_[variable_of(literal)];
    const Circuit::Kind kind = circuit_.kind(literal);
    if (node.image == 0) {
        const Literal made =
            kind == Circuit::Kind::atom ? sink_.add_atom(circuit_.constraint(literal)) : sink_.add_variable();
        node.image = literal > 0 ? made : -made;
    }
    if (kind != Circuit::Kind::atom && kind != Circuit::Kind::input &&
        !std::exchange(node.defined[literal < 0 ? 1 : 0], true)) {
        for (const Literal part : circuit_.conjuncts(literal, false)) {
            queue_.push_back({find(literal), part});
        }
    }
    return find(literal);
}

void Encoder::require(Literal trigger, Literal literal) {
    for (const Literal part : circuit_.conjuncts(literal, true)) {
        queue_.push_back({trigger, part});
    }
}

void Encoder::add_disjunction(Literal trigger, Clause clause, Literal literal) {
    // A shared disjunction is written out once, in its own definition.
    const bool named = circuit_.is_shared(literal) && (!clause.empty() || (trigger != 0 && trigger != find(literal)));
    for (const Literal negation : named ? Clause{-literal} : circuit_.conjuncts(-literal, false)) {
        clause.push_back(encode(-negation));
    }
    sink_.add_clause(trigger, clause);
}

void Encoder::expand(Implication implication) {
    const auto [trigger, literal] = implication;
    if (circuit_.kind(literal) != Circuit::Kind::choice || (trigger != 0 && trigger != find(literal))) {
        add_disjunction(trigger, {}, literal);
        return;
    }
    const std::span<const Literal> children = circuit_.children(literal);
    const int sign = literal > 0 ? 1 : -1;
    add_disjunction(trigger, {encode(-children[0])}, sign * children[1]);
    add_disjunction(trigger, {encode(children[0])}, sign * children[2]);
}

void Encoder::flush(Budget& budget) {
    for (; !queue_.empty(); queue_.pop_front()) {
        budget.charge(30 + 10 * circuit_.children(queue_.front().literal).size());
        expand(queue_.front());
    }
}

} // namespace nullsat::sat
