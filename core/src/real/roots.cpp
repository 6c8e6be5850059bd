#include "core/src/real/roots.hpp"

#include "core/src/real/arithmetic.hpp"
#include "core/src/real/tower.hpp"

namespace nullsat::real {
namespace {

// Longer chains of definitions are cut, which also bounds the recursion when one is destroyed.
constexpr unsigned deepest_definition = 32;

SignChart univariate_chart(Univariate p, Budget& budget) {
    if (p->length == 0) {
        return {{}, {0}, 0};
    }
    const slong degree = p->length - 1;
    SignChart chart{{}, {fmpz_sgn(p->coeffs + degree) * (degree % 2 == 0 ? 1 : -1)}, static_cast<Exponent>(degree)};
    for (Root& root : real_roots(std::move(p), budget)) {
        chart.roots.push_back(std::move(root.value));
        chart.signs.push_back(root.multiplicity % 2 == 0 ? chart.signs.back() : -chart.signs.back());
    }
    return chart;
}

/// Drops the leading coefficients that vanish, and returns the sign of the first that does not.
int trim(Instance& instance, Budget& budget) {
    Nested coefficients = nest(instance.polynomial, 0);
    int leading = 0;
    while (!coefficients.empty() && (leading = sign(coefficients.back(), instance.coordinates, budget)) == 0) {
        coefficients.pop_back();
    }
    instance.polynomial = flatten(coefficients, 0, instance.polynomial.zero());
    instance.polynomial.remove_content();
    instance.degree = std::max<slong>(static_cast<slong>(coefficients.size()) - 1, 0);
    return leading;
}

/// The norm over many coordinates has the product of their degrees, even if they all lie in one small field. Working
/// out the coefficients one operation at a time shows that, and costs no more while there are few terms.
bool is_worth_collapsing(const Instance& instance) {
    const auto coordinates = static_cast<slong>(instance.coordinates.size()) - 1;
    return coordinates > 3 && instance.degree <= 2 && instance.polynomial.size() <= 2 * coordinates &&
           Tower{instance.polynomial, instance.coordinates, 1}.is_loose();
}

/// The same polynomial, with its coefficients as the only coordinates.
Instance collapse(const Instance& instance, Budget& budget) {
    const auto length = static_cast<VariableIndex>(instance.degree + 1);
    Model values;
    instance.polynomial.for_each_term([&](const fmpz* coefficient, std::span<ulong> exponents) {
        Real product = to_rational(coefficient);
        for (std::size_t slot = 1; slot < exponents.size(); ++slot) {
            if (exponents[slot] != 0) {
                product = multiply(
                    product, power(instance.coordinates[slot], static_cast<Exponent>(exponents[slot]), budget), budget);
            }
        }
        const auto degree = static_cast<VariableIndex>(exponents[0]);
        values.set(degree, add(values[degree], product, budget));
    });
    std::vector<Term> terms;
    for (VariableIndex degree = 0; degree < length; ++degree) {
        terms.push_back({1, Monomial{degree} * Monomial{length, degree}});
    }
    return instantiate(terms, length, values, budget);
}

unsigned depth_over(const std::vector<Real>& coordinates) {
    unsigned depth = 0;
    for (const Real& coordinate : coordinates) {
        const Algebraic* number = Algebraic::of(coordinate);
        if (number != nullptr && number->definition() != nullptr) {
            depth = std::max(depth, number->definition()->depth);
        }
    }
    return depth + 1;
}

Real with_definition(const Real& root, const std::shared_ptr<const Instance>& definition) {
    const Algebraic* number = Algebraic::of(root);
    const bool useful = number != nullptr && definition->degree < number->degree();
    return useful && definition->depth <= deepest_definition ? number->defined_by(definition) : root;
}

std::vector<Root> roots_of_norm(const Instance& instance, Budget& budget) {
    const Tower tower{instance.polynomial, instance.coordinates, 1};
    try {
        return real_roots(tower.norm(instance, budget), budget);
    } catch (const LimitError&) {
        // Whichever limit was met on the way, this is the one that a user can do something about.
        const double degree = tower.degree() * static_cast<double>(instance.degree);
        if (degree <= max_factored_degree) {
            throw;
        }
        throw LimitError{"an algebraic number of degree up to " + std::to_string(std::llround(std::min(degree, 1e18))) +
                         " exceeds the limit of degree " + std::to_string(max_factored_degree)};
    }
}

} // namespace

SignChart sign_chart(Instance instance, Budget& budget) {
    const int leading = trim(instance, budget);
    SignChart chart{{}, {instance.degree % 2 == 0 ? leading : -leading}, static_cast<Exponent>(instance.degree)};
    if (instance.degree == 0) {
        return chart;
    }
    if (is_worth_collapsing(instance)) {
        return sign_chart(collapse(instance, budget), budget);
    }
    const std::vector<Root> candidates = roots_of_norm(instance, budget);
    instance.depth = depth_over(instance.coordinates);
    const auto definition = std::make_shared<const Instance>(instance);
    const auto sign_at = [&](Real value) {
        instance.coordinates[0] = std::move(value);
        return sign(instance.polynomial, instance.coordinates, budget);
    };
    for (std::size_t i = 0; i < candidates.size() && chart.roots.size() < chart.degree; ++i) {
        const Root& candidate = candidates[i];
        const int above = i + 1 < candidates.size()
                              ? sign_at(sample_between(&candidate.value, &candidates[i + 1].value, budget))
                              : leading;
        // Without a change of sign a root is a multiple one, and so it is of the norm too.
        const bool may_touch = candidate.multiplicity > 1 && chart.roots.size() + 2 <= chart.degree;
        if (above != chart.signs.back() || (may_touch && sign_at(candidate.value) == 0)) {
            chart.roots.push_back(with_definition(candidate.value, definition));
            chart.signs.push_back(above);
        }
    }
    return chart;
}

SignChart sign_chart(const Polynomial& p, VariableIndex variable, const Model& point, Budget& budget) {
    if (std::optional<Univariate> univariate = instantiate_rationally(p.terms(), variable, point, budget)) {
        return univariate_chart(std::move(*univariate), budget);
    }
    return sign_chart(instantiate(p.terms(), variable, point, budget), budget);
}

std::optional<std::vector<Real>> real_roots(const Polynomial& p, VariableIndex variable, const Model& point,
                                            Budget& budget) {
    SignChart chart = sign_chart(p, variable, point, budget);
    return chart.signs.front() == 0 ? std::nullopt : std::optional{std::move(chart.roots)};
}

std::vector<Real> real_roots(const Polynomial& p, Budget& budget) {
    const std::vector<VariableIndex> variables = p.variables();
    if (p.is_zero() || variables.size() > 1) {
        throw UsageError{"real roots are defined for a non-zero polynomial in one variable"};
    }
    return variables.empty() ? std::vector<Real>{} : sign_chart(p, variables.front(), Model{}, budget).roots;
}

} // namespace nullsat::real
