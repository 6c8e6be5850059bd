#pragma once

#include "module/src/contract/slots.hpp"

namespace nullsat {

/// A candidate model, and which constraints it violates. A constraint is evaluated again only after one of its
/// variables has changed; until it first holds, it costs nothing but a place in a list.
class ModelChecker {
public:
    explicit ModelChecker(const Slots& slots) : slots_{slots} {}

    [[nodiscard]] const Model& model() const { return model_; }
    void add(ConstraintId id);
    void assign(VariableIndex variable, const Real& value);
    std::vector<ConstraintId> violated(Budget& budget);

private:
    enum class Status : std::uint8_t { unchecked, holds, fails };
    struct Entry {
        Status status = Status::unchecked;
        bool watched = false;
        bool listed = false; // In `failed_`.
    };

    void evaluate(ConstraintId id, Budget& budget);
    void pay_for_listing(Budget& budget);
    void watch(ConstraintId id);
    void append(std::vector<ConstraintId>& list, ConstraintId id) const;

    const Slots& slots_;
    Model model_;
    std::uint64_t prepaid_ = 0;
    std::vector<Entry> entries_; // By slot.
    // These lists may have stale ids.
    std::deque<ConstraintId> unchecked_;
    std::vector<ConstraintId> failed_;               // Some may hold by now.
    std::vector<std::vector<ConstraintId>> watches_; // By variable.
};

} // namespace nullsat
