#include "core/src/basis/route.hpp"

#include "core/src/basis/buchberger.hpp"
#include "core/src/basis/certify.hpp"
#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/fglm.hpp"
#include "core/src/basis/multimodular.hpp"

namespace nullsat::algebra {
namespace {

using schema::Task;

template <class F>
f4::Basis<F> run_f4(const F& field, const Elements<typename F::Coefficient>& generators, const Task& task) {
    return f4::reduced_basis(field, generators, task);
}

f4::Basis<Rationals> run_f4(const Rationals& /*field*/, const Elements<Rational>& generators, const Task& task) {
    return task.exact ? certified_basis(generators, task)
                      : multimodular_f4(generators, Primes{seed_of(generators)}, task);
}

template <class F>
f4::Basis<F> run_fglm(const f4::Basis<F>& basis, const Quotient& quotient, const Task& task, const Task& /*graded*/) {
    return fglm(QuotientRing<F>{quotient, basis.field, basis.tails, *task.budget}, task.order);
}

// The new staircase is independent modulo a prime, and so over Q. That leaves only membership to prove.
f4::Basis<Rationals> run_fglm(const f4::Basis<Rationals>& basis, const Quotient& quotient, const Task& task,
                              const Task& graded) {
    f4::Skeleton skeleton;
    const auto run = [&](bool learns) {
        return [&, learns](const f4::Field& field, Budget& budget) -> std::optional<Image> {
            const std::optional<Image> tails = Residues{field}.image(basis.tails, budget);
            if (!tails) {
                return std::nullopt;
            }
            const auto image = fglm(QuotientRing<f4::Field>{quotient, field, *tails, budget}, task.order);
            if (learns) {
                skeleton = image.skeleton;
            }
            return image_on(skeleton, image);
        };
    };
    Primes primes{seed_of(basis.tails)};
    f4::Tails<Rational> tails = multimodular({run(true), run(false), run(false)}, primes, task);
    f4::Basis<Rationals> converted{{}, std::move(skeleton), std::move(tails)};
    if (task.exact) {
        Elements<Rational> members = converted.elements(*task.budget);
        for (Element<Rational>& member : members) {
            graded.order.sort(member);
        }
        task.statistics->phase = "certifying";
        require_proof(all_reduce_to_zero(std::move(members), basis.elements(*task.budget), graded));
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

} // namespace

// An ideal's basis in another order is far cheaper to reach from its grevlex basis than from its generators.
template <class F>
f4::Basis<F> basis_by_f4(const F& field, Elements<typename F::Coefficient> generators, const Task& task) {
    if (task.order.rank > 0 || task.order.is_graded() || has_coprime_leads(generators, task.order.variables)) {
        return run_f4(field, generators, task);
    }
    Task graded = task;
    graded.order = {.variables = task.order.variables};
    graded.part = schema::Part::whole;
    for (auto& generator : generators) {
        graded.order.sort(generator);
    }
    f4::Basis<F> basis = run_f4(field, generators, graded);
    if (basis.skeleton.leads.front().is_one()) {
        return basis;
    }
    if (auto staircase = finite_staircase(basis.skeleton, graded.order, largest_fglm_staircase, *task.budget)) {
        task.statistics->phase = "FGLM";
        task.statistics->fglm_dimension = staircase->monomials.size();
        return run_fglm(basis, Quotient{basis.skeleton, graded.order, std::move(*staircase), *task.budget}, task,
                        graded);
    }
    generators = basis.elements(*task.budget);
    for (auto& generator : generators) {
        task.order.sort(generator);
    }
    task.statistics->phase = "changing order";
    return run_f4(field, generators, task);
}

template f4::Basis<Rationals> basis_by_f4(const Rationals&, Elements<Rational>, const Task&);
template f4::Basis<f4::Field> basis_by_f4(const f4::Field&, Elements<Modular>, const Task&);
template f4::Basis<f4::WideField> basis_by_f4(const f4::WideField&, Elements<FieldElement>, const Task&);

} // namespace nullsat::algebra
