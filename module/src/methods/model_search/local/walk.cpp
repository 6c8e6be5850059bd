#include "module/src/methods/model_search/local/walk.hpp"

#include "module/src/methods/model_search/local/fraction.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace nullsat::local {
namespace {

/// So heavy that a variable never leaves its domain.
constexpr std::int64_t domain_weight = 1'000'000;
constexpr double largest_value = 1e30;
constexpr std::size_t moves_per_variable = 20;
constexpr std::size_t variables_sampled = 10;
constexpr std::size_t longest_rest = 8;
// Where no move gains: one time in how many the walk moves anyway, moves at random, and lightens the true clauses.
constexpr std::size_t uphill_odds = 4;
constexpr std::size_t shake_odds = 10;
constexpr std::size_t smoothing_odds = 200;

bool coincide(double a, double b) {
    return std::abs(a - b) <= 1e-13 * std::abs(a);
}

} // namespace

Walk::Walk(const Landscape& problem, std::uint64_t seed)
    : problem_{&problem}, random_{seed}, tally_{problem}, line_{problem}, point_(problem.unknowns.size()),
      values_(problem.functions.size()), resting_(problem.unknowns.size()) {
    restart();
}

void Walk::run(Budget& budget) {
    meter_.settle(budget);
    while (!tally_.falsified().empty()) {
        step();
        if (tally_.falsified().size() < fewest_false_) {
            fewest_false_ = tally_.falsified().size();
            // Patience goes 1, 2, 1, 4, 1, 2, 1, 8, so that both short and long walks get their share.
            restart_at_ = moves_ + ((moves_per_variable * (point_.size() + 2)) << std::countr_zero(restarts_));
        } else if (moves_ > restart_at_) {
            restart();
        }
        meter_.settle(budget);
    }
}

void Walk::restart() {
    constexpr std::array<std::pair<double, double>, 3> spreads{{{0, 0}, {0, 1}, {-3, 3}}};
    const auto [low, high] = spreads[restarts_++ % spreads.size()];
    for (Index variable = 0; variable < point_.size(); ++variable) {
        const Unknown& unknown = problem_->unknowns[variable];
        const double wish = std::round(random_.between(low, high));
        point_[variable] = unknown.is_boolean ? (wish > 0 ? 1 : -1) : std::clamp(wish, unknown.lowest, unknown.highest);
    }
    for (Index function = 0; function < values_.size(); ++function) {
        evaluate(function);
    }
    for (Index clause = 0; clause < problem_->clauses.size(); ++clause) {
        tally_.set_weight(clause, problem_->clauses[clause].is_domain ? domain_weight : 1);
    }
    fewest_false_ = problem_->clauses.size() + 1;
}

void Walk::step() {
    ++moves_;
    const Index clause = random_.pick(tally_.falsified());
    const Move best = best_move_for(clause);
    const auto present = static_cast<double>(tally_.cost());
    if (best.cost >= present) {
        reweigh();
    }
    const bool is_possible = best.cost < present + domain_weight / 2.0;
    if (best.cost < present || (is_possible && random_.one_in(uphill_odds))) {
        apply(best.variable, best.value);
    } else if (!is_possible || random_.one_in(shake_odds)) {
        shake(clause);
    }
}

Walk::Move Walk::best_move_for(Index clause) {
    candidates_.clear();
    for (const Condition& condition : problem_->clauses[clause].conditions) {
        for (const Index variable : problem_->functions[condition.function].variables) {
            if (resting_[variable] <= moves_) {
                candidates_.push_back(variable);
            }
        }
    }
    meter_.count(20 + candidates_.size());
    Move best;
    for (std::size_t tried = 0; tried < variables_sampled && !candidates_.empty(); ++tried) {
        std::swap(candidates_.back(), candidates_[random_.below(candidates_.size())]);
        sweep(candidates_.back(), clause, best);
        candidates_.pop_back();
    }
    return best;
}

