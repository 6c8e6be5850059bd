#pragma once

#include "module/src/contract/scheduler.hpp"
#include "module/src/strategy/condition.hpp"
#include "module/src/strategy/feed.hpp"

namespace nullsat {

/// One level of a strategy: modules that receive the same constraints and take turns on them. The backends of each
/// are a manager again, which receives what that module passes.
class Manager final : public Module {
public:
    using Module::Module;

    /// `backends` may be null.
    void add_branch(std::string name, std::vector<strategy::Condition> conditions, std::unique_ptr<Module> module,
                    std::unique_ptr<Manager> backends);
    void report(Statistics& statistics) const override;

private:
    struct Branch {
        std::string name;
        std::vector<strategy::Condition> conditions;
        std::unique_ptr<Module> module;
        std::unique_ptr<Manager> backends;
        strategy::Feed feed{};
        strategy::Handover handover{};
        bool checked = false;     // The module's last turn got as far as a check.
        bool handed_over = false; // Since the module last ran.
        bool transformed = false; // The backends have something other than what the module received.
        std::uint64_t steps = 0;
        std::uint64_t steps_before = 0; // When this check began.
        std::uint64_t answers = 0;
    };

    void on_inform(const Constraint& constraint) override;
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;

    [[nodiscard]] bool applies(const Branch& branch) const;
    [[nodiscard]] std::optional<std::size_t> first_choice() const;
    void schedule(Effort effort);
    Answer take_turn(Budget& budget, Effort effort);
    Answer run_module(Branch& branch, Budget& budget, Effort effort);
    Answer run_backends(Branch& branch, Budget& budget);
    void hand_over(Branch& branch, Budget& budget);
    void suggest_to_others(const Model& model);
    void forward_lemmas(Branch& branch);

    std::vector<Branch> branches_;
    std::vector<Constraint> informed_;
    strategy::Features features_;
    strategy::Scheduler scheduler_;
    std::optional<std::size_t> winner_; // The branch whose own module answered the last check that was not quick.
    std::optional<Effort> paused_;      // The effort of a check that ran out of budget, with no change since.
    std::uint64_t changes_ = 0;         // Since the last check that was not quick.
};

} // namespace nullsat
