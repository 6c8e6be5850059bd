#include "module/src/linear/simplex_module.hpp"

#include <algorithm>
#include <unordered_set>

namespace nullsat::linear {
namespace {

constexpr Reason first_temporary = Reason{1} << 31U;

} // namespace

SimplexModule::SimplexModule(Ring& ring) : Module{ring}, relaxation_{std::make_unique<Relaxation>(ring)} {}

void SimplexModule::report(Statistics& statistics) const {
    statistics["simplex.pivots"] += retired_pivots_ + relaxation_->simplex.pivots();
    statistics["simplex.cuts"] += cuts_;
    statistics["simplex.lemmas"] += lemmas_;
}

void SimplexModule::on_inform(const Constraint& constraint) {
    if (constraint.degree() > 0) {
        informed_.push_back(constraint);
    }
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
    if (relaxation_->abstraction.atoms() > 4096 + 8 * (informed_.size() + size())) {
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
    for (; informed < informed_.size(); ++informed) {
        budget.charge(8 * informed_[informed].polynomial().size());
        propagator.inform(informed_[informed], abstraction.atom(informed_[informed]));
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
    collect_garbage();
    if (const std::optional<ConstraintId> absurd = assert_pending(budget)) {
        return conflict({*absurd});
    }
    if (!relaxation_->simplex.solve(budget)) {
        return conflict(constraints_behind(relaxation_->simplex.conflict()));
    }
    if (effort != Effort::quick) {
        relaxation_->propagator.note_retraction();
        return refine(budget, effort);
    }
    for (Propagator::Implied& implied : relaxation_->propagator.run(budget)) {
        propagate(std::move(implied.constraint), constraints_behind(std::move(implied.reasons)));
    }
    return Answer::unknown;
}

// The solutions form a convex set, so each disequality is tested alone. A short step towards a solution that meets
// it breaks none of those that hold already. Returns a conflict if one cannot be met.
std::optional<std::vector<Reason>> SimplexModule::avoid_disequalities(std::vector<Rational>& values, Budget& budget) {
    Simplex& simplex = relaxation_->simplex;
    std::vector<const Atom*> met;
    for (const auto& [id, atom] : asserted_) {
        if (!atom || atom->relation != Relation::ne) {
            continue;
        }
        met.push_back(&*atom);
        if (values[atom->column] != atom->threshold) {
            continue;
        }
        std::vector<Reason> reasons{id.slot};
        std::optional<std::vector<Rational>> other;
        for (const Relation relation : {Relation::gt, Relation::lt}) {
            const std::size_t keep = temporaries_.size();
            assert_temporary({atom->column, atom->threshold, relation}, {});
            if (simplex.solve(budget)) {
                other = simplex.solution(budget);
            } else {
                std::copy_if(simplex.conflict().begin(), simplex.conflict().end(), std::back_inserter(reasons),
                             [&](Reason reason) { return reason != first_temporary + keep; });
            }
            retract_temporaries(keep);
            if (other) {
                break;
            }
        }
        if (!other) {
            return reasons;
        }
        Rational step = 1;
        const auto blend = [&](Column at) { return values[at] + step * ((*other)[at] - values[at]); };
        while (
            std::any_of(met.begin(), met.end(), [&](const Atom* it) { return blend(it->column) == it->threshold; })) {
            budget.charge(met.size());
            step /= 2;
        }
        for (Column column = 0; column < values.size(); ++column) {
            values[column] = blend(column);
        }
    }
    return std::nullopt;
}

// Factors come before the products that use them.
std::vector<Product> SimplexModule::products_in_use(Budget& budget) {
    Abstraction& abstraction = relaxation_->abstraction;
    std::vector<Column> open;
    for (const auto& [id, atom] : asserted_) {
        if (atom && constraint(id).degree() > 1) {
            open.push_back(atom->column);
            for (const Summand& summand : relaxation_->simplex.definition(atom->column)) {
                open.push_back(summand.column);
            }
        }
    }
    std::vector<Product> products;
    std::unordered_set<Column> seen;
    while (!open.empty()) {
        const Column column = open.back();
        open.pop_back();
        budget.charge(1 + abstraction.monomial(column).size());
        if (abstraction.monomial(column).degree() > 1 && seen.insert(column).second) {
            products.push_back(abstraction.factors(column));
            open.insert(open.end(), {products.back().left, products.back().right});
        }
    }
    std::sort(products.begin(), products.end(), [&](const Product& a, const Product& b) {
        return std::pair{abstraction.monomial(a.result).degree(), a.result} <
               std::pair{abstraction.monomial(b.result).degree(), b.result};
    });
    return products;
}

bool SimplexModule::try_model(const std::vector<Rational>& values, Budget& budget) {
    for (Column column = 0; column < values.size(); ++column) {
        if (const Monomial& monomial = relaxation_->abstraction.monomial(column); monomial.degree() == 1) {
            assign(monomial[0].variable, values[column]);
        }
    }
    return violated(budget).empty();
}

// With one factor of each product held at its present value, the relaxation is exact.
bool SimplexModule::try_fixing_factors(const std::vector<Product>& products, const std::vector<Rational>& values,
                                       Budget& budget) {
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    const std::size_t keep = temporaries_.size();
    std::unordered_map<Column, Rational> fixed;
    for (const Product& product : products) {
        const bool left =
            fixed.contains(product.left) || !(fixed.contains(product.right) || simplex.is_fixed(product.right));
        const Column held = left ? product.left : product.right;
        const Column other = left ? product.right : product.left;
        if (fixed.try_emplace(held, values[held]).second) {
            assert_temporary({held, values[held], Relation::eq}, {});
        }
        budget.charge(40 * fixed[held].words());
        if (fixed.contains(other)) {
            const Rational value = fixed[held] * fixed[other];
            assert_temporary({product.result, fixed[product.result] = value, Relation::eq}, {});
        } else {
            assert_temporary(abstraction.atom(eq(abstraction.polynomial(product.result),
                                                 fixed[held] * abstraction.polynomial(other))),
                             {});
        }
    }
    bool found = simplex.solve(budget);
    if (found) {
        std::vector<Rational> exact = simplex.solution(budget);
        found = !avoid_disequalities(exact, budget) && try_model(exact, budget);
    }
    retract_temporaries(keep);
    return found;
}

Answer SimplexModule::refine(Budget& budget, Effort effort) {
    constexpr int most_rounds = 8;
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    const std::vector<Product> products = products_in_use(budget);
    std::vector<Rational> values;
    for (int round = 0;; ++round) {
        if (!simplex.solve(budget)) {
            return conflict(constraints_behind(simplex.conflict()));
        }
        values = simplex.solution(budget);
        if (std::optional<std::vector<Reason>> reasons = avoid_disequalities(values, budget)) {
            return conflict(constraints_behind(std::move(*reasons)));
        }
        if (try_model(values, budget)) {
            return Answer::sat;
        }
        budget.charge(20 * products.size());
        std::vector<Cut> cuts = ProductLemmas{abstraction, products, values}.cuts(simplex);
        if (cuts.empty() || round == most_rounds) {
            break;
        }
        budget.charge(60 * cuts.size());
        cuts_ += cuts.size();
        for (Cut& cut : cuts) {
            assert_temporary(abstraction.atom(cut.constraint), std::move(cut.reasons));
        }
    }
    if (try_fixing_factors(products, values, budget)) {
        return Answer::sat;
    }
    if (effort == Effort::refining) {
        for (Lemma& lemma : ProductLemmas{abstraction, products, values}.lemmas()) {
            budget.spend(200);
            ++lemmas_;
            learn(std::move(lemma));
        }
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
                image = image.with(Relation::eq);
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
