#include <nullsat/module/host.hpp>

#include "core/src/support/hash.hpp"
#include "module/src/contract/engine.hpp"
#include "module/src/contract/usage.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace nullsat {
namespace {

// A constraint and its negation are filed under the one that forbids a positive sign.
bool is_key(const Constraint& constraint) {
    return !allows(constraint.relation(), 1);
}

Constraint key_of(const Constraint& constraint) {
    return is_key(constraint) ? constraint : !constraint;
}

} // namespace

struct Host::State {
    struct Atom {
        Constraint constraint; // Of the positive literal.
        Literal variable;
        std::uint64_t serial; // Tells apart the bindings of one variable, and orders all by age.
        Literal assigned = 0;
        std::uint32_t position = 0; // On the trail.
        bool needed = false;
        std::optional<ConstraintId> id{};
    };
    struct Level {
        std::size_t trail;
        std::size_t implied;
    };
    struct Binding {
        Literal literal;
        std::uint64_t serial;
        friend auto operator<=>(const Binding&, const Binding&) = default;
    };

    Module& module;
    std::function<Literal()> fresh_variable;
    std::vector<Atom> atoms{};
    std::vector<std::uint32_t> atom_by_variable{}; // From 1; 0 if unbound.
    std::unordered_multimap<Constraint, Literal, Hash> literal_by_constraint{};
    std::vector<Literal> literal_by_slot{};
    std::uint64_t bindings = 0;
    std::vector<std::vector<Binding>> scopes{};

    std::vector<Literal> trail{}; // 0 where an atom was withdrawn.
    std::size_t gaps = 0;
    std::vector<Level> levels{};
    std::size_t added = 0; // The module has at least this prefix of the trail.
    std::vector<Clause> implied{};
    std::vector<std::uint32_t> implied_by_literal{}; // From 1; 0 if it is not implied.

    std::set<std::vector<Binding>> known_lemmas{};
    std::size_t lemmas_after_sweep = 0;

    Atom* atom(Literal literal) {
        require_literal(literal);
        const std::size_t variable = variable_of(literal);
        const std::uint32_t place = variable < atom_by_variable.size() ? atom_by_variable[variable] : 0;
        return place == 0 ? nullptr : &atoms[place - 1];
    }

    Atom& bound(Literal literal, const char* call) {
        Atom* found = atom(literal);
        if (found == nullptr) {
            throw UsageError{std::string{call} + ": literal " + std::to_string(literal) + " is not bound"};
        }
        return *found;
    }

    bool lasts(Binding binding) {
        const Atom* found = atom(binding.literal);
        return found != nullptr && found->serial == binding.serial;
    }

    void add(Literal literal) {
        Atom& entry = *atom(literal);
        if (!entry.id) {
            entry.id = module.add(literal > 0 ? entry.constraint : !entry.constraint);
            literal_by_slot.resize(std::max<std::size_t>(literal_by_slot.size(), entry.id->slot + 1));
            literal_by_slot[entry.id->slot] = literal;
        }
    }

    void add_all() {
        for (; added < trail.size(); ++added) {
            if (trail[added] != 0) {
                add(trail[added]);
            }
        }
    }

    void remove(Atom& entry) {
        if (entry.id) {
            module.remove(*std::exchange(entry.id, std::nullopt));
        }
    }

    void close_gaps() {
        std::vector<std::uint32_t> kept_before{0};
        for (const Literal literal : trail) {
            if (literal != 0) {
                atom(literal)->position = kept_before.back();
            }
            kept_before.push_back(kept_before.back() + (literal != 0 ? 1 : 0));
        }
        for (Level& level : levels) {
            level.trail = kept_before[level.trail];
        }
        added = kept_before[added];
        std::erase(trail, 0);
        gaps = 0;
    }

    void forget_implied(std::size_t kept) {
        for (; implied.size() > kept; implied.pop_back()) {
            implied_by_literal[index_of(implied.back().front())] = 0;
        }
    }

    std::vector<Binding> name(const Clause& lemma) {
        std::vector<Binding> parts;
        for (const Literal literal : lemma) {
            const Atom* found = atom(literal);
            parts.push_back({literal, found == nullptr ? 0 : found->serial});
        }
        std::sort(parts.begin(), parts.end());
        return parts;
    }

