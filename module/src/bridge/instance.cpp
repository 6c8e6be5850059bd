#include "module/src/bridge/instance.hpp"

#include <algorithm>

namespace nullsat::sat {

Literal Instance::add_variable() {
    sat_->observe(++variables_);
    return variables_;
}

Literal Instance::add_atom(const Constraint& constraint) {
    if (const Literal known = cdcl_.host().find(constraint); known != 0) {
        return known;
    }
    cdcl_.bind(++variables_, constraint);
    return variables_;
}

void Instance::add_clause(Literal trigger, const Clause& clause) {
    has_model_ = false;
    relevancy_.add_clause(trigger, clause);
    Clause whole = clause;
    if (trigger != 0) {
        whole.push_back(-trigger);
    }
    sat_->add_clause(whole);
}

std::vector<Literal> Instance::add_clauses(const ClauseSet& set) {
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

void Instance::share(Exchange* exchange) {
    if (exchange == nullptr) {
        watch({});
        counter_.reset();
    } else if (!counter_) {
        counter_.emplace(*exchange, module_->ring());
        watch([this](const Clause& clause) { trade(clause); });
    }
}

void Instance::trade(const Clause& clause) {
    if (!Exchange::Counter::wants(clause.size())) {
        return;
    }
    Lemma own;
    std::ranges::transform(clause, std::back_inserter(own),
                           [&](Literal literal) { return host().constraint(literal); });
    counter_->give(std::move(own));
    for (const Lemma& lemma : counter_->take()) {
        Clause known;
        std::ranges::transform(lemma, std::back_inserter(known),
                               [&](const Constraint& part) { return host().find(part); });
        if (std::ranges::find(known, 0) == known.end()) {
            ++lemmas_taken_;
            cdcl_.offer(std::move(known));
        }
    }
}

Answer Instance::solve(std::span<const Literal> assumptions, Budget& budget, Cdcl::Efforts efforts) {
    has_model_ = false;
    for (const Literal assumption : assumptions) {
        relevancy_.note_occurrence(assumption);
    }
    const Answer answer = cdcl_.solve(assumptions, budget, efforts);
    if (answer == Answer::unknown && !budget.exhausted() && cdcl_.has_met_limit()) {
        throw LimitError{"a module has met a limit"};
    }
    has_model_ = answer == Answer::sat;
    return answer;
}

void Instance::report(Statistics& statistics) const {
    if (lemmas_taken_ > 0) {
        statistics["threads.lemmas-taken"] += lemmas_taken_;
    }
    cdcl_.report(statistics);
    module_->report(statistics);
}

} // namespace nullsat::sat
