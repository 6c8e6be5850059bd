#pragma once

#include <nullsat/module/module.hpp>

#include <functional>

namespace nullsat {

/// Deletes needless members, numbered from 0, from an infeasible set. It tries halves, then quarters, down to single
/// members, so the subsets that it checks mostly differ at their ends.
class Shrinker {
public:
    /// Checks `subset`, whose first `unchanged` members are those of the last call. After `unsat` it sets `core` to
    /// members that are enough. Only under `Effort::full` is `sat` of use.
    using Check = std::function<Answer(std::span<const std::size_t> subset, std::size_t unchanged, Budget& budget,
                                       Effort effort, std::vector<std::size_t>& core)>;

    Shrinker(std::size_t size, Budget& budget);

    /// One pass, with `steps` for each check. Returns whether more steps could decide more.
    bool sweep(const Check& check, std::uint64_t steps);
    /// Passes with growing shares, so that one hard deletion does not use up the budget while easy ones wait.
    void finish(const Check& check, std::uint64_t steps);

    /// Ascending.
    [[nodiscard]] const std::vector<std::size_t>& members() const { return members_; }
    /// Whether the deletion of each was shown to have a model.
    [[nodiscard]] bool is_minimal() const { return !has_open(members_); }

private:
    enum class Status : std::uint8_t { open, needed, dropped };

    [[nodiscard]] bool has_open(std::span<const std::size_t> part) const;
    void visit(std::span<const std::size_t> part);
    void visit_beside(std::span<const std::size_t> part, std::span<const std::size_t> others);
    void keep_only(std::vector<std::size_t> core);

    Budget& budget_;
    std::vector<std::size_t> members_;
    std::vector<Status> statuses_;
    std::vector<std::size_t> held_; // The members outside the part that is being visited.
    std::size_t unchanged_ = 0;
    const Check* check_ = nullptr;
    std::uint64_t steps_ = 0;
    bool ran_out_ = false;
};

} // namespace nullsat
