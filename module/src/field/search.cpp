#include "module/src/field/search.hpp"

#include "core/src/support/hash.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace nullsat::field {
namespace {

/// Up to this order, trying all values beats algebra.
constexpr std::uint64_t small_order = 256;
/// Up to this order, a variable's values are tried to the last one.
constexpr std::uint64_t exhaustible_order = 4096;
constexpr Index most_failures = 64;
constexpr std::uint64_t most_dead_ends = 16;

// About how long `p` gets if `definition` is put in for `x`.
double size_after(const Fact& p, VariableIndex x, const Fact& definition) {
    if (std::uint64_t{p.degree} + std::uint64_t{p.polynomial.degree(x)} * (definition.degree - 1) >
        highest_rewritten_degree) {
        return HUGE_VAL;
    }
    double size = 0;
    for (const Poly::Term& term : p.polynomial) {
        const double exponent = term.monomial.degree(x);
        size += definition.variables.size() <= 2
                    ? 1 + exponent * definition.degree
                    : std::pow(static_cast<double>(definition.polynomial.size() - 1), exponent);
    }
    return size;
}

} // namespace

Search::Search(const Ring& ring, const PrimeField& field, std::span<const Claim> claims, Style style, Journal* journal)
    : system_{ring, field, System::Rules::all}, style_{style}, journal_{journal}, order_{capped_order(field)} {
    for (Index label = 0; label < claims.size(); ++label) {
        system_.add({claims[label], Rule::given, {}, label});
        first_dive_ += 10 * cost_of(claims[label].polynomial);
    }
    dive_left_ = first_dive_ += 10'000;
}

Answer Search::run(Budget& budget) {
    if (style_ != Style::guessing) {
        return descend(budget);
    }
    for (; dead_ends_ < most_dead_ends; restart()) {
        Budget dive = budget.slice(dive_left_);
        try {
            if (const Answer answer = descend(dive); answer != Answer::unknown) {
                return answer;
            }
            ++dead_ends_;
        } catch (const BudgetExhausted&) {
            if ((dive_left_ -= dive.spent()) > 0) {
                throw;
            }
        }
    }
    return Answer::unknown;
}

// Each length of dive gets the same share of the steps.
void Search::restart() {
    system_.pop_to(0);
    probe_.reset();
    ideal_.reset();
    variables_at_ideal_ = SIZE_MAX;
    dive_left_ = first_dive_ << static_cast<unsigned>(std::countr_zero(++dives_));
}

Answer Search::descend(Budget& budget) {
    while (settle(budget)) {
        census_.take(system_, budget);
        if (census_.slots().empty()) {
            return Answer::sat;
        }
        if (!decide(budget)) {
            return Answer::unknown;
        }
    }
    return Answer::unsat;
}

bool Search::settle(Budget& budget) {
    while (core_.empty()) {
        budget.charge();
        system_.simplify(budget);
        if (system_.conflict() != none) {
            backjump(budget);
        } else if (!probe()) {
            return true;
        }
    }
    return false;
}

std::optional<std::vector<Index>> Search::grounds_for(const Poly& zero, Budget& budget) {
    system_.push();
    system_.add({{zero, false}, Rule::given});
    system_.simplify(budget);
    std::optional<std::vector<Index>> grounds;
    if (system_.conflict() != none) {
        grounds = labels_of(system_.facts().trace(std::array{system_.conflict()}, budget).frontier);
        std::erase(*grounds, none);
    }
    system_.pop_to(0);
    return grounds;
}

std::vector<Index> Search::labels_of(std::vector<Index> facts) const {
    std::ranges::transform(facts, facts.begin(), [&](Index fact) { return system_.facts()[fact].label; });
    return facts;
}

void Search::assume(Claim claim) {
    variables_at_ideal_ = SIZE_MAX;
    system_.push();
    system_.add({std::move(claim), Rule::assumed});
}

