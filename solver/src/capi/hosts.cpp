#include "solver/src/capi/handles.hpp"
#include "solver/src/sat/cadical.hpp"

#include <nullsat/module/clause_solver.hpp>
#include <nullsat/verify.hpp>

#include <algorithm>
#include <set>

using nullsat::Clause;
using nullsat::capi::guarded;
using nullsat::capi::required;

struct nullsat_host : nullsat::capi::RingOwner {
    nullsat_host(const nullsat_module& module, std::function<int()> fresh_variable)
        : RingOwner{module.shared}, state{module.state}, host{*state->module, std::move(fresh_variable)} {}

    /// The output is checked first, so that a null one loses nothing.
    template <class Produce> void give(nullsat_literals* out, Produce produce) {
        required(out, "literals");
        literals = produce();
        *out = {literals.data(), literals.size()};
    }

    std::shared_ptr<nullsat::capi::ModuleState> state;
    nullsat::Host host;
    Clause literals;
    nullsat::capi::ValueText value;
    std::array<std::string, 2> bounds;
    nullsat::SharedEqualities<int> shared_equalities;
    std::vector<nullsat_equality> equalities;
    std::vector<std::string> witness_texts; // The script, the proof, and the numbers.
    std::vector<const char*> farkas;
    std::unique_ptr<nullsat::ClauseSolver> engines; // Null once the atoms have changed.
    Clause searched;                                // The clauses and assumptions that they have.
};

namespace {

Clause literals_of(nullsat_literals list) {
    const std::span<const int> literals = nullsat::capi::array(list.literals, list.count, "literals");
    return {literals.begin(), literals.end()};
}

Clause joined(const std::vector<Clause>& clauses) {
    Clause all;
    for (const Clause& clause : clauses) {
        all.insert(all.end(), clause.begin(), clause.end());
        all.push_back(0);
    }
    return all;
}

std::set<int> variables_of(const Clause& literals) {
    std::set<int> variables;
    for (const int literal : literals) {
        variables.insert(std::abs(literal));
    }
    variables.erase(0);
    return variables;
}

void brief_engines(nullsat_host& host, const Clause& clauses, const Clause& everything) {
    if (!clauses.empty() && clauses.back() != 0) {
        throw nullsat::UsageError{"the last clause does not end in 0"};
    }
    auto engines = std::make_unique<nullsat::ClauseSolver>(host.ring(), nullsat::sat::make_cadical);
    for (auto first = clauses.begin(), last = first; first != clauses.end(); first = last + 1) {
        last = std::find(first, clauses.end(), 0);
        engines->add_clause({first, last});
    }
    for (const int variable : variables_of(everything)) {
        if (host.host.is_bound(variable)) {
            engines->bind(variable, host.host.constraint(variable));
        }
    }
    host.engines = std::move(engines);
    host.searched = everything;
}

} // namespace

nullsat_status nullsat_host_new(nullsat_module* module, int (*fresh_variable)(void*), void* state,
                                nullsat_host** host) {
    return guarded(module, [&] {
        required(host, "host");
        *host = new nullsat_host{*module, fresh_variable == nullptr ? std::function<int()>{}
                                                                    : [=] { return fresh_variable(state); }};
    });
}

void nullsat_host_free(nullsat_host* host) {
    delete host;
}

nullsat_status nullsat_host_bind(nullsat_host* host, int literal, const nullsat_polynomial* polynomial,
                                 nullsat_relation relation) {
    return guarded(host, [&] {
        host->host.bind(literal, host->constraint(polynomial, relation));
        host->engines.reset();
    });
}

nullsat_status nullsat_host_atom(nullsat_host* host, int literal, nullsat_polynomial** polynomial,
                                 nullsat_relation* relation) {
    return guarded(host, [&] {
        required(polynomial, "polynomial");
        const nullsat::Constraint atom = host->host.constraint(literal);
        *required(relation, "relation") = static_cast<nullsat_relation>(atom.relation());
        *polynomial = new nullsat_polynomial{{host->shared}, {atom.polynomial().begin(), atom.polynomial().end()}};
    });
}

nullsat_status nullsat_host_find(nullsat_host* host, const nullsat_polynomial* polynomial, nullsat_relation relation,
                                 int* literal) {
    return guarded(host,
                   [&] { *required(literal, "literal") = host->host.find(host->constraint(polynomial, relation)); });
}

