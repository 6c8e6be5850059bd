#include "core/src/basis/engines.hpp"

#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/route.hpp"
#include "core/src/saturation/saturate.hpp"
#include "core/src/text/primality.hpp"

#include <nullsat/core/reduction_ring.hpp>

namespace nullsat::algebra {
namespace {

using schema::Task;
using IntegerCompletion = detail::RingCompletion<Integers, schema::TermOrder>;

// F4 stores every monomial densely.
constexpr std::size_t most_dense_variables = 4096;
constexpr std::size_t fewest_sparse_variables = 32;

bool is_field(const BasisOptions& options) {
    return options.modulus.is_zero() ? !options.integers : is_prime(options.modulus);
}

// Calls `work(field, convert)`, where `convert` takes elements into that field.
template <class Work> auto in_field(const Rational& modulus, Budget& budget, Work work) {
    if (modulus.is_zero()) {
        return work(Rationals{}, [](Elements<Rational> elements) { return elements; });
    }
    return with_field(modulus, [&](const auto& field) {
        return work(field, [&](const Elements<Rational>& elements) { return residues_in(field, elements, budget); });
    });
}

template <class F> StoredBasis stored(f4::Basis<F> basis) {
    const auto kept = std::make_shared<const f4::Basis<F>>(std::move(basis));
    return {kept->size(), [kept](std::size_t element, const StoredBasis::Visit& visit) {
                kept->for_each_term(element, [&](const auto& coefficient, const Monomial& monomial) {
                    visit(representative(coefficient), monomial);
                });
            }};
}

// It keeps the field alive too.
template <class F> StoredBasis stored(const F& field, Elements<typename F::Coefficient> basis) {
    const auto kept = std::make_shared<const std::pair<F, decltype(basis)>>(field, std::move(basis));
    return {kept->second.size(), [kept](std::size_t element, const StoredBasis::Visit& visit) {
                for (const auto& term : kept->second[element]) {
                    visit(representative(term.coefficient), term.monomial);
                }
            }};
}

Algorithm choose_algorithm(const Elements<Rational>& generators, const Ring* ring, const BasisOptions& options,
                           const Task& task) {
    std::vector<bool> occurs(task.order.variables);
    std::size_t linear = 0;
    for (const Element<Rational>& generator : generators) {
        linear += schema::degree(generator) <= 1 ? 1 : 0;
        for (const Term& term : generator) {
            for (const Power power : term.monomial) {
                if (power.variable < occurs.size()) {
                    occurs[power.variable] = true;
                }
            }
        }
    }
    const auto variables = static_cast<std::size_t>(std::count(occurs.begin(), occurs.end(), true));
    const bool loops_apply = ring != nullptr && task.order.rank == 0 && task.order.is_ring_order();
    const bool f4_applies = variables <= most_dense_variables;
    if (options.algorithm != Algorithm::automatic) {
        const bool applies = options.algorithm == Algorithm::f4 ? f4_applies : loops_apply;
        return applies ? options.algorithm : Algorithm::buchberger;
    }
    const bool largely_linear = variables >= fewest_sparse_variables && 2 * linear >= generators.size();
    if (loops_apply && (largely_linear || variables > most_dense_variables)) {
        return Algorithm::discount;
    }
    return f4_applies ? Algorithm::f4 : Algorithm::buchberger;
}

template <class C>
Elements<C> run_loop(Elements<C> generators, const Ring& ring, groebner::Loop loop, const Task& task) {
    std::vector<BasicPolynomial<C>> polynomials;
    for (Element<C>& generator : generators) {
        polynomials.push_back(BasicPolynomial<C>::from_sorted(&ring, std::move(generator)));
    }
    groebner::Counters counters;
    Elements<C> basis;
    for (BasicPolynomial<C>& p : groebner::saturate(ring, std::move(polynomials), loop, *task.budget, &counters)) {
        basis.push_back(std::move(p).take_terms());
    }
    task.statistics->pairs_reduced = counters.superpositions;
    task.statistics->zero_reductions = counters.deletions;
    return basis;
}

template <class F>
StoredBasis basis_over_field(const F& field, Elements<typename F::Coefficient> generators, const Ring* ring,
                             const Task& task) {
    switch (task.statistics->algorithm) {
    case Algorithm::discount:
        return stored(field, run_loop(std::move(generators), *ring, groebner::Loop::discount, task));
    case Algorithm::otter:
        return stored(field, run_loop(std::move(generators), *ring, groebner::Loop::otter, task));
    case Algorithm::f4:
        return stored(basis_by_f4(field, std::move(generators), task));
    default:
        return stored(field, buchberger(std::move(generators), task));
    }
}

Elements<Rational> basis_over_ring(Elements<Rational> generators, const BasisOptions& options, const Task& task) {
    const Integers integers{options.modulus};
    IntegerCompletion completion{integers, task.order, *task.budget};
    for (Element<Rational>& generator : generators) {
        completion.add_generator(std::move(generator));
    }
    Elements<Rational> basis = completion.complete();
    std::erase_if(basis, [&](const Element<Rational>& element) { return !task.wants(element.front().monomial); });
    return basis;
}

} // namespace

Element<Rational> StoredBasis::element(std::size_t position) const {
    Element<Rational> terms;
    for_each_term(position, [&](const Rational& coefficient, const Monomial& monomial) {
        terms.push_back({coefficient, monomial});
    });
    return terms;
}

StoredBasis reduced_basis(Elements<Rational> generators, const Ring* ring, const BasisOptions& options,
                          const Task& task) {
    const bool field = is_field(options);
    task.statistics->phase = "completing";
    task.statistics->algorithm = field ? choose_algorithm(generators, ring, options, task) : Algorithm::buchberger;
    if (generators.empty()) {
        return {};
    }
    if (!field) {
        return stored(Rationals{}, basis_over_ring(std::move(generators), options, task));
    }
    return in_field(options.modulus, *task.budget, [&](const auto& over, auto convert) {
        auto converted = convert(std::move(generators));
        generators = Elements<Rational>{};
        return basis_over_field(over, std::move(converted), ring, task);
    });
}

Element<Rational> reduce(const Element<Rational>& element, Elements<Rational> basis, const BasisOptions& options,
                         const Task& task) {
    if (!is_field(options)) {
        const Integers integers{options.modulus};
        IntegerCompletion completion{integers, task.order, *task.budget};
        for (Element<Rational>& reducer : basis) {
            completion.add_reducer(std::move(reducer));
        }
        return completion.normal_form(element);
    }
    return in_field(options.modulus, *task.budget, [&](const auto& over, auto convert) {
        return stored(over, {remainder(convert({element}).front(), convert(std::move(basis)), task)}).element(0);
    });
}

} // namespace nullsat::algebra
