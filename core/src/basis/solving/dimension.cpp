#include "core/src/basis/solving/dimension.hpp"

namespace nullsat::solving {
namespace {

/// Finds the fewest variables that between them meet every lead, by branch and bound.
class Cover {
public:
    Cover(VariableIndex variables, Budget& budget) : states_(variables), fewest_{variables}, budget_{&budget} {}

    VariableIndex fewest(const std::vector<const Monomial*>& leads) {
        search(leads, 0);
        return fewest_;
    }

private:
    enum class State : std::uint8_t { open, taken, refused };

    [[nodiscard]] std::ptrdiff_t count(const Monomial& lead, State state) const {
        return std::count_if(lead.begin(), lead.end(), [&](Power power) { return states_[power.variable] == state; });
    }

    void search(std::vector<const Monomial*> unmet, VariableIndex taken) {
        budget_->charge(8 + 4 * unmet.size() + states_.size() / 64);
        std::erase_if(unmet, [&](const Monomial* lead) { return count(*lead, State::taken) > 0; });
        if (unmet.empty()) {
            fewest_ = std::min(fewest_, taken);
            return;
        }
        std::stable_sort(unmet.begin(), unmet.end(), [&](const Monomial* a, const Monomial* b) {
            return count(*a, State::open) < count(*b, State::open);
        });
        if (taken + disjoint(unmet) >= fewest_) {
            return;
        }
        std::vector<VariableIndex> tried;
        for (const Power power : *unmet.front()) {
            if (states_[power.variable] == State::open) {
                states_[power.variable] = State::taken;
                search(unmet, taken + 1);
                states_[tried.emplace_back(power.variable)] = State::refused;
            }
        }
        for (const VariableIndex variable : tried) {
            states_[variable] = State::open;
        }
    }

    // Leads that share no open variable each need one of their own.
    [[nodiscard]] VariableIndex disjoint(const std::vector<const Monomial*>& leads) const {
        std::vector<bool> used(states_.size());
        VariableIndex found = 0;
        for (const Monomial* lead : leads) {
            if (std::none_of(lead->begin(), lead->end(), [&](Power power) { return used[power.variable]; })) {
                ++found;
                for (const Power power : *lead) {
                    used[power.variable] = states_[power.variable] == State::open;
                }
            }
        }
        return found;
    }

    std::vector<State> states_;
    VariableIndex fewest_;
    Budget* budget_;
};

} // namespace

int dimension(const std::vector<Monomial>& leads, const schema::Task& task) {
    if (!leads.empty() && leads.front().is_one()) {
        return -1;
    }
    std::vector<const Monomial*> all(leads.size());
    std::transform(leads.begin(), leads.end(), all.begin(), [](const Monomial& lead) { return &lead; });
    return static_cast<int>(task.order.variables - Cover{task.order.variables, *task.budget}.fewest(all));
}

std::unique_ptr<const algebra::Quotient> quotient_by(const f4::Skeleton& skeleton, const schema::Task& task) {
    constexpr std::size_t most_solutions = 16384;
    std::optional staircase = algebra::finite_staircase(skeleton, task.order, most_solutions, *task.budget);
    if (!staircase) {
        throw LimitError{"the system has finitely many solutions, but more than " + std::to_string(most_solutions) +
                         " with multiplicity"};
    }
    return std::make_unique<const algebra::Quotient>(skeleton, task.order, std::move(*staircase), *task.budget);
}

} // namespace nullsat::solving
