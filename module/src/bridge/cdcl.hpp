#pragma once

#include "module/src/bridge/relevancy.hpp"
#include "module/src/contract/back_off.hpp"

#include <nullsat/module/sat_port.hpp>

#include <deque>
#include <unordered_set>

namespace nullsat::sat {

/// CDCL(T): a SAT solver proposes assignments and a module judges them, with conflicts, propagations and lemmas.
class Cdcl final : SatPort::Listener {
public:
    /// Which checks a Boolean model gets.
    struct Efforts {
        bool refining = true;
        bool full = true;
        /// Whether a check may take the whole budget. The search then ends at the first one that fails.
        bool is_patient = false;
    };

    /// With `relevancy`, which must know every clause, the module gets only the atoms that a Boolean model needs.
    Cdcl(SatPort& sat, Module& module, std::function<Literal()> fresh_variable, Relevancy* relevancy);

    [[nodiscard]] Host& host() { return host_; }
    [[nodiscard]] const Host& host() const { return host_; }
    void bind(Literal literal, const Constraint& constraint);
    void withdraw(Literal literal);
    [[nodiscard]] const std::vector<Literal>& atoms() const { return atoms_; }
    /// Whether the variable is a guard, or the atom of a lemma.
    [[nodiscard]] bool has_made(Literal literal) const { return variable(literal).is_own; }
    /// Without relevancy: whether this is a lemma or a conflict that the SAT solver was told to keep.
    [[nodiscard]] bool has_added(const Clause& clause) const;
    /// Hears of each clause that the SAT solver gets from the theory.
    void watch(std::function<void(const Clause&)> watcher) { watcher_ = std::move(watcher); }
    /// Queues a valid clause over atoms, which may be forgotten. The watcher may call it too.
    void offer(Clause clause);

    /// A variable that `solve` assumes, so that clauses with its negative hold for now only.
    Literal guard();
    /// Ends those clauses, without disturbing the SAT solver's last answer.
    void retire_guard();

    /// Keeps what it has learnt. `unknown` with budget left means that the SAT solver `was_stopped`, or else that the
    /// module could not decide some assignment and all others are refuted.
    Answer solve(std::span<const Literal> assumptions, Budget& budget, Efforts efforts);
    /// One search, in which `model` is tried on each Boolean model first, and the guard counts as any assumption.
    Answer impose(std::span<const Literal> assumptions, const Model* model, Budget& budget);
    [[nodiscard]] bool was_stopped() const { return was_stopped_; }
    [[nodiscard]] bool has_met_limit() const { return has_met_limit_; }

    void report(Statistics& statistics) const;

private:
    struct Variable {
        Literal assigned = 0;
        Literal subsumed = 0; // It is about to be assigned, for one reason that says it all.
        bool is_observed = false;
        bool is_own = false;
    };
    struct Waiting {
        Clause clause;
        bool is_forgettable;
    };

    void on_assign(std::span<const Literal> literals) override;
    void on_new_level() override;
    void on_backtrack(std::size_t level) override;
    Literal propagate() override;
    const Clause& reason(Literal literal) override { return announced(host_.explain(literal)); }
    bool take_clause(Clause& clause, bool& is_forgettable) override;
    Verdict judge() override;

    [[nodiscard]] Variable variable(Literal literal) const {
        return variable_of(literal) < variables_.size() ? variables_[variable_of(literal)] : Variable{};
    }
    Variable& grow_to(Literal literal);
    Literal make_variable();
    void observe_new_atoms();
    const Clause& announced(const Clause& clause) const;
    void keep(Clause clause);
    void release_lemmas();
    Answer propose(std::span<const Literal> assumptions, Budget& budget);
    void read_model();
    void check_partial_assignment();
    Literal next_implied();
    Answer check_needed(bool with_lemmas, Budget& budget, Effort effort);
    Answer check_model(Budget& budget);

    SatPort& sat_;
    std::function<Literal()> fresh_variable_;
    Host host_;
    Relevancy* relevancy_;
    bool is_listening_;
    std::function<void(const Clause&)> watcher_;

    std::vector<Variable> variables_;
    std::vector<Literal> atoms_; // Some may have been withdrawn.
    std::size_t observed_ = 0;   // Of the atoms.
    std::size_t withdrawn_ = 0;
    std::vector<Literal> trail_;
    std::vector<std::size_t> level_starts_;
    bool is_unchecked_ = false;
    std::vector<Literal> implied_;
    std::deque<Waiting> waiting_;
    std::vector<Clause> lemmas_;            // They wait for a complete assignment, where new atoms are safe.
    std::unordered_set<std::size_t> added_; // Hashes.
    Literal guard_ = 0;
    std::vector<Literal> retired_;

    // These hold while the SAT solver runs for us.
    Budget* budget_ = nullptr;
    std::vector<Literal> assumptions_;
    const Model* proposal_ = nullptr;
    Efforts efforts_{.refining = false};

    std::vector<Literal> needed_;
    Verdict verdict_ = Verdict::undecided;
    BackOff full_pace_{1, std::numeric_limits<std::int64_t>::max() / 2, 0};
    std::uint64_t check_limit_ = 0;
    bool is_cut_short_ = false; // Whether the last check might have ended with more steps.
    bool was_stopped_ = false;
    bool has_met_limit_ = false;
    std::uint64_t boolean_models_ = 0;
    std::uint64_t full_checks_ = 0;
};

} // namespace nullsat::sat