    bool is_new_lemma(const Clause& lemma) {
        if (known_lemmas.size() > 2 * lemmas_after_sweep) {
            std::erase_if(known_lemmas, [&](const std::vector<Binding>& parts) {
                return !std::all_of(parts.begin(), parts.end(), [&](Binding part) { return lasts(part); });
            });
            lemmas_after_sweep = known_lemmas.size();
        }
        return known_lemmas.insert(name(lemma)).second;
    }

    void append_negations(const std::vector<ConstraintId>& ids, Clause& clause) const {
        for (const ConstraintId id : ids) {
            clause.push_back(-literal_by_slot[id.slot]);
        }
    }
};

Host::Host(Module& module, std::function<Literal()> fresh_variable)
    : state_{new State{module, std::move(fresh_variable)}} {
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
    state_->atoms.push_back({literal > 0 ? constraint : !constraint, std::abs(literal), ++state_->bindings});
    state_->atom_by_variable.resize(std::max(state_->atom_by_variable.size(), variable_of(literal) + 1));
    state_->atom_by_variable[variable_of(literal)] = static_cast<std::uint32_t>(state_->atoms.size());
    state_->literal_by_constraint.emplace(key_of(constraint), is_key(constraint) ? literal : -literal);
    if (!state_->scopes.empty()) {
        state_->scopes.back().push_back({std::abs(literal), state_->bindings});
    }
}

void Host::withdraw(Literal literal) {
    State::Atom& atom = state_->bound(literal, "withdraw");
    state_->remove(atom);
    if (atom.assigned != 0) {
        state_->trail[atom.position] = 0;
        ++state_->gaps;
    }
    auto& literals = state_->literal_by_constraint;
    const auto [first, last] = literals.equal_range(key_of(atom.constraint));
    const bool is_alone = std::next(first) == last;
    literals.erase(
        std::find_if(first, last, [&](const auto& entry) { return std::abs(entry.second) == atom.variable; }));
    if (is_alone) {
        state_->module.withdraw(atom.constraint);
    }

    std::swap(state_->atom_by_variable[variable_of(state_->atoms.back().variable)],
              state_->atom_by_variable[variable_of(literal)]);
    state_->atom_by_variable[variable_of(literal)] = 0;
    std::swap(atom, state_->atoms.back());
    state_->atoms.pop_back();
    state_->forget_implied(0);
    for (auto level = state_->levels.rbegin(); level != state_->levels.rend() && level->implied > 0; ++level) {
        level->implied = 0;
    }
    if (2 * state_->gaps > state_->trail.size() + state_->levels.size()) {
        state_->close_gaps();
    }
}

void Host::open_scope() {
    state_->scopes.emplace_back();
}

std::vector<Literal> Host::close_scope() {
    if (state_->scopes.empty()) {
        throw UsageError{"close_scope: no scope is open"};
    }
    std::vector<Literal> variables;
    for (std::vector<State::Binding>& scope = state_->scopes.back(); !scope.empty(); scope.pop_back()) {
        if (state_->lasts(scope.back())) {
            withdraw(variables.emplace_back(scope.back().literal));
        }
    }
    state_->scopes.pop_back();
    return variables;
}

bool Host::is_bound(Literal literal) const {
    return state_->atom(literal) != nullptr;
}

Constraint Host::constraint(Literal literal) const {
    const Constraint& positive = state_->bound(literal, "constraint").constraint;
    return literal > 0 ? positive : !positive;
}

Literal Host::find(const Constraint& constraint) const {
    auto [oldest, last] = state_->literal_by_constraint.equal_range(key_of(constraint));
    oldest = std::min_element(oldest, last, [&](const auto& a, const auto& b) {
        return state_->atom(a.second)->serial < state_->atom(b.second)->serial;
    });
    return oldest == last ? 0 : is_key(constraint) ? oldest->second : -oldest->second;
}

void Host::assign(Literal literal) {
    State::Atom* atom = state_->atom(literal);
    if (atom == nullptr || atom->assigned == literal) {
        return;
    }
    if (atom->assigned != 0) {
        throw UsageError{"assign: literal " + std::to_string(literal) + " is false; backtrack first"};
    }
    atom->position = static_cast<std::uint32_t>(state_->trail.size());
    state_->trail.push_back(literal);
    atom->assigned = literal;
}

