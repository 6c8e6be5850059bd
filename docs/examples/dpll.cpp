// A DPLL(T) loop that adds and removes constraints as it searches, and learns each core as a clause.

#include <nullsat/module.hpp>

#include <algorithm>
#include <iostream>

using namespace nullsat;

struct Dpll {
    Module& module;
    std::vector<Constraint> atoms; // Boolean variable v, from 1, stands for atoms[v - 1].
    std::vector<Clause> clauses;
    std::vector<Literal> trail = {};
    std::map<ConstraintId, Literal> literals = {};

    Answer search() {
        const auto is_false = [&](Literal literal) { return std::count(trail.begin(), trail.end(), -literal) > 0; };
        const auto fails = [&](const Clause& clause) { return std::all_of(clause.begin(), clause.end(), is_false); };
        if (std::any_of(clauses.begin(), clauses.end(), fails)) {
            return Answer::unsat;
        }
        const bool complete = trail.size() == atoms.size();
        Answer answer = module.check(Budget{1'000'000}, complete ? Effort::full : Effort::quick);
        if (answer == Answer::unsat) {
            Clause& learned = clauses.emplace_back();
            for (const ConstraintId id : module.infeasible_subset()) {
                learned.push_back(-literals.at(id));
            }
        }
        if (answer == Answer::unsat || complete) {
            return answer;
        }
        answer = Answer::unsat;
        const Constraint& atom = atoms[trail.size()];
        const auto variable = static_cast<Literal>(trail.size() + 1);
        for (const Literal literal : {variable, -variable}) {
            const ConstraintId id = module.add(literal > 0 ? atom : !atom);
            literals[id] = trail.emplace_back(literal);
            const Answer below = search();
            if (below == Answer::sat) {
                return below;
            }
            answer = below == Answer::unknown ? below : answer; // An undecided branch is not a refuted one.
            trail.pop_back();
            module.remove(id);
        }
        return answer;
    }
};

int main() {
    Ring ring;
    const Variable x = ring.variable("x"), y = ring.variable("y");
    const auto module = make_module(ring);
    // xy = 6 and (x = 0 or x = 2) and (y = 0 or y = x + 1)
    Dpll dpll{*module, {eq(x * y, 6), eq(x, 0), eq(x, 2), eq(y, 0), eq(y, x + 1)}, {{1}, {2, 3}, {4, 5}}};
    std::cout << dpll.search() << ", with " << dpll.clauses.size() - 3 << " clauses learned\n";
    std::cout << "x = " << module->model()[x] << ", y = " << module->model()[y] << '\n';
}
