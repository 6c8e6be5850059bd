#include "module/src/methods/groebner/propagator.hpp"

#include "module/src/methods/groebner/scratch_level.hpp"

namespace nullsat::groebner {
namespace {

constexpr std::uint64_t steps_per_change = 400;
constexpr Index most_class_members = 32;
constexpr Index most_watchers = 64;
constexpr std::size_t most_propagation_reasons = 64;

// The one of a constraint and its negation that allows zero.
Constraint atom_key(const Constraint& constraint) {
    return allows(constraint.relation(), 0) ? constraint : !constraint;
}

} // namespace

void Propagator::rewind() {
    const Basis<Rational>& basis = deduction_.ideal().basis();
    premises_seen_ = std::min(premises_seen_, states_.assumed());
    solved_seen_ = std::min(solved_seen_, basis.solved_count());
    heads_seen_ = std::min(heads_seen_, basis.heads().size());
}

void Propagator::index_announced(Budget& budget) {
    for (; !announced_.empty() && budget.spend(8); announced_.pop_front()) {
        const Constraint key = atom_key(announced_.front());
        const auto atom = static_cast<Index>(atoms_.size());
        if (!atom_of_.emplace(key, atom).second) {
            continue;
        }
        atoms_.push_back({key, {}});
        for (const VariableIndex variable : key.polynomial().variables()) {
            watchers_.insert(variable, atom);
        }
        allowance_ += steps_per_change;
        nominate(atom);
    }
}

void Propagator::nominate(Index atom) {
    if (!std::exchange(atoms_[atom].is_candidate, true)) {
        candidates_.push_back(atom);
    }
}

// A variable that is in very many atoms says little about any.
void Propagator::nominate_watchers(VariableIndex variable) {
    if (watchers_.length(variable) <= most_watchers) {
        watchers_.sweep(variable, [&](Index atom) { return nominate(atom), true; });
    }
}

void Propagator::nominate_near_news(Budget& budget) {
    const Basis<Rational>& basis = deduction_.ideal().basis();
    for (; premises_seen_ < states_.assumed() && budget.spend(8); ++premises_seen_) {
        const auto& [id, constraint] = states_[premises_seen_];
        if (const auto found = atom_of_.find(atom_key(*constraint)); found != atom_of_.end()) {
            atoms_[found->second].added_as = id;
        }
        if (!constraint->polynomial().is_constant()) {
            nominate_watchers(constraint->polynomial().leading_monomial()[0].variable);
        }
        allowance_ += steps_per_change;
    }
    for (; solved_seen_ < basis.solved_count() && budget.spend(4); ++solved_seen_) {
        VariableIndex member = basis.solved(solved_seen_);
        for (Index left = std::min(most_class_members, basis.linear().class_size(member)); left > 0; --left) {
            nominate_watchers(member);
            member = basis.linear().next_member(member);
        }
    }
    for (; heads_seen_ < basis.heads().size() && budget.spend(2); ++heads_seen_) {
        nominate_watchers(basis.heads()[heads_seen_][0].variable);
    }
}

std::optional<Propagation> Propagator::decide(const Constraint& constraint, Budget& budget) {
    const ScratchLevel level{deduction_.ideal().trail()};
    const Claim claim = deduction_.evaluate(constraint.polynomial(), budget);
    const bool holds = claim.signs.implies(constraint.relation());
    if (!holds && !claim.signs.implies(negated(constraint.relation()))) {
        return std::nullopt;
    }
    const auto reasons = deduction_.ideal().origins().few_premises(claim.origin, most_propagation_reasons, budget);
    if (!reasons) {
        return std::nullopt;
    }
    return Propagation{holds ? constraint : !constraint, states_.ids(*reasons)};
}

std::vector<Propagation> Propagator::run(Budget& budget) {
    index_announced(budget);
    if (atoms_.empty()) {
        premises_seen_ = solved_seen_ = heads_seen_ = none;
        rewind();
        return {};
    }
    nominate_near_news(budget);
    std::vector<Propagation> propagations;
    Budget share = budget.slice(std::exchange(allowance_, 0) + steps_per_change);
    for (const Index atom : candidates_) {
        atoms_[atom].is_candidate = false;
    }
    for (const Index atom : std::exchange(candidates_, {})) {
        if (module_.contains(atoms_[atom].added_as)) {
            continue;
        }
        try {
            share.charge(4);
            if (std::optional<Propagation> propagation = decide(atoms_[atom].constraint, share)) {
                propagations.push_back(std::move(*propagation));
            }
        } catch (const Error&) {
            break; // Propagating is optional: neither a spent share nor a degree out of range ends the check.
        }
    }
    return propagations;
}

} // namespace nullsat::groebner
