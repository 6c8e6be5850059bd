#include "solver/src/api/snapshot.hpp"
#include "solver/src/smtlib/session.hpp"

#include "core/src/support/floating_point.hpp"

#include <nullsat/solver.hpp>

#include <sstream>

namespace nullsat {

using smt::detail::Access;

const char* version() {
    return NULLSAT_VERSION;
}

struct Solver::State {
    State(const smt::Terms& shared, Catalog catalog) : terms{shared}, session{{}, std::move(catalog)} {}

    /// The pool is locked only while a formula is copied, so that a long check keeps no other thread from its terms.
    term::Ref import(smtlib::Context& context, const smt::Term& formula) const {
        const Access access{terms};
        const term::Store& store = access.pool.store;
        const term::Ref given = access.ref(formula);
        if (store.sort(given) != term::Sort::boolean) {
            throw UsageError{"expected a term of sort Bool, found one of sort " +
                             store.sorts()[store.sort(given)].spelling};
        }
        return context.import(store, given, access.pool.name_of_tag());
    }

    void set(const std::optional<smtlib::Spelling>& option, std::string_view name, std::string_view value) {
        const DefaultFloatingPoint guard;
        if (!option) {
            throw InputError{"unknown option " + smtlib::cite(name) + smtlib::suggest_option(name, smtlib::Scope::api)};
        }
        try {
            session.set_option(*option, value);
        } catch (const InputError& error) {
            throw InputError{"option " + smtlib::cite(name) + ": " + error.what()};
        }
    }

    smt::Terms terms;
    smtlib::Session session;
};

Solver::Solver() : Solver{Catalog{}} {}

Solver::Solver(Catalog catalog) : state_{std::make_unique<State>(smt::Terms{}, std::move(catalog))} {}
Solver::Solver(smt::Terms& terms, Catalog catalog) : state_{std::make_unique<State>(terms, std::move(catalog))} {}

Solver::~Solver() = default;

void Solver::set_option(std::string_view name, std::string_view value) {
    state_->set(smtlib::find_flag(name, smtlib::Scope::api), name, value);
}

void Solver::set_parameter(std::string_view name, std::string_view value) {
    state_->set(smtlib::find_parameter(name, smtlib::Scope::api), name, value);
}

void Solver::run(std::istream& in, std::ostream& out) {
    const DefaultFloatingPoint guard;
    state_->session.run(in, out);
}

std::string Solver::run(std::string_view script) {
    const DefaultFloatingPoint guard;
    std::istringstream in{std::string{script}};
    std::ostringstream out;
    run(in, out);
    return out.str();
}

std::size_t Solver::errors() const {
    return state_->session.errors();
}

smt::Terms Solver::terms() const {
    return state_->terms;
}

void Solver::add(const smt::Term& formula) {
    state_->session.add([&](smtlib::Context& context) {
        return std::pair{state_->import(context, formula), std::nullopt};
    });
}

void Solver::add(const smt::Term& formula, const smt::Term& label) {
    if (label.kind() != smt::Term::Kind::constant) {
        throw UsageError{"a label must be a Boolean constant"};
    }
    state_->session.add([&](smtlib::Context& context) {
        return std::pair{state_->import(context, formula), state_->import(context, label)};
    });
}

void Solver::push() {
    state_->session.push_levels(1);
}

void Solver::pop(std::uint64_t count) {
    state_->session.pop_levels(count);
}

std::uint64_t Solver::levels() const {
    return state_->session.context().depth();
}

Answer Solver::check(const std::vector<smt::Term>& assumptions) {
    const DefaultFloatingPoint guard;
    return state_->session.check([&](smtlib::Context& context) {
        std::vector<term::Ref> formulas;
        formulas.reserve(assumptions.size());
        for (const smt::Term& assumption : assumptions) {
            formulas.push_back(state_->import(context, assumption));
        }
        return formulas;
    });
}

std::string Solver::reason_unknown() const {
    return std::string{state_->session.reason_unknown()};
}

smt::Model Solver::model() {
    if (answer().value_or(Answer::unsat) == Answer::unsat) {
        throw UsageError{"there is no model: it needs the answer sat, and lasts until the assertions change"};
    }
    const Access access{state_->terms};
    return Access::model(
        std::make_shared<smt::detail::Snapshot>(access, state_->session.context(), state_->session.model()));
}

std::vector<smt::Term> Solver::core() {
    if (answer() != Answer::unsat) {
        throw UsageError{"there is no core: it needs the answer unsat, and lasts until the assertions change"};
    }
    const DefaultFloatingPoint guard;
    smtlib::Session& session = state_->session;
    const encode::Problem::Core found = session.core({.assertions = true, .assumptions = true});
    const Access access{state_->terms};
    std::vector<term::Ref> members;
    for (const std::size_t position : found.assertions) {
        members.push_back(access.pool.symbol(session.context().assertion_name(position), {{}, term::Sort::boolean}));
    }
    std::vector<term::Ref> assumptions;
    for (const std::size_t position : found.assumptions) {
        assumptions.push_back(session.assumptions()[position]);
    }
    std::ranges::copy(access.pool.adopt(session.context(), assumptions), std::back_inserter(members));
    return access.terms(members);
}

std::vector<smt::Term> Solver::assertions() const {
    const Access access{state_->terms};
    const smtlib::Context& context = state_->session.context();
    return access.terms(access.pool.adopt(context, context.problem().assertions()));
}

std::string Solver::script() const {
    const DefaultFloatingPoint guard;
    return state_->session.script();
}

std::optional<Answer> Solver::answer() const {
    return state_->session.answer();
}

Real Solver::value(std::string_view term) {
    const DefaultFloatingPoint guard;
    return state_->session.value(term);
}

std::string Solver::proof() {
    const DefaultFloatingPoint guard;
    return state_->session.proof();
}

Statistics Solver::statistics() const {
    return state_->session.statistics();
}

void Solver::interrupt() noexcept {
    state_->session.interrupt_flag() = true;
}

} // namespace nullsat
