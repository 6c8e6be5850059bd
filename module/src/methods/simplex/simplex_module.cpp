#include "module/src/methods/simplex/simplex_module.hpp"

#include "module/src/contract/integers.hpp"

#include <algorithm>

namespace nullsat::linear {

SimplexModule::SimplexModule(Ring& ring) : Module{ring}, relaxation_{std::make_unique<Relaxation>(ring)} {}

void SimplexModule::report(Statistics& statistics) const {
    statistics["simplex.pivots"] += retired_pivots_ + relaxation_->simplex.pivots();
    statistics["simplex.cuts"] += cuts_;
    if (splits_ > 0) {
        statistics["simplex.splits"] += splits_;
    }
    statistics["simplex.lemmas"] += lemmas_;
}

void SimplexModule::on_forget_informed() {
    relaxation_->propagator.forget();
    relaxation_->informed = 0;
}

void SimplexModule::on_add(ConstraintId id, const Constraint& /*constraint*/) {
    asserted_.resize(std::max<std::size_t>(asserted_.size(), id.slot + 1));
    asserted_[id.slot].id = id;
    pending_.push_back(id);
}

void SimplexModule::on_remove(ConstraintId id) {
    retract_temporaries(0);
    if (std::optional<Atom>& atom = asserted_[id.slot].atom) {
        retract(*atom, id.slot);
        relaxation_->propagator.note_retraction();
        atom.reset();
    } else if (pending_.size() > 2 * size()) {
        std::erase_if(pending_, [&](ConstraintId other) { return !contains(other); });
    }
}

// Starts afresh once most of what the relaxation remembers belongs to constraints that are gone.
void SimplexModule::collect_garbage() {
    if (relaxation_->abstraction.atoms() > 4096 + 8 * (informed().size() + size())) {
        retired_pivots_ += relaxation_->simplex.pivots();
        relaxation_ = std::make_unique<Relaxation>(ring());
        const std::vector<ConstraintId> present = constraints();
        pending_.assign(present.begin(), present.end());
        for (Asserted& entry : asserted_) {
            entry.atom.reset();
        }
    }
}

// Returns a constraint that is false by itself, if there is one.
std::optional<ConstraintId> SimplexModule::assert_pending(Budget& budget) {
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    for (; informed < this->informed().size(); ++informed) {
        if (const Constraint& atom = this->informed()[informed]; atom.degree() > 0) {
            budget.charge(8 * atom.polynomial().size());
            propagator.inform(atom, abstraction.atom(atom));
        }
    }
    for (; !pending_.empty(); pending_.pop_front()) {
        budget.charge(8);
        const ConstraintId id = pending_.front();
        if (!contains(id)) {
            continue;
        }
        if (constraint(id).degree() == 0) {
            if (!constraint(id).holds(Model{})) {
                return id;
            }
            continue;
        }
        const Atom& atom = asserted_[id.slot].atom.emplace(abstraction.atom(constraint(id)));
        for (const Side side : {lower, upper}) {
            if (std::optional<DeltaRational> value = bound_of(atom, side)) {
                propagator.note_bound(atom.column, side, *value, id.slot);
                simplex.assert_bound(atom.column, side, {std::move(*value), id.slot});
            }
        }
    }
    return std::nullopt;
}

void SimplexModule::assert_temporary(const Atom& atom, std::vector<Reason> reasons) {
    const auto reason = static_cast<Reason>(first_temporary + temporaries_.size());
    temporaries_.push_back({atom, std::move(reasons)});
    for (const Side side : {lower, upper}) {
        if (std::optional<DeltaRational> value = bound_of(atom, side)) {
            relaxation_->simplex.assert_bound(atom.column, side, {std::move(*value), reason});
        }
    }
}

void SimplexModule::retract(const Atom& atom, Reason reason) {
    for (const Side side : {lower, upper}) {
        if (is_bounded(atom, side)) {
            relaxation_->simplex.retract(atom.column, side, reason);
        }
    }
}

void SimplexModule::retract_temporaries(std::size_t keep) {
    for (; temporaries_.size() > keep; temporaries_.pop_back()) {
        retract(temporaries_.back().atom, static_cast<Reason>(first_temporary + temporaries_.size() - 1));
    }
}

std::vector<ConstraintId> SimplexModule::constraints_behind(std::vector<Reason> reasons) const {
    std::vector<ConstraintId> ids;
    ids.reserve(reasons.size());
    std::vector<bool> expanded(temporaries_.size());
    while (!reasons.empty()) {
        const Reason reason = reasons.back();
        reasons.pop_back();
        if (reason < first_temporary) {
            ids.push_back(asserted_[reason].id);
        } else if (reason != Abstraction::axiom && !expanded[reason - first_temporary]) {
            expanded[reason - first_temporary] = true;
            const std::vector<Reason>& behind = temporaries_[reason - first_temporary].reasons;
            reasons.insert(reasons.end(), behind.begin(), behind.end());
        }
    }
    return ids;
}

Answer SimplexModule::on_check(Budget& budget, Effort effort) {
    retract_temporaries(0);
    relaxation_->simplex.finish_retracting();
    collect_garbage();
    if (const std::optional<ConstraintId> absurd = assert_pending(budget)) {
        return conflict({*absurd});
    }
    if (!relaxation_->simplex.solve(budget)) {
        return conflict(constraints_behind(relaxation_->simplex.conflict()));
    }
    if (effort != Effort::quick) {
        relaxation_->propagator.note_retraction();
        const Answer answer = try_last_model(budget) ? Answer::sat : refine(budget, effort);
        has_model_ = answer == Answer::sat;
        return answer;
    }
    for (Propagator::Implied& implied : relaxation_->propagator.run(budget)) {
        propagate(std::move(implied.constraint), constraints_behind(std::move(implied.reasons)));
    }
    return Answer::unknown;
}

// Leaves out each inequality that is weaker than another on its column, and joins two that meet into an equation.
std::optional<std::vector<Constraint>> SimplexModule::pass(Budget& budget) {
    retract_temporaries(0);
    budget.charge(4 * size());
    const Simplex& simplex = relaxation_->simplex;
    std::vector<Constraint> passed;
    passed_reasons_.clear();
    for (const ConstraintId id : constraints()) {
        const std::optional<Atom>& atom = asserted_[id.slot].atom;
        Constraint image = constraint(id);
        std::vector<ConstraintId> reasons{id};
        if (atom && atom->relation != Relation::eq && atom->relation != Relation::ne) {
            const Side side = allows(atom->relation, 1) ? lower : upper;
            if (simplex.bound(atom->column, side)->reason != id.slot) {
                continue;
            }
            if (simplex.is_fixed(atom->column)) {
                image = tightened(image).with(Relation::eq);
                reasons = constraints_behind({id.slot, simplex.bound(atom->column, opposite(side))->reason});
            }
        }
        passed.push_back(std::move(image));
        passed_reasons_.push_back(std::move(reasons));
    }
    return passed;
}

std::vector<ConstraintId> SimplexModule::explain(std::span<const std::size_t> positions) {
    std::vector<ConstraintId> ids;
    for (const std::size_t position : positions) {
        ids.insert(ids.end(), passed_reasons_[position].begin(), passed_reasons_[position].end());
    }
    return ids;
}

} // namespace nullsat::linear
