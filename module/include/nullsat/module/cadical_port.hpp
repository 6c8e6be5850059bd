#pragma once

// A `SatPort` for CaDiCaL 2.1 or later, as a template over your own copy's types. ipasir_up.hpp is the way to use it.

#include <nullsat/module/sat_port.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <exception>
#include <type_traits>
#include <utility>

namespace nullsat {
namespace detail {

template <class Solver, class Iterator> std::type_identity<Iterator> type_of(bool (Solver::*)(Iterator&) const);

/// The clauses, and last a pending constraint.
template <class Solver> std::vector<Clause> clauses_of(const Solver& solver) {
    struct Reader final : decltype(type_of(&Solver::traverse_clauses))::type {
        bool clause(const std::vector<int>& literals) override { return clauses.push_back(literals), true; }
        std::vector<Clause> clauses;
    } reader;
    solver.traverse_clauses(reader);
    return std::move(reader.clauses);
}

template <class Solver, class Terminator> std::type_identity<Terminator> type_of(void (Solver::*)(Terminator*));

/// Solves with no propagator, whose calls would spend the budget.
template <class Solver> int solve_alone(Solver& solver, Budget& budget) {
    struct Meter final : decltype(type_of(&Solver::connect_terminator))::type {
        Meter(Solver& metered, Budget& from) : solver{metered}, budget{from} { solver.connect_terminator(this); }
        ~Meter() override { solver.disconnect_terminator(); }
        bool terminate() override { return !budget.spend(price); }

        Solver& solver;
        Budget& budget;
        // Of some ten decisions or conflicts, which propagate more in a larger problem.
        std::uint64_t price = 400 + 20 * static_cast<std::uint64_t>(std::sqrt(solver.vars()));
    } meter{solver, budget};
    return solver.solve();
}

/// Turns off what takes variables of its own, removes ours, or assigns without notice.
template <class Solver> void make_transparent(Solver& solver) {
    // A version ignores the options that it lacks.
    for (const char* option : {"block", "chrono", "condition", "congruence", "cover", "decompose", "elim", "factor",
                               "factorcheck", "fastelim", "ilb", "lucky", "preprocesslight", "sweep", "walk"}) {
        solver.set(option, 0);
    }
}

/// For a solver of nullsat's own, which gets many short calls: each would repeat the inprocessing.
template <class Solver> Solver& make_plain(Solver& solver, std::uint64_t seed) {
    solver.configure("plain");
    make_transparent(solver);
    // Little in a plain solver is random, so the seed also picks the first order and the first values.
    solver.set("reverse", static_cast<int>(seed % 2));
    solver.set("phase", static_cast<int>(seed / 2 % 2));
    solver.set("quiet", 1);
    solver.set("seed", static_cast<int>(seed % 1'000'000'007));
    return solver;
}

constexpr Answer answer_of(int status) {
    return status == 10 ? Answer::sat : status == 20 ? Answer::unsat : Answer::unknown;
}

} // namespace detail

/// Takes a CaDiCaL's only slot for a propagator, and shares it between a listener and another theory.
template <class Solver, class ExternalPropagator> class CadicalPort : public SatPort, ExternalPropagator {
public:
    /// `fresh_variable` is needed only if the host may call the solver's own `solve`.
    explicit CadicalPort(Solver& solver, std::function<Literal()> fresh_variable = {})
        : solver_{solver}, fresh_variable_{std::move(fresh_variable)} {
        if (solver.state() != std::remove_cvref_t<decltype(solver.state())>::CONFIGURING) {
            throw UsageError{"attach the adapter to a new SAT solver, before any clause or variable"};
        }
    }
    CadicalPort(const CadicalPort&) = delete;
    CadicalPort& operator=(const CadicalPort&) = delete;
    ~CadicalPort() override {
        // Disconnecting backtracks, and the listener is gone by now.
        if (std::exchange(listener_, nullptr) != nullptr) {
            solver_.disconnect_external_propagator();
        }
    }

    /// A `SatFactory`.
    static std::unique_ptr<SatPort> make(std::uint64_t seed) {
        struct Storage {
            Solver solver;
        };
        struct Owner final : Storage, CadicalPort {
            explicit Owner(std::uint64_t choice) : CadicalPort{detail::make_plain(this->solver, choice)} {}
        };
        return std::make_unique<Owner>(seed);
    }

    void share_with(ExternalPropagator& other) {
        other_ = &other;
        this->are_reasons_forgettable = other.are_reasons_forgettable;
    }

    /// Brackets a call by the host. Its pending assumptions cannot be read, so the first decisions must show them.
    void open_call() {
        for (; all_observed_ < solver_.vars(); ++all_observed_) {
            observe(all_observed_ + 1);
        }
        opening_.emplace();
    }
    void close_call() {
        opening_.reset();
        pending_ = {};
    }

    void add_clause(std::span<const Literal> clause) override {
        learn_pending();
        std::for_each(clause.begin(), clause.end(), [&](Literal literal) { solver_.add(literal); });
        solver_.add(0);
    }

    Answer solve(std::span<const Literal> assumptions, Budget& budget) override {
        learn_pending();
        for (const std::span<const Literal> list : {std::span<const Literal>{pending_.assumptions}, assumptions}) {
            std::for_each(list.begin(), list.end(), [&](Literal literal) { solver_.assume(literal); });
        }
        if (const std::optional<Clause>& clause = pending_.constraint) {
            std::for_each(clause->begin(), clause->end(), [&](Literal literal) { solver_.constrain(literal); });
            solver_.constrain(0);
        }
        if (opening_) {
            opening_->own_levels = assumptions.size();
        }
        budget.spend(200 + 2 * assumptions.size());
        failure_ = nullptr;
        budget_ = &budget;
        const int status = listener_ != nullptr ? solver_.solve() : detail::solve_alone(solver_, budget);
        budget_ = nullptr;
        if (failure_) {
            std::rethrow_exception(std::exchange(failure_, nullptr));
        }
        return detail::answer_of(status);
    }

    bool value(Literal literal) override { return (solver_.val(std::abs(literal)) > 0) == (literal > 0); }
    bool failed(Literal assumption) override { return solver_.failed(assumption); }

    bool connect(Listener& listener) override {
        detail::make_transparent(solver_);
        listener_ = &listener;
        this->are_reasons_forgettable = true;
        solver_.connect_external_propagator(this);
        return true;
    }

    void observe(Literal variable) override { solver_.add_observed_var(variable); }

    std::optional<std::vector<Clause>> clauses() override {
        learn_pending();
        return detail::clauses_of(solver_);
    }

    Pending pending() override {
        learn_pending();
        return pending_;
    }

    [[nodiscard]] bool has_other_theory() const override { return other_ != nullptr; }

private:
    /// The trail of a call's first search, up to its first free decision. Each assumption has a level, in order, and
    /// then the constraint; a level has no decision if what it asks for is implied.
    struct Opening {
        std::size_t own_levels = 0;
        std::vector<Literal> decisions; // By level, from 1.
        bool is_complete = false;
    };

    [[nodiscard]] bool is_opening() const { return opening_ && !opening_->is_complete; }
    [[nodiscard]] bool is_other_eager() const { return other_ != nullptr && !other_->is_lazy; }

    void end_opening() {
        if (opening_) {
            opening_->is_complete = true;
        }
    }

    // It must come before any change, which would drop the constraint.
    void learn_pending() {
        if (!opening_ || !opening_->is_complete) {
            return;
        }
        Opening opening = *std::exchange(opening_, std::nullopt);
        if (opening.decisions.size() <= opening.own_levels) {
            return;
        }
        std::vector<Clause> before = detail::clauses_of(solver_);
        solver_.reset_constraint();
        if (detail::clauses_of(solver_).size() < before.size()) {
            pending_.constraint = std::move(before.back());
            opening.decisions.pop_back();
        }
        opening.decisions.resize(opening.decisions.size() - opening.own_levels);
        std::erase(opening.decisions, 0);
        pending_.assumptions = std::move(opening.decisions);
    }

    // No exception may cross a callback.
    template <class Action> auto guarded(Action action) noexcept -> decltype(action()) {
        try {
            return listener_ != nullptr ? action() : decltype(action())();
        } catch (...) {
            failure_ = failure_ ? failure_ : std::current_exception();
            return decltype(action())();
        }
    }

    void notify_assignment(const std::vector<int>& literals) override {
        guarded([&] {
            if (is_opening() && !opening_->decisions.empty() && !literals.empty() && solver_.is_decision(literals[0])) {
                opening_->decisions.back() = literals[0];
            }
            listener_->on_assign(literals);
            is_other_eager() ? other_->notify_assignment(literals) : void();
        });
    }

    void notify_new_decision_level() override {
        guarded([&] {
            is_opening() ? opening_->decisions.push_back(0) : void();
            listener_->on_new_level();
            is_other_eager() ? other_->notify_new_decision_level() : void();
        });
    }

    void notify_backtrack(std::size_t level) override {
        guarded([&] {
            is_opening() ? opening_->decisions.resize(std::min(level, opening_->decisions.size())) : void();
            listener_->on_backtrack(level);
            is_other_eager() ? other_->notify_backtrack(level) : void();
        });
    }

    int cb_decide() override {
        end_opening();
        return guarded([&] { return is_other_eager() ? other_->cb_decide() : 0; });
    }

    int cb_propagate() override {
        if (budget_ != nullptr && (failure_ || (!budget_->spend(10) && !is_opening()))) {
            solver_.terminate();
            return 0;
        }
        return guarded([&] {
            const Literal ours = listener_->propagate();
            const Literal literal = ours == 0 && is_other_eager() ? other_->cb_propagate() : ours;
            if (literal != 0 && other_ != nullptr) {
                is_others_.resize(std::max(is_others_.size(), index_of(literal) + 1));
                is_others_[index_of(literal)] = ours == 0;
            }
            return literal;
        });
    }

    static std::size_t index_of(Literal literal) {
        return 2 * static_cast<std::size_t>(std::abs(literal)) + (literal < 0 ? 1 : 0);
    }

    Literal next_literal(const Clause& clause) {
        given_ = given_ < clause.size() ? given_ + 1 : 0;
        return given_ == 0 ? 0 : clause[given_ - 1];
    }

    int cb_add_reason_clause_lit(int literal) override {
        const bool is_others = index_of(literal) < is_others_.size() && is_others_[index_of(literal)];
        return is_others ? other_->cb_add_reason_clause_lit(literal) : next_literal(listener_->reason(literal));
    }

    bool cb_has_external_clause(bool& is_forgettable) override {
        return guarded([&] {
            has_clause_ = listener_->take_clause(clause_, is_forgettable);
            return has_clause_ || (other_ != nullptr && other_->cb_has_external_clause(is_forgettable));
        });
    }

    int cb_add_external_clause_lit() override {
        return has_clause_ ? next_literal(clause_) : other_->cb_add_external_clause_lit();
    }

    bool cb_check_found_model(const std::vector<int>& model) override {
        end_opening();
        const std::optional<bool> is_accepted = guarded([&]() -> std::optional<bool> {
            const auto verdict = failure_ ? Listener::Verdict::undecided : listener_->judge();
            if (verdict == Listener::Verdict::undecided) {
                return std::nullopt;
            }
            return verdict == Listener::Verdict::accepted && (other_ == nullptr || other_->cb_check_found_model(model));
        });
        if (!is_accepted && budget_ == nullptr) {
            // Nobody is there to correct a SAT. A new variable keeps the search open until it sees that it must stop.
            guarded([&] { observe(fresh_variable_()); });
            solver_.terminate();
            return false;
        }
        return is_accepted.value_or(true);
    }

    Solver& solver_;
    std::function<Literal()> fresh_variable_;
    Listener* listener_ = nullptr;
    ExternalPropagator* other_ = nullptr;
    std::vector<bool> is_others_; // By literal: whether the other theory was the last to propagate it.
    Literal all_observed_ = 0;
    std::optional<Opening> opening_;
    Pending pending_;

    Budget* budget_ = nullptr; // Set while `solve` runs.
    Clause clause_;
    bool has_clause_ = false;
    std::size_t given_ = 0; // Of the clause that the solver is reading.
    std::exception_ptr failure_;
};

} // namespace nullsat
