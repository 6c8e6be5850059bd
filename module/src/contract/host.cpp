#include <nullsat/module/host.hpp>

#include "core/src/support/hash.hpp"
#include "module/src/contract/clause_set.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace nullsat {
namespace {

void require_literal(Literal literal) {
    constexpr Literal largest = Literal{1} << 28U;
    if (literal == 0 || literal > largest || literal < -largest) {
        throw UsageError{"a literal must be a variable from 1 to " + std::to_string(largest) + ", or its negative"};
    }
}

} // namespace

struct Host::State {
    struct Atom {
        Constraint constraint; // Of the positive literal.
        Literal assigned = 0;
        bool needed = false;
        std::optional<ConstraintId> id;
    };

    Module& module;
    std::function<Literal()> fresh_variable;
    std::vector<Atom> atoms;
    std::vector<std::uint32_t> atom_by_variable; // From 1; 0 if unbound.
    std::unordered_map<Constraint, Literal, Hash> literal_by_constraint;
    std::vector<Literal> literal_by_slot;
    std::vector<Literal> trail;
    std::vector<std::size_t> level_starts;
    std::size_t added = 0; // The module has at least this prefix of the trail.
    std::set<Clause> known_lemmas;

    Atom* atom(Literal literal) {
        require_literal(literal);
        const std::size_t variable = variable_of(literal);
        const std::uint32_t place = variable < atom_by_variable.size() ? atom_by_variable[variable] : 0;
        return place == 0 ? nullptr : &atoms[place - 1];
    }

    void add(Literal literal) {
        Atom& entry = *atom(literal);
        if (!entry.id) {
            entry.id = module.add(literal > 0 ? entry.constraint : !entry.constraint);
            literal_by_slot.resize(std::max<std::size_t>(literal_by_slot.size(), entry.id->slot + 1));
            literal_by_slot[entry.id->slot] = literal;
        }
    }

    void remove(Atom& entry) {
        if (entry.id) {
            module.remove(*std::exchange(entry.id, std::nullopt));
        }
    }

    void append_negations(const std::vector<ConstraintId>& ids, Clause& clause) const {
        for (const ConstraintId id : ids) {
            clause.push_back(-literal_by_slot[id.slot]);
        }
    }
};

Host::Host(Module& module, std::function<Literal()> fresh_variable)
    : state_{new State{module, std::move(fresh_variable), {}, {}, {}, {}, {}, {}, 0, {}}} {
    if (module.size() != 0) {
        throw UsageError{"a host needs a module with no constraints"};
    }
}

Host::~Host() = default;

void Host::bind(Literal literal, const Constraint& constraint) {
    if (is_bound(literal)) {
        throw UsageError{"bind: variable " + std::to_string(variable_of(literal)) + " is bound already"};
    }
    state_->module.inform(constraint);
    state_->atoms.push_back({literal > 0 ? constraint : !constraint, 0, false, std::nullopt});
    state_->atom_by_variable.resize(std::max(state_->atom_by_variable.size(), variable_of(literal) + 1));
    state_->atom_by_variable[variable_of(literal)] = static_cast<std::uint32_t>(state_->atoms.size());
    const bool negate = allows(constraint.relation(), 1);
    state_->literal_by_constraint.emplace(negate ? !constraint : constraint, negate ? -literal : literal);
}

bool Host::is_bound(Literal literal) const {
    return state_->atom(literal) != nullptr;
}

Constraint Host::constraint(Literal literal) const {
    const State::Atom* atom = state_->atom(literal);
    if (atom == nullptr) {
        throw UsageError{"constraint: literal " + std::to_string(literal) + " is not bound"};
    }
    return literal > 0 ? atom->constraint : !atom->constraint;
}

Literal Host::find(const Constraint& constraint) const {
    const bool negate = allows(constraint.relation(), 1);
    const auto found = state_->literal_by_constraint.find(negate ? !constraint : constraint);
    if (found == state_->literal_by_constraint.end()) {
        return 0;
    }
    return negate ? -found->second : found->second;
}

