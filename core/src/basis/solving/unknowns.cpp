#include "core/src/basis/solving/unknowns.hpp"

namespace nullsat::solving {
namespace {

bool precedes(Variable a, Variable b) {
    return a.index() < b.index();
}

} // namespace

template <class C>
Unknowns::Unknowns(const std::vector<BasicPolynomial<C>>& equations, std::vector<Variable> further)
    : variables_{std::move(further)} {
    for (const BasicPolynomial<C>& equation : equations) {
        for (const VariableIndex variable : equation.variables()) {
            variables_.push_back(equation.ring()->at(variable));
        }
    }
    if (std::any_of(variables_.begin(), variables_.end(),
                    [&](Variable v) { return &v.ring() != &variables_[0].ring(); })) {
        throw UsageError{"the equations and unknowns are not all of one ring"};
    }
    std::sort(variables_.begin(), variables_.end(), precedes);
    variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());
}

VariableIndex Unknowns::number(Variable variable) const {
    const auto found = std::lower_bound(variables_.begin(), variables_.end(), variable, precedes);
    if (found == variables_.end() || *found != variable) {
        throw UsageError{"the variable " + variable.ring().name(variable.index()) + " was not solved for"};
    }
    return static_cast<VariableIndex>(found - variables_.begin());
}

template <class C> schema::Element<C> Unknowns::encode(const BasicPolynomial<C>& p) const {
    schema::Element<C> element;
    std::vector<Power> powers;
    for (const BasicTerm<C>& term : p) {
        powers.clear();
        for (const Power power : term.monomial) {
            powers.push_back({number(p.ring()->at(power.variable)), power.exponent});
        }
        element.push_back({term.coefficient, Monomial{powers}});
    }
    schema::TermOrder{.variables = size()}.sort(element);
    return element;
}

template <class C> schema::Elements<C> Unknowns::encode(const std::vector<BasicPolynomial<C>>& equations) const {
    schema::Elements<C> elements;
    for (const BasicPolynomial<C>& equation : equations) {
        if (!equation.is_zero()) {
            elements.push_back(encode(equation));
        }
    }
    return elements;
}

template Unknowns::Unknowns(const std::vector<Polynomial>&, std::vector<Variable>);
template Unknowns::Unknowns(const std::vector<FieldPolynomial>&, std::vector<Variable>);
template schema::Element<Rational> Unknowns::encode(const Polynomial&) const;
template schema::Elements<Rational> Unknowns::encode(const std::vector<Polynomial>&) const;
template schema::Elements<FieldElement> Unknowns::encode(const std::vector<FieldPolynomial>&) const;

schema::Task solving_task(VariableIndex variables, const SolveOptions& options, Budget& budget,
                          schema::Statistics& statistics) {
    if (options.threads == 0) {
        throw UsageError{"the number of threads must be at least 1"};
    }
    statistics.algorithm = Algorithm::f4;
    statistics.phase = "completing";
    return {{.variables = variables}, schema::Part::whole, options.certify, options.threads, &budget, &statistics};
}

} // namespace nullsat::solving
