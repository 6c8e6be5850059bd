#include "module/src/methods/virtual_substitution/search.hpp"

#include "module/src/methods/virtual_substitution/line.hpp"

#include <algorithm>

namespace nullsat::substitution {
namespace {

// A branch of too high a degree seldom comes alone, and after one the search can rarely still say unsat.
constexpr std::size_t max_dead_ends = 8;
constexpr std::size_t max_stored_conditions = 1U << 19U;

bool mentions(const Condition& atom, VariableIndex variable) {
    return atom.formula.atom().polynomial().degree(variable) > 0;
}

Positions sources_of(const Conjunction& conjunction, const Positions& positions) {
    Positions sources;
    for (const std::uint32_t position : positions) {
        sources.insert(sources.end(), conjunction[position].sources.begin(), conjunction[position].sources.end());
    }
    std::sort(sources.begin(), sources.end());
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    return sources;
}

/// Whether a failure that blames these conditions depends on the plan's choice.
bool depends_on(const Plan& plan, const Conjunction& conjunction, const Positions& blamed) {
    return std::any_of(blamed.begin(), blamed.end(), [&](std::uint32_t position) {
        return plan.method == Plan::Method::cases ? position == plan.position
                                                  : mentions(conjunction[position], plan.axis.variable);
    });
}

} // namespace

Answer Search::run(Budget& budget) {
    while (!answer_) {
        try {
            step(budget);
        } catch (const LimitError&) {
            give_up();
        }
    }
    if (answer_ == Answer::sat) {
        extend_model(budget);
    }
    return *answer_;
}

// Nothing changes until all the work of a step is paid for.
void Search::step(Budget& budget) {
    if (levels_.empty()) {
        std::vector<Condition> conditions;
        for (std::uint32_t position = 0; position < constraints_.size(); ++position) {
            conditions.push_back({Formula{constraints_[position]}, {position}});
        }
        descend(std::move(conditions), budget);
    } else if (Level& level = levels_.back(); !level.open.empty()) {
        descend(conditions_of(level, level.open.back(), budget), budget);
    } else if (!open_blamed_roots(level, budget)) {
        const Level done = pop();
        done.incomplete ? leave_undecided() : fail(sources_of(done.conjunction, done.blamed));
    }
}

void Search::descend(std::vector<Condition> conditions, Budget& budget) {
    std::variant<Conjunction, Positions> simplified = simplifier_.simplify(std::move(conditions), budget);
    ++branches_;
    if (auto* contradiction = std::get_if<Positions>(&simplified)) {
        return fail(std::move(*contradiction));
    }
    Level level;
    level.conjunction = std::get<Conjunction>(std::move(simplified));
    if (level.conjunction.empty()) {
        answer_ = Answer::sat;
        return;
    }
    const std::optional<Plan> plan = choose_plan(level.conjunction, budget);
    if (!plan || stored_conditions_ > max_stored_conditions) {
        return give_up();
    }
    level.plan = *plan;
    open_first_branches(level, budget);
    stored_conditions_ += level.conjunction.size();
    levels_.push_back(std::move(level));
}

void Search::open_first_branches(Level& level, Budget& budget) {
    const auto [method, position, axis] = level.plan;
    const Formula& chosen = level.conjunction[position].formula;
    switch (method) {
    case Plan::Method::cases:
        level.blamed = {position};
        for (auto part = chosen.parts().rbegin(); part != chosen.parts().rend(); ++part) {
            level.open.push_back({*part, {position}});
        }
        break;
    case Plan::Method::line:
        if (auto solved = solve_line(level.conjunction, axis.variable, {}, budget); solved.index() == 0) {
            level.open.push_back({Formula{}, {}});
        } else {
            level.blamed = std::get<Positions>(std::move(solved));
        }
        break;
    case Plan::Method::equation:
        level.blamed = {position};
        if (Formula degenerate = vanishes(chosen.atom(), axis.variable, budget); !degenerate.is_false()) {
            level.open.push_back({std::move(degenerate), {position}});
        }
        open_roots(level, position, budget);
        break;
    case Plan::Method::bounds:
        level.open.push_back({Candidate{}, {}});
        break;
    }
}

void Search::open_roots(Level& level, std::uint32_t position, Budget& budget) {
    for (Candidate& root : candidates(level.conjunction[position].formula.atom(), level.plan.axis, budget)) {
        level.open.push_back({std::move(root), {position}});
    }
    unite(level.tested, {position});
}

bool Search::open_blamed_roots(Level& level, Budget& budget) {
    if (level.plan.method != Plan::Method::bounds) {
        return false;
    }
    budget.charge(level.conjunction.size());
    for (std::uint32_t position = 0; position < level.conjunction.size(); ++position) {
        const auto is_in = [&](const Positions& set) { return std::binary_search(set.begin(), set.end(), position); };
        if ((level.incomplete || is_in(level.blamed)) && !is_in(level.tested) &&
            mentions(level.conjunction[position], level.plan.axis.variable)) {
            open_roots(level, position, budget);
            return true;
        }
    }
    return false;
}

std::vector<Condition> Search::conditions_of(const Level& level, const Branch& branch, Budget& budget) {
    const auto [method, chosen, axis] = level.plan;
    const auto* candidate = std::get_if<Candidate>(&branch.choice);
    std::vector<Condition> conditions;
    conditions.push_back({candidate != nullptr ? candidate->guard : std::get<Formula>(branch.choice), branch.sources});
    for (std::uint32_t position = 0; position < level.conjunction.size(); ++position) {
        const Condition& condition = level.conjunction[position];
        budget.charge(method == Plan::Method::cases ? 2 : 2 + condition.formula.atom().polynomial().size() / 2);
        const bool settled = method == Plan::Method::line ? mentions(condition, axis.variable)
                                                          : method != Plan::Method::bounds && position == chosen;
        if (settled) {
            continue;
        }
        if (candidate == nullptr || !mentions(condition, axis.variable)) {
            conditions.push_back({condition.formula, {position}});
            continue;
        }
        conditions.push_back({substitute(condition.formula.atom(), axis, *candidate, budget), {position}});
        if (conditions.back().formula.is_false()) {
            return {std::move(conditions.back())};
        }
    }
    return conditions;
}

void Search::fail(Positions blamed) {
    while (!levels_.empty() && !depends_on(levels_.back().plan, levels_.back().conjunction, blamed)) {
        blamed = sources_of(pop().conjunction, blamed);
    }
    if (levels_.empty()) {
        core_ = std::move(blamed);
        answer_ = Answer::unsat;
        return;
    }
    unite(levels_.back().blamed, blamed);
    levels_.back().open.pop_back();
}

void Search::give_up() {
    if (++dead_ends_ == max_dead_ends) {
        levels_.clear();
    }
    leave_undecided();
}

void Search::leave_undecided() {
    if (levels_.empty()) {
        answer_ = Answer::unknown;
        return;
    }
    levels_.back().incomplete = true;
    if (!levels_.back().open.empty()) {
        levels_.back().open.pop_back();
    }
}

Search::Level Search::pop() {
    Level level = std::move(levels_.back());
    levels_.pop_back();
    stored_conditions_ -= level.conjunction.size();
    return level;
}

// The levels below have fixed the other variables so that a value exists, and root isolation finds the simplest.
void Search::extend_model(Budget& budget) {
    for (; !levels_.empty(); pop()) {
        const Level& level = levels_.back();
        const bool eliminated =
            level.plan.method == Plan::Method::line || std::holds_alternative<Candidate>(level.open.back().choice);
        if (eliminated) {
            const auto solved = solve_line(level.conjunction, level.plan.axis.variable, model_, budget);
            if (const Real* value = std::get_if<Real>(&solved)) {
                model_.set(level.plan.axis.variable, *value);
            }
        }
    }
}

} // namespace nullsat::substitution
