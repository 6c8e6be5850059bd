#pragma once

// Attaches a module to your own CaDiCaL, version 2.1 or later. This header includes nothing of CaDiCaL's:
//
//     nullsat::IpasirUp<CaDiCaL::Solver, CaDiCaL::ExternalPropagator> theory{sat, module, fresh_variable};

#include <nullsat/module/host.hpp>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <type_traits>
#include <utility>

namespace nullsat {

/// DPLL(T) through IPASIR-UP. Add clauses to the SAT solver as usual, `bind` the literals that stand for constraints,
/// and call `solve` here in place of the SAT solver's own, which knows nothing of the constraints.
template <class Solver, class ExternalPropagator> class IpasirUp final : ExternalPropagator {
public:
    /// The SAT solver must be new, because options are set on it; it and the empty module must outlive the adapter.
    /// `fresh_variable` gives an unused Boolean variable. It may be called during `solve`, and must not call the
    /// solver.
    IpasirUp(Solver& solver, Module& module, std::function<Literal()> fresh_variable)
        : solver_{solver}, fresh_variable_{std::move(fresh_variable)}, host_{module, fresh_variable_} {
        if (!fresh_variable_) {
            throw UsageError{"the adapter needs a function that gives fresh Boolean variables"};
        }
        if (solver.state() != std::remove_cvref_t<decltype(solver.state())>::CONFIGURING) {
            throw UsageError{"attach the adapter to a new SAT solver, before any clause or variable"};
        }
        // These take variables of their own, or assign without notice. A version ignores the options that it lacks.
        for (const char* option : {"chrono", "factor", "factorcheck", "ilb", "lucky", "walk", "preprocesslight"}) {
            solver.set(option, 0);
        }
        this->are_reasons_forgettable = true;
        solver.connect_external_propagator(this);
    }
    IpasirUp(const IpasirUp&) = delete;
    IpasirUp& operator=(const IpasirUp&) = delete;
    ~IpasirUp() override { solver_.disconnect_external_propagator(); }

    /// Lets `literal` stand for `constraint`, and its negative for the negation. Its variable must be unbound.
    void bind(Literal literal, const Constraint& constraint) {
        host_.bind(literal, constraint);
        observe(literal);
    }

    /// Afterwards the SAT solver's `val` works on `sat`, and its `failed` on `unsat`. The answer is `unknown` if the
    /// budget runs out, the SAT solver is stopped, or only assignments that the module cannot decide are left; a later
    /// call tries those again. What the module throws inside a callback is thrown from here.
    Answer solve(Budget& budget, std::span<const Literal> assumptions = {}) {
        std::uint64_t steps_per_check = 1'000'000;
        retire_guard();
        while (!budget.exhausted()) {
            const Answer proposal = propose(budget, assumptions);
            if (proposal == Answer::sat) {
                Budget slice = budget.slice(steps_per_check);
                if (judge(slice)) {
                    return Answer::sat;
                }
                // One hard assignment must not starve the others, and must get its turn again.
                if (slice.exhausted()) {
                    cut_short_ = true;
                    steps_per_check += std::min(steps_per_check, Budget::unlimited - steps_per_check);
                }
            } else if (proposal == Answer::unknown || guard_ == 0 || !solver_.failed(guard_)) {
                return proposal;
            } else if (cut_short_) {
                retire_guard();
            } else {
                break;
            }
        }
        return Answer::unknown;
    }
    Answer solve(Budget&& budget = {}, std::span<const Literal> assumptions = {}) { return solve(budget, assumptions); }

    /// For the model after `sat`, and for what a literal stands for.
    [[nodiscard]] const Host& host() const { return host_; }

private:
    static std::size_t index_of(Literal literal) {
        return 2 * static_cast<std::size_t>(std::abs(literal)) + (literal < 0 ? 1 : 0);
    }

    [[nodiscard]] bool is_observed(Literal literal) const {
        return index_of(literal) < observed_.size() && observed_[index_of(literal)];
    }

    void observe(Literal literal) {
        if (!is_observed(literal)) {
            const Literal variable = std::abs(literal);
            observed_.resize(std::max(observed_.size(), index_of(-variable) + 1));
            reasons_.resize(observed_.size());
            observed_[index_of(variable)] = observed_[index_of(-variable)] = true;
            atoms_.push_back(variable);
            solver_.add_observed_var(variable);
        }
    }

    void retire_guard() {
        cut_short_ = false;
        if (guard_ != 0) {
            waiting_.push_back({-std::exchange(guard_, 0)});
        }
    }

    void take_lemmas() {
        for (Clause& lemma : host_.take_lemmas()) {
            waiting_.push_back(std::move(lemma));
        }
    }

    // Clauses wait until here, where new atoms are safe and the last answer's values are no longer wanted.
    void add_waiting_clauses() {
        for (const Clause& clause : std::exchange(waiting_, {})) {
            for (const Literal literal : clause) {
                if (host_.is_bound(literal)) {
                    observe(literal);
                }
            }
            for (const Literal literal : clause) {
                solver_.add(literal);
            }
            solver_.add(0);
        }
    }

    // Seeks a Boolean model that passes the quick checks.
    Answer propose(Budget& budget, std::span<const Literal> assumptions) {
        add_waiting_clauses();
        for (const Literal literal : assumptions) {
            solver_.assume(literal);
        }
        if (guard_ != 0) {
            solver_.assume(guard_);
        }
        budget.spend(200 + 2 * atoms_.size());
        budget_ = &budget;
        const int status = solver_.solve();
        budget_ = nullptr;
        if (failure_) {
            std::rethrow_exception(std::exchange(failure_, nullptr));
        }
        return status == 10 ? Answer::sat : status == 20 ? Answer::unsat : Answer::unknown;
    }

    // Returns whether the Boolean model extends to a real one; otherwise it leaves a clause that moves the search on.
    bool judge(Budget& budget) {
        Clause blocking;
        for (const Literal atom : atoms_) {
            blocking.push_back(solver_.val(atom) > 0 ? -atom : atom);
            host_.assign(-blocking.back());
        }
        const Answer answer = host_.check(budget);
        if (answer == Answer::unsat) {
            waiting_.push_back(host_.conflict_clause());
        } else if (answer == Answer::unknown) {
            take_lemmas();
            if (waiting_.empty()) {
                // This clause is not valid, so it holds only while the guard is assumed.
                guard_ = guard_ != 0 ? guard_ : fresh_variable_();
                blocking.push_back(-guard_);
                waiting_.push_back(std::move(blocking));
            }
        }
        return answer == Answer::sat;
    }

    void check_partial_assignment() {
        if (host_.check(*budget_, Effort::quick) == Answer::unsat) {
            conflict_ = host_.conflict_clause();
            return;
        }
        propagations_ = host_.take_propagations();
        std::erase_if(propagations_, [&](const Clause& clause) {
            return !std::all_of(clause.begin(), clause.end(), [&](Literal literal) { return is_observed(literal); });
        });
        take_lemmas();
    }

    // No exception may cross a callback.
    template <class Action> void guarded(Action action) noexcept {
        try {
            action();
        } catch (...) {
            failure_ = failure_ ? failure_ : std::current_exception();
        }
    }

    void notify_assignment(const std::vector<int>& literals) override {
        unchecked_ = true;
        for (const Literal literal : literals) {
            guarded([&] { host_.assign(literal); });
        }
    }

    void notify_new_decision_level() override {
        guarded([&] { host_.open_level(); });
    }

    void notify_backtrack(std::size_t level) override {
        propagations_.clear();
        guarded([&] { host_.backtrack(std::min(level, host_.level())); });
    }

    int cb_propagate() override {
        if (budget_ == nullptr || conflict_) {
            return 0;
        }
        if (failure_ || !budget_->spend(10)) {
            solver_.terminate();
            return 0;
        }
        if (propagations_.empty() && std::exchange(unchecked_, false)) {
            guarded([&] { check_partial_assignment(); });
        }
        if (propagations_.empty()) {
            return 0;
        }
        Clause reason = std::move(propagations_.back());
        propagations_.pop_back();
        const Literal literal = reason.front();
        if (reason.size() == 1) {
            // It holds at every level, so it goes in as a clause.
            conflict_ = std::move(reason);
            return 0;
        }
        // The module may have moved on by the time that the reason is asked for.
        reasons_[index_of(literal)] = std::move(reason);
        return literal;
    }

    Literal next_literal(const Clause& clause) {
        given_ = given_ < clause.size() ? given_ + 1 : 0;
        return given_ == 0 ? 0 : clause[given_ - 1];
    }

    int cb_add_reason_clause_lit(int literal) override { return next_literal(reasons_[index_of(literal)]); }

    bool cb_has_external_clause(bool& is_forgettable) override {
        is_forgettable = true;
        return conflict_.has_value();
    }

    int cb_add_external_clause_lit() override {
        const Literal literal = next_literal(*conflict_);
        if (literal == 0) {
            conflict_.reset();
            unchecked_ = true;
        }
        return literal;
    }

    // `judge` has the last word: to reject a model here without a clause would make CaDiCaL answer SAT.
    bool cb_check_found_model(const std::vector<int>& /*model*/) override { return true; }

    Solver& solver_;
    std::function<Literal()> fresh_variable_;
    Host host_;
    std::vector<Literal> atoms_;
    std::vector<bool> observed_;  // By literal.
    std::vector<Clause> reasons_; // By literal.
    std::vector<Clause> waiting_;
    Literal guard_ = 0;
    bool cut_short_ = false; // Whether the guard blocks an assignment that more steps might decide.

    Budget* budget_ = nullptr; // Set while the SAT solver runs.
    bool unchecked_ = false;
    std::vector<Clause> propagations_;
    std::optional<Clause> conflict_;
    std::size_t given_ = 0; // Of the clause that the SAT solver is reading.
    std::exception_ptr failure_;
};

} // namespace nullsat
