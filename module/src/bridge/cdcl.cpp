#include "module/src/bridge/cdcl.hpp"

#include "core/src/support/hash.hpp"
#include "module/src/contract/policy.hpp"
#include "module/src/contract/usage.hpp"

#include <algorithm>

namespace nullsat::sat {
namespace {

std::size_t hash_in_any_order(const Clause& clause) {
    std::size_t hash = 0;
    for (const Literal literal : clause) {
        hash += mix_hash(0, index_of(literal));
    }
    return hash;
}

} // namespace

Cdcl::Cdcl(SatPort& sat, Module& module, std::function<Literal()> fresh_variable, Relevancy* relevancy)
    : sat_{sat}, fresh_variable_{std::move(fresh_variable)}, host_{module,
                                                                   [this] {
                                                                       return atoms_.emplace_back(make_variable());
                                                                   }},
      relevancy_{relevancy}, is_listening_{sat.connect(*this)} {}

Cdcl::Variable& Cdcl::grow_to(Literal literal) {
    variables_.resize(std::max(variables_.size(), variable_of(literal) + 1));
    return variables_[variable_of(literal)];
}

Literal Cdcl::make_variable() {
    const Literal made = fresh_variable_();
    require_literal(made);
    grow_to(made).is_own = true;
    return made;
}

void Cdcl::bind(Literal literal, const Constraint& constraint) {
    host_.bind(literal, constraint);
    atoms_.push_back(std::abs(literal));
    observe_new_atoms();
}

void Cdcl::withdraw(Literal literal) {
    host_.withdraw(literal);
    implied_.clear();
    if (2 * ++withdrawn_ > atoms_.size()) {
        observe_new_atoms();
        std::erase_if(atoms_, [&](Literal atom) { return !host_.is_bound(atom); });
        observed_ = atoms_.size();
        withdrawn_ = 0;
    }
}

void Cdcl::observe_new_atoms() {
    while (observed_ < atoms_.size()) {
        const Literal atom = atoms_[observed_++];
        grow_to(atom).is_observed = true;
        sat_.observe(std::abs(atom));
    }
}

Literal Cdcl::guard() {
    return guard_ != 0 ? guard_ : guard_ = make_variable();
}

void Cdcl::retire_guard() {
    if (guard_ != 0) {
        retired_.push_back(std::exchange(guard_, 0));
    }
}

bool Cdcl::has_added(const Clause& clause) const {
    return added_.contains(hash_in_any_order(clause));
}

const Clause& Cdcl::announced(const Clause& clause) const {
    if (watcher_) {
        watcher_(clause);
    }
    return clause;
}

void Cdcl::keep(Clause clause) {
    if (relevancy_ == nullptr) {
        added_.insert(hash_in_any_order(clause));
    }
    waiting_.push_back({std::move(clause), false});
}

void Cdcl::offer(Clause clause) {
    if (std::ranges::all_of(clause, [&](Literal literal) { return variable(literal).is_observed; })) {
        waiting_.push_back({std::move(clause), true});
    }
}

void Cdcl::release_lemmas() {
    for (Clause& lemma : std::exchange(lemmas_, {})) {
        if (relevancy_ != nullptr) {
            relevancy_->add_lemma(lemma);
        }
        keep(std::move(lemma));
    }
    observe_new_atoms();
}

Answer Cdcl::solve(std::span<const Literal> assumptions, Budget& budget, Efforts efforts) {
    efforts_ = efforts;
    check_limit_ = std::max(check_limit_, policy::assignment_turn(variables_.size()));
    has_met_limit_ = false;
    retire_guard();
    for (bool may_decide_more = false; !budget.exhausted();) {
        const Answer proposal = propose(assumptions, budget);
        if (proposal == Answer::unsat && guard_ != 0 && sat_.failed(guard_)) {
            if (!std::exchange(may_decide_more, false)) {
                break;
            }
            retire_guard();
            check_limit_ = 2 * std::min(check_limit_, Budget::unlimited / 4);
        } else if (proposal != Answer::sat || verdict_ == Verdict::accepted) {
            check_limit_ = proposal == Answer::unknown ? check_limit_ : 0;
            return proposal;
        } else if (verdict_ == Verdict::undecided && efforts.is_patient) {
            break;
        } else if (verdict_ == Verdict::undecided && !budget.exhausted()) {
            // One hard assignment must not starve the others. This clause is not valid, so it is guarded.
            may_decide_more = may_decide_more || is_cut_short_;
            Clause blocking{-guard()};
            std::transform(needed_.begin(), needed_.end(), std::back_inserter(blocking), std::negate{});
            sat_.add_clause(blocking);
        }
    }
    return Answer::unknown;
}

Answer Cdcl::impose(std::span<const Literal> assumptions, const Model* model, Budget& budget) {
    check_limit_ = std::max(check_limit_, policy::assignment_turn(variables_.size()));
    Answer answer = Answer::unknown;
    do {
        proposal_ = model;
        answer = propose(assumptions, budget);
    } while (answer == Answer::sat && verdict_ == Verdict::refuted);
    return answer == Answer::sat && verdict_ == Verdict::undecided ? Answer::unknown : answer;
}

// After `sat`, `verdict_` is the theory's view.
Answer Cdcl::propose(std::span<const Literal> assumptions, Budget& budget) {
    struct Run {
        ~Run() {
            cdcl.budget_ = nullptr;
            cdcl.proposal_ = nullptr;
        }
        Cdcl& cdcl;
    } const run{*this};
    release_lemmas();
    for (const Literal guard : std::exchange(retired_, {})) {
        sat_.add_clause(Clause{-guard});
    }
    while (!waiting_.empty()) {
        const Clause clause = std::move(waiting_.front().clause);
        waiting_.pop_front();
        sat_.add_clause(announced(clause));
    }
    assumptions_.assign(assumptions.begin(), assumptions.end());
    if (guard_ != 0) {
        assumptions_.push_back(guard_);
    }
    budget_ = &budget;
    is_unchecked_ = true;
    const Answer answer = sat_.solve(assumptions_, budget);
    was_stopped_ = answer == Answer::unknown && !budget.exhausted();
    if (answer == Answer::sat && !is_listening_) {
        read_model();
        judge();
    }
    return answer;
}

// Tells itself what a solver that calls back would have told it.
void Cdcl::read_model() {
    on_backtrack(0);
    on_new_level();
    std::vector<Literal> model;
    for (const Literal atom : atoms_) {
        model.push_back(sat_.value(atom) ? atom : -atom);
    }
    on_assign(model);
}

void Cdcl::on_assign(std::span<const Literal> literals) {
    for (const Literal literal : literals) {
        trail_.push_back(literal);
        grow_to(literal).assigned = literal;
        const bool is_news = std::exchange(variables_[variable_of(literal)].subsumed, 0) != literal;
        // A literal that no clause has cannot be needed, and would only constrain the theory.
        if (is_news && (relevancy_ == nullptr ? host_.is_bound(literal) : relevancy_->occurs(literal))) {
            host_.assign(literal);
            is_unchecked_ = true;
        }
    }
    if (budget_ != nullptr) {
        budget_->spend(3 * literals.size());
    }
}

void Cdcl::on_new_level() {
    level_starts_.push_back(trail_.size());
    host_.open_level();
}

void Cdcl::on_backtrack(std::size_t level) {
    if (level >= level_starts_.size()) {
        return;
    }
    for (; trail_.size() > level_starts_[level]; trail_.pop_back()) {
        variables_[variable_of(trail_.back())].assigned = 0;
    }
    level_starts_.resize(level);
    host_.backtrack(level);
    implied_.clear();
}

void Cdcl::check_partial_assignment() {
    if (host_.check(*budget_, Effort::quick) == Answer::unsat) {
        waiting_.push_front({host_.conflict_clause(), true});
        budget_->spend(100 + 4 * waiting_.front().clause.size());
        return;
    }
    implied_ = host_.take_implied();
    for (Clause& lemma : host_.take_lemmas()) {
        lemmas_.push_back(std::move(lemma));
    }
}

Literal Cdcl::next_implied() {
    while (!implied_.empty() && waiting_.empty()) {
        const Literal literal = implied_.back();
        implied_.pop_back();
        const Variable state = variable(literal);
        if (!state.is_observed || state.assigned == literal) {
            continue;
        }
        // A literal with no reasons holds at every level, so it goes in as a clause.
        if (state.assigned == 0 && host_.explain(literal).size() > 1) {
            grow_to(literal).subsumed = host_.explain(literal).size() == 2 ? literal : 0;
            return literal;
        }
        waiting_.push_back({host_.explain(literal), true});
    }
    return 0;
}

Literal Cdcl::propagate() {
    const Literal known = next_implied();
    if (known != 0 || !waiting_.empty() || budget_ == nullptr || proposal_ != nullptr ||
        !std::exchange(is_unchecked_, false)) {
        return known;
    }
    check_partial_assignment();
    return next_implied();
}

bool Cdcl::take_clause(Clause& clause, bool& is_forgettable) {
    if (waiting_.empty()) {
        return false;
    }
    announced(clause = std::move(waiting_.front().clause));
    is_forgettable = waiting_.front().is_forgettable;
    waiting_.pop_front();
    is_unchecked_ = true;
    return true;
}

Answer Cdcl::check_needed(bool with_lemmas, Budget& budget, Effort effort) {
    if (relevancy_ != nullptr) {
        const auto is_true = [&](Literal literal) {
            return is_listening_ ? variable(literal).assigned == literal : sat_.value(literal);
        };
        needed_ = relevancy_->needed(assumptions_, with_lemmas, is_true, host_, budget);
    } else {
        needed_ = trail_;
    }
    std::erase_if(needed_, [&](Literal literal) { return !host_.is_bound(literal); });
    for (const Literal literal : needed_) {
        host_.assign(literal);
    }
    if (proposal_ != nullptr && host_.adopt(*proposal_, budget) == Answer::sat) {
        return Answer::sat;
    }
    const Answer answer = host_.check(needed_, budget, effort);
    for (Clause& lemma : host_.take_lemmas()) {
        lemmas_.push_back(std::move(lemma));
    }
    is_cut_short_ = budget.exhausted();
    has_met_limit_ = has_met_limit_ || (answer == Answer::unknown && host_.reason_unknown() == UnknownCause::too_large);
    return answer;
}

Answer Cdcl::check_model(Budget& budget) {
    Answer answer = Answer::unknown;
    if (efforts_.refining) {
        Budget refining = budget.slice(check_limit_);
        answer = check_needed(true, refining, Effort::refining);
        full_pace_.earn(refining.spent());
    }
    // While lemmas flow, the backends get as many steps as the lemmas do.
    const bool is_refined = efforts_.refining && !lemmas_.empty();
    if (answer == Answer::unknown && efforts_.full && (!is_refined || full_pace_.is_due())) {
        ++full_checks_;
        Budget full = budget.slice(efforts_.is_patient ? Budget::unlimited : check_limit_);
        answer = check_needed(false, full, Effort::full);
        full_pace_.note_failure(is_refined ? full.spent() : 0);
    }
    check_limit_ += is_cut_short_ && !budget.exhausted() ? std::min(check_limit_, Budget::unlimited / 8) / 4 : 0;
    return answer;
}

Cdcl::Verdict Cdcl::judge() {
    if (!waiting_.empty()) {
        return verdict_ = Verdict::refuted;
    }
    ++boolean_models_;
    Budget unlimited;
    if (budget_ == nullptr) {
        // The host has called its SAT solver directly, so there is no second try.
        check_limit_ = Budget::unlimited / 4;
    }
    Budget& budget = budget_ != nullptr ? *budget_ : unlimited;
    budget.spend(2 * trail_.size());
    verdict_ = Verdict::undecided;
    const Answer answer = check_model(budget);
    check_limit_ = budget_ != nullptr ? check_limit_ : 0;
    if (answer == Answer::sat) {
        return verdict_ = Verdict::accepted;
    }
    if (answer == Answer::unsat) {
        keep(host_.conflict_clause());
    }
    release_lemmas();
    return verdict_ = waiting_.empty() ? Verdict::undecided : Verdict::refuted;
}

void Cdcl::report(Statistics& statistics) const {
    statistics["cdcl.boolean-models"] += boolean_models_;
    statistics["cdcl.full-checks"] += full_checks_;
}

} // namespace nullsat::sat
