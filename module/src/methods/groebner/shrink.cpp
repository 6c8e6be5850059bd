#include <nullsat/module/shrink.hpp>

#include "module/src/methods/groebner/excerpt.hpp"

#include <nullsat/module/groebner_module.hpp>
#include <nullsat/module/strategy.hpp>

#include <algorithm>

namespace nullsat {
namespace {

/// Tries to delete halves of the subset, then quarters, down to single members. A member enters the scratch module
/// only a logarithmic number of times, and mostly leaves it newest first.
class Deletion {
public:
    Deletion(std::span<const ConstraintId> ids, std::span<const Constraint> constraints, Budget& budget)
        : budget_{budget} {
        for (std::size_t position = 0; position < ids.size(); ++position) {
            members_.push_back({ids[position], &constraints[position], {}});
        }
    }

    /// Returns whether more steps for each check could decide more.
    bool sweep(Module& scratch, std::uint64_t steps) {
        scratch_ = &scratch;

        steps_ = steps;
        ran_out_ = false;
        for (Member& member : members_) {
            member.copy = {};
        }
        visit(members_);
        std::erase_if(members_, [](const Member& member) { return member.status == Status::dropped; });
        return ran_out_ && !budget_.exhausted();
    }

    [[nodiscard]] ShrunkSubset result() const {
        ShrunkSubset result{{}, std::none_of(members_.begin(), members_.end(), is_open)};
        for (const Member& member : members_) {
            result.ids.push_back(member.id);
        }
        return result;
    }

private:
    enum class Status : std::uint8_t { open, needed, dropped };
    struct Member {
        ConstraintId id;
        const Constraint* constraint;
        ConstraintId copy; // In the scratch module, if it is there.
        Status status = Status::open;
    };

    static bool is_open(const Member& member) { return member.status == Status::open; }

    // The scratch module holds the members that are outside `part`.
    void visit(std::span<Member> part) {
        if (std::none_of(part.begin(), part.end(), is_open) || budget_.exhausted()) {
            return;
        }
        // Only a single member's deletion needs a model.
        Budget share = budget_.slice(steps_);
        const Answer answer = scratch_->check(share, part.size() > 1 ? Effort::quick : Effort::full);
        if (answer == Answer::unsat) {
            keep_only(scratch_->infeasible_subset());
        } else if (part.size() > 1) {
            const std::span<Member> lower = part.first(part.size() / 2);
            const std::span<Member> upper = part.subspan(lower.size());
            visit_beside(lower, upper);
            visit_beside(upper, lower);
        } else if (answer == Answer::sat) {
            part.front().status = Status::needed;
        } else {
            ran_out_ = ran_out_ || share.exhausted();
        }
    }

    void visit_beside(std::span<Member> part, std::span<Member> others) {
        for (Member& member : others) {
            if (member.status != Status::dropped) {
                member.copy = scratch_->add(*member.constraint);
            }
        }
        budget_.spend(4 * others.size());
        visit(part);
        std::for_each(others.rbegin(), others.rend(), [&](const Member& member) { withdraw(member); });
    }

    void withdraw(const Member& member) {
        if (scratch_->contains(member.copy)) {
            scratch_->remove(member.copy);
        }
    }

    // A copy of the subset, which the first removal would invalidate.
    void keep_only(std::vector<ConstraintId> subset) {
        for (Member& member : members_) {
            if (!std::binary_search(subset.begin(), subset.end(), member.copy)) {
                member.status = Status::dropped;
                withdraw(member);
            }
        }
        budget_.spend(members_.size());
    }

    Budget& budget_;
    std::vector<Member> members_;
    Module* scratch_ = nullptr;

    std::uint64_t steps_ = 0;
    bool ran_out_ = false;
};

} // namespace

ShrunkSubset shrink_infeasible_subset(const Module& module, Budget& budget, std::string_view strategy) {
    groebner::Excerpt excerpt{module, module.infeasible_subset()};
    const std::unique_ptr<Module> decider = make_module(excerpt.ring, strategy);
    GroebnerModule refuter{excerpt.ring, {.lemma_limit = 0}};
    Deletion deletion{module.infeasible_subset(), excerpt.constraints, budget};
    // Growing shares keep one hard deletion from using up the budget while easy ones wait.
    std::uint64_t steps = 10'000 + 100 * excerpt.constraints.size();
    deletion.sweep(refuter, steps);
    while (deletion.sweep(*decider, steps)) {
        steps *= 8;
    }
    return deletion.result();
}

} // namespace nullsat
