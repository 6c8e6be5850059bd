#include "core/src/basis/buchberger.hpp"

#include "core/src/basis/rational_function.hpp"
#include "core/src/basis/reducer.hpp"
#include "core/src/basis/schema/schema.hpp"
#include "core/src/basis/schema/team.hpp"

#include <nullsat/core/prime_field.hpp>

namespace nullsat::algebra {

using schema::Element;
using schema::Elements;
using schema::Lead;
using schema::Pair;
using schema::Task;

namespace {

template <class C> std::vector<Lead> normalized_leads(Elements<C>& elements, const Task& task) {
    for (Element<C>& element : elements) {
        normalize(element, *task.budget);
    }
    return leads_of(elements, task.order);
}

template <class C> void multiply_by(Element<C>& element, const C& factor, Budget& budget) {
    for (BasicTerm<C>& term : element) {
        budget.charge(4 * (term.coefficient.words() + factor.words()));
        term.coefficient *= factor;
    }
}

// Whether each sum that `load` puts into a reducer, for 0 up to `count`, reduces to zero.
template <class C, class Load>
bool all_vanish(std::size_t count, const Elements<C>& basis, const std::vector<Lead>& leads, const Task& task,
                Load load) {
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> vanish = true;
    schema::Team{task.threads}.run(*task.budget, [&](unsigned /*worker*/, Budget& budget) {
        Reducer<C> reducer{task.order, basis, budget};
        for (std::size_t i = next++; i < count && vanish; i = next++) {
            task.statistics->pairs_waiting = count - i - 1;
            load(reducer, i);
            if (!reducer.take_normal_form(leads).empty()) {
                vanish = false;
            }
        }
    });
    return vanish;
}

} // namespace

template <class C> Elements<C> buchberger(Elements<C> generators, const Task& task) {
    const bool homogenized = needs_homogenizing(generators, task);
    Elements<C> store = homogenized ? homogenize(std::move(generators), task.order) : std::move(generators);
    const std::vector<Lead> waiting = normalized_leads(store, task);
    Reducer<C> reducer{task.order, store, *task.budget};

    const auto reduce = [&](std::span<const Pair> selected, std::span<const Lead> basis, const schema::Update& update) {
        const Pair& pair = selected.front();
        if (pair.second == schema::no_element) {
            reducer.add(store[pair.first]);
        } else {
            reducer.add_s_polynomial(pair);
        }
        Element<C> h = reducer.take_normal_form(basis);
        if (h.empty()) {
            update({});
            return;
        }
        normalize(h, *task.budget);
        store.push_back(std::move(h));
        update({{static_cast<schema::ElementId>(store.size() - 1), store.back().front().monomial,
                 std::max(pair.sugar, reducer.sugar())}});
    };

    Elements<C> basis;
    for (const Lead& lead : complete(waiting, schema::Selection::one_pair, reduce, task, homogenized)) {
        basis.push_back(std::move(store[lead.element]));
    }
    return interreduce(homogenized ? dehomogenize(std::move(basis), task.order) : std::move(basis), task);
}

template <class C> Elements<C> interreduce(Elements<C> basis, const Task& task) {
    std::vector<Lead> leads = minimal_leads(normalized_leads(basis, task), task);
    Reducer<C> reducer{task.order, basis, *task.budget};
    Elements<C> reduced;
    // From the smallest up, so that each reducer is reduced already.
    for (const Lead& lead : leads) {
        if (task.wants(lead.monomial)) {
            Element<C>& element = basis[lead.element];
            reducer.add(element);
            element = reducer.take_normal_form(leads, 1);
            normalize(element, *task.budget);
            multiply_by(reduced.emplace_back(element), element.front().coefficient.inverse(), *task.budget);
        }
    }
    return reduced;
}

template <class C> bool all_reduce_to_zero(Elements<C> elements, Elements<C> basis, const Task& task) {
    const std::vector<Lead> leads = normalized_leads(basis, task);
    for (Element<C>& element : elements) {
        normalize(element, *task.budget);
    }
    return all_vanish(elements.size(), basis, leads, task,
                      [&](Reducer<C>& reducer, std::size_t i) { reducer.add(elements[i]); });
}

bool all_reduce_to_zero(std::span<const Pair> critical, Elements<Rational> basis, const Task& task) {
    const std::vector<Lead> leads = normalized_leads(basis, task);
    return all_vanish(critical.size(), basis, leads, task,
                      [&](Reducer<Rational>& reducer, std::size_t i) { reducer.add_s_polynomial(critical[i]); });
}

template <class C> Element<C> remainder(const Element<C>& element, Elements<C> basis, const Task& task) {
    const std::vector<Lead> leads = normalized_leads(basis, task);
    Reducer<C> reducer{task.order, basis, *task.budget};
    reducer.add(element);
    Element<C> rest = reducer.take_normal_form(leads);
    if constexpr (std::same_as<C, Rational>) {
        multiply_by(rest, reducer.scale(1).inverse(), *task.budget);
    }
    return rest;
}

template Elements<Rational> buchberger(Elements<Rational>, const Task&);
template Elements<Modular> buchberger(Elements<Modular>, const Task&);
template Elements<FieldElement> buchberger(Elements<FieldElement>, const Task&);
template Elements<RationalFunction> buchberger(Elements<RationalFunction>, const Task&);
template Elements<RationalFunction> interreduce(Elements<RationalFunction>, const Task&);
template bool all_reduce_to_zero(Elements<RationalFunction>, Elements<RationalFunction>, const Task&);
template Elements<Rational> interreduce(Elements<Rational>, const Task&);
template bool all_reduce_to_zero(Elements<Rational>, Elements<Rational>, const Task&);
template Element<Rational> remainder(const Element<Rational>&, Elements<Rational>, const Task&);
template Element<Modular> remainder(const Element<Modular>&, Elements<Modular>, const Task&);
template Element<FieldElement> remainder(const Element<FieldElement>&, Elements<FieldElement>, const Task&);

} // namespace nullsat::algebra
