#pragma once

#include "module/src/contract/back_off.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::integer {

class Branching;

/// Gives lemmas on divisibility, and in a full check branches on them and on the simplex's.
class IntegerModule final : public Module {
public:
    explicit IntegerModule(Ring& ring);
    ~IntegerModule() override;

    void report(Statistics& statistics) const override;

private:
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;

    void abandon_search();

    std::unique_ptr<Branching> branching_;
    BackOff divisibility_pace_{2, 0, 0}; // In refining checks.
    std::uint64_t splits_ = 0;
    std::uint64_t divisibilities_ = 0;
};

} // namespace nullsat::integer
