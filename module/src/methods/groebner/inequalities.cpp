#include "module/src/methods/groebner/inequalities.hpp"

namespace nullsat::groebner {

// Dividing by a negative leading coefficient flips the relation.
Claim Inequalities::take_form(Signs signs, Budget& budget) {
    Rational divisor = 1;
    Fact monic = ideal_.reducer().take_monic(budget, &divisor);
    return {std::move(monic.polynomial), divisor.sign() < 0 ? -signs : signs, monic.origin};
}

Index Inequalities::append(Claim claim, Index inequality) {
    const Index form = forms_.size();
    occurrences_.insert(form, claim.polynomial);
    forms_.push({std::move(claim), inequality, current_[inequality]});
    current_.set(inequality, form);
    return form;
}

Index Inequalities::add(const Claim& inequality, Index premise, Budget& budget) {
    const Index number = premises_.push(premise);
    longest_.push(static_cast<Index>(1000 + 16 * inequality.polynomial.size()));
    is_due_.set(number, 1);
    due_.push(number);
    ideal_.reducer().start(inequality.polynomial, inequality.origin);
    return append(take_form(inequality.signs, budget), number);
}

std::vector<Index> Inequalities::multiples(const Monomial& divisor, Budget& budget) {
    const auto polynomial_of = [&](Index form) { return is_live(form) ? &forms_[form].claim.polynomial : nullptr; };
    return occurrences_.multiples(divisor, polynomial_of, budget);
}

void Inequalities::wake(const Monomial& head, Budget& budget) {
    for (const Index form : multiples(head, budget)) {
        if (const Index inequality = forms_[form].inequality; is_current(form) && is_due_[inequality] == 0) {
            is_due_.set(inequality, 1);
            due_.push(inequality);
        }
    }
}

// A form that swells is given up, so that it cannot hold back the rest. The chain then ends in an earlier form.
void Inequalities::reduce_front(Budget& budget) {
    const Index inequality = due_.front();
    const Claim& claim = forms_[current_[inequality]].claim;
    Reducer<Rational>& reducer = ideal_.reducer();
    Budget turn = budget.slice(32 * std::uint64_t{longest_[inequality]});
    reducer.start(claim.polynomial, claim.origin);
    bool is_done = reducer.run(turn);
    if (reducer.has_rewritten()) {
        Claim reduced = take_form(claim.signs, budget);
        if (reduced.polynomial.size() <= longest_[inequality]) {
            append(std::move(reduced), inequality);
        } else {
            is_done = true;
        }
    }
    due_.pop();
    if (is_done) {
        is_due_.set(inequality, 0);
    } else {
        due_.push(inequality);
    }
}

bool Inequalities::reduce(Budget& budget) {
    const Basis<Rational>& basis = ideal_.basis();
    if (size() == 0) {
        solved_seen_.set(basis.solved_count());
        heads_seen_.set(basis.heads().size());
        return false;
    }
    if (solved_seen_.get() < basis.solved_count()) {
        wake(Monomial{basis.solved(solved_seen_.get())}, budget);
        solved_seen_.advance();
    } else if (const Index head = heads_seen_.get(); head < basis.heads().size()) {
        if (basis.heads().is_live(head)) {
            wake(basis.heads()[head], budget);
        }
        heads_seen_.advance();
    } else if (!due_.empty()) {
        reduce_front(budget);
    } else {
        return false;
    }
    return true;
}

} // namespace nullsat::groebner