void Host::open_level() {
    state_->levels.push_back({state_->trail.size(), state_->implied.size()});
}

void Host::backtrack(std::size_t level) {
    if (level > this->level()) {
        throw UsageError{"backtrack: level " + std::to_string(level) + " is above the current one"};
    }
    if (level == this->level()) {
        return;
    }
    for (; state_->trail.size() > state_->levels[level].trail; state_->trail.pop_back()) {
        if (state_->trail.back() == 0) {
            --state_->gaps;
            continue;
        }
        State::Atom& atom = *state_->atom(state_->trail.back());
        state_->remove(atom);
        atom.assigned = 0;
    }
    state_->forget_implied(state_->levels[level].implied);
    state_->levels.resize(level);
    state_->added = std::min(state_->added, state_->trail.size());
}

std::size_t Host::level() const {
    return state_->levels.size();
}

Answer Host::check(Budget& budget, Effort effort) {
    state_->add_all();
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
    if (state_->gaps > 0) {
        state_->close_gaps();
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

Answer Host::adopt(const Model& model, Budget& budget) {
    state_->add_all();
    return state_->module.adopt(model, budget);
}

Clause Host::conflict_clause() const {
    Clause clause;
    state_->append_negations(state_->module.infeasible_subset(), clause);
    return clause;
}

Clause Host::conflict_clause(const std::vector<ConstraintId>& subset) const {
    if (!std::all_of(subset.begin(), subset.end(), [&](ConstraintId id) { return state_->module.contains(id); })) {
        throw UsageError{"conflict_clause: an id names no constraint of the module"};
    }
    Clause clause;
    state_->append_negations(subset, clause);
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

std::vector<Literal> Host::take_implied() {
    std::vector<Literal> literals;
    for (Clause& clause : take_propagations()) {
        std::vector<std::uint32_t>& places = state_->implied_by_literal;
        places.resize(std::max(places.size(), index_of(clause.front()) + 1));
        if (places[index_of(clause.front())] == 0) {
            literals.push_back(clause.front());
            state_->implied.push_back(std::move(clause));
            places[index_of(literals.back())] = static_cast<std::uint32_t>(state_->implied.size());
        }
    }
    return literals;
}

const Clause& Host::explain(Literal implied) const {
    require_literal(implied);
    const std::vector<std::uint32_t>& places = state_->implied_by_literal;
    if (index_of(implied) >= places.size() || places[index_of(implied)] == 0) {
        throw UsageError{"explain: take_implied has not given literal " + std::to_string(implied) +
                         " at an open level"};
    }
    return state_->implied[places[index_of(implied)] - 1];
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
        if (state_->is_new_lemma(clause)) {
            clauses.push_back(std::move(clause));
        }
    }
    return clauses;
}

void Host::forget(const Clause& lemma) {
    if (state_->known_lemmas.erase(state_->name(lemma)) != 0) {
        state_->module.forget_lemmas();
    }
}

const Model& Host::model() const {
    return state_->module.model();
}

SharedEqualities<Literal> Host::equalities(std::span<const Variable> shared, Budget& budget) {
    SharedEqualities<ConstraintId> found = find_equalities(state_->module, shared, budget);
    SharedEqualities<Literal> result{{}, std::move(found.coincident)};
    for (const auto& [left, right, ids] : found.implied) {
        result.implied.push_back({left, right, {}});
        for (const ConstraintId id : ids) {
            result.implied.back().reasons.push_back(state_->literal_by_slot[id.slot]);
        }
    }
    return result;
}

UnknownCause Host::reason_unknown() const {
    return state_->module.reason_unknown();
}

Literal Host::phase(Literal literal) {
    const State::Atom& atom = state_->bound(literal, "phase");
    return atom.constraint.holds(state_->module.guess()) ? atom.variable : -atom.variable;
}

const Model& Host::guess() {
    return state_->module.guess();
}

VariableBounds<Literal> Host::bounds(Variable x) const {
    const auto in_literals = [&](const auto& bound) -> std::optional<VariableBounds<Literal>::Bound> {
        if (!bound) {
            return std::nullopt;
        }
        return {{bound->value, bound->is_strict, state_->literal_by_slot[bound->reason.slot]}};
    };
    const auto [lower, upper] = find_bounds(state_->module, x);
    return {in_literals(lower), in_literals(upper)};
}

} // namespace nullsat