void Search::backjump(Budget& budget) {
    census_.note_failure(system_.conflict_slot());
    const Facts& facts = system_.facts();
    const Trace trace = system_.facts().trace(std::array{system_.conflict()}, budget);
    if (journal_ != nullptr) {
        journal_->on_conflict(facts, trace, budget);
    }
    if (trace.assumption == none) {
        core_ = labels_of(trace.frontier);
        return;
    }
    Fact opposite{!facts[trace.assumption], Rule::refuted, {trace.frontier.begin(), trace.frontier.end()}};
    system_.pop_to(system_.depth_of(trace.assumption) - 1);
    system_.add(std::move(opposite));
    variables_at_ideal_ = SIZE_MAX;
}

// One move towards proving a conjecture, if there is one.
bool Search::probe() {
    if (probe_ && system_.depth() > probe_->depth) {
        if (std::optional<Poly> split = std::exchange(probe_->split, std::nullopt)) {
            assume({std::move(*split), true});
            return true;
        }
        system_.pop_to(probe_->depth);
    }
    probe_.reset();
    if (std::optional<Conjecture> conjecture = system_.take_conjecture()) {
        probe_ = {system_.depth(), std::move(conjecture->split)};
        assume({std::move(conjecture->zero), false});
    }
    return probe_.has_value();
}

bool Search::decide(Budget& budget) {
    if (style_ == Style::guessing && system_.depth() == 0) {
        system_.push(); // So that a restart forgets which values have failed.
    }
    const VariableIndex in_trial = variable_in_trial();
    if (style_ == Style::algebraic && in_trial == none && consult_ideal(budget)) {
        return true;
    }
    if (style_ == Style::guessing && (in_trial == none || census_[in_trial].failures < 2)) {
        return in_trial != none ? try_value(in_trial, budget) : guess_inputs(budget);
    }
    if (eliminate(true, budget)) {
        return true;
    }
    if (split_finitely(budget)) {
        return true;
    }
    if (order_ <= small_order) {
        return try_value(in_trial != none ? in_trial : census_.variables().front(), budget);
    }
    if (in_trial != none && census_[in_trial].failures > 2) {
        return try_value(in_trial, budget);
    }
    if ((style_ != Style::algebraic && eliminate(false, budget)) || consult_ideal(budget)) {
        return true;
    }
    return try_value(free_ != none && census_[free_].facts > 0 ? free_ : census_.variables().front(), budget);
}

VariableIndex Search::variable_in_trial() const {
    const auto failures = [&](VariableIndex x) { return census_[x].failures; };
    const VariableIndex most = std::ranges::max(census_.variables(), {}, failures);
    return failures(most) > 0 ? most : none;
}

// In a circuit, or with no equation left, all at once. Otherwise one variable, since its value may leave no choice for
// others.
bool Search::guess_inputs(Budget& budget) {
    std::vector<std::pair<double, VariableIndex>> inputs;
    std::size_t gates = 0;
    for (const VariableIndex x : census_.variables()) {
        gates += census_[x].is_defined ? 1 : 0;
        if (!census_[x].is_defined && census_[x].facts > 1) {
            inputs.emplace_back(census_[x].urgency * static_cast<double>(64 + random_() % 64), x);
        }
    }
    if (inputs.empty()) {
        return try_value(census_.variables().front(), budget);
    }
    std::ranges::sort(inputs, std::greater{});
    inputs.resize(gates > inputs.size() || !census_.has_equation() ? inputs.size() : 1);
    return std::ranges::all_of(inputs, [&](const auto& input) { return try_value(input.second, budget); });
}

// The shortest results first.
bool Search::eliminate(bool only_univariate, Budget& budget) {
    const Facts& facts = system_.facts();
    bool has_eliminated = false;
    for (double longest = only_univariate ? 1024 : 16; longest <= 1024 && !has_eliminated; longest *= 8) {
        for (const Index slot : census_.slots()) {
            const Index definition = system_.in_slot(slot);
            if (definition == none || !facts[definition].is_equation ||
                (only_univariate && facts[definition].variables.size() != 2)) {
                continue;
            }
            const auto is_cheap = [&](VariableIndex x) {
                return system_.domain(x).empty() && lone_term(facts[definition].polynomial, x) != nullptr &&
                       std::ranges::all_of(system_.slots_with(x), [&](Index other) {
                           budget.spend(facts[system_.in_slot(other)].polynomial.size());
                           return other == slot ||
                                  size_after(facts[system_.in_slot(other)], x, facts[definition]) <= longest;
                       });
            };
            if (const auto x = std::ranges::find_if(facts[definition].variables, is_cheap);
                x != facts[definition].variables.end()) {
                system_.eliminate(slot, *x, budget);
                has_eliminated = true;
                budget.charge();
            }
        }
    }
    return has_eliminated;
}

