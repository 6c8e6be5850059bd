#include <nullsat/module/field_module.hpp>

#include "core/src/support/hash.hpp"
#include "module/src/contract/back_off.hpp"
#include "module/src/field/solver.hpp"

#include <algorithm>

namespace nullsat {

using field::Index;
using field::none;

/// Values are propagated as constraints come and go, with a level of the system for each constraint. A full check
/// hands what is left to a solver.
class FieldModule::Implementation {
public:
    Implementation(FieldModule& module, const PrimeField& field)
        : module_{module}, system_{module.ring(), field, field::System::Rules::values} {}

    [[nodiscard]] const PrimeField& field() const { return system_.field(); }

    void note_informed(const Constraint& constraint) {
        if (constraint.degree() > 0 && !atom_by_equation_.contains(constraint.with(Relation::eq))) {
            atom_by_equation_.emplace(constraint.with(Relation::eq), atoms_.size());
            atoms_.push_back({constraint.with(Relation::eq)});
        }
    }

    void forget_informed() {
        atoms_.clear();
        atom_by_equation_.clear();
        atoms_by_variable_.clear();
        indexed_ = 0;
    }

    void note_added(ConstraintId id) {
        position_by_slot_.resize(std::max<std::size_t>(position_by_slot_.size(), id.slot + 1));
        position_by_slot_[id.slot] = static_cast<Index>(ids_.size());
        ids_.push_back(id);
        retire_solver();
    }

    void note_removed(ConstraintId id) {
        first_gap_ = std::min(first_gap_, position_by_slot_[id.slot]);
        ids_[position_by_slot_[id.slot]] = {};
        if (ids_.size() > 2 * module_.size() + 16) {
            close_gaps();
        }
        retire_solver();
    }

    Answer check(Budget& budget, Effort effort) {
        const std::uint64_t start = budget.spent();
        close_gaps();
        for (system_.simplify(budget); system_.conflict() == none && system_.depth() < ids_.size();
             system_.simplify(budget)) {
            const Index position = system_.depth();
            const Constraint& constraint = module_.constraint(ids_[position]);
            // A constant, which is 0 or 1, may have any relation.
            field::Claim claim{image(constraint, budget),
                               constraint.degree() > 0 ? constraint.relation() == Relation::eq
                                                       : constraint.holds({}) == constraint.polynomial().is_zero()};
            system_.push();
            system_.add({std::move(claim), field::Rule::given, {}, position});
        }
        if (system_.conflict() != none) {
            return module_.conflict(reasons(std::array{system_.conflict()}, budget));
        }
        publish_values(budget, effort == Effort::quick);
        if (effort == Effort::quick) {
            return Answer::unknown;
        }
        const Answer answer = solve(budget);
        learning_pace_.earn(budget.spent() - start);
        if (answer == Answer::unsat && learning_pace_.is_due()) {
            learn_equalities(budget);
        }
        return answer;
    }

    void report(Statistics& statistics) const {
        for (const auto& [name, count] : retired_) {
            statistics[name] += count;
        }
        if (solver_) {
            solver_->report(statistics);
        }
    }

private:
    struct Atom {
        Constraint equation;
        field::Poly image{};
        field::Variables variables{};
        Index position = none; // Where it was last added.
    };

    void retire_solver() {
        if (solver_) {
            solver_->report(retired_);
            solver_.reset();
        }
    }

    void close_gaps() {
        if (first_gap_ != none) {
            system_.pop_to(first_gap_);
            published_ = std::min(published_, system_.assignments().size());
            ids_.erase(std::remove(ids_.begin() + first_gap_, ids_.end(), ConstraintId{}), ids_.end());
            for (Index position = std::exchange(first_gap_, none); position < ids_.size(); ++position) {
                position_by_slot_[ids_[position].slot] = position;
            }
        }
    }