nullsat_status nullsat_host_withdraw(nullsat_host* host, int literal) {
    return guarded(host, [&] {
        host->host.withdraw(literal);
        host->engines.reset();
    });
}

nullsat_status nullsat_host_open_scope(nullsat_host* host) {
    return guarded(host, [&] { host->host.open_scope(); });
}

nullsat_status nullsat_host_close_scope(nullsat_host* host, nullsat_literals* withdrawn) {
    return guarded(host, [&] {
        nullsat_literals ignored;
        host->give(withdrawn != nullptr ? withdrawn : &ignored, [&] { return host->host.close_scope(); });
        host->engines.reset();
    });
}

nullsat_status nullsat_host_assign(nullsat_host* host, int literal) {
    return guarded(host, [&] { host->host.assign(literal); });
}

nullsat_status nullsat_host_open_level(nullsat_host* host) {
    return guarded(host, [&] { host->host.open_level(); });
}

nullsat_status nullsat_host_backtrack(nullsat_host* host, size_t level) {
    return guarded(host, [&] { host->host.backtrack(level); });
}

nullsat_status nullsat_host_level(nullsat_host* host, size_t* level) {
    return guarded(host, [&] { *required(level, "level") = host->host.level(); });
}

nullsat_status nullsat_host_check(nullsat_host* host, const nullsat_literals* needed, nullsat_effort effort,
                                  uint64_t steps, double seconds, nullsat_answer* answer) {
    return guarded(host, [&] {
        required(answer, "answer");
        if (effort < NULLSAT_QUICK || effort > NULLSAT_FULL) {
            throw nullsat::UsageError{"the effort is none of NULLSAT_QUICK to NULLSAT_FULL"};
        }
        const auto how = static_cast<nullsat::Effort>(effort);
        nullsat::Budget budget = host->state->budget(steps, seconds);
        host->state->searched.reset();
        *answer = nullsat::capi::answer_code(needed == nullptr ? host->host.check(budget, how)
                                                               : host->host.check(literals_of(*needed), budget, how));
    });
}

nullsat_status nullsat_host_conflict(nullsat_host* host, nullsat_literals* clause) {
    return guarded(host, [&] { host->give(clause, [&] { return host->host.conflict_clause(); }); });
}

nullsat_status nullsat_host_minimal_conflict(nullsat_host* host, uint64_t steps, double seconds,
                                             nullsat_literals* clause, int* is_minimal) {
    return guarded(host, [&] {
        required(is_minimal, "is_minimal");
        const nullsat::ShrunkSubset core =
            shrink_infeasible_subset(*host->state->module, host->state->budget(steps, seconds));
        host->give(clause, [&] { return host->host.conflict_clause(core.ids); });
        *is_minimal = core.is_minimal ? 1 : 0;
    });
}

nullsat_status nullsat_host_propagations(nullsat_host* host, nullsat_literals* clauses) {
    return guarded(host, [&] { host->give(clauses, [&] { return joined(host->host.take_propagations()); }); });
}

nullsat_status nullsat_host_implied(nullsat_host* host, nullsat_literals* literals) {
    return guarded(host, [&] { host->give(literals, [&] { return host->host.take_implied(); }); });
}

nullsat_status nullsat_host_explain(nullsat_host* host, int literal, nullsat_literals* clause) {
    return guarded(host, [&] { host->give(clause, [&] { return host->host.explain(literal); }); });
}

nullsat_status nullsat_host_lemmas(nullsat_host* host, nullsat_literals* clauses) {
    return guarded(host, [&] { host->give(clauses, [&] { return joined(host->host.take_lemmas()); }); });
}

nullsat_status nullsat_host_forget(nullsat_host* host, nullsat_literals lemma) {
    return guarded(host, [&] { host->host.forget(literals_of(lemma)); });
}

nullsat_status nullsat_host_phase(nullsat_host* host, int literal, int* suggested) {
    return guarded(host, [&] { *required(suggested, "suggested") = host->host.phase(literal); });
}

nullsat_status nullsat_host_guess(nullsat_host* host, uint32_t variable, nullsat_value* value) {
    return guarded(
        host, [&] { *required(value, "value") = host->value.describe(host->host.guess()[host->ring().at(variable)]); });
}

