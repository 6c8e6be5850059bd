#include "module/src/portfolio/gates.hpp"

#include <algorithm>

namespace nullsat::portfolio {

Gates::Gates(const ClauseSet& set, std::span<const Literal> assumptions, sat::Circuit& circuit)
    : set_{set}, definitions_(2 * set.atoms.size()), is_used_(definitions_.size()), is_marked_(definitions_.size()),
      images_(definitions_.size()), inputs_(set.atoms.size()) {
    const auto use = [&](std::span<const Literal> literals, Literal except) {
        for (const Literal literal : literals) {
            is_used_[index_of(literal)] = is_used_[index_of(literal)] || literal != except;
        }
    };
    std::vector<const Clause*> others;
    for (const Clause& clause : set.clauses) {
        if (const Literal own = owner(clause); own != 0 && is_blocked(clause, own)) {
            definitions_[index_of(-own)].push_back(&clause);
        } else {
            others.push_back(&clause);
            use(clause, 0);
        }
    }
    use(assumptions, 0);
    const auto last = static_cast<Literal>(set.atoms.size() - 1);
    for (Literal variable = last; variable > 0; --variable) {
        for (const Literal literal : {variable, -variable}) {
            for (const Clause* clause : definitions_[index_of(literal)]) {
                is_used_[index_of(literal)] ? use(*clause, -literal) : void();
            }
        }
    }
    for (const bool atoms : {true, false}) {
        for (Literal variable = 1; variable <= last; ++variable) {
            set.is_atom(variable) == atoms ? build(variable, circuit) : void();
        }
    }
    for (const Clause* clause : others) {
        roots_.push_back(disjunction(*clause, 0, circuit));
    }
}

// The literal of the highest variable that is no atom; 0 if there is none, or for a unit or a tautology.
Literal Gates::owner(const Clause& clause) const {
    Literal own = 0;
    for (const Literal literal : clause) {
        own = !set_.is_atom(literal) && std::abs(literal) > std::abs(own) ? literal : own;
    }
    return clause.size() > 1 && std::find(clause.begin(), clause.end(), -own) == clause.end() ? own : 0;
}

bool Gates::is_blocked(const Clause& clause, Literal own) {
    const auto mark = [&](bool value) {
        for (const Literal literal : clause) {
            is_marked_[index_of(-literal)] = value && literal != own;
        }
    };
    const auto clashes = [&](const Clause* other) {
        return std::any_of(other->begin(), other->end(),
                           [&](Literal literal) { return is_marked_[index_of(literal)]; });
    };
    mark(true);
    const bool blocked = std::all_of(definitions_[index_of(own)].begin(), definitions_[index_of(own)].end(), clashes);
    mark(false);
    return blocked;
}

Literal Gates::disjunction(const Clause& clause, Literal except, sat::Circuit& circuit) const {
    std::vector<Literal> parts;
    for (const Literal literal : clause) {
        parts.push_back(literal == except ? sat::Circuit::false_literal : image(literal));
    }
    return circuit.disjunction(std::move(parts));
}

void Gates::build(Literal variable, sat::Circuit& circuit) {
    std::array<Literal, 2> bodies{};
    for (const Literal literal : {variable, -variable}) {
        if (!is_used_[index_of(literal)]) {
            continue;
        }
        std::vector<Literal> parts;
        for (const Clause* clause : definitions_[index_of(literal)]) {
            parts.push_back(disjunction(*clause, -literal, circuit));
        }
        bodies[literal < 0 ? 1 : 0] =
            set_.is_atom(literal) ? circuit.atom(set_.constraint(literal)) : circuit.conjunction(std::move(parts));
    }
    // Where both literals are used, and both definitions might hold at once, an input says which counts.
    if (bodies[0] != 0 && bodies[1] != 0 && bodies[0] != -bodies[1]) {
        const Literal input = inputs_[variable_of(variable)] = circuit.input();
        bodies = {circuit.conjunction({input, bodies[0]}), circuit.conjunction({-input, bodies[1]})};
    }
    images_[index_of(variable)] = bodies[0];
    images_[index_of(-variable)] = bodies[1];
}

std::vector<bool> Gates::complete(const Model& model, const std::function<bool(Literal)>& input, Budget& budget) const {
    std::vector<bool> values(set_.atoms.size());
    for (std::size_t variable = 1; variable < values.size(); ++variable) {
        values[variable] = set_.atoms[variable] && set_.atoms[variable]->holds(model, budget);
    }
    const auto may_hold = [&](Literal literal) {
        const auto is_other_true = [&](Literal other) {
            return other != -literal && values[variable_of(other)] == (other > 0);
        };
        return std::ranges::all_of(definitions_[index_of(literal)],
                                   [&](const Clause* clause) { return std::ranges::any_of(*clause, is_other_true); });
    };
    for (Literal variable = 1; variable_of(variable) < values.size(); ++variable) {
        if (!set_.is_atom(variable)) {
            const Literal choice = inputs_[variable_of(variable)];
            const bool wanted = choice != 0 ? input(choice) : is_used_[index_of(variable)];
            values[variable_of(variable)] = wanted ? may_hold(variable) : !may_hold(-variable);
        }
    }
    return values;
}

} // namespace nullsat::portfolio
