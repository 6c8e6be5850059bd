#include "module/src/methods/cad/mcsat/search.hpp"

#include "module/src/contract/integers.hpp"
#include "module/src/methods/cad/mcsat/recorder.hpp"
#include "module/src/methods/cad/mcsat/styles.hpp"

namespace nullsat::mcsat {

struct Search::State {
    State(const ClauseSet& clauses, std::uint64_t seed) : input{clauses}, styles{pool, problem, seed} {}

    void translate(Budget& budget) {
        while (literals.size() < input.atoms.size()) {
            budget.charge();
            const std::optional<Constraint>& atom = input.atoms[literals.size()];
            literals.push_back(atom ? problem.literal_of(*atom, pool, budget) : positive(problem.atoms.add_boolean()));
        }
        for (; translated_clauses < input.clauses.size(); ++translated_clauses) {
            const Clause& clause = input.clauses[translated_clauses];
            budget.charge(2 + clause.size() / 4);
            std::vector<Lit> translation;
            for (const Literal literal : clause) {
                translate(literal, translation, budget);
            }
            problem.clauses.push_back(std::move(translation));
        }
        if (!std::exchange(is_linked, true)) {
            problem.link_signs();
            if (recorder) {
                record_problem();
            }
        }
    }

    void translate(Literal literal, std::vector<Lit>& clause, Budget& budget) {
        if (!input.is_atom(literal) || !is_over_integers(input.constraint(literal).polynomial())) {
            clause.push_back(literal > 0 ? literals[variable_of(literal)] : negation(literals[variable_of(literal)]));
            return;
        }
        std::vector<Constraint> denied{input.constraint(literal)};
        for (const Constraint& part : weak_cases(input.constraint(literal))) {
            clause.push_back(problem.literal_of(part, pool, budget));
            denied.push_back(!part);
        }
        if (recorder) {
            recorder->log().derive("integer", proof::denial(denied, recorder->log().book()));
        }
    }

    void record_problem() {
        for (std::size_t variable = 1; variable < literals.size(); ++variable) {
            if (!input.atoms[variable]) {
                recorder->name(boolean_of(literals[variable]), names[variable]);
            }
        }
        for (std::size_t index = 0; index < problem.clauses.size(); ++index) {
            Clause clause = recorder->clause(problem.atoms, problem.clauses[index]);
            index <= input.clauses.size() ? recorder->log().learn(std::move(clause))
                                          : recorder->log().derive("sum", std::move(clause));
        }
    }

    const ClauseSet& input;
    cell::Pool pool;
    Input problem;
    Styles styles;
    /// By the input's Boolean variable.
    std::vector<Lit> literals{Input::truth};
    std::size_t translated_clauses = 0;
    bool is_linked = false;
    std::optional<Recorder> recorder;
    std::vector<Literal> names;
};

Search::Search(const ClauseSet& clauses, std::uint64_t seed) : state_{std::make_unique<State>(clauses, seed)} {}

Search::Search(const ClauseSet& clauses, std::uint64_t seed, proof::Log& log, std::vector<Literal> names)
    : Search{clauses, seed} {
    state_->problem.recorder = &state_->recorder.emplace(state_->pool, log);
    state_->names = std::move(names);
}

Search::~Search() = default;

Answer Search::run(Budget& budget) {
    state_->translate(budget);
    const Answer answer = state_->styles.run(budget);
    if (answer == Answer::sat) {
        const Solver& winner = state_->styles.winner();
        solution_ = {};
        for (VariableIndex x = 0; x < state_->pool.ring().size(); ++x) {
            solution_.reals.set(state_->pool.outside(x), winner.real(x));
        }
        for (const Lit literal : state_->literals) {
            solution_.booleans.push_back(winner.is_true(literal));
        }
    }
    return answer;
}

void Search::report(Statistics& statistics) const {
    statistics["mcsat.conflicts"] += state_->styles.conflicts();
    statistics["mcsat.polynomials"] += state_->pool.size();
}

} // namespace nullsat::mcsat
