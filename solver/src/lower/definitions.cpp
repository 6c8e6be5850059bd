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
    if (found != StackIndex::none) {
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
    // `undefined_results` reads both operands in the model.
    define_choices(open_choices(dividend), budget);
    define_choices(open_choices(divisor), budget);
    const VariableIndex variable = free_variable();
    portfolio_.require(portfolio_.circuit().disjunction(
        {atom(divisor, Relation::eq, budget), atom(divisor * ring_.at(variable) - dividend, Relation::eq, budget)}));
    partials_.push_back({model::zero_division, std::move(dividend), std::move(divisor), Relation::ne, variable});
    return variable;
}

VariableIndex Definitions::root(const Polynomial& radicand, std::uint32_t degree, Budget& budget) {
    define_choices(open_choices(radicand), budget);
    const VariableIndex variable = free_variable();
    const Literal solves = atom(pow(Polynomial{ring_.at(variable)}, degree) - radicand, Relation::eq, budget);
    if (degree % 2 == 1) {
        portfolio_.require(solves);
        return variable;
    }
    sat::Circuit& circuit = portfolio_.circuit();
    const Literal is_principal = circuit.conjunction({solves, atom(ring_.at(variable), Relation::ge, budget)});
    const Literal is_undefined = atom(radicand, Relation::lt, budget);
    portfolio_.require(circuit.disjunction({is_undefined, is_principal}));
    if (is_undefined != sat::Circuit::false_literal) {
        partials_.push_back({degree, radicand, radicand, Relation::ge, variable});
    }
    return variable;
}

VariableIndex Definitions::irrational(const Real& value, Budget& budget) {
    const VariableIndex variable = free_variable();
    std::vector<Term> summands;
    for (Rational& coefficient : value.minimal_polynomial()) {
        summands.push_back({std::move(coefficient), Monomial{variable, static_cast<Exponent>(summands.size())}});
    }
    const auto [lower, upper] = value.isolating_interval();
    portfolio_.require(portfolio_.circuit().conjunction({atom({&ring_, std::move(summands)}, Relation::eq, budget),
                                                         atom(ring_.at(variable) - lower, Relation::gt, budget),
                                                         atom(ring_.at(variable) - upper, Relation::lt, budget)}));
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

std::optional<model::Undefined> Definitions::undefined_results(const Model& model, Budget& budget) {
    model::Undefined results;
    std::map<std::pair<std::uint32_t, Real>, const Partial*> first_by_argument;
    std::vector<std::pair<const Partial*, const Partial*>> disagreeing;
    for (const Partial& partial : partials_) {
        if (allows(partial.domain, model.sign(partial.guard, budget))) {
            continue;
        }
        const Real argument = model.value(partial.argument, budget);
        const Real& result = model[partial.variable];
        const Partial* first = first_by_argument.try_emplace({partial.operation, argument}, &partial).first->second;
        if (results[partial.operation].emplace(argument, result).first->second != result) {
            disagreeing.emplace_back(first, &partial);
        }
    }
    for (const auto& [a, b] : disagreeing) {
        require_agreement(*a, *b, budget);
    }
    return disagreeing.empty() ? std::optional{std::move(results)} : std::nullopt;
}

Definitions::Mark Definitions::mark() const {
    return {used_variables_, defined_choices_.size(), abbreviations_.size(), partials_.size()};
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
    partials_.resize(mark.partials);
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

void Definitions::require_agreement(const Partial& a, const Partial& b, Budget& budget) {
    portfolio_.require(
        portfolio_.circuit().disjunction({atom(a.guard, a.domain, budget), atom(b.guard, b.domain, budget),
                                          atom(a.argument - b.argument, Relation::ne, budget),
                                          atom(ring_.at(a.variable) - ring_.at(b.variable), Relation::eq, budget)}));
}

} // namespace nullsat::encode