void Host::assign(Literal literal) {
    State::Atom* atom = state_->atom(literal);
    if (atom == nullptr || atom->assigned == literal) {
        return;
    }
    if (atom->assigned != 0) {
        throw UsageError{"assign: literal " + std::to_string(literal) + " is false; backtrack first"};
    }
    state_->trail.push_back(literal);
    atom->assigned = literal;
}

void Host::open_level() {
    state_->level_starts.push_back(state_->trail.size());
}

void Host::backtrack(std::size_t level) {
    if (level > this->level()) {
        throw UsageError{"backtrack: level " + std::to_string(level) + " is above the current one"};
    }
    if (level == this->level()) {
        return;
    }
    for (; state_->trail.size() > state_->level_starts[level]; state_->trail.pop_back()) {
        State::Atom& atom = *state_->atom(state_->trail.back());
        state_->remove(atom);
        atom.assigned = 0;
    }
    state_->level_starts.resize(level);
    state_->added = std::min(state_->added, state_->trail.size());
}

std::size_t Host::level() const {
    return state_->level_starts.size();
}

Answer Host::check(Budget& budget, Effort effort) {
    for (; state_->added < state_->trail.size(); ++state_->added) {
        state_->add(state_->trail[state_->added]);
    }
    return state_->module.check(budget, effort);
}

Answer Host::check(std::span<const Literal> needed, Budget& budget, Effort effort) {
    for (const Literal literal : needed) {
        if (const State::Atom* atom = state_->atom(literal); atom != nullptr && atom->assigned != literal) {
            throw UsageError{"check: the needed literal " + std::to_string(literal) + " is not assigned"};
        }
    }
    for (const Literal literal : needed) {
        if (State::Atom* atom = state_->atom(literal)) {
            atom->needed = true;
        }
    }
    for (std::size_t position = state_->trail.size(); position-- > 0;) {
        if (State::Atom& atom = *state_->atom(state_->trail[position]); !atom.needed) {
            state_->remove(atom);
            state_->added = std::min(state_->added, position);
        }
    }
    for (const Literal literal : state_->trail) {
        if (std::exchange(state_->atom(literal)->needed, false)) {
            state_->add(literal);
        }
    }
    return state_->module.check(budget, effort);
}

Clause Host::conflict_clause() const {
    Clause clause;
    state_->append_negations(state_->module.infeasible_subset(), clause);
    return clause;
}

std::vector<Clause> Host::take_propagations() {
    std::vector<Clause> clauses;
    for (const Propagation& propagation : state_->module.take_propagations()) {
        const Literal literal = find(propagation.implied);
        if (literal != 0 && state_->atom(literal)->assigned != literal) {
            Clause& clause = clauses.emplace_back();
            clause.reserve(propagation.reasons.size() + 1);
            clause.push_back(literal);
            state_->append_negations(propagation.reasons, clause);
        }
    }
    return clauses;
}

std::vector<Clause> Host::take_lemmas() {
    std::vector<Clause> clauses;
    for (Lemma& lemma : state_->module.take_lemmas()) {
        const auto constant = [](const Constraint& part) { return part.degree() == 0; };
        const auto trivial = [&](const Constraint& part) { return constant(part) && part.holds(Model{}); };
        const auto unknown = [&](const Constraint& part) { return !constant(part) && find(part) == 0; };
        if (std::any_of(lemma.begin(), lemma.end(), trivial) ||
            (!state_->fresh_variable && std::any_of(lemma.begin(), lemma.end(), unknown))) {
            continue;
        }
        std::erase_if(lemma, constant);
        Clause clause;
        for (const Constraint& part : lemma) {
            if (find(part) == 0) {
                bind(state_->fresh_variable(), part);
            }
            clause.push_back(find(part));
        }
        std::sort(clause.begin(), clause.end());
        clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
        if (state_->known_lemmas.insert(clause).second) {
            clauses.push_back(std::move(clause));
        }
    }
    return clauses;
}

const Model& Host::model() const {
    return state_->module.model();
}

} // namespace nullsat
