#include "core/src/basis/engines.hpp"

#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/certify.hpp"
#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/fglm.hpp"
#include "core/src/basis/multimodular.hpp"
#include "core/src/saturation/saturate.hpp"

#include <nullsat/core/reduction_ring.hpp>

namespace nullsat::algebra {
namespace {

using schema::Task;
using IntegerCompletion = detail::RingCompletion<Integers, schema::TermOrder>;

// F4 stores every monomial densely.
constexpr std::size_t most_dense_variables = 4096;
constexpr std::size_t fewest_sparse_variables = 32;

bool is_word_field(const BasisOptions& options) {
    return options.modulus.is_zero()
               ? !options.integers
               : options.modulus <= std::numeric_limits<std::int64_t>::max() && is_prime(options.modulus);
}

Elements<Modular> residues_of(const Elements<Rational>& elements, const BasisOptions& options, const Task& task) {
    return *Residues{to_gmp(options.modulus).get_num().get_ui()}.image(elements, *task.budget);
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
    const bool loops_apply = ring != nullptr && task.order.rank == 0 && task.order.eliminated.empty();
    const bool f4_applies = variables <= most_dense_variables && options.modulus < f4::prime_bound;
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

Elements<Modular> run_f4(const Elements<Modular>& generators, const Task& task) {
    return f4::reduced_basis(generators, task);
}

Elements<Rational> run_f4(const Elements<Rational>& generators, const Task& task) {
    return task.exact ? certified_basis(generators, task) : multimodular(generators, traced_f4(task), task);
}

Elements<Modular> run_fglm(const Elements<Modular>& basis, const Staircase& staircase, const Task& task) {
    return fglm(basis, staircase, task.order, *task.budget);
}

// The new staircase is independent modulo a prime, and so over Q. That leaves only membership to prove.
Elements<Rational> run_fglm(const Elements<Rational>& basis, const Staircase& staircase, const Task& task,
                            const Task& graded) {
    Elements<Modular> shape;
    const auto run = [&](const Elements<Modular>& image) { return run_fglm(image, staircase, task); };
    const auto learn = [&](const Elements<Modular>& image) { return shape = run(image); };
    const auto replay = [&](const Elements<Modular>& image, Budget& budget) {
        return image_on(shape, fglm(image, staircase, task.order, budget));
    };
    Elements<Rational> converted = multimodular(basis, {learn, replay, run}, task);
    if (task.exact) {
        Elements<Rational> members = converted;
        for (Element<Rational>& member : members) {
            graded.order.sort(member);
        }
        task.statistics->phase = "certifying";
        require_proof(all_reduce_to_zero(std::move(members), basis, graded));
    }
    return converted;
}

template <class C> bool has_coprime_leads(const Elements<C>& elements, VariableIndex variables) {
    std::vector<bool> taken(variables);
    for (const Element<C>& element : elements) {
        for (const Power power : element.front().monomial) {
            if (taken[power.variable]) {
                return false;
            }
            taken[power.variable] = true;
        }
    }
    return true;
}

// An ideal's basis in another order is far cheaper to reach from its grevlex basis than from its generators.
template <class C, class Engine>
Elements<C> by_way_of_grevlex(Elements<C> generators, const Task& task, Engine engine) {
    if (task.order.rank > 0 || task.order.is_graded() || has_coprime_leads(generators, task.order.variables)) {
        return engine(generators, task);
    }
    Task graded = task;
    graded.order.order = Order::grevlex;
    graded.order.eliminated.clear();
    graded.part = schema::Part::whole;
    for (Element<C>& generator : generators) {
        graded.order.sort(generator);
    }
    Elements<C> basis = engine(generators, graded);
    if (basis.front().front().monomial.is_one()) {
        return basis;
    }
    if (const std::optional<Staircase> staircase = finite_staircase(basis, *task.budget)) {
        task.statistics->phase = "FGLM";
        task.statistics->fglm_dimension = staircase->monomials.size();
        if constexpr (std::same_as<C, Rational>) {
            return run_fglm(basis, *staircase, task, graded);
        } else {
            return run_fglm(basis, *staircase, task);
        }
    }
    for (Element<C>& element : basis) {
        task.order.sort(element);
    }
    task.statistics->phase = "changing order";
    return engine(basis, task);
}

template <class C>
Elements<C> basis_over_field(Elements<C> generators, const Ring* ring, const BasisOptions& options, const Task& task) {
    switch (task.statistics->algorithm) {
    case Algorithm::discount:
        return run_loop(std::move(generators), *ring, groebner::Loop::discount, task);
    case Algorithm::otter:
        return run_loop(std::move(generators), *ring, groebner::Loop::otter, task);
    case Algorithm::f4:
        return by_way_of_grevlex(std::move(generators), task,
                                 [](const Elements<C>& input, const Task& step) { return run_f4(input, step); });
    default:
        // Over Q, FGLM would bring in primes.
        return std::same_as<C, Modular> && options.algorithm != Algorithm::buchberger
                   ? by_way_of_grevlex(std::move(generators), task, buchberger<C>)
                   : buchberger(std::move(generators), task);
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

Elements<Rational> reduced_basis(Elements<Rational> generators, const Ring* ring, const BasisOptions& options,
                                 const Task& task) {
    const bool field = is_word_field(options);
    task.statistics->phase = "completing";
    task.statistics->algorithm = field ? choose_algorithm(generators, ring, options, task) : Algorithm::buchberger;
    if (generators.empty()) {
        return {};
    }
    if (!field) {
        return basis_over_ring(std::move(generators), options, task);
    }
    if (options.modulus.is_zero()) {
        return basis_over_field(std::move(generators), ring, options, task);
    }
    return representatives(basis_over_field(residues_of(generators, options, task), ring, options, task));
}

Element<Rational> reduce(const Element<Rational>& element, Elements<Rational> basis, const BasisOptions& options,
                         const Task& task) {
    if (!is_word_field(options)) {
        const Integers integers{options.modulus};
        IntegerCompletion completion{integers, task.order, *task.budget};
        for (Element<Rational>& reducer : basis) {
            completion.add_reducer(std::move(reducer));
        }
        return completion.normal_form(element);
    }
    if (options.modulus.is_zero()) {
        return remainder(element, std::move(basis), task);
    }
    const Element<Modular> residues = residues_of({element}, options, task).front();
    return representatives({remainder(residues, residues_of(basis, options, task), task)}).front();
}

} // namespace nullsat::algebra
