#include "solver/src/sat/cdcl.hpp"

#include <algorithm>

namespace nullsat::sat {
namespace {

constexpr std::uint64_t least_check_limit = 100000;

} // namespace

Cdcl::Cdcl(std::unique_ptr<Module> module, const Settings& settings)
    : module_{std::move(module)}, host_{*module_, [this] { return fresh_atom(); }}, search_{host_, relevancy_,
                                                                                            settings.propagate,
                                                                                            settings.seed} {}

// It may be called from inside CaDiCaL, which hears of the atom later.
Literal Cdcl::fresh_atom() {
    return unobserved_.emplace_back(add_variable());
}

void Cdcl::observe_new_atoms() {
    for (const Literal atom : std::exchange(unobserved_, {})) {
        search_.observe(atom);
    }
}

Literal Cdcl::add_atom(const Constraint& constraint) {
    if (const Literal known = host_.find(constraint); known != 0) {
        return known;
    }
    const Literal literal = fresh_atom();
    host_.bind(literal, constraint);
    return literal;
}

void Cdcl::add_clause(Literal trigger, const Clause& clause) {
    relevancy_.add_clause(trigger, clause);
    Clause whole = clause;
    if (trigger != 0) {
        whole.push_back(-trigger);
    }
    learn(whole);
}

std::vector<Literal> Cdcl::add_clauses(const ClauseSet& set) {
    std::vector<Literal> images(set.atoms.size());
    for (Clause clause : set.clauses) {
        for (Literal& literal : clause) {
            const int sign = literal > 0 ? 1 : -1;
            Literal& image = images[variable_of(literal)];
            if (image == 0) {
                image = sign * (set.is_atom(literal) ? add_atom(set.constraint(literal)) : add_variable());
            }
            literal = sign * image;
        }
        add_clause(0, clause);
    }
    return images;
}

Solution Cdcl::solution(const std::vector<Literal>& images) const {
    Solution result{model_, std::vector<bool>(images.size())};
    std::transform(images.begin(), images.end(), result.booleans.begin(),
                   [&](Literal image) { return image != 0 && value(image); });
    return result;
}

void Cdcl::learn(const Clause& clause) {
    observe_new_atoms();
    search_.add_clause(clause);
}

Answer Cdcl::solve(std::span<const Literal> assumptions, Budget& budget, Effort effort) {
    check_limit_ = std::max(check_limit_, least_check_limit + 100 * variables());
    for (const Literal assumption : assumptions) {
        relevancy_.note_occurrence(assumption);
    }
    while (true) {
        Round round{{assumptions.begin(), assumptions.end()}, effort};
        round.assumptions.push_back(add_variable());
        const Answer answer = search(round, budget);
        learn({-round.assumptions.back()});
        if (answer != Answer::unknown) {
            check_limit_ = 0;
        }
        if (answer != Answer::unknown || !round.cut_short || budget.exhausted()) {
            return answer;
        }
        check_limit_ *= 2;
    }
}

Answer Cdcl::search(Round& round, Budget& budget) {
    while (!budget.exhausted()) {
        for (const Clause& lemma : std::exchange(lemmas_, {})) {
            relevancy_.add_clause(lemma_trigger_, lemma);
            learn(lemma);
        }
        observe_new_atoms();
        const Answer proposal = search_.solve(round.assumptions, budget, lemmas_);
        if (proposal == Answer::unsat) {
            core_.clear();
            std::copy_if(round.assumptions.begin(), round.assumptions.end(), std::back_inserter(core_),
                         [&](Literal assumption) { return search_.failed(assumption); });
            return !core_.empty() && core_.back() == round.assumptions.back() ? Answer::unknown : Answer::unsat;
        }
        if (proposal == Answer::sat && judge(round, budget)) {
            model_ = host_.model();
            return Answer::sat;
        }
    }
    return Answer::unknown;
}

void Cdcl::read_boolean_model(Budget& budget) {
    ++boolean_models_;
    budget.spend(2 * variables());
    is_true_.assign(index_of(-variables_) + 1, 0);
    for (Literal variable = 1; variable <= variables_; ++variable) {
        is_true_[index_of(search_.value(variable) ? variable : -variable)] = 1;
    }
}

Answer Cdcl::check_needed(std::span<const Literal> roots, Budget& budget, Effort effort) {
    needed_ = relevancy_.needed(roots, is_true_, host_, budget);
    std::erase_if(needed_, [&](Literal literal) { return !host_.is_bound(literal); });
    for (const Literal literal : needed_) {
        host_.assign(literal);
    }
    const Answer answer = host_.check(needed_, budget, effort);
    for (Clause& lemma : host_.take_lemmas()) {
        lemmas_.push_back(std::move(lemma));
    }
    return answer;
}

// Returns whether the Boolean model extends to a real one; otherwise it leaves a clause that moves the search on.
bool Cdcl::judge(Round& round, Budget& budget) {
    read_boolean_model(budget);
    std::vector<Literal> roots = round.assumptions;
    roots.push_back(lemma_trigger_);
    Budget refining = budget.slice(check_limit_);
    Answer answer = check_needed(roots, refining, Effort::refining);
    const bool refined = !lemmas_.empty();
    bool out_of_steps = refining.exhausted();
    credit_ += static_cast<std::int64_t>(refining.spent());

    // While lemmas flow, the backends get as many steps as the lemmas do.
    if (answer == Answer::unknown && round.effort == Effort::full && (!refined || credit_ > 0)) {
        ++full_checks_;
        Budget full = budget.slice(check_limit_);
        answer = check_needed(round.assumptions, full, Effort::full);
        out_of_steps = full.exhausted();
        credit_ -= refined ? static_cast<std::int64_t>(full.spent()) : 0;
    }
    check_limit_ += out_of_steps && !budget.exhausted() ? check_limit_ / 4 : 0;
    if (answer == Answer::unsat) {
        learn(host_.conflict_clause());
    } else if (answer == Answer::unknown && !refined && !budget.exhausted()) {
        round.cut_short = round.cut_short || out_of_steps;
        Clause blocking{-round.assumptions.back()};
        std::transform(needed_.begin(), needed_.end(), std::back_inserter(blocking), std::negate{});
        learn(blocking);
    }
    return answer == Answer::sat;
}

void Cdcl::report(Statistics& statistics) const {
    statistics["cdcl.boolean-models"] += boolean_models_;
    statistics["cdcl.full-checks"] += full_checks_;
    module_->report(statistics);
}

} // namespace nullsat::sat
