#include "solver/src/sat/encoder.hpp"

namespace nullsat::sat {
namespace {

// Shared gates are copied when they are flattened, so only so many are.
constexpr std::size_t most_flattened_gates = 32;

} // namespace

Literal Encoder::find(Literal literal) const {
    const Literal found = variable_of(literal) < nodes_.size() ? nodes_[variable_of(literal)].image : 0;
    return literal > 0 ? found : -found;
}

void Encoder::truncate(std::size_t size) {
    nodes_.resize(std::min(nodes_.size(), size));
}

Literal Encoder::image(Literal literal) {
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
        pending_.push_back(literal);
    }
    return find(literal);
}

void Encoder::add_disjunction(Literal trigger, Clause clause, Literal literal) {
    for (const Literal negation : circuit_.conjuncts(-literal, most_flattened_gates)) {
        clause.push_back(image(-negation));
    }
    sink_.add_clause(trigger, clause);
}

void Encoder::expand(Literal trigger, Literal literal, std::size_t most, Budget& budget) {
    for (const Literal part : circuit_.conjuncts(literal, most)) {
        budget.spend(30 + 10 * circuit_.children(part).size());
        if (circuit_.kind(part) != Circuit::Kind::choice || (part != literal && trigger != 0)) {
            add_disjunction(trigger, {}, part);
            continue;
        }
        const std::span<const Literal> children = circuit_.children(part);
        const int sign = part > 0 ? 1 : -1;
        add_disjunction(trigger, {image(-children[0])}, sign * children[1]);
        add_disjunction(trigger, {image(children[0])}, sign * children[2]);
    }
}

void Encoder::define_pending(Budget& budget) {
    while (!pending_.empty()) {
        const Literal literal = pending_.back();
        pending_.pop_back();
        expand(find(literal), literal, most_flattened_gates, budget);
    }
}

void Encoder::require(Literal trigger, Literal literal, Budget& budget) {
    expand(trigger, literal, circuit_.size(), budget);
    define_pending(budget);
}

Literal Encoder::encode(Literal literal, Budget& budget) {
    const Literal result = image(literal);
    budget.spend(30);
    define_pending(budget);
    return result;
}

} // namespace nullsat::sat