    void index_atoms(Budget& budget) {
        while (indexed_ < atoms_.size()) {
            Atom& atom = atoms_[indexed_];
            atom.image = field().image(atom.equation.polynomial());
            atom.variables = field::variables_in(atom.image);
            for (const VariableIndex x : atom.variables) {
                atoms_by_variable_[x].push_back(indexed_);
            }
            ++indexed_;
            budget.charge(10 * atom.image.size());
        }
    }

    // Of the constraint that is about to be added to the system.
    field::Poly image(const Constraint& constraint, Budget& budget) {
        index_atoms(budget);
        const auto known = atom_by_equation_.find(constraint.with(Relation::eq));
        if (known == atom_by_equation_.end()) {
            budget.spend(10 * constraint.polynomial().size());
            return field().image(constraint.polynomial());
        }
        atoms_[known->second].position = system_.depth();
        return atoms_[known->second].image;
    }

    [[nodiscard]] bool is_present(const Atom& atom) const {
        return atom.position < ids_.size() &&
               module_.constraint(ids_[atom.position]).with(Relation::eq) == atom.equation;
    }

    std::vector<ConstraintId> reasons(std::span<const Index> facts, Budget& budget) {
        std::vector<ConstraintId> ids;
        for (const Index given : system_.facts().trace(facts, budget).frontier) {
            ids.push_back(ids_[system_.facts()[given].label]);
        }
        return ids;
    }

    // New values go into the candidate, and decide the atoms that had no other variable left.
    void publish_values(Budget& budget, bool propagates) {
        index_atoms(budget);
        for (; published_ < system_.assignments().size(); ++published_) {
            const auto& [x, value, fact] = system_.assignments()[published_];
            budget.charge(10);
            module_.assign(x, value.value());
            if (const auto found = atoms_by_variable_.find(x); propagates && found != atoms_by_variable_.end()) {
                for (const std::size_t atom : found->second) {
                    propagate(atoms_[atom], fact, budget);
                }
            }
        }
    }

    void propagate(const Atom& atom, Index newest, Budget& budget) {
        budget.spend();
        if (is_present(atom)) {
            return;
        }
        std::vector<Index> values;
        for (const VariableIndex x : atom.variables) {
            if (system_.assignment(x) == nullptr || system_.assignment(x)->fact > newest) {
                return;
            }
            values.push_back(system_.assignment(x)->fact);
        }
        budget.spend(field::cost_of(atom.image));
        const auto value_of = [&](VariableIndex x) { return &system_.assignment(x)->value; };
        const bool holds = field::evaluate(&module_.ring(), atom.image.terms(), value_of).is_zero();
        module_.propagate(holds ? atom.equation : !atom.equation, reasons(values, budget));
    }

    // With the values that they still wait for.
    [[nodiscard]] std::vector<Index> open_facts() const {
        std::vector<Index> open;
        for (Index slot = 0; slot < system_.slots(); ++slot) {
            if (const Index fact = system_.in_slot(slot); fact != none) {
                open.push_back(fact);
                for (const VariableIndex x : system_.facts()[fact].variables) {
                    open.push_back(system_.assignment(x) != nullptr ? system_.assignment(x)->fact : fact);
                }
            }
        }
        std::ranges::sort(open);
        open.erase(std::unique(open.begin(), open.end()), open.end());
        return open;
    }

    std::vector<field::Claim> claims_of(std::span<const Index> facts, Budget& budget) const {
        std::vector<field::Claim> claims;
        for (const Index fact : facts) {
            budget.spend(field::cost_of(claims.emplace_back(system_.facts()[fact]).polynomial));
        }
        return claims;
    }

    std::vector<ConstraintId> reasons(std::vector<Index> positions, std::span<const Index> facts, Budget& budget) {
        std::ranges::transform(positions, positions.begin(), [&](Index position) { return facts[position]; });
        return reasons(positions, budget);
    }

