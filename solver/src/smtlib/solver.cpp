#include "solver/src/smtlib/session.hpp"

#include "core/src/support/floating_point.hpp"

#include <nullsat/solver.hpp>

#include <sstream>

namespace nullsat {

const char* version() {
    return NULLSAT_VERSION;
}

struct Solver::State {
    explicit State(Catalog catalog) : session{{}, std::move(catalog)} {}

    smtlib::Session session;
};

Solver::Solver() : Solver{Catalog{}} {}

Solver::Solver(Catalog catalog) : state_{std::make_unique<State>(std::move(catalog))} {}

Solver::~Solver() = default;

void Solver::set_option(std::string_view name, std::string_view value) {
    const DefaultFloatingPoint guard;
    const std::optional<smtlib::Spelling> option = smtlib::find_flag(name, smtlib::Scope::api);
    if (!option) {
        throw InputError{"unknown option " + smtlib::cite(name) + smtlib::suggest_option(name, smtlib::Scope::api)};
    }
    try {
        state_->session.set_option(*option, value);
    } catch (const InputError& error) {
        throw InputError{"option " + smtlib::cite(name) + ": " + error.what()};
    }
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

std::optional<Answer> Solver::answer() const {
    return state_->session.answer();
}

Real Solver::value(std::string_view term) {
    const DefaultFloatingPoint guard;
    return state_->session.value(term);
}

Statistics Solver::statistics() const {
    return state_->session.statistics();
}

void Solver::interrupt() noexcept {
    state_->session.interrupt_flag() = true;
}

} // namespace nullsat