bool Search::split_finitely(Budget& budget) {
    for (const VariableIndex x : census_.variables()) {
        if (const std::span<const Element> values = system_.domain(x); !values.empty()) {
            assume({offset(system_.ring(), x, values.front()), true});
            return true;
        }
        for (const Index slot : system_.slots_with(x)) {
            const Fact& fact = system_.facts()[system_.in_slot(slot)];
            budget.spend(2 + fact.polynomial.size() / 2);
            if (fact.is_equation && !fact.is_univariate() && fact.degree <= highest_rewritten_degree) {
                if (std::optional<Factors> factors = separate(fact.polynomial, x)) {
                    assume({std::move(factors->univariate), true});
                    return true;
                }
            }
        }
    }
    return false;
}

// Returns whether it has added facts.
bool Search::consult_ideal(Budget& budget) {
    if (!census_.has_equation() || census_.variables().size() >= variables_at_ideal_) {
        return false;
    }
    if (!ideal_) {
        std::vector<Index> members;
        for (const Index slot : census_.slots()) {
            const Fact& fact = system_.facts()[system_.in_slot(slot)];
            if (fact.is_equation || fact.rule != Rule::refuted || !fact.is_univariate()) {
                members.push_back(system_.in_slot(slot));
                budget.spend(4 * cost_of(fact.polynomial));
            }
        }
        ideal_.emplace(system_.facts(), std::move(members), system_.field());
    }
    Ideal::Findings findings = ideal_->run(budget);
    ideal_.reset();
    variables_at_ideal_ = census_.variables().size();
    free_ = findings.free;
    for (Fact& fact : findings.facts) {
        system_.add(std::move(fact));
    }
    return !findings.facts.empty();
}

// A dive favours zeros, ones and other values in proportions of its own.
Element Search::pick_value(std::uint64_t attempt) {
    const PrimeField& field = system_.field();
    if (style_ == Style::guessing && attempt < 2) {
        const std::uint64_t others =
            !census_.has_equation() ? 8 : std::array<std::uint64_t, 5>{0, 1, 0, 4, 8}[dives_ % 5];
        const std::uint64_t zeros = std::array<std::uint64_t, 3>{4, 2, 6}[dives_ % 3];
        return random_() % 8 < others ? field(random_()) : random_() % 8 < zeros ? field.zero() : field.one();
    }
    return attempt < 2 || order_ <= exhaustible_order ? field(attempt) : field(random_());
}

bool Search::try_value(VariableIndex x, Budget& budget) {
    if (const std::span<const Element> values = system_.domain(x); !values.empty()) {
        assume({offset(system_.ring(), x, values[random_() % values.size()]), true});
        return true;
    }
    std::unordered_map<Element, Index, Hash> excluded;
    for (const Index slot : system_.slots_with(x)) {
        if (const Fact& fact = system_.facts()[system_.in_slot(slot)]; fact.is_univariate() && fact.degree == 1) {
            excluded.emplace(root_of(fact.polynomial), system_.in_slot(slot));
        }
    }
    budget.spend(10 + 4 * excluded.size());
    if (excluded.size() == order_) {
        Parents all;
        std::ranges::transform(excluded, std::back_inserter(all), [](const auto& entry) { return entry.second; });
        system_.add({{system_.field().one(), true}, Rule::exhausted, std::move(all)});
        return true;
    }
    if (order_ > exhaustible_order && census_[x].failures >= most_failures) {
        return false;
    }
    std::uint64_t attempt = census_[x].failures;
    Element value = pick_value(attempt);
    while (excluded.contains(value)) {
        value = pick_value(++attempt);
    }
    assume({offset(system_.ring(), x, value), true});
    return true;
}

} // namespace nullsat::field
