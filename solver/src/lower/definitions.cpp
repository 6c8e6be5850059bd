#include "solver/src/lower/definitions.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/integers.hpp"

namespace nullsat::encode {
namespace {

constexpr Domain reals{};
constexpr Domain integers{.is_integer = true};

/// The function of which an abbreviation is the result.
constexpr model::FunctionNumber identity = model::first_declared;
/// The most cases into which one atom is split. It also bounds the depth to which `atom` recurses.
constexpr std::size_t max_cases = 32;
/// A long branch counts as several cases, since it is copied into each atom.
constexpr std::size_t summands_per_case = 8;

} // namespace

VariableIndex Definitions::free_variable(Domain domain) {
    std::vector<VariableIndex>& spare = spares_[domain];
    if (spare.empty()) {
        const Variable made = domain.field != nullptr ? ring_.fresh_field_variable(domain.field->order())
                              : domain.is_integer     ? ring_.fresh_integer_variable()
                                                      : ring_.fresh_variable();
        spare.push_back(made.index());
        is_open_.resize(ring_.size()); // modules make variables too
    }
    variables_.push_back(spare.back());
    spare.pop_back();
    return variables_.back();
}

VariableIndex Definitions::abbreviation(Polynomial polynomial, Budget& budget) {
    if (const std::optional<VariableIndex> known = totals_.find(identity, {&polynomial, 1})) {
        return *known;
    }
    const VariableIndex variable = free_variable({is_integral(polynomial), field_of(polynomial)});
    portfolio_.require(atom(polynomial - at(variable), Relation::eq, budget));
    totals_.add({identity, {std::move(polynomial)}, variable});
    return variable;
}

VariableIndex Definitions::choice(Domain domain, Literal condition, Polynomial then, Polynomial otherwise,
                                  Budget& budget) {
    std::size_t total = 0;
    for (const Polynomial* branch : {&then, &otherwise}) {
        total += cases(*branch, open_choices(*branch)) + branch->size() / summands_per_case;
    }
    const VariableIndex variable = free_variable(domain);
    choices_.emplace(variable, Choice{condition, std::move(then), std::move(otherwise), total});
    is_open_[variable] = 1;
    if (total > max_cases) {
        define_choices({&variable, 1}, budget);
    }
    return variable;
}

VariableIndex Definitions::quotient(const Polynomial& dividend, const Polynomial& divisor, Budget& budget) {
    const VariableIndex variable = application(model::zero_division, {divisor, dividend}, reals, false, budget);
    portfolio_.require(portfolio_.circuit().disjunction(
        {atom(divisor, Relation::eq, budget), atom(divisor * at(variable) - dividend, Relation::eq, budget)}));
    return variable;
}

// The circuit shares the gates, so requiring them again for a known pair adds nothing.
Definitions::Division Definitions::division(const Polynomial& dividend, const Polynomial& divisor, Budget& budget) {
    const auto result = [&](model::FunctionNumber function) {
        std::vector arguments{divisor, dividend};
        if (!divisor.is_constant() || divisor.is_zero()) {
            return application(function, std::move(arguments), integers, false, budget);
        }
        if (const std::optional<VariableIndex> known = totals_.find(function, arguments)) {
            return *known;
        }
        totals_.add({function, std::move(arguments), free_variable(integers)});
        return variables_.back();
    };
    const Division made{result(model::zero_div), result(model::zero_mod)};
    const Polynomial remainder = at(made.remainder);
    const auto require_unless = [&](Relation of_divisor, Polynomial polynomial, Relation relation) {
        if (const Literal excuse = atom(divisor, of_divisor, budget); excuse != sat::Circuit::true_literal) {
            portfolio_.require(
                portfolio_.circuit().disjunction({excuse, atom(std::move(polynomial), relation, budget)}));
        }
    };
    require_unless(Relation::eq, divisor * at(made.quotient) + remainder - dividend, Relation::eq);
    require_unless(Relation::eq, remainder, Relation::ge);
    require_unless(Relation::le, remainder - divisor, Relation::lt);
    require_unless(Relation::ge, remainder + divisor, Relation::lt);
    return made;
}

VariableIndex Definitions::floor(const Polynomial& real, Budget& budget) {
    if (is_integral(real)) {
        return abbreviation(real, budget);
    }
    const VariableIndex variable = free_variable(integers);
    const Polynomial excess = real - at(variable);
    portfolio_.require(
        portfolio_.circuit().conjunction({atom(excess, Relation::ge, budget), atom(excess - 1, Relation::lt, budget)}));
    return variable;
}

VariableIndex Definitions::root(const Polynomial& radicand, std::uint32_t degree, Budget& budget) {
    define_choices(open_choices(radicand), budget);
    const bool is_total = degree % 2 == 1 || (radicand.is_constant() && constant_term(radicand).sign() >= 0);
    const VariableIndex variable =
        is_total ? free_variable(reals) : application(model::negative_root(degree), {radicand}, reals, false, budget);
    const Literal solves = atom(pow(at(variable), degree) - radicand, Relation::eq, budget);
    if (degree % 2 == 1) {
        portfolio_.require(solves);
        return variable;
    }
    sat::Circuit& circuit = portfolio_.circuit();
    const Literal is_principal = circuit.conjunction({solves, atom(at(variable), Relation::ge, budget)});
    portfolio_.require(circuit.disjunction({atom(radicand, Relation::lt, budget), is_principal}));
    return variable;
}

VariableIndex Definitions::irrational(const Real& value, Budget& budget) {
    const VariableIndex variable = free_variable(reals);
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

VariableIndex Definitions::application(model::FunctionNumber function, std::vector<Polynomial> arguments, Domain range,
                                       bool is_predicate, Budget& budget) {
    if (const std::optional<VariableIndex> known = applications_.find(function, arguments)) {
        return *known;
    }
    // The arguments are read in the model.
    for (const Polynomial& argument : arguments) {
        define_choices(open_choices(argument), budget);
    }
    applications_.add({function, std::move(arguments), free_variable(range), is_predicate});
    return variables_.back();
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
        if (!is_over_integers(polynomial)) {
            return portfolio_.circuit().atom({std::move(polynomial), relation});
        }
        // x ≥ 4 becomes x > 3, which shares its atom with x ≤ 3.
        const Constraint tight = tightened(std::move(polynomial), relation);
        return portfolio_.circuit().atom(tight.relation() == Relation::ge ? gt(tight.polynomial(), -1) : tight);
    }
    const Choice& split = choices_.at(open.back());
    const auto in_case = [&](const Polynomial& branch) {
        // Reduced now, since it may have lost the variables that tell its field.
        Polynomial result = substitute(polynomial, open.back(), branch, budget);
        const PrimeField* field = ring_.field_of(open.back());
        return atom(field == nullptr ? std::move(result) : balanced(field->image(result)), relation, budget);
    };
    const Literal then = in_case(split.then);
    return portfolio_.circuit().choice(split.condition, then, in_case(split.otherwise));
}

Applications::Reading Definitions::read(const Model& model, Budget& budget) const {
    const auto is_defined = [&](const Applications::Application& application) {
        if (application.function >= model::first_declared) {
            return false;
        }
        const int sign = model.sign(application.arguments[0], budget);
        return application.function <= model::zero_mod ? sign != 0 : sign >= 0;
    };
    return applications_.read(model, is_defined, budget);
}

void Definitions::require(const Lemma& lemma, Budget& budget) {
    std::vector<Literal> literals;
    for (const Constraint& constraint : lemma) {
        literals.push_back(atom(constraint.polynomial(), constraint.relation(), budget));
    }
    portfolio_.require(portfolio_.circuit().disjunction(std::move(literals)));
}

bool Definitions::has_fraction(const Model& model) const {
    return std::ranges::any_of(variables_, [&](VariableIndex variable) {
        return ring_.is_integer(variable) &&
               !(model[variable].is_rational() && model[variable].rational().is_integer());
    });
}

Definitions::Mark Definitions::mark() const {
    return {variables_.size(), defined_choices_.size(), totals_.size(), applications_.size()};
}

void Definitions::backtrack(const Mark& mark) {
    for (; defined_choices_.size() > mark.defined_choices; defined_choices_.pop_back()) {
        is_open_[defined_choices_.back()] = 1;
    }
    for (; variables_.size() > mark.variables; variables_.pop_back()) {
        const VariableIndex variable = variables_.back();
        choices_.erase(variable);
        is_open_[variable] = 0;
        spares_[{ring_.is_integer(variable), ring_.field_of(variable)}].push_back(variable);
    }
    totals_.truncate(mark.totals);
    applications_.truncate(mark.applications);
}

std::vector<VariableIndex> Definitions::open_choices(const Polynomial& polynomial) const {
    std::vector<VariableIndex> open;
    for (const Term& summand : polynomial) {
        for (const Power& power : summand.monomial) {
            if (is_open_[power.variable] != 0) {
                open.push_back(power.variable);
            }
        }
    }
    std::sort(open.begin(), open.end());
    open.erase(std::unique(open.begin(), open.end()), open.end());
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
        if (is_open_[variable] == 0) {
            continue;
        }
        const Choice& choice = choices_.at(variable);
        // Marked first, or the two equations would be split on this very choice.
        defined_choices_.push_back(variable);
        is_open_[variable] = 0;
        // Half a definition must not be left behind, so the limits wait until it is whole.
        Budget whole;
        const Literal then = atom(choice.then - ring_.at(variable), Relation::eq, whole);
        const Literal otherwise = atom(choice.otherwise - ring_.at(variable), Relation::eq, whole);
        portfolio_.require(portfolio_.circuit().choice(choice.condition, then, otherwise));
        budget.charge(whole.spent());
    }
}

} // namespace nullsat::encode
