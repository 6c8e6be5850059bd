#include "module/src/strategy/manager.hpp"

#include <unordered_set>

namespace nullsat {
namespace {

bool is_too_large(const Module& module, Answer answer) {
    return answer == Answer::unknown && module.reason_unknown() == UnknownCause::too_large;
}

} // namespace

void Manager::add_branch(const strategy::Node& node, std::unique_ptr<Module> module,
                         std::unique_ptr<Manager> backends) {
    branches_.push_back({node.name, node.weight, node.role, std::move(module), std::move(backends)});
}

void Manager::report(Statistics& statistics) const {
    for (const Branch& branch : branches_) {
        if (branch.steps > 0) {
            statistics[branch.name + ".steps"] += branch.steps;
            statistics[branch.name + ".answers"] += branch.answers;
            branch.module->report(statistics);
        }
        if (branch.backends) {
            branch.backends->report(statistics);
        }
    }
}

void Manager::on_forget_informed() {
    for (Branch& branch : branches_) {
        branch.module->take_informed();
        branch.feed.forget_informed();
    }
}

void Manager::on_forget_lemmas() {
    for (Branch& branch : branches_) {
        branch.module->forget_lemmas();
        if (branch.backends) {
            branch.backends->forget_lemmas();
        }
    }
}

const Model& Manager::on_guess() {
    return branches_[winner_.value_or(leader())].module->guess();
}

void Manager::on_suggestion(const Model& model) {
    for (std::size_t index = 0; index < branches_.size(); ++index) {
        if (Module& module = *branches_[index].module; weight(index) > 0 && &module.candidate() != &model) {
            module.on_suggestion(model);
        }
    }
}

void Manager::on_add(ConstraintId id, const Constraint& constraint) {
    census_.add(constraint);
    for (Branch& branch : branches_) {
        branch.feed.note_added(id, *this);
    }
    if (constraint.field() != nullptr) {
        make_room_for_fields();
    }
    paused_.reset();
    ++changes_;
}

void Manager::on_remove(ConstraintId id) {
    census_.remove(constraint(id));
    for (Branch& branch : branches_) {
        branch.feed.note_removed(id);
    }
    paused_.reset();
}

// The heaviest branch, and of equals the first.
std::size_t Manager::leader() const {
    std::size_t best = 0;
    for (std::size_t index = 1; index < branches_.size(); ++index) {
        best = weight(index) > weight(best) ? index : best;
    }
    return best;
}

// A partial assignment is checked too often for a race.
Answer Manager::check_quickly(Budget& budget) {
    const std::size_t first = leader();
    const std::uint64_t start = budget.spent();
    Answer answer = weight(first) > 0 ? run_module(branches_[first], budget, Effort::quick) : Answer::unknown;
    const std::uint64_t earned = (budget.spent() - start) / policy::quick_share + 1;
    for (std::size_t index = 0; index < branches_.size() && answer == Answer::unknown; ++index) {
        Branch& branch = branches_[index];
        branch.quick_pace.earn(earned);
        if (index != first && branch.role != policy::Role::plain && branch.quick_pace.is_due()) {
            const std::uint64_t before = budget.spent();
            answer = run_module(branch, budget, Effort::quick);
            branch.quick_pace.note_failure(answer == Answer::unknown ? budget.spent() - before : 0);
        }
    }
    return answer;
}

// Runner 2i is the module of branch i, and runner 2i + 1 its backends, which enter once it has had a turn.
void Manager::line_up(Effort effort) {
    const std::size_t first = leader();
    const std::uint64_t changes = std::min<std::uint64_t>(std::exchange(changes_, 0), size());
    race_ = Race{policy::module_turn(changes) / std::max<policy::Weight>(weight(first), 1)};
    has_met_limit_ = false;
    const auto enter = [&](std::size_t index, std::uint64_t head_start) {
        if (index == first || effort == Effort::full || branches_[index].role != policy::Role::simplifier) {
            const bool solves = effort == Effort::full && branches_[index].role == policy::Role::simplifier;
            race_.enter(2 * index, weight(index) * (solves ? policy::system_factor(census_.features()) : 1),
                        head_start);
            branches_[index].steps_before = branches_[index].steps;
        }
    };
    // Another module's model would differ everywhere, so the last winner goes first. Only the leader gets a head start
    // too: another may be a search that cannot refute.
    if (const auto winner = std::exchange(winner_, std::nullopt)) {
        enter(*winner, winner == first ? policy::head_start_per_constraint * size() : 0);
    }
    enter(first, 0);
    for (std::size_t index = 0; index < branches_.size(); ++index) {
        enter(index, 0);
    }
    paused_ = effort;
}

Answer Manager::take_turn(std::size_t runner, Budget& budget, Effort effort) {
    Branch& branch = branches_[runner / 2];
    if (runner % 2 == 1) {
        return run_backends(branch, budget);
    }
    const Answer answer = run_module(branch, budget, effort);
    if (answer != Answer::unknown) {
        winner_ = runner / 2;
    }
    // Even backends that have given up get a try at what the module passes now.
    const bool due = !budget.exhausted() || branch.steps - branch.steps_before >= policy::steps_per_handover * size();
    if (due && effort == Effort::full && branch.backends && branch.checked) {
        race_.enter(runner + 1, policy::backends(census_.features(), branch.role) * weight(leader()));
    }
    return answer;
}

Answer Manager::on_check(Budget& budget, Effort effort) {
    if (effort == Effort::quick) {
        paused_.reset();
        return check_quickly(budget);
    }
    if (paused_ != effort) {
        line_up(effort);
    }
    const std::uint64_t before = budget.spent();
    const Answer answer =
        race_.run(budget, [&](std::size_t runner, Budget& slice) { return take_turn(runner, slice, effort); });
    paused_.reset();
    if (answer == Answer::sat && budget.spent() - before > ring().size()) {
        on_suggestion(found_model());
    }
    if (answer == Answer::unknown && (has_met_limit_ || race_.has_met_limit())) {
        throw LimitError{"a module has met a limit"};
    }
    return answer;
}

Answer Manager::run_module(Branch& branch, Budget& budget, Effort effort) {
    branch.handed_over = false;
    branch.checked = branch.feed.update(*this, informed(), *branch.module, budget);
    if (!branch.checked) {
        return Answer::unknown;
    }
    const std::uint64_t before = budget.spent();
    const Answer answer = branch.module->check(budget, effort);
    branch.steps += budget.spent() - before;
    branch.answers += answer == Answer::unknown ? 0 : 1;
    has_met_limit_ = has_met_limit_ || is_too_large(*branch.module, answer);
    for (Lemma& lemma : branch.module->take_lemmas()) {
        learn(std::move(lemma));
    }
    for (Propagation& propagation : branch.module->take_propagations()) {
        propagate(std::move(propagation.implied), branch.feed.back(std::move(propagation.reasons)));
    }
    if (answer == Answer::unsat) {
        return conflict(branch.feed.back(branch.module->infeasible_subset()));
    }
    return answer == Answer::sat ? share_model(*branch.module) : Answer::unknown;
}

void Manager::hand_over(Branch& branch, Budget& budget) {
    std::optional<std::vector<Constraint>> passed = branch.module->pass(budget);
    branch.transformed = passed.has_value();
    if (!passed) {
        passed.emplace();
        for (const ConstraintId id : constraints()) {
            passed->push_back(constraint(id));
        }
    }
    std::ranges::transform(*passed, passed->begin(), [](const Constraint& part) { return tightened(part); });
    branch.handover.update(*passed, *branch.backends, budget);
    branch.handed_over = true;
}

Answer Manager::run_backends(Branch& branch, Budget& budget) {
    if (!branch.handed_over) {
        hand_over(branch, budget);
    }
    const Answer answer = branch.backends->check(budget, Effort::full);
    has_met_limit_ = has_met_limit_ || is_too_large(*branch.backends, answer);
    forward_lemmas(branch);
    if (answer == Answer::unsat) {
        const std::vector<std::size_t> positions =
            branch.handover.positions(branch.backends->infeasible_subset(), *branch.backends);
        if (branch.transformed) {
            return conflict(branch.feed.back(branch.module->explain(positions)));
        }
        const std::vector<ConstraintId> ids = constraints();
        std::vector<ConstraintId> subset(positions.size());
        std::transform(positions.begin(), positions.end(), subset.begin(), [&](std::size_t at) { return ids[at]; });
        return conflict(std::move(subset));
    }
    if (answer == Answer::unknown || !branch.transformed) {
        return answer == Answer::sat ? share_model(*branch.backends) : Answer::unknown;
    }
    branch.module->lift(branch.backends->model(), budget);
    assign(branch.module->candidate());
    return violated(budget).empty() ? Answer::sat : Answer::unknown;
}

// A lemma over a variable that the module introduced must not reach the caller.
void Manager::forward_lemmas(Branch& branch) {
    std::vector<Lemma> lemmas = branch.backends->take_lemmas();
    if (lemmas.empty()) {
        return;
    }
    std::unordered_set<VariableIndex> received;
    for (const ConstraintId id : constraints()) {
        const std::vector<VariableIndex> variables = constraint(id).polynomial().variables();
        received.insert(variables.begin(), variables.end());
    }
    const auto is_plain = [&](const Constraint& part) {
        const std::vector<VariableIndex> variables = part.polynomial().variables();
        return std::all_of(variables.begin(), variables.end(), [&](VariableIndex x) { return received.contains(x); });
    };
    for (Lemma& lemma : lemmas) {
        if (std::all_of(lemma.begin(), lemma.end(), is_plain)) {
            learn(std::move(lemma));
        }
    }
}

} // namespace nullsat
