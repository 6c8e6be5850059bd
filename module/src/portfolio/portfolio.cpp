#include "module/src/portfolio/portfolio.hpp"

#include "core/src/support/floating_point.hpp"
#include "module/src/contract/back_off.hpp"
#include "module/src/contract/shrink.hpp"
#include "module/src/portfolio/crew.hpp"
#include "module/src/portfolio/form.hpp"

#include <unordered_set>

namespace nullsat::portfolio {

class Portfolio::Implementation {
public:
    Implementation(Ring& ring, SatFactory make_sat) : ring_{ring}, kit_{std::move(make_sat), {}, {}} {}

    void configure(const Settings& settings, const Catalog& catalog) {
        if (settings.threads < 1 || settings.threads > Settings::most_threads) {
            throw InputError{"the number of threads must be from 1 to " + std::to_string(Settings::most_threads)};
        }
        const Lineup lineup{settings, kit_.make_sat != nullptr};
        static_cast<void>(catalog.build(ring_, settings.strategy));
        discard_engines();
        lineup_ = lineup;
        kit_.settings = settings;
        kit_.catalog = catalog;
    }

    void pop() {
        end_race();
        goal.pop();
        crew_.pop();
    }

    Answer check(std::span<const Literal> assumptions, Budget& budget) try {
        if (paused_at_ != goal.required().size() || !std::ranges::equal(assumptions, goal.assumptions())) {
            goal.assume(assumptions);
            line_up(budget);
        }
        const Answer answer = run_race(budget);
        review(answer);
        if (budget.limit_reached() == Limit::memory) {
            discard_engines();
            return answer == Answer::unsat ? answer : Answer::unknown;
        }
        return answer;
    } catch (...) {
        discard_engines();
        throw;
    }

    [[nodiscard]] const Crew& crew() const { return crew_; }

    Goal goal;
    Engine* winner = nullptr; // After `unknown`, the one with the best candidate, if any.
    std::vector<Literal> core;
    const Model origin{};

private:
    void end_race() {
        winner = nullptr;
        paused_at_.reset();
    }

    void discard_engines() {
        end_race();
        crew_.discard();
    }

    policy::Reach prepare_conjunction(Budget& budget) {
        const bool may_guess =
            guess_pace_.is_due() || (!has_checked_ && goal.reached().size() > policy::nodes_to_guess_at_once);
        if (!lineup_.has(conjunction) || !crew_.first().conjunction_engine().prepare(may_guess, budget)) {
            return policy::Reach::nothing;
        }
        return !crew_.first().conjunction_engine().guesses() ? policy::Reach::decide
               : may_guess                                   ? policy::Reach::guess
                                                             : policy::Reach::nothing;
    }

    void line_up(Budget& budget) {
        end_race();
        // A lone real module cannot make room for a field.
        if (goal.sweep() || knows_fields_ != ring_.has_fields()) {
            discard_engines();
        }
        knows_fields_ = ring_.has_fields();
        reach_ = prepare_conjunction(budget);
        const policy::Shape shape{goal.reached().size(), goal.circuit.nonlinear_atoms() > 0, reach_,
                                  goal.circuit.field_atoms() > 0, goal.circuit.integer_atoms() > 0};
        Plan plan{.is_conjunction = reach_ == policy::Reach::decide, .seed = kit_.settings.seed};
        for (std::size_t kind = 0; kind < plan.weights.size(); ++kind) {
            plan.weights[kind] = lineup_.weight(kind, shape);
        }
        form_.advise(plan, shape.nodes);
        crew_.line_up(plan);
        paused_at_ = budget.exhausted() ? std::nullopt : std::optional{goal.required().size()};
    }

    Answer run_race(Budget& budget) try {
        const Answer answer = crew_.run(budget);
        paused_at_.reset();
        return answer;
    } catch (const BudgetExhausted&) {
        return Answer::unknown;
    }

    // Copies of an irrational number share a cache, so those of another thread's engine must not reach ours.
    [[nodiscard]] bool may_keep(const Model& model) {
        bool may = true;
        for (VariableIndex x = 0; may && &crew_.winner() != &crew_.first() && x < ring_.size(); ++x) {
            may = model[x].is_rational();
        }
        return may;
    }