nullsat_status nullsat_host_bounds(nullsat_host* host, uint32_t variable, nullsat_bound* lower, nullsat_bound* upper) {
    return guarded(host, [&] {
        required(lower, "lower");
        required(upper, "upper");
        const auto describe = [](const auto& bound, std::string& text) {
            return bound ? nullsat_bound{(text = bound->value.to_string()).c_str(), bound->is_strict, bound->reason}
                         : nullsat_bound{};
        };
        const nullsat::VariableBounds<int> found = host->host.bounds(host->ring().at(variable));
        *lower = describe(found.lower, host->bounds[0]);
        *upper = describe(found.upper, host->bounds[1]);
    });
}

nullsat_status nullsat_host_equalities(nullsat_host* host, const uint32_t* shared, size_t count, uint64_t steps,
                                       double seconds, const nullsat_equality** equalities, size_t* found) {
    return guarded(host, [&] {
        required(equalities, "equalities");
        required(found, "found");
        std::vector<nullsat::Variable> variables;
        for (const uint32_t index : nullsat::capi::array(shared, count, "shared")) {
            variables.push_back(host->ring().at(index));
        }
        nullsat::Budget budget = host->state->budget(steps, seconds);
        host->shared_equalities = host->host.equalities(variables, budget);
        host->equalities.clear();
        for (const auto& [left, right, reasons] : host->shared_equalities.implied) {
            host->equalities.push_back({left.index(), right.index(), 1, {reasons.data(), reasons.size()}});
        }
        for (const auto& [left, right] : host->shared_equalities.coincident) {
            host->equalities.push_back({left.index(), right.index(), 0, {}});
        }
        *equalities = host->equalities.data();
        *found = host->equalities.size();
    });
}

nullsat_status nullsat_host_witness(nullsat_host* host, nullsat_literals clause, uint64_t steps, double seconds,
                                    nullsat_witness* witness) {
    return guarded(host, [&] {
        required(witness, "witness");
        const std::vector<nullsat::Constraint> facts = denied_by(literals_of(clause), host->host);
        const nullsat::Witnessing found = find_witness(facts, host->state->budget(steps, seconds));
        std::vector<std::string>& texts = host->witness_texts;
        texts = {script_of(facts), found.witness ? found.witness->proof : throw nullsat::LimitError{found.reason}};
        std::ranges::transform(found.witness->farkas, std::back_inserter(texts), &nullsat::Rational::to_string);
        host->farkas.clear();
        std::transform(texts.begin() + 2, texts.end(), std::back_inserter(host->farkas),
                       [](const std::string& text) { return text.c_str(); });
        *witness = {texts[0].c_str(), texts[1].c_str(), host->farkas.empty() ? nullptr : host->farkas.data()};
    });
}

nullsat_status nullsat_host_verify(nullsat_host* host, nullsat_literals clause, const char* proof) {
    return guarded(host, [&] {
        nullsat::verify_proof(script_of(denied_by(literals_of(clause), host->host)), required(proof, "proof"));
    });
}

nullsat_status nullsat_host_search(nullsat_host* host, nullsat_literals clauses, nullsat_literals assumptions,
                                   uint64_t steps, double seconds, nullsat_answer* answer, nullsat_literals* result) {
    return guarded(host, [&] {
        required(answer, "answer");
        required(result, "result");
        const Clause assumed = literals_of(assumptions);
        Clause everything = literals_of(clauses);
        everything.insert(everything.end(), assumed.begin(), assumed.end());
        nullsat::Budget budget = host->state->budget(steps, seconds);
        if (!host->engines || everything != host->searched) {
            brief_engines(*host, literals_of(clauses), everything);
        }
        host->state->searched.reset();
        const nullsat::Answer verdict = host->engines->check(budget, assumed);
        Clause literals = verdict == nullsat::Answer::unsat ? host->engines->core() : Clause{};
        if (verdict == nullsat::Answer::sat) {
            host->state->searched = host->engines->model();
            for (const int variable : variables_of(everything)) {
                literals.push_back(host->engines->value(variable) ? variable : -variable);
            }
        }
        host->give(result, [&] { return literals; });
        *answer = nullsat::capi::answer_code(verdict);
    });
}
