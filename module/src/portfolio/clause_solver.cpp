#include <nullsat/module/clause_solver.hpp>

#include "module/src/contract/usage.hpp"
#include "module/src/portfolio/gates.hpp"
#include "module/src/portfolio/portfolio.hpp"

#include <algorithm>

namespace nullsat {

struct ClauseSolver::State {
    /// The work on one set of clauses, under one list of assumptions.
    struct Attempt {
        Attempt(const State& state, std::span<const Literal> literals)
            : assumptions{literals.begin(), literals.end()}, portfolio{state.ring, state.make_sat},
              gates{state.set, literals, portfolio.circuit()} {
            portfolio.configure(state.settings, state.catalog);
            for (const Literal root : gates.roots()) {
                portfolio.require(root);
            }
            for (const Literal literal : literals) {
                images.push_back(gates.image(literal));
            }
        }

        std::vector<Literal> assumptions;
        portfolio::Portfolio portfolio;
        portfolio::Gates gates;
        std::vector<Literal> images;
        Answer found = Answer::unknown;
    };

    void make_room(std::span<const Literal> literals) {
        std::for_each(literals.begin(), literals.end(), require_literal);
        for (const Literal literal : literals) {
            set.atoms.resize(std::max(set.atoms.size(), variable_of(literal) + 1));
        }
        if (attempt) {
            attempt->portfolio.report(retired);
            attempt.reset();
        }
        answer = Answer::unknown;
    }

    void require(Answer wanted, const char* call) const {
        if (answer != wanted) {
            throw UsageError{std::string{call} + " needs a check that said " +
                             (wanted == Answer::sat ? "sat" : "unsat") + ", with no change since"};
        }
    }

    Ring& ring;
    SatFactory make_sat;
    SearchSettings settings;
    Catalog catalog;
    ClauseSet set{};
    std::unique_ptr<Attempt> attempt{};
    Answer answer = Answer::unknown;
    Solution solution{};
    std::vector<Literal> core{};
    Statistics retired{};
};

ClauseSolver::ClauseSolver(Ring& ring, SatFactory make_sat, const SearchSettings& settings, const Catalog& catalog)
    : state_{new State{ring, std::move(make_sat), settings, catalog}} {
    state_->attempt = std::make_unique<State::Attempt>(*state_, Clause{});
}

ClauseSolver::~ClauseSolver() = default;

void ClauseSolver::bind(Literal literal, const Constraint& constraint) {
    require_literal(literal);
    require_ring(constraint, state_->ring);
    if (variable_of(literal) < state_->set.atoms.size() && state_->set.is_atom(literal)) {
        throw UsageError{"bind: variable " + std::to_string(variable_of(literal)) + " is bound already"};
    }
    state_->make_room({&literal, 1});
    state_->set.atoms[variable_of(literal)] = literal > 0 ? constraint : !constraint;
}

void ClauseSolver::add_clause(std::span<const Literal> clause) {
    state_->make_room(clause);
    state_->set.clauses.emplace_back(clause.begin(), clause.end());
}

Answer ClauseSolver::check(Budget& budget, std::span<const Literal> assumptions) try {
    if (!state_->attempt || !std::ranges::equal(assumptions, state_->attempt->assumptions)) {
        state_->make_room(assumptions);
        state_->attempt = std::make_unique<State::Attempt>(*state_, assumptions);
        budget.spend(20 * state_->set.clauses.size());
    }
    auto& [literals, portfolio, gates, images, found] = *state_->attempt;
    found = found == Answer::unknown ? portfolio.check(images, budget) : found;
    if (found == Answer::sat) {
        const auto input = [&solver = portfolio](Literal literal) { return solver.value(literal); };
        state_->solution = {portfolio.model(), gates.complete(portfolio.model(), input, budget)};
    } else if (found == Answer::unsat) {
        state_->core.clear();
        for (std::size_t i = 0; i < images.size(); ++i) {
            if (std::ranges::binary_search(portfolio.core(), images[i])) {
                state_->core.push_back(literals[i]);
            }
        }
    }
    return state_->answer = found;
} catch (const BudgetExhausted&) {
    return state_->answer = Answer::unknown;
} catch (const LimitError&) {
    return state_->answer = Answer::unknown;
}

const Model& ClauseSolver::model() const {
    state_->require(Answer::sat, "model");
    return state_->solution.reals;
}

bool ClauseSolver::value(Literal literal) const {
    state_->require(Answer::sat, "value");
    require_literal(literal);
    return state_->solution.value(literal) == (literal > 0);
}

const std::vector<Literal>& ClauseSolver::core() const {
    state_->require(Answer::unsat, "core");
    return state_->core;
}

void ClauseSolver::report(Statistics& statistics) const {
    for (const auto& [name, count] : state_->retired) {
        statistics[name] += count;
    }
    if (state_->attempt) {
        state_->attempt->portfolio.report(statistics);
    }
}

} // namespace nullsat
