#pragma once

#include "module/src/portfolio/portfolio.hpp"
#include "solver/src/model/evaluator.hpp"

namespace nullsat::encode {

/// A stack of asserted terms, and their decision. Terms are encoded only when a check needs them, under its budget.
class Problem {
public:
    /// Positions among the assertions and among the last check's assumptions.
    struct Core {
        std::vector<std::size_t> assertions;
        std::vector<std::size_t> assumptions;
        /// Whether each deletion that was asked for is known to have a model.
        bool minimal = false;
    };
    /// What a core is drawn from. The rest is taken as given.
    struct Candidates {
        bool assertions;
        bool assumptions;
    };

    /// Both must outlive the problem.
    Problem(term::Store& store, const Catalog& catalog);
    ~Problem();

    /// Throws `InputError`, and changes nothing, for a bad strategy or engine.
    void configure(const portfolio::Settings& settings);

    /// Only a `tracked` assertion can be in a core.
    void add(term::Ref formula, bool tracked);
    /// Notes that an assertion was left out, so that nothing is `sat` until the current level is popped.
    void add_unknown();
    void push();
    /// Also truncates the store to `kept_terms`.
    void pop(std::size_t kept_terms);
    /// Truncates the store, which must lose nothing that is asserted. If it loses an assumption, the core goes too.
    void forget_terms(std::size_t kept_terms);
    /// Pops every level, and drops the assertions below them too.
    void clear();

    /// `sat` comes only after every assertion and assumption was evaluated in the model. What is encoded for the
    /// terms from `first_transient` on lasts only while the checks that follow have that same first one.
    Answer check(std::span<const term::Ref> assumptions, Budget& budget,
                 std::size_t first_transient = std::numeric_limits<std::size_t>::max());
    /// After `unknown`: what stopped the check, if a limit did.
    [[nodiscard]] Limit limit_reached() const { return limit_reached_; }
    /// After `unsat`. With a budget, the core is shrunk first.
    Core core(Candidates candidates, Budget* budget);
    /// After `sat`. After `unknown`, a candidate: the values that were read last, and 0 for a constant that had none.
    [[nodiscard]] model::Evaluator& model() { return evaluator_; }

    [[nodiscard]] std::span<const term::Ref> assertions() const { return assertions_; }
    [[nodiscard]] bool is_complete() const { return !first_incomplete_level_; }
    void report(Statistics& statistics) const;

private:
    struct Engine;

    Engine& engine();
    void catch_up(Budget& budget);
    void assume(std::span<const term::Ref> assumptions, std::size_t first_transient, Budget& budget);
    void drop_transients();
    Answer decide(std::span<const term::Ref> assumptions, Budget& budget);
    void watch(std::span<const term::Ref> assumptions);

    term::Store& store_;
    const Catalog& catalog_;
    portfolio::Settings settings_;
    std::vector<term::Ref> assertions_;
    std::vector<bool> tracked_;
    std::vector<std::size_t> level_starts_;
    std::optional<std::size_t> first_incomplete_level_;
    model::Evaluator evaluator_;
    /// For each assertion that the evaluator watches, and one more: how many formulas it watched before.
    std::vector<std::uint32_t> watch_starts_{0};
    std::unique_ptr<Engine> engine_;
    Limit limit_reached_ = Limit::none;
    Statistics counters_;
};

} // namespace nullsat::encode
