#include "module/src/portfolio/encoder.hpp"

#include "module/src/contract/exchange.hpp"

namespace nullsat::sat {

Literal Encoder::find(Literal literal) const {
    const Literal found = variable_of(literal) < nodes_.size() ? nodes_[variable_of(literal)].image : 0;
    return literal > 0 ? found : -found;
}

void Encoder::truncate(std::size_t size) {
    nodes_.resize(std::min(nodes_.size(), size));
    std::erase_if(queue_, [&](Implication implication) { return variable_of(implication.literal) >= size; });
}

bool Encoder::is_split(Literal literal) const {
    if (!splits_equations_ || circuit_.kind(literal) != Circuit::Kind::atom || circuit_.nonlinear_atoms() > 0) {
        return false;
    }
    const Constraint atom = circuit_.constraint(std::abs(literal));
    return atom.degree() == 1 && atom.relation() == Relation::eq && atom.field() == nullptr &&
           (circuit_.integer_atoms() == 0 || atom.polynomial().variables().size() > 1);
}

void Encoder::define_by_bounds(Literal literal) {
    const Constraint equation = carried_to(ring_, circuit_.constraint(std::abs(literal)));
    const Literal below = sink_.add_atom(equation.with(Relation::le));
    const Literal above = sink_.add_atom(equation.with(Relation::ge));
    const Literal image = find(std::abs(literal));
    sink_.add_clause(image, {below});
    sink_.add_clause(image, {above});
    sink_.add_clause(-image, {-below, -above});
}

Literal Encoder::encode(Literal literal) {
    nodes_.resize(circuit_.size());
    Node& node = nodes_[variable_of(literal)];
    const Circuit::Kind kind = circuit_.kind(literal);
    if (node.image == 0) {
        node.is_split = is_split(literal);
        const Literal made = kind == Circuit::Kind::atom && !node.is_split
                                 ? sink_.add_atom(carried_to(ring_, circuit_.constraint(literal)))
                                 : sink_.add_variable();
        node.image = literal > 0 ? made : -made;
    }
    if (node.is_split && !std::exchange(node.defined[0], true)) {
        define_by_bounds(literal);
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