    // Where one of many outputs must differ, each full check would show the same equalities again.
    void learn_equalities(Budget& budget) try {
        const std::uint64_t start = budget.spent();
        std::vector<const Atom*> wanted;
        for (const Atom& atom : atoms_) {
            const bool holds = is_present(atom) && module_.constraint(ids_[atom.position]).relation() == Relation::eq;
            if (!holds && atom.equation.degree() == 1 && atom.variables.size() == 2) {
                wanted.push_back(&atom);
            }
        }
        budget.spend(atoms_.size());
        std::vector<Lemma> found;
        if (wanted.size() > 2) {
            std::vector<Index> facts = rest_;
            std::erase_if(facts, [&](Index fact) { return !system_.facts()[fact].is_equation; });
            field::Search search{module_.ring(), field(), claims_of(facts, budget), field::Search::Style::splitting};
            for (const Atom* atom : search.settle(budget) ? wanted : std::vector<const Atom*>{}) {
                if (const auto grounds = search.grounds_for(atom->image, budget)) {
                    Lemma& lemma = found.emplace_back(Lemma{atom->equation});
                    for (const ConstraintId id : reasons(*grounds, facts, budget)) {
                        lemma.push_back(!module_.constraint(id));
                    }
                }
            }
        }
        // The proof of the longest tends to hold those of the others.
        std::ranges::stable_sort(found, std::greater{}, &Lemma::size);
        std::ranges::for_each(found, [&](const Lemma& lemma) { module_.learn(lemma); });
        found.size() > 2 ? learning_pace_.note_success() : learning_pace_.note_failure(budget.spent() - start);
    } catch (const BudgetExhausted&) {
        // The conflict stands.
    }

    Answer solve(Budget& budget) {
        if (!solver_) {
            if (module_.violated(budget).empty()) {
                return Answer::sat;
            }
            rest_ = open_facts();
            solver_.emplace(module_.ring(), field(), claims_of(rest_, budget));
        }
        const Answer answer = solver_->run(budget);
        if (answer == Answer::unsat) {
            return module_.conflict(reasons(solver_->winner().core(), rest_, budget));
        }
        if (answer == Answer::sat) {
            for (const auto& [x, value] : solver_->winner().model(budget)) {
                module_.assign(x, value.value());
            }
        }
        return answer;
    }

    FieldModule& module_;
    field::System system_;
    std::vector<ConstraintId> ids_; // Oldest first, with gaps.
    std::vector<Index> position_by_slot_;
    Index first_gap_ = none;
    Index published_ = 0; // Of the system's assignments.

    std::vector<Atom> atoms_;
    std::unordered_map<Constraint, std::size_t, Hash> atom_by_equation_;
    std::unordered_map<VariableIndex, std::vector<std::size_t>> atoms_by_variable_;
    std::size_t indexed_ = 0;

    std::optional<field::Solver> solver_; // Until the next change.
    std::vector<Index> rest_;             // The facts that it was given.
    Statistics retired_;

    BackOff learning_pace_{4, 0, 0};
};

FieldModule::FieldModule(Ring& ring, const Rational& order)
    : Module{ring}, implementation_{std::make_unique<Implementation>(*this, ring.field(order))} {}

FieldModule::~FieldModule() = default;

void FieldModule::report(Statistics& statistics) const {
    implementation_->report(statistics);
}

bool FieldModule::can_decide(const Constraint& constraint) const {
    return constraint.field() == &implementation_->field() || constraint.degree() == 0;
}

void FieldModule::on_inform(const Constraint& constraint) {
    implementation_->note_informed(constraint);
}

void FieldModule::on_forget_informed() {
    implementation_->forget_informed();
}

void FieldModule::on_add(ConstraintId id, const Constraint& /*constraint*/) {
    implementation_->note_added(id);
}

void FieldModule::on_remove(ConstraintId id) {
    implementation_->note_removed(id);
}

Answer FieldModule::on_check(Budget& budget, Effort effort) {
    return implementation_->check(budget, effort);
}

} // namespace nullsat