/// Visits the cells of the variable's line in order, and considers those in which `clause` holds.
void Walk::sweep(Index variable, Index clause, Move& best) {
    line_.trace(variable, point_, values_, meter_);
    saved_signs_.clear();
    for (const Line::Crossing& start : line_.starts()) {
        saved_signs_.push_back(tally_.sign(start.function));
        tally_.suppose(start.function, start.sign);
        meter_.count(12 * tally_.uses(start.function));
    }
    const auto visit = [&](double low, double high) {
        if (tally_.holds(clause) && static_cast<double>(tally_.cost()) < best.cost) {
            consider(variable, low, high, best);
        }
    };
    double low = -HUGE_VAL;
    for (std::span<const Line::Crossing> rest = line_.crossings(); !rest.empty();) {
        const double at = rest.front().at;
        visit(low, at);
        std::size_t together = 0;
        for (; together < rest.size() && coincide(at, rest[together].at); ++together) {
            tally_.suppose(rest[together].function, 0);
        }
        visit(at, at);
        for (const Line::Crossing& crossing : rest.first(together)) {
            tally_.suppose(crossing.function, crossing.sign);
        }
        rest = rest.subspan(together);
        low = at;
    }
    visit(low, HUGE_VAL);
    for (std::size_t i = 0; i < saved_signs_.size(); ++i) {
        tally_.suppose(line_.starts()[i].function, saved_signs_[i]);
    }
}

/// Offers a simple value from a cell: a point, or an open interval. Of equally good cells, the simpler value wins.
void Walk::consider(Index variable, double low, double high, Move& best) {
    meter_.count(40);
    std::optional<Fraction> simple;
    double value = low;
    if (problem_->unknowns[variable].is_integer) {
        const double noise = low == high ? -1e-9 : 1e-9;
        const double first = std::ceil(low + noise);
        const double last = std::floor(high - noise);
        if (first > last) {
            return;
        }
        simple = Fraction{std::clamp(random_.one_in(2) ? point_[variable] : 0, first, last), 1};
    } else if (low == high) {
        simple = simplest_within(low - 1e-13 * std::abs(low), low + 1e-13 * std::abs(low), 1e5);
    } else {
        const double width = std::min(high - low, 1 + std::min(std::abs(low), std::abs(high)));
        const double margin = width * random_.between(0.01, 0.45);
        simple = simplest_within(low + margin, high - margin);
        value = low / 2 + high / 2;
    }
    value = simple ? simple->value() : value;
    const double length = simple ? std::log2(std::abs(simple->numerator) + simple->denominator) : 64;
    const double tie = length + random_.between(0, 2);
    const double cost = static_cast<double>(tally_.cost()) + tie / (tie + 8);
    if (cost < best.cost && std::abs(value) < largest_value && value != point_[variable]) {
        best = {variable, value, cost};
    }
}

/// Moves one of the clause's variables at random. No cell helps x * y > 0 at the origin, but this does.
void Walk::shake(Index clause) {
    const Function& function = problem_->functions[random_.pick(problem_->clauses[clause].conditions).function];
    if (function.variables.empty()) {
        return;
    }
    const Index variable = random_.pick(function.variables);
    const Unknown& unknown = problem_->unknowns[variable];
    const double centre = random_.one_in(2) ? point_[variable] : std::clamp(0.0, unknown.lowest, unknown.highest);
    const double reach = random_.one_in(4) ? 2 + std::abs(centre) : 2;
    const double low = std::max(unknown.lowest, centre - reach);
    const double high = std::min(unknown.highest, centre + reach);
    const double wish = random_.between(low, high);
    const double play = (high - low) / (random_.one_in(4) ? 64 : 4);
    const std::optional<Fraction> simple = simplest_within(std::max(low, wish - play), std::min(high, wish + play));
    apply(variable, unknown.is_boolean   ? -point_[variable]
                    : unknown.is_integer ? std::round(wish)
                    : simple             ? simple->value()
                                         : wish);
}

void Walk::reweigh() {
    meter_.count(tally_.falsified().size());
    for (const Index clause : tally_.falsified()) {
        tally_.set_weight(clause, tally_.weight(clause) + 1);
    }
    if (random_.one_in(smoothing_odds)) {
        meter_.count(2 * problem_->clauses.size());
        for (Index clause = 0; clause < problem_->clauses.size(); ++clause) {
            tally_.set_weight(clause,
                              std::max<std::int64_t>(1, tally_.weight(clause) - (tally_.holds(clause) ? 1 : 0)));
        }
    }
}

void Walk::apply(Index variable, double value) {
    point_[variable] = value;
    resting_[variable] = moves_ + 2 + random_.below(std::min(longest_rest, 1 + point_.size() / 4));
    for (const Index function : problem_->unknowns[variable].functions) {
        evaluate(function);
    }
}

void Walk::evaluate(Index function) {
    values_[function] = problem_->functions[function].at(point_);
    tally_.commit(function, values_[function].sign());
    meter_.count(problem_->functions[function].cost() + 8);
}

} // namespace nullsat::local
