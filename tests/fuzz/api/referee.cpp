#include "tests/fuzz/api/referee.hpp"

#include "tests/fuzz/api/trace.hpp"

namespace nullsat::fuzz {

void require(bool holds, const std::string& fault) {
    if (!holds) {
        throw Fault{fault};
    }
}

void Referee::confirm_infeasible(const std::vector<Constraint>& constraints, const std::string& what) {
    std::string text;
    for (const Constraint& constraint : constraints) {
        text += "  " + constraint.to_string();
        const std::vector<VariableIndex> variables = constraint.polynomial().variables();
        require(variables.empty() || variables.back() < trace_variables, "a private variable leaks into " + what);
    }
    if (confirmed_.insert(text).second) {
        require(decide(constraints) != Answer::sat, what + " is wrong: these have a solution:" + text);
    }
}

void Referee::confirm_model(const std::vector<Constraint>& constraints, const Model& model) {
    for (const Constraint& constraint : constraints) {
        require(constraint.holds(model), "a model is wrong: it violates " + constraint.to_string());
    }
}

Answer Referee::decide(const std::vector<Constraint>& constraints) {
    // Coverings and MCSAT share their cells, so virtual substitution takes every other question.
    const char* const strategy = ++questions_ % 2 == 0 ? "substitution > covering" : "mcsat";
    const std::unique_ptr<Module> fresh = make_module(ring_, strategy);
    for (const Constraint& constraint : constraints) {
        fresh->add(constraint);
    }
    const Answer answer = fresh->check(Budget{300'000});
    if (answer == Answer::sat) {
        confirm_model(constraints, fresh->model());
    }
    return answer;
}

} // namespace nullsat::fuzz
