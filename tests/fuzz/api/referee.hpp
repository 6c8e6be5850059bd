#pragma once

#include <nullsat/module.hpp>

#include <set>

namespace nullsat::fuzz {

/// A broken promise. The words before the first colon name its kind.
class Fault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

void require(bool holds, const std::string& fault);

/// Checks a module's claims with fresh solvers. It blames only on the evidence of a model that it has evaluated.
class Referee {
public:
    explicit Referee(Ring& ring) : ring_{ring} {}

    /// `what` names the claim that the constraints have no common solution.
    void confirm_infeasible(const std::vector<Constraint>& constraints, const std::string& what);
    static void confirm_model(const std::vector<Constraint>& constraints, const Model& model);
    /// What a fresh solver says.
    Answer decide(const std::vector<Constraint>& constraints);

private:
    Ring& ring_;
    std::set<std::string> confirmed_;
    std::size_t questions_ = 0;
};

} // namespace nullsat::fuzz
