#pragma once

#include <nullsat/module/sat_port.hpp>
#include <nullsat/module/strategy.hpp>

#include <string>

namespace nullsat {

/// docs/strategies.md describes the choices.
struct SearchSettings {
    /// A strategy's name or tree.
    std::string strategy = "default";
    /// The engines that take turns, separated by commas: `cdcl`, `mcsat`, `local`, `cases`, `squares`, `bits`. `auto`
    /// is all of them under the default strategy, and `cdcl` alone under any other.
    std::string engines = "auto";
    std::uint64_t seed = 0;
    /// With more than one, a check that lasts deals its engines out to threads, and spare threads run differently
    /// seeded copies. The steps of all count, and models, cores and steps may differ from run to run. The `SatFactory`
    /// and the catalog's factories are then called from those threads too, each of which has a ring of its own.
    std::uint64_t threads = 1;

    static constexpr std::uint64_t most_threads = 256;
};

/// Decides clauses over constraints with the engines of the program. It finds the gates in plain Tseitin clauses, and
/// works only on what the assertions need. A change makes it start afresh; a check that ran out of budget goes on.
class ClauseSolver {
public:
    /// Without a factory, only the engines `mcsat` and `local` run. Throws `InputError` for bad settings.
    explicit ClauseSolver(Ring& ring, SatFactory make_sat = {}, const SearchSettings& settings = {},
                          const Catalog& catalog = {});
    ClauseSolver(const ClauseSolver&) = delete;
    ClauseSolver& operator=(const ClauseSolver&) = delete;
    ~ClauseSolver();

    /// Lets `literal` stand for `constraint`, and its negative for the negation. Its variable must be unbound.
    void bind(Literal literal, const Constraint& constraint);
    /// Gates are found best if each is numbered after its inputs, and is defined before it is used.
    void add_clause(std::span<const Literal> clause);

    Answer check(Budget& budget, std::span<const Literal> assumptions = {});
    Answer check(Budget&& budget = {}, std::span<const Literal> assumptions = {}) { return check(budget, assumptions); }

    // These hold until the next change or check, and throw `UsageError` after another answer.
    /// After `sat`.
    [[nodiscard]] const Model& model() const;
    /// After `sat`: whether the literal is true. All clauses hold, and each atom has the value that the model gives it.
    [[nodiscard]] bool value(Literal literal) const;
    /// After `unsat`: assumptions that are enough for it.
    [[nodiscard]] const std::vector<Literal>& core() const;

    void report(Statistics& statistics) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat
