#include "solver/src/lower/definitions.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::encode {
namespace {

/// The most cases into which one atom is split. It also bounds the depth to which `atom` recurses.
constexpr std::size_t max_cases = 32;
/// A long branch counts as several cases, since it is copied into each atom.
constexpr std::size_t summands_per_case = 8;

} // namespace

VariableIndex Definitions::free_variable() {
    if (used_variables_ == pool_.size()) {
        pool_.push_back(ring_.fresh_variable().index());
    }
    return pool_[used_variables_++];
}

VariableIndex Definitions::abbreviation(Polynomial polynomial, Budget& budget) {
    const std::size_t hash = hash_value(polynomial);
    const std::uint32_t found = abbreviation_index_.find(
        hash, [&](std::uint32_t position) { return abbreviations_[position].polynomial == polynomial; });
    if (found != term::StackIndex::none) {
        return abbreviations_[found].variable;
    }
    const VariableIndex variable = free_variable();
    portfolio_.require(atom(polynomial - ring_.at(variable), Relation::eq, budget));
    abbreviations_.push_back({std::move(polynomial), variable});
    abbreviation_index_.push(hash);
    return variable;
}

VariableIndex Definitions::choice(Literal condition, Polynomial then, Polynomial otherwise, Budget& budget) {
    std::size_t total = 0;
    for (const Polynomial* branch : {&then, &otherwise}) {
        total += cases(*branch, open_choices(*branch)) + branch->size() / summands_per_case;
    }
    const VariableIndex variable = free_variable();
    choices_.emplace(variable, Choice{condition, std::move(then), std::move(otherwise), total});
    if (total > max_cases) {
        define_choices({&variable, 1}, budget);
    }
    return variable;
}

VariableIndex Definitions::quotient(Polynomial dividend, Polynomial divisor, Budget& budget) {
    // `zero_division` reads both operands in the model.
    define_choices(open_choices(dividend), budget);
    define_choices(open_choices(divisor), budget);
    const VariableIndex variable = free_variable();
    portfolio_.require(portfolio_.circuit().disjunction(
        {atom(divisor, Relation::eq, budget), atom(divisor * ring_.at(variable) - dividend, Relation::eq, budget)}));
    quotients_.push_back({std::move(dividend), std::move(divisor), variable});
    return variable;
}

Literal Definitions::atom(Polynomial polynomial, Relation relation, Budget& budget) {
    budget.charge(4 * polynomial.size() + 8);
    if (polynomial.is_constant()) {
        const bool holds = allows(relation, constant_term(polynomial).sign());
        return holds ? sat::Circuit::true_literal : sat::Circuit::false_literal;
    }
    const std::vector<VariableIndex> open = open_choices(polynomial);
    if (open.empty() || cases(polynomial, open) > max_cases) {
        define_choices(open, budget);
        return portfolio_.circuit().atom(Constraint{std::move(polynomial), relation});
    }
    const Choice& split = choices_.at(open.back());
    const Literal then = atom(substitute(polynomial, open.back(), split.then, budget), relation, budget);
    const Literal otherwise = atom(substitute(polynomial, open.back(), split.otherwise, budget), relation, budget);
    return portfolio_.circuit().choice(split.condition, then, otherwise);
}

std::optional<model::ZeroDivision> Definitions::zero_division(const Model& model, Budget& budget) {
    model::ZeroDivision results;
    std::map<Real, const Quotient*> first_by_dividend;
    std::vector<std::pair<const Quotient*, const Quotient*>> disagreeing;
    for (const Quotient& quotient : quotients_) {
        if (model.sign(quotient.divisor, budget) != 0) {
            continue;
        }
        const Real dividend = model.value(quotient.dividend, budget);
        const Quotient* first = first_by_dividend.emplace(dividend, &quotient).first->second;
        if (results.emplace(dividend, model[quotient.variable]).first->second != model[quotient.variable]) {
            disagreeing.emplace_back(first, &quotient);
        }
    }
    for (const auto& [a, b] : disagreeing) {
        require_agreement(*a, *b, budget);
    }
    return disagreeing.empty() ? std::optional{std::move(results)} : std::nullopt;
}

Definitions::Mark Definitions::mark() const {
    return {used_variables_, defined_choices_.size(), abbreviations_.size(), quotients_.size()};
}

void Definitions::backtrack(const Mark& mark) {
    for (; defined_choices_.size() > mark.defined_choices; defined_choices_.pop_back()) {
        choices_.at(defined_choices_.back()).defined = false;
    }
    if (mark.variables < used_variables_) {
        choices_.erase(choices_.lower_bound(pool_[mark.variables]), choices_.end());
    }
    used_variables_ = mark.variables;
    abbreviations_.resize(mark.abbreviations);
    abbreviation_index_.truncate(mark.abbreviations);
    quotients_.resize(mark.quotients);
}

std::vector<VariableIndex> Definitions::open_choices(const Polynomial& polynomial) const {
    if (choices_.size() == defined_choices_.size()) {
        return {};
    }
    std::vector<VariableIndex> open = polynomial.variables();
    std::erase_if(open, [&](VariableIndex variable) {
        const auto found = choices_.find(variable);
        return found == choices_.end() || found->second.defined;
    });
    return open;
}

std::size_t Definitions::cases(const Polynomial& polynomial, std::span<const VariableIndex> choices) const {
    std::size_t count = 1;
    for (std::size_t i = 0; i < choices.size() && count <= max_cases; ++i) {
        for (Exponent left = polynomial.degree(choices[i]); left > 0 && count <= max_cases; --left) {
            count *= choices_.at(choices[i]).cases;
        }
    }
    return count;
}

void Definitions::define_choices(std::span<const VariableIndex> choices, Budget& budget) {
    for (const VariableIndex variable : choices) {
        Choice& choice = choices_.at(variable);
        if (choice.defined) {
            continue;
        }
        // Marked first, or the two equations would be split on this very choice.
        defined_choices_.push_back(variable);
        choice.defined = true;
        // Half a definition must not be left behind, so the limits wait until it is whole.
        Budget whole;
        const Literal then = atom(choice.then - ring_.at(variable), Relation::eq, whole);
        const Literal otherwise = atom(choice.otherwise - ring_.at(variable), Relation::eq, whole);
        portfolio_.require(portfolio_.circuit().choice(choice.condition, then, otherwise));
        budget.charge(whole.spent());
    }
}

void Definitions::require_agreement(const Quotient& a, const Quotient& b, Budget& budget) {
    portfolio_.require(
        portfolio_.circuit().disjunction({atom(a.divisor, Relation::ne, budget), atom(b.divisor, Relation::ne, budget),
                                          atom(a.dividend - b.dividend, Relation::ne, budget),
                                          atom(ring_.at(a.variable) - ring_.at(b.variable), Relation::eq, budget)}));
}

} // namespace nullsat::encode
