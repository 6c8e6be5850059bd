#include "module/src/field/system.hpp"

#include <algorithm>

// The rules of a `System`, apart from putting in values.
namespace nullsat::field {
namespace {

constexpr Exponent highest_solved_degree = 16'384;
constexpr std::size_t longest_trial = 20'000;

bool is_short(const Fact& fact) {
    return fact.degree == 1 && fact.variables.size() <= 2;
}

} // namespace

bool System::rewrite(Index slot, Budget& budget) {
    const Fact& fact = fact_in(slot);
    budget.spend(8 + cost_of(fact.polynomial));
    if (fact.degree >= order_) {
        if (Poly function = folded(fact.polynomial, static_cast<Exponent>(order_)); function != fact.polynomial) {
            replace(slot, std::move(function), Rule::folded);
            return true;
        }
    }
    if (reduce_by_rows(slot, budget)) {
        return true;
    }
    if (fact.degree == 1) {
        return fact.is_equation ? settle_linear(slot, budget) : meet_neighbours(slot, budget);
    }
    for (const VariableIndex x : fact.variables) {
        const Domain* domain = domain_of(x);
        if (const Exponent degree = domain != nullptr && domain->slot != slot ? fact.polynomial.degree(x) : 0;
            degree > 0 && degree >= domain->values.size() && degree <= highest_rewritten_degree) {
            return reduce(slot, domain->fact, x, budget);
        }
    }
    if (meet_neighbours(slot, budget)) {
        return true;
    }
    if (fact.is_univariate()) {
        return fact.is_equation && find_roots(slot, budget);
    }
    if (fact.is_equation && depth() == 0) {
        seek_twin_tests(slot, budget);
    }
    return !fact.is_equation && split_factors(slot);
}

bool System::reduce(Index slot, Index rule, VariableIndex x, Budget& budget) {
    Poly rest = remainder(fact_in(slot).polynomial, facts_[rule].polynomial, x, budget);
    replace(slot, std::move(rest), Rule::reduced, {rule});
    return true;
}

// A short row rewrites everything, and a long one the long linear equations. Any other fact must keep its shape, so the
// long rows rewrite it only if together they lower its degree.
bool System::reduce_by_rows(Index slot, Budget& budget) {
    const Fact& fact = fact_in(slot);
    std::vector<const Solved*> long_rows;
    for (const VariableIndex x : fact.variables) {
        const Solved* row = row_of(x);
        if (row == nullptr || row->slot == slot) {
            continue;
        }
        if (is_short(facts_[row->fact]) || (fact.is_equation && fact.degree == 1 && !is_short(fact))) {
            return reduce(slot, row->fact, x, budget);
        }
        long_rows.push_back(row);
    }
    if (long_rows.empty() || fact.degree > 2 || fact.variables.size() <= 2) {
        return false;
    }
    Poly rest = fact.polynomial;
    for (const Solved* row : long_rows) {
        const Poly& rule = facts_[row->fact].polynomial;
        if (fact.degree == 2 && rest.size() * rule.size() > longest_trial) {
            return false;
        }
        rest = remainder(rest, rule, row->variable, budget);
    }
    if (rest.degree() == fact.degree) {
        return false;
    }
    for (auto row = long_rows.begin(); row != long_rows.end() && in_slot_[slot] != none; ++row) {
        reduce(slot, (*row)->fact, (*row)->variable, budget);
    }
    return true;
}

bool System::find_roots(Index slot, Budget& budget) {
    const VariableIndex x = fact_in(slot).variables[0];
    const Domain* known = domain_of(x);
    if ((known != nullptr && known->slot == slot) || fact_in(slot).degree > highest_solved_degree) {
        return false;
    }
    std::vector<Element> values = roots_of(fact_in(slot).polynomial, budget);
    if (values.size() < fact_in(slot).degree) {
        Poly product{field_.one()};
        for (const Element& value : values) {
            product *= offset(ring_, x, value);
        }
        budget.spend(values.size() * cost_of(product));
        replace(slot, std::move(product), Rule::roots);
        if (values.size() <= 1) {
            return true;
        }
    }
    if (known == nullptr || values.size() < known->values.size()) {
        domain_of_.set(x, domains_.push({slot, in_slot_[slot], std::move(values)}));
        std::ranges::for_each(slots_with(x), [&](Index other) { wake(other); });
    }
    return false;
}

bool System::split_factors(Index slot) {
    const Index whole = in_slot_[slot];
    for (const Power& power : facts_[whole].polynomial.leading_monomial()) {
        if (std::optional<Factors> factors = separate(facts_[whole].polynomial, power.variable)) {
            add({{std::move(factors->univariate), false}, Rule::factor, {whole}});
            replace(slot, std::move(factors->rest), Rule::factor);
            return true;
        }
    }
    return false;
}

// A divisor, a multiple and a fact with the same nonlinear part all share a variable of the top term.
bool System::meet_neighbours(Index slot, Budget& budget) {
    for (const Power& power : top_term(fact_in(slot).polynomial).monomial) {
        for (const Index other : slots_with(power.variable)) {
            budget.spend();
            // One that is due will come by itself.
            if (is_due_[other] == 0 && meet(slot, other, budget)) {
                return true;
            }
        }
    }
    return false;
}

bool System::meet(Index slot, Index other, Budget& budget) {
    const Fact& own = fact_in(slot);
    const Fact& theirs = fact_in(other);
    if (own.is_equation != theirs.is_equation) {
        const auto [equation, disequation] = own.is_equation ? std::pair{slot, other} : std::pair{other, slot};
        if (fact_in(equation).degree == 1) {
            return false;
        }
        const Index before = in_slot_[slot];
        cancel(equation, disequation, budget) || subtract(disequation, equation, budget);
        return in_slot_[slot] != before || conflict() != none;
    }
    return own.is_equation && subtract(slot, other, budget);
}

bool System::cancel(Index equation, Index disequation, Budget& budget) {
    const auto divide = [&](const Fact& whole, const Fact& part) -> std::optional<Poly> {
        if (part.degree > whole.degree || !std::ranges::includes(whole.variables, part.variables)) {
            return std::nullopt;
        }
        budget.spend(cost_of(whole.polynomial));
        return quotient(whole.polynomial, part.polynomial);
    };
    if (std::optional<Poly> rest = divide(fact_in(equation), fact_in(disequation))) {
        replace(equation, std::move(*rest), Rule::cancelled, {in_slot_[disequation]});
        return true;
    }
    if (divide(fact_in(disequation), fact_in(equation))) {
        replace(disequation, {}, Rule::reduced, {in_slot_[equation]});
        return true;
    }
    return false;
}

// Congruence: two gates with the same inputs have the same output.
bool System::subtract(Index slot, Index other, Budget& budget) {
    const Fact& own = fact_in(slot);
    const Fact& theirs = fact_in(other);
    const Poly::Term& mine = top_term(own.polynomial);
    if (own.is_univariate() && !theirs.is_univariate()) {
        // A split on one variable must stay one.
        return own.is_equation && subtract(other, slot, budget) && conflict() != none;
    }
    if (own.degree != theirs.degree || mine.monomial != top_term(theirs.polynomial).monomial) {
        return false;
    }
    budget.spend(cost_of(own.polynomial));
    Poly difference = own.polynomial;
    difference.add_multiple(-mine.coefficient / top_term(theirs.polynomial).coefficient, {}, theirs.polynomial);
    if (difference.degree() > 1) {
        return false;
    }
    replace(slot, std::move(difference), Rule::reduced, {in_slot_[other]});
    return true;
}

bool System::settle_linear(Index slot, Budget& budget) {
    const Fact& fact = fact_in(slot);
    // Elimination would spoil a sum of bits, and prefers the variable that costs least to replace.
    const auto rank = [&](VariableIndex x) {
        return std::tuple{!domain(x).empty(), x != pivot_of_slot_[slot], slots_by_variable_.length(x), ~x};
    };
    const VariableIndex pivot = std::ranges::min(fact.variables, {}, rank);
    const bool is_sum = !domain(pivot).empty() && !is_short(fact);
    if (!is_sum && row_of(pivot) != nullptr && row_of(pivot)->slot == slot) {
        return false;
    }
    unlist_row(slot);
    if (is_sum) {
        return bound_sum(slot, budget);
    }
    // Two rows that differ only in their pivots make those equal.
    if (!is_short(fact) && shorten(slot, fact.variables[fact.variables[0] == pivot ? 1 : 0], 2, budget)) {
        return true;
    }
    const std::vector<Index> others = slots_with(pivot);
    if (std::ranges::any_of(others, [&](Index other) { return fact_in(other).degree > highest_rewritten_degree; })) {
        return false;
    }
    for (const Index other : others) {
        if (is_short(fact) || !is_short(fact_in(other))) {
            unlist_row(other);
            wake(other);
        }
    }
    pivot_of_slot_.set(slot, pivot);
    row_of_.set(pivot, rows_.push({slot, in_slot_[slot], pivot}));
    return false;
}

// Subtracts a linear equation that also has `shared`, if that leaves few enough variables.
bool System::shorten(Index slot, VariableIndex shared, std::size_t most_variables, Budget& budget) {
    const Fact& fact = fact_in(slot);
    const auto coefficient = [&](const Fact& of) { return lone_term(of.polynomial, shared)->coefficient; };
    for (const Index other : slots_with(shared)) {
        const Fact& theirs = fact_in(other);
        const auto [fewer, more] = std::minmax({fact.variables.size(), theirs.variables.size()});
        budget.spend();
        if (is_due_[other] != 0 || !theirs.is_equation || theirs.degree > 1 || is_short(theirs) ||
            more - fewer > most_variables || (most_variables > 2 && row_of(pivot_of_slot_[other]) != nullptr)) {
            continue;
        }
        budget.spend(cost_of(fact.polynomial));
        Poly difference = fact.polynomial;
        difference.add_multiple(-coefficient(fact) / coefficient(theirs), {}, theirs.polynomial);
        if (variables_in(difference).size() <= most_variables) {
            replace(slot, std::move(difference), Rule::reduced, {in_slot_[other]});
            return true;
        }
    }
    return false;
}

void System::unlist_row(Index slot) {
    if (const Solved* row = row_of(pivot_of_slot_[slot]); row != nullptr && row->slot == slot) {
        row_of_.set(row->variable, none);
    }
}

bool System::bound_sum(Index slot, Budget& budget) {
    const Fact& fact = fact_in(slot);
    if (!std::ranges::all_of(fact.variables, [&](VariableIndex x) { return domain(x).size() == 2; })) {
        return false;
    }
    const auto values_of = [&](VariableIndex x) { return domain(x); };
    budget.spend(3 * cost_of(fact.polynomial));
    // Two sums that share most of their bits, as two adders of the same numbers do, say more as their difference.
    const auto popularity = [&](VariableIndex x) { return slots_by_variable_.length(x); };
    if (shorten(slot, std::ranges::max(fact.variables, {}, popularity), fact.variables.size() - 1, budget)) {
        is_scaled_.set(slot, 0);
        return true;
    }
    if (is_scaled_[slot] == 0) {
        is_scaled_.set(slot, 1);
        budget.spend(50 * cost_of(fact.polynomial));
        replace(slot, Poly{fact.polynomial}.scale(BitSum::best_scale(fact.polynomial, values_of)), Rule::scaled);
        return true;
    }
    const BitSum sum{fact.polynomial, values_of};
    if (!sum.is_possible()) {
        Parents domains;
        std::ranges::transform(fact.variables, std::back_inserter(domains),
                               [&](VariableIndex x) { return domain_of(x)->fact; });
        replace(slot, field_.one(), Rule::range, std::move(domains));
        return true;
    }
    heaviest_bit_.set(slot, sum.bits().front().variable);
    if (std::optional<Conjecture> consequence = sum.consequence()) {
        conjectures_.push(std::move(*consequence));
    }
    return false;
}

// A test of whether `a` is zero has the equation a * z = 0. Two tests of one `a` have the same result.
void System::seek_twin_tests(Index slot, Budget& budget) {
    const Fact& fact = fact_in(slot);
    for (const Power& power : fact.polynomial.leading_monomial()) {
        const std::optional<Factors> factors = separate(fact.polynomial, power.variable);
        budget.spend(cost_of(fact.polynomial));
        if (!factors || factors->univariate.degree() != 1) {
            continue;
        }
        const auto monic = [](Poly p) { return p.scale(p.leading_coefficient().inverse()); };
        for (const Index other : slots_with(factors->rest.leading_monomial()[0].variable)) {
            const Fact& theirs = fact_in(other);
            budget.spend();
            if (is_due_[other] != 0 || !theirs.is_equation || theirs.degree != fact.degree ||
                theirs.has(power.variable) || theirs.variables.size() != fact.variables.size()) {
                continue;
            }
            budget.spend(cost_of(theirs.polynomial));
            if (const std::optional<Poly> twin = quotient(theirs.polynomial, factors->rest)) {
                conjectures_.push({monic(factors->univariate) - monic(*twin), factors->rest});
            }
        }
    }
}

} // namespace nullsat::field
