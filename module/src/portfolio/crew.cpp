#include "module/src/portfolio/crew.hpp"

#include "core/src/support/floating_point.hpp"

#include <nullsat/core/prime_field.hpp>

#ifndef NULLSAT_MINIMAL
#include "core/src/basis/schema/team.hpp"
#endif

#include <numeric>

namespace nullsat::portfolio {
namespace {

/// A few milliseconds: most incremental checks end before a thread could start.
constexpr std::uint64_t steps_before_dealing = 100'000;

/// The engines that keep their work stay where they are. The others go, heaviest first, to the thread with the least to
/// do. A thread that is left over gets one more copy of the engine that has the most weight for each of its copies.
std::vector<ByKind> share_out(const ByKind& weights, std::size_t threads) {
    std::vector<ByKind> hands(threads);
    const auto load = [](const ByKind& hand) { return std::accumulate(hand.begin(), hand.end(), std::uint64_t{0}); };
    std::vector<std::size_t> kinds(ByKind{}.size());
    std::iota(kinds.begin(), kinds.end(), 0);
    std::stable_sort(kinds.begin() + cdcl + 1, kinds.end(),
                     [&](std::size_t a, std::size_t b) { return weights[a] > weights[b]; });
    for (const std::size_t kind : kinds) {
        (kind <= cdcl ? hands.front() : *std::ranges::min_element(hands, {}, load))[kind] = weights[kind];
    }
    ByKind copies{};
    const auto need = [&](std::size_t kind) {
        return kind == conjunction ? 0 : 1024 * weights[kind] / (copies[kind] + 1);
    };
    for (ByKind& hand : hands) {
        if (const std::size_t kind = std::ranges::max(kinds, {}, need); load(hand) == 0 && need(kind) > 0) {
            hand[kind] = 1;
            ++copies[kind];
        }
    }
    std::erase(hands, ByKind{});
    return hands;
}

/// Calls `play(index, budget)` for each index below `count`, on as many threads as will start.
template <class Play> void at_once(std::size_t count, Budget& budget, Play play) {
#ifdef NULLSAT_MINIMAL
    for (std::size_t index = 0; index < count; ++index) {
        play(index, budget);
    }
#else
    // The caller's ring, and the modules over it, stay on the caller's thread.
    std::atomic<std::size_t> next = 1;
    schema::Team{static_cast<unsigned>(count)}.run(budget, [&](unsigned worker, Budget& own) {
        const DefaultFloatingPoint guard;
        for (std::size_t index = worker == 0 ? 0 : next++; index < count; index = next++) {
            play(index, own);
        }
    });
#endif
}

} // namespace

void Crew::line_up(const Plan& plan) {
    first_.line_up(plan);
    steps_alone_ = steps_before_dealing;
    playing_.clear();
    winner_ = &first_;
}

Squad& Crew::call_up(std::size_t helper) {
    helpers_.resize(std::max(helpers_.size(), helper + 1));
    std::unique_ptr<Helper>& made = helpers_[helper];
    // The variables that its modules have added are in the way of the caller's.
    if (made && made->ring.size() != made->copied) {
        made->squad.report(retired_);
        made.reset();
    }
    if (!made) {
        made = std::make_unique<Helper>(ring_.order(), goal_, kit_);
    }
    for (; made->copied < ring_.size(); ++made->copied) {
        const auto index = static_cast<VariableIndex>(made->copied);
        if (const PrimeField* field = ring_.field_of(index)) {
            made->ring.fresh_field_variable(field->order());
        } else {
            ring_.is_integer(index) ? made->ring.fresh_integer_variable() : made->ring.fresh_variable();
        }
    }
    return made->squad;
}

void Crew::deal() {
    const std::vector<ByKind> hands = share_out(first_.plan().weights, kit_.settings.threads);
    const auto traders = std::ranges::count_if(hands, [](const ByKind& hand) { return hand[cdcl] > 0; });
    Plan plan = first_.plan();
    plan.opening_steps = 0;
    plan.exchange = traders > 1 ? &exchange_ : nullptr;
    exchange_.open(ring_.size());
    first_.share(plan.exchange);
    playing_ = {&first_};
    ByKind copies{};
    for (std::size_t seat = 1; seat < hands.size(); ++seat) {
        plan.weights = hands[seat];
        // An engine that only moves keeps its seed, so that it finds what it would have found on one thread.
        bool is_copy = false;
        for (std::size_t kind = 0; kind < copies.size(); ++kind) {
            if (plan.weights[kind] > 0 && hands.front()[kind] == 0 && copies[kind]++ == 0) {
                first_.dismiss(kind);
            } else {
                is_copy = is_copy || plan.weights[kind] > 0;
            }
        }
        plan.seed = first_.plan().seed + (is_copy ? seat : 0);
        playing_.emplace_back(&call_up(seat - 1))->line_up(plan);
    }
}

Answer Crew::run(Budget& budget) {
    if (kit_.settings.threads == 1) {
        return first_.run(budget);
    }
    if (playing_.empty()) {
        Budget alone = budget.slice(steps_alone_);
        try {
            return first_.run(alone);
        } catch (const BudgetExhausted&) {
            steps_alone_ -= alone.spent();
        }
        budget.charge(0);
        deal();
    }
    return run_together(budget);
}

Answer Crew::run_together(Budget& budget) {
    struct Outcome {
        Answer answer = Answer::unknown;
        Limit limit = Limit::none;
    };
    for (std::vector<Squad*> left = playing_; !left.empty();) {
        if (budget.exhausted()) {
            throw BudgetExhausted{};
        }
        const std::uint64_t share = std::max<std::uint64_t>(budget.remaining() / left.size(), 1);
        std::vector<Outcome> outcomes(left.size());
        std::atomic<bool> is_over = false;
        try {
            at_once(left.size(), budget, [&](std::size_t index, Budget& own) {
                Budget part = own.slice(share);
                try {
                    outcomes[index].answer = left[index]->run(part.watch(is_over));
                } catch (const BudgetExhausted&) {
                    outcomes[index].limit = part.limit_reached();
                }
                const auto [answer, limit] = outcomes[index];
                if (answer != Answer::unknown || (limit != Limit::none && limit != Limit::steps)) {
                    is_over = true;
                }
            });
        } catch (const BudgetExhausted&) {
            // An answer that came in time still counts.
        }
        std::vector<Squad*> unfinished;
        for (std::size_t index = 0; index < left.size(); ++index) {
            const auto [answer, limit] = outcomes[index];
            if (answer != Answer::unknown) {
                winner_ = left[index];
                return answer;
            }
            if (limit != Limit::none) {
                unfinished.push_back(left[index]);
            }
        }
        // A thread may have found that its next piece of work will not fit, which ends the check as on one thread.
        for (const Outcome& outcome : outcomes) {
            static_cast<void>(budget.admits(outcome.limit == Limit::time ? Budget::unlimited : 0,
                                            outcome.limit == Limit::memory ? SIZE_MAX / 2 : 0));
        }
        left = std::move(unfinished);
    }
    return Answer::unknown;
}

bool Crew::has_met_limit() const {
    return first_.has_met_limit() ||
           std::ranges::any_of(playing_, [](const Squad* squad) { return squad->has_met_limit(); });
}

void Crew::pop() {
    first_.pop();
    for (const std::unique_ptr<Helper>& helper : helpers_) {
        helper->squad.pop();
    }
}

void Crew::discard() {
    playing_.clear();
    winner_ = &first_;
    first_.discard();
    for (const std::unique_ptr<Helper>& helper : std::exchange(helpers_, {})) {
        if (helper) {
            helper->squad.report(retired_);
        }
    }
    exchange_.open(0);
}

void Crew::report(Statistics& statistics) const {
    for (const auto& [name, count] : retired_) {
        statistics[name] += count;
    }
    first_.report(statistics);
    for (const std::unique_ptr<Helper>& helper : helpers_) {
        helper->squad.report(statistics);
    }
}

} // namespace nullsat::portfolio
