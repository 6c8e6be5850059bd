#pragma once

#include "solver/src/sat/boolean_search.hpp"

namespace nullsat::sat {

/// CDCL(T): CaDiCaL proposes Boolean models and a module judges them, with conflicts and lemmas.
class Cdcl final : public ClauseSink {
public:
    struct Settings {
        /// Checks partial assignments too, where CaDiCaL has the propagator interface.
        bool propagate = true;
        std::uint64_t seed = 0;
    };

    Cdcl(std::unique_ptr<Module> module, const Settings& settings);

    Literal add_variable() override { return ++variables_; }
    Literal add_atom(const Constraint& constraint) override;
    void add_clause(Literal trigger, const Clause& clause) override;
    /// Returns this solver's literal for each variable of the set, or 0 where no clause has the variable.
    std::vector<Literal> add_clauses(const ClauseSet& set);

    /// Keeps what it has learnt. `unknown` with budget left means that the module could not decide some assignment,
    /// and that all others are refuted. Complete assignments are checked with at most `effort`.
    /// After an exception the object must be discarded.
    Answer solve(std::span<const Literal> assumptions, Budget& budget, Effort effort = Effort::full);
    /// After `unsat`: assumptions that are enough for it.
    [[nodiscard]] const std::vector<Literal>& core() const { return core_; }
    /// After `sat`. An atom has this value in the model only if it was needed.
    [[nodiscard]] bool value(Literal literal) const { return is_true_[index_of(literal)] != 0; }
    [[nodiscard]] const Model& model() const { return model_; }
    /// After `sat`: the solution of a set for which `add_clauses` returned `images`.
    [[nodiscard]] Solution solution(const std::vector<Literal>& images) const;

    [[nodiscard]] std::size_t variables() const { return variable_of(variables_); }
    void report(Statistics& statistics) const;

private:
    /// One pass through the Boolean models. Those that the module cannot decide are blocked under a guard.
    struct Round {
        std::vector<Literal> assumptions; // The guard is the last.
        Effort effort;
        bool cut_short = false; // Some check might have ended with more steps.
    };

    Literal fresh_atom();
    void observe_new_atoms();
    void learn(const Clause& clause);
    Answer search(Round& round, Budget& budget);
    void read_boolean_model(Budget& budget);
    Answer check_needed(std::span<const Literal> roots, Budget& budget, Effort effort);
    bool judge(Round& round, Budget& budget);

    std::unique_ptr<Module> module_;
    Host host_;
    Relevancy relevancy_;
    BooleanSearch search_;
    Literal variables_ = 0;
    Literal lemma_trigger_ = add_variable(); // Known to `relevancy_` alone.
    std::vector<Literal> unobserved_;
    std::vector<Clause> lemmas_;
    std::vector<std::uint8_t> is_true_;
    std::vector<Literal> needed_;
    std::vector<Literal> core_;
    Model model_;
    std::uint64_t check_limit_ = 0;
    std::int64_t credit_ = 0;
    std::uint64_t boolean_models_ = 0;
    std::uint64_t full_checks_ = 0;
};

} // namespace nullsat::sat
