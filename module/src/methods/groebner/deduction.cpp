#include "module/src/methods/groebner/deduction.hpp"

#include "module/src/methods/groebner/scratch_variable.hpp"

namespace nullsat::groebner {
namespace {

constexpr Index few_substitutions = 64;

Journal<Rational> journal_of(Recorder* recorder) {
    if (recorder == nullptr) {
        return {};
    }
    return [recorder](const Fact& fact, auto multiples) { recorder->on_sum(fact, multiples); };
}

} // namespace

Deduction::Deduction(Ring& ring, const GroebnerSettings& settings, Recorder* recorder)
    : ring_{ring}, settings_{settings}, ideal_{ring, 1, settings.otter ? Loop::otter : Loop::discount,
                                               [this](const Fact& element, Budget& budget) {
                                                   update(element, true, budget);
                                               },
                                               journal_of(recorder)},
      prover_{ideal_.origins(), recorder} {}

void Deduction::assume(const Constraint& constraint, Index premise, Budget& budget) {
    const Polynomial& p = constraint.polynomial();
    const Origin origin = Origin::premise(premise);
    ++progress_;
    if (constraint.relation() == Relation::eq) {
        has_new_equations_ = true;
        ideal_.add(p, origin, budget);
    } else if (settings_.equalize && !p.is_constant()) {
        ideal_.add(equalized(p, constraint.relation()), origin, budget);
    } else {
        admit_form(inequalities_.add({p, constraint.relation(), origin}, premise, budget), budget);
    }
}

// An equation in a new slack variable, which has a real solution just where `p` has one of these signs.
Polynomial Deduction::equalized(const Polynomial& p, Signs signs) {
    if (slacks_used_.get() == slacks_.size()) {
        slacks_.push_back(ring_.fresh_variable().index());
    }
    const Variable y = ring_.at(slacks_[slacks_used_.get()]);
    slacks_used_.advance();
    if (signs == Relation::ne) {
        return p * y - 1;
    }
    const Polynomial square = signs.allows(1) ? y * y : -(y * y);
    return signs.allows(0) ? p - square : p * square - 1;
}

bool Deduction::work(Budget& budget, Exponent degree) {
    // New equations go first, so that an inequality is reduced once for all of them. Leftover ones may be hard.
    bool inequalities_first = !std::exchange(has_new_equations_, false);
    while (conflict() == nullptr) {
        inequalities_first = inequalities_first && step_inequalities(budget);
        if (!inequalities_first && !step(budget, degree)) {
            break;
        }
        progress_ += is_probing_ ? 0 : 1;
        if (!budget.spend()) {
            return conflict() != nullptr;
        }
    }
    return true;
}

bool Deduction::step(Budget& budget, Exponent degree) {
    if (ideal_.simplify(budget) || step_inequalities(budget)) {
        return true;
    }
    // Substitutions make normal forms long, so a large system gets them only once no easy model has been found.
    const bool may_eliminate = degree == Monomial::max_degree || ideal_.basis().solved_count() < few_substitutions;
    if (settings_.eliminate && may_eliminate && elimination_.step(budget)) {
        return true;
    }
    // Factoring knows only the ring's variables, and so not a probe's.
    if (degree == Monomial::max_degree && !is_probing_ && rules_.has_deferred()) {
        accept(rules_.apply_deferred(budget), budget);
        return true;
    }
    // The backends of a module that passes its inequalities on do better than cancellation.
    if (degree == Monomial::max_degree && !settings_.pass && cancellation_.has_work()) {
        accept(cancellation_.step(budget), budget);
        return true;
    }
    return ideal_.infer(budget, degree);
}

bool Deduction::step_inequalities(Budget& budget) {
    const Index forms = inequalities_.form_count();
    if (inequalities_.reduce(budget)) {
        if (inequalities_.form_count() > forms) {
            admit_form(forms, budget);
        }
    } else if (!forms_to_revisit_.empty()) {
        judge(forms_to_revisit_.take(), false, budget);
    } else if (!elements_to_revisit_.empty()) {
        if (const Index element = elements_to_revisit_.take(); ideal_.basis().is_live(element)) {
            update(ideal_.basis().element(element), false, budget);
        }
    } else if (judged_.get() < forms) {
        judged_.advance();
        judge(judged_.get() - 1, true, budget);
    } else {
        return false;
    }
    return true;
}

void Deduction::judge(Index form, bool is_new, Budget& budget) {
    if (const Claim& claim = inequalities_.form(form).claim;
        inequalities_.is_live(form) && !claim.polynomial.is_constant()) {
        accept(rules_.apply(claim, is_new, budget), budget);
    }
}

void Deduction::update(const Fact& element, bool is_new, Budget& budget) {
    if (settings_.real_rules) {
        accept(rules_.apply({element.polynomial, Relation::eq, element.origin}, is_new, budget), budget);
    }
}

void Deduction::accept(const std::vector<Claim>& consequences, Budget& budget) {
    for (const Claim& claim : consequences) {
        if (claim.signs == Relation::eq) {
            ideal_.add(claim.polynomial, claim.origin, budget);
        } else if (!bounds_.known(claim.polynomial).signs.implies(claim.signs)) {
            admit_form(inequalities_.add(claim, none, budget), budget);
        }
    }
}

// Sets a new form against the others on the same polynomial.
void Deduction::admit_form(Index form, Budget& budget) {
    const Claim& claim = inequalities_.form(form).claim;
    const Polynomial& p = claim.polynomial;
    budget.spend(16 + 4 * p.size());
    if (p.is_constant()) {
        if (!Signs::of(p).implies(claim.signs)) {
            const Claim absurd = prover_.conclude({1, Relation::eq, claim.origin}, Rule::sum, [&] {
                return Witness{{written(p)}, {written(-1), cited(claim)}};
            });
            ideal_.add(absurd.polynomial, absurd.origin, budget);
        }
        return;
    }
    Claim known = bounds_.known(p);
    if (known.signs.implies(claim.signs)) {
        return;
    }
    Claim both = prover_.meet(claim, std::move(known));
    if (both.signs == Relation::eq) {
        ideal_.add(both.polynomial, both.origin, budget);
    } else if (const VariableIndex variable = bounds_.insert(std::move(both)); variable != none) {
        note_new_sign(variable, budget);
    }
}

void Deduction::note_new_sign(VariableIndex variable, Budget& budget) {
    for (const Index form : inequalities_.forms_with(variable, budget)) {
        if (form < judged_.get()) {
            forms_to_revisit_.push(form);
        }
    }
    for (const Index element : ideal_.basis().multiples(Monomial{variable}, budget)) {
        elements_to_revisit_.push(element);
    }
}

bool Deduction::open_probe(Budget& budget) {
    const Basis<Rational>& basis = ideal_.basis();
    if (basis.heads().size() == 0) {
        return false; // A linear ideal is its own radical.
    }
    if (const Index growth = basis.element_count(); probed_basis_.get() != growth) {
        probed_basis_.set(growth);
        probed_.set(0);
    }
    for (; probed_.get() < inequalities_.size(); probed_.advance()) {
        const Claim& claim = inequalities_.form(inequalities_.current(probed_.get())).claim;
        budget.spend();
        if (claim.signs != Relation::ne || inequalities_.premise(probed_.get()) == none) {
            continue;
        }
        const std::vector<VariableIndex> variables = claim.polynomial.variables();
        if (std::any_of(variables.begin(), variables.end(),
                        [&](VariableIndex v) { return basis.occurrences(v) > 0; })) {
            ideal_.trail().push();
            is_probing_ = true;
            // The probe is closed before any constraint can bring in a new variable.
            const Polynomial y = variable_at(&ring_, static_cast<VariableIndex>(ring_.size()));
            const Claim inverse =
                prover_.conclude({claim.polynomial * y - 1, Relation::eq, claim.origin}, Rule::inverse, [&] {
                    return Witness{{cited(claim), written(y)}};
                });
            ideal_.add(inverse.polynomial, inverse.origin, budget);
            return true;
        }
    }
    return false;
}

bool Deduction::probe(Budget& budget) {
    while (conflict() == nullptr && (is_probing_ || open_probe(budget))) {
        if (!work(budget)) {
            return false;
        }
        if (conflict() == nullptr) {
            close_probe();
            probed_.advance();
        }
    }
    return true;
}

void Deduction::close_probe() {
    if (std::exchange(is_probing_, false)) {
        ideal_.trail().pop();
    }
}

Claim Deduction::evaluate(const Polynomial& polynomial, Budget& budget) {
    Fact reduced = ideal_.normal_form(polynomial, {}, budget);
    if (reduced.polynomial.is_constant()) {
        return {reduced.polynomial, Signs::of(reduced.polynomial), reduced.origin};
    }
    const Rational leading = reduced.polynomial.leading_coefficient();
    Claim claim = rules_.evident(reduced.polynomial.scale(leading.inverse()), budget);
    if (leading.sign() < 0) {
        claim.polynomial.negate();
        claim.signs = -claim.signs;
    }
    claim.origin = ideal_.origins().join(claim.origin, reduced.origin);
    return claim;
}

} // namespace nullsat::groebner
