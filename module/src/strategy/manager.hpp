#pragma once

#include "module/src/contract/back_off.hpp"
#include "module/src/contract/race.hpp"
#include "module/src/strategy/feed.hpp"
#include "module/src/strategy/tree.hpp"

namespace nullsat {

/// One level of a strategy: modules that receive the same constraints and take turns on them. The backends of each
/// are a manager again, which receives what that module passes.
class Manager final : public Module {
public:
    using Module::Module;

    /// `backends` may be null.
    void add_branch(const strategy::Node& node, std::unique_ptr<Module> module, std::unique_ptr<Manager> backends);

    /// Whether this is the root of the default strategy.
    [[nodiscard]] bool is_default() const { return branches_.front().role == policy::Role::refiner; }

    void report(Statistics& statistics) const override;

private:
    struct Branch {
        std::string name;
        std::function<policy::Weight(const policy::Features&)> weight;
        policy::Role role;
        std::unique_ptr<Module> module;
        std::unique_ptr<Manager> backends;
        strategy::Feed feed{};
        strategy::Handover handover{};
        BackOff quick_pace{1, policy::quick_savings, policy::quick_savings};
        bool checked = false;     // The module's last turn got as far as a check.
        bool handed_over = false; // Since the module last ran.
        bool transformed = false; // The backends have something other than what the module received.
        std::uint64_t steps = 0;
        std::uint64_t steps_before = 0; // When this check began.
        std::uint64_t answers = 0;
    };

    // These three are in theories.cpp.
    [[nodiscard]] bool can_decide(const Constraint& constraint) const override;
    void on_inform(const Constraint& constraint) override;
    void make_room_for_fields();

    void on_forget_informed() override;
    void on_forget_lemmas() override;
    const Model& on_guess() override;
    void on_suggestion(const Model& model) override;
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;

    [[nodiscard]] policy::Weight weight(std::size_t branch) const {
        return branches_[branch].weight(census_.features());
    }
    [[nodiscard]] std::size_t leader() const;
    Answer check_quickly(Budget& budget);
    void line_up(Effort effort);
    Answer take_turn(std::size_t runner, Budget& budget, Effort effort);
    Answer run_module(Branch& branch, Budget& budget, Effort effort);
    Answer run_backends(Branch& branch, Budget& budget);
    void hand_over(Branch& branch, Budget& budget);
    void forward_lemmas(Branch& branch);

    std::vector<Branch> branches_;
    strategy::Census census_;
    Race race_;
    bool has_met_limit_ = false;
    bool has_room_for_fields_ = false;
    std::optional<std::size_t> winner_; // The branch whose own module answered the last check that was not quick.
    std::optional<Effort> paused_;      // The effort of a check that ran out of budget, with no change since.
    std::uint64_t changes_ = 0;         // Since the last check that was not quick.
};

} // namespace nullsat
