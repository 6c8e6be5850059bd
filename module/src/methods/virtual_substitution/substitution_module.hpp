#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::substitution {

class Search;
class Simplifier;

/// Virtual substitution. It decides a conjunction as long as some variable has degree 1 or 2, in an equation or
/// everywhere, or meets no other variable. Otherwise, and for `Effort::quick`, it says `unknown`.
class SubstitutionModule : public Module {
public:
    explicit SubstitutionModule(Ring& ring);
    ~SubstitutionModule() override;

    void report(Statistics& statistics) const override;

protected:
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;

private:
    void start_search(Budget& budget);
    void end_search();

    std::unique_ptr<Simplifier> simplifier_;
    /// Over `searched_`; it lasts until the constraints change.
    std::unique_ptr<Search> search_;
    std::vector<ConstraintId> searched_;
    /// The last infeasible subset, until one of its members is removed.
    std::vector<ConstraintId> core_;
    std::uint64_t branches_ = 0;
    std::uint64_t conflicts_ = 0;
};

} // namespace nullsat::substitution
