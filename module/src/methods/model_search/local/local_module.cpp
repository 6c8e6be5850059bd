#include "module/src/methods/model_search/local/local_module.hpp"

namespace nullsat::local {
namespace {

/// A check without a limit must end, even on constraints that have no solution.
constexpr std::uint64_t steps_per_conjunction = 10'000'000;

} // namespace

Answer LocalModule::on_check(Budget& budget, Effort effort) {
    if (effort == Effort::quick) {
        return Answer::unknown;
    }
    if (violated(budget).empty()) {
        return Answer::sat;
    }
    if (!search_) {
        units_ = {};
        for (const ConstraintId id : constraints()) {
            units_.clauses.push_back({units_.add_variable(constraint(id))});
        }
        search_.emplace(ring(), units_, 0, steps_per_conjunction);
    }
    const Answer answer = search_->run(budget);
    if (answer == Answer::sat) {
        assign(search_->model());
    }
    return answer;
}

} // namespace nullsat::local
