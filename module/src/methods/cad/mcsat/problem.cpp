#include "module/src/methods/cad/mcsat/problem.hpp"

namespace nullsat::mcsat {
namespace {

/// Atoms allow a single sign. Returns whether `condition` had to be negated for that.
bool normalise(cell::Condition& condition) {
    if (is_exact(condition.relation)) {
        return false;
    }
    condition.relation = negated(condition.relation);
    return true;
}

} // namespace

cell::Condition Atoms::denial(Lit literal) const {
    cell::Condition condition = (*this)[boolean_of(literal)];
    if (!is_negative(literal)) {
        condition.relation = negated(condition.relation);
    }
    return condition;
}

std::optional<Lit> Atoms::find(const cell::Condition& condition) const {
    cell::Condition key = condition;
    const bool negative = normalise(key);
    const auto found = by_condition_.find(key);
    return found == by_condition_.end() ? std::nullopt : std::optional{positive(found->second) + (negative ? 1 : 0)};
}

Boolean Atoms::add_boolean() {
    if (unused_.empty()) {
        conditions_.emplace_back();
        return static_cast<Boolean>(size() - 1);
    }
    const Boolean variable = unused_.back();
    unused_.pop_back();
    return variable;
}

std::pair<Lit, bool> Atoms::add(const cell::Condition& condition) {
    cell::Condition key = condition;
    const bool negative = normalise(key);
    const auto [entry, is_new] = by_condition_.try_emplace(key);
    if (is_new) {
        entry->second = add_boolean();
        conditions_[entry->second] = key;
    }
    return {positive(entry->second) + (negative ? 1 : 0), is_new};
}

void Atoms::remove(Boolean atom) {
    by_condition_.erase((*this)[atom]);
    conditions_[atom].reset();
    unused_.push_back(atom);
}

Lit Input::literal_of(const Constraint& constraint, cell::Pool& pool, Budget& budget) {
    const cell::Condition condition = cell::import(constraint, pool, budget);
    if (condition.polynomial == cell::unit) {
        return allows(condition.relation, 1) ? truth : negation(truth);
    }
    ring = constraint.polynomial().ring();
    return atoms.add(condition).first;
}

void Input::link_signs() {
    for (Boolean atom = 0; atom < atoms.size(); ++atom) {
        if (!atoms.is_atom(atom)) {
            continue;
        }
        std::vector<Lit> signs{positive(atom)};
        for (const Relation other : {Relation::lt, Relation::eq}) {
            const std::optional<Lit> sibling = atoms.find({atoms[atom].polynomial, other});
            if (sibling && other < atoms[atom].relation) {
                clauses.push_back({negation(positive(atom)), negation(*sibling)});
                signs.push_back(*sibling);
            }
        }
        if (signs.size() == 3) {
            clauses.push_back(std::move(signs));
        }
    }
}

} // namespace nullsat::mcsat
