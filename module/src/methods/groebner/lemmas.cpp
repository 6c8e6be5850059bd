#include "module/src/methods/groebner/lemmas.hpp"

#include "core/src/support/hash.hpp"
#include "module/src/methods/groebner/scratch_level.hpp"

namespace nullsat::groebner {
namespace {

constexpr std::size_t most_lemma_reasons = 6;
constexpr std::size_t most_lemma_terms = 8;
constexpr Index newest_considered = 8;

// Visits the newest few of the items from `seen` up to `count`.
template <class Visit> void visit_newest(Index& seen, Index count, Visit visit) {
    for (seen = std::max(seen, count - std::min(count, newest_considered)); seen < count;) {
        visit(seen++);
    }
}

bool has_nonlinear(const Lemma& lemma) {
    return std::any_of(lemma.begin(), lemma.end(), [](const Constraint& literal) { return literal.degree() > 1; });
}

} // namespace

void Lemmas::rewind() {
    const Basis<Rational>& basis = deduction_.ideal().basis();
    elements_seen_ = std::min(elements_seen_, basis.element_count());
    solved_seen_ = std::min(solved_seen_, basis.solved_count());
    forms_seen_ = std::min(forms_seen_, deduction_.inequalities().form_count());
}

void Lemmas::forget() {
    given_.clear();
    elements_seen_ = solved_seen_ = forms_seen_ = 0;
}

std::optional<Lemma> Lemmas::negated_reasons(Origin origin, Budget& budget) const {
    const auto premises = deduction_.ideal().origins().few_premises(origin, most_lemma_reasons, budget);
    if (!premises) {
        return std::nullopt;
    }
    Lemma lemma;
    for (const Index premise : *premises) {
        lemma.push_back(!*states_[premise].constraint);
    }
    return lemma;
}

void Lemmas::offer(Lemma lemma, std::initializer_list<Constraint> conclusions) {
    const auto is_slack = [&](VariableIndex variable) { return deduction_.is_slack(variable); };
    for (const Constraint& conclusion : conclusions) {
        const std::vector<VariableIndex> variables = conclusion.polynomial().variables();
        if (conclusion.polynomial().size() > most_lemma_terms ||
            std::any_of(variables.begin(), variables.end(), is_slack) ||
            std::find(lemma.begin(), lemma.end(), !conclusion) != lemma.end()) {
            return;
        }
        lemma.push_back(conclusion);
    }
    std::size_t hash = 0;
    for (const Constraint& literal : lemma) {
        hash += mix_hash(0, literal.hash());
    }
    if (given_.size() < limit_ && given_.insert(hash).second) {
        lemmas_.push_back(std::move(lemma));
    }
}

// x r = 0 gives x = 0 or r = 0. It takes an equation: an inequality of that shape says nothing of the kind.
void Lemmas::split_product(const Fact& equation, Budget& budget) {
    const Monomial content = monomial_content(equation.polynomial);
    if (content.is_one() || equation.polynomial.degree() > states_.degree()) {
        return;
    }
    if (std::optional<Lemma> reasons = negated_reasons(equation.origin, budget)) {
        const Variable x = equation.polynomial.ring()->at(content[0].variable);
        std::vector<Term> rest;
        for (const Term& term : equation.polynomial) {
            rest.push_back({term.coefficient, term.monomial / Monomial{x.index()}});
        }
        offer(std::move(*reasons), {eq(x, 0), eq(Polynomial::from_sorted(&x.ring(), std::move(rest)), 0)});
    }
}

// A linear solver finds by itself what follows from linear constraints.
void Lemmas::state_linear_equation(const Fact& equation, Budget& budget) {
    if (equation.polynomial.degree() == 1) {
        if (std::optional<Lemma> reasons = negated_reasons(equation.origin, budget);
            reasons && has_nonlinear(*reasons)) {
            offer(std::move(*reasons), {eq(equation.polynomial, 0)});
        }
    }
}

// If the equations turn p into a linear q, then they imply that p ~ 0 just if q ~ 0. The form's own origin holds the
// inequality too, so the reduction is done again without it.
void Lemmas::state_linear_form(const Inequalities::Form& form, Budget& budget) {
    const Index premise = deduction_.inequalities().premise(form.inequality);
    if (premise == none || form.claim.polynomial.degree() > 1 || states_[premise].constraint->degree() <= 1) {
        return;
    }
    const Constraint& original = *states_[premise].constraint;
    const ScratchLevel level{deduction_.ideal().trail()};
    const Fact reduced = deduction_.ideal().normal_form(original.polynomial(), {}, budget);
    const std::optional<Lemma> reasons = negated_reasons(reduced.origin, budget);
    if (!reasons || reduced.polynomial.degree() > 1) {
        return;
    }
    const Constraint linear{reduced.polynomial, original.relation()};
    if (!reduced.polynomial.is_constant()) {
        offer(*reasons, {!original, linear});
        offer(*reasons, {original, !linear});
    } else if (Signs::of(reduced.polynomial).implies(original.relation())) {
        offer(*reasons, {original});
    }
}

std::vector<Lemma> Lemmas::run(Budget& budget) {
    if (given_.size() >= limit_ || states_.degree() <= 1) {
        return {};
    }
    const Basis<Rational>& basis = deduction_.ideal().basis();
    const Inequalities& inequalities = deduction_.inequalities();
    Budget share = budget.slice(2000);
    visit_newest(elements_seen_, basis.element_count(), [&](Index element) {
        if (basis.is_live(element)) {
            split_product(basis.element(element), share);
        }
    });
    visit_newest(solved_seen_, basis.solved_count(),
                 [&](Index position) { state_linear_equation(basis.definition(basis.solved(position)), share); });
    try {
        visit_newest(forms_seen_, inequalities.form_count(),
                     [&](Index form) { state_linear_form(inequalities.form(form), share); });
    } catch (const Error&) {
        forms_seen_ = inequalities.form_count(); // Lemmas are optional, and these would cost too much.
    }
    return std::exchange(lemmas_, {});
}

} // namespace nullsat::groebner