    void review(Answer answer) {
        const bool is_answered = answer != Answer::unknown;
        const bool is_conjunction = reach_ == policy::Reach::decide;
        const std::size_t guesser = is_conjunction || crew_.first().find(cdcl) == nullptr ? conjunction : cdcl;
        const std::size_t kind = is_answered ? crew_.winner().winner() : guesser;
        winner = crew_.winner().find(kind);

        if (is_answered) {
            form_.note_answer(kind, crew_.winner().spent(kind));
        }
        const bool is_guessed = is_answered && kind == conjunction;
        has_checked_ = true;
        if (reach_ == policy::Reach::guess) {
            is_guessed ? guess_pace_.note_success() : guess_pace_.note_failure(1);
        }
        guess_pace_.earn(1);
        if (answer == Answer::sat && !is_guessed && lineup_.has(conjunction) && !is_conjunction &&
            may_keep(winner->model())) {
            crew_.first().conjunction_engine().follow(*winner);
        }
        if (answer == Answer::unsat) {
            core = goal.assumptions();
            winner->trim(core);
            std::sort(core.begin(), core.end());
            core.erase(std::unique(core.begin(), core.end()), core.end());
        }
    }

    Ring& ring_;
    Kit kit_;
    Lineup lineup_{kit_.settings, kit_.make_sat != nullptr};
    Crew crew_{ring_, goal, kit_};
    Form form_;

    std::optional<std::size_t> paused_at_; // The number of required literals when a check ran out of budget.
    policy::Reach reach_ = policy::Reach::nothing;
    BackOff guess_pace_{2, 0, -1}; // In checks.
    bool has_checked_ = false;
    bool knows_fields_ = false;
};

Portfolio::Portfolio(Ring& ring, SatFactory make_sat)
    : implementation_{std::make_unique<Implementation>(ring, std::move(make_sat))} {}

Portfolio::~Portfolio() = default;

void Portfolio::configure(const Settings& settings, const Catalog& catalog) {
    implementation_->configure(settings, catalog);
}

sat::Circuit& Portfolio::circuit() {
    return implementation_->goal.circuit;
}

void Portfolio::require(Literal literal) {
    implementation_->goal.require(literal);
}

void Portfolio::push() {
    implementation_->goal.push();
}

void Portfolio::pop() {
    implementation_->pop();
}

Answer Portfolio::check(std::span<const Literal> assumptions, Budget& budget) {
    const DefaultFloatingPoint guard;
    return implementation_->check(assumptions, budget);
}

const std::vector<Literal>& Portfolio::core() const {
    return implementation_->core;
}

bool Portfolio::shrink_core(std::span<const Literal> background, Budget& budget) {
    const std::unordered_set<Literal> fixed(background.begin(), background.end());
    std::vector<Literal> members;
    std::vector<Literal> kept;
    std::partition_copy(core().begin(), core().end(), std::back_inserter(kept), std::back_inserter(members),
                        [&](Literal literal) { return fixed.contains(literal); });
    const auto check_subset = [&](std::span<const std::size_t> subset, std::size_t /*unchanged*/, Budget& slice,
                                  Effort /*effort*/, std::vector<std::size_t>& enough) {
        std::vector<Literal> assumptions(background.begin(), background.end());
        for (const std::size_t member : subset) {
            assumptions.push_back(members[member]);
        }
        const Answer answer = check(assumptions, slice);
        if (answer == Answer::unsat) {
            kept.clear();
            for (const Literal literal : core()) {
                const auto place = std::lower_bound(members.begin(), members.end(), literal) - members.begin();
                fixed.contains(literal) ? kept.push_back(literal) : enough.push_back(static_cast<std::size_t>(place));
            }
        }
        return answer;
    };
    Shrinker shrinker{members.size(), budget};
    shrinker.finish(check_subset, 200'000 + 500 * members.size());
    for (const std::size_t member : shrinker.members()) {
        kept.push_back(members[member]);
    }
    std::sort(kept.begin(), kept.end());
    implementation_->core = std::move(kept);
    return shrinker.is_minimal();
}

bool Portfolio::has_met_limit() const {
    return implementation_->crew().has_met_limit();
}

const Model& Portfolio::model() const {
    return implementation_->winner != nullptr ? implementation_->winner->model() : implementation_->origin;
}

bool Portfolio::value(Literal input) const {
    if (const Literal position = implementation_->goal.position(input); position != 0) {
        return position == input;
    }
    return (implementation_->winner != nullptr && implementation_->winner->value(std::abs(input))) == (input > 0);
}

void Portfolio::report(Statistics& statistics) const {
    implementation_->crew().report(statistics);
}

} // namespace nullsat::portfolio
