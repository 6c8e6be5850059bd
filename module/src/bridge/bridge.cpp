#include <nullsat/module/bridge.hpp>

#include "core/src/support/floating_point.hpp"
#include "module/src/bridge/cdcl.hpp"
#include "module/src/contract/cause.hpp"
#include "module/src/contract/policy.hpp"
#include "module/src/contract/race.hpp"
#include "module/src/strategy/builtin.hpp"

namespace nullsat {

class SatBridge::Implementation {
public:
    Implementation(SatPort& sat, Module& module, std::function<Literal()> fresh, SatFactory make_sat)
        : fresh_variable{std::move(fresh)}, cdcl{sat, module, [this] { return fresh_variable(); }, nullptr}, sat_{sat},
          ring_{module.ring()}, make_sat_{std::move(make_sat)}, efforts_{.refining = strategy::is_default(module)} {
        if (efforts_.refining) {
            settings_.emplace();
        }
    }

    void use_engines(const std::optional<SearchSettings>& settings, const Catalog& catalog) {
        if (settings) {
            const ClauseSolver trial{ring_, make_sat_, *settings, catalog};
        }
        settings_ = settings;
        catalog_ = catalog;
        race_.reset();
        engines.reset();
    }

    Answer solve(Budget& budget, std::span<const Literal> assumptions) {
        const DefaultFloatingPoint guard;
        line_up();
        Race race = *std::exchange(race_, std::nullopt);
        Answer answer = Answer::unknown;
        try {
            answer = race.run(budget, [&](std::size_t runner, Budget& slice) {
                has_searched_ = has_searched_ || runner == host_search;
                return runner == host_search ? unless_stopped(cdcl.solve(assumptions, slice, efforts_))
                                             : run_engines(assumptions, slice);
            });
            cause = cause_of(budget, cdcl.has_met_limit());
        } catch (const BudgetExhausted&) {
            cause = cause_of(budget, false);
            pause(std::move(race));
        } catch (const Stopped&) {
            cause = UnknownCause::interrupt;
        }
        cdcl.retire_guard();
        if (!race_) {
            engines.reset();
        }
        return answer;
    }

    std::function<Literal()> fresh_variable;
    sat::Cdcl cdcl;
    std::unique_ptr<ClauseSolver> engines;
    UnknownCause cause = UnknownCause::incomplete;

private:
    enum Runner : std::uint8_t { host_search, engine_search };
    struct Stopped {};

    [[nodiscard]] Answer unless_stopped(Answer answer) const { return cdcl.was_stopped() ? throw Stopped{} : answer; }

    // A call that ran out of budget goes on, with the engines' work if the host has added no clause.
    void line_up() {
        if (engines && (!race_ || sat_.clauses() != clauses_at_pause_)) {
            engines.reset();
        }
        clauses_at_pause_.reset();
        if (!race_) {
            race_.emplace(policy::engine_turn(cdcl.atoms().size()), policy::longest_turn_beside_host);
        }
        race_->enter(host_search);
        race_->enter(engine_search, !settings_ ? 0 : sat_.has_other_theory() ? 1 : policy::engines_beside_host);
        has_searched_ = false;
    }

    void pause(Race race) {
        race_ = std::move(race);
        if (engines && constraint_) {
            engines.reset();
        } else if (engines) {
            clauses_at_pause_ = sat_.clauses();
        }
    }

    // Returns false if the solver does not show its clauses.
    bool brief_engines(Budget& budget) {
        const std::optional<std::vector<Clause>> clauses = sat_.clauses();
        if (!clauses) {
            return false;
        }
        engines = std::make_unique<ClauseSolver>(ring_, make_sat_, *settings_, catalog_);
        for (const Literal atom : cdcl.atoms()) {
            if (cdcl.host().is_bound(atom)) {
                engines->bind(atom, cdcl.host().constraint(atom));
            }
        }
        variables_ = 0;
        for (const Clause& clause : *clauses) {
            // Lemmas would only get in the engines' way.
            if (!cdcl.has_added(clause)) {
                engines->add_clause(clause);
            }
            for (const Literal literal : clause) {
                variables_ = std::max(variables_, std::abs(literal));
            }
        }
        if (constraint_) {
            engines->add_clause(*constraint_);
        }
        budget.spend(4 * clauses->size());
        return true;
    }

    Answer run_engines(std::span<const Literal> assumptions, Budget& budget) {
        // Only a search shows what is pending.
        if (!has_searched_) {
            has_searched_ = true;
            Budget glance = budget.slice(1);
            if (const Answer answer = unless_stopped(cdcl.impose(assumptions, nullptr, glance));
                answer != Answer::unknown) {
                return answer;
            }
        }
        auto [all, constraint] = sat_.pending();
        all.insert(all.end(), assumptions.begin(), assumptions.end());
        if (std::exchange(constraint_, constraint) != constraint) {
            engines.reset();
        }
        while (engines || brief_engines(budget)) {
            const Answer answer = engines->check(budget, all);
            if (answer != Answer::sat) {
                return answer == Answer::unsat ? impose_refutation(assumptions) : answer;
            }
            if (const Answer verdict = impose_model(assumptions, all, budget); verdict != Answer::unsat) {
                return verdict;
            }
        }
        return Answer::unknown;
    }

    // The SAT solver must fail on the same assumptions. What rests on the constraint must not outlive it.
    Answer impose_refutation(std::span<const Literal> assumptions) {
        Clause clause = engines->core();
        std::transform(clause.begin(), clause.end(), clause.begin(), std::negate{});
        cdcl.retire_guard();
        if (!constraint_) {
            sat_.add_clause(clause);
        } else {
            clause.insert(clause.end(), {-cdcl.guard(), 0});
            for (const Literal literal : *constraint_) {
                clause.back() = -literal;
                sat_.add_clause(clause);
            }
        }
        Budget unlimited;
        const Model none{};
        return unless_stopped(cdcl.impose(assumptions, &none, unlimited));
    }

    // After `unsat`, another theory has refused the model, and the engines know why.
    Answer impose_model(std::span<const Literal> assumptions, std::span<const Literal> all, Budget& budget) {
        const Model model = engines->model();
        Clause atoms{assumptions.begin(), assumptions.end()};
        for (const Literal atom : cdcl.atoms()) {
            if (cdcl.host().is_bound(atom)) {
                atoms.push_back(cdcl.host().constraint(atom).holds(model, budget) ? atom : -atom);
            }
        }
        Clause whole = atoms;
        for (Literal variable = 1; variable <= variables_; ++variable) {
            if (!cdcl.host().is_bound(variable) && !cdcl.has_made(variable)) {
                whole.push_back(engines->value(variable) ? variable : -variable);
            }
        }
        cdcl.retire_guard();
        Answer answer = unless_stopped(cdcl.impose(whole, &model, budget));
        if (answer == Answer::unsat) {
            answer = unless_stopped(cdcl.impose(atoms, &model, budget));
        }
        if (answer == Answer::unsat) {
            atoms.insert(atoms.end(), all.begin(), all.end());
            std::erase_if(atoms, [&](Literal literal) { return !sat_.failed(literal); });
            std::transform(atoms.begin(), atoms.end(), atoms.begin(), std::negate{});
            // The other theory may have bound atoms meanwhile, which calls for a new briefing.
            if (engines || brief_engines(budget)) {
                engines->add_clause(atoms);
            }
        }
        return answer;
    }

    SatPort& sat_;
    Ring& ring_;
    SatFactory make_sat_;
    sat::Cdcl::Efforts efforts_;
    std::optional<SearchSettings> settings_;
    Catalog catalog_;

    std::optional<Race> race_; // Of a call that ran out of budget.
    std::optional<std::vector<Clause>> clauses_at_pause_;
    std::optional<Clause> constraint_;
    Literal variables_ = 0; // The highest in the clauses that the engines were told of.
    bool has_searched_ = false;
};

SatBridge::SatBridge(SatPort& sat, Module& module, std::function<Literal()> fresh_variable, SatFactory make_sat) {
    if (!fresh_variable) {
        throw UsageError{"the adapter needs a function that gives fresh Boolean variables"};
    }
    implementation_ = std::make_unique<Implementation>(sat, module, std::move(fresh_variable), std::move(make_sat));
}

SatBridge::~SatBridge() = default;

void SatBridge::use_engines(const std::optional<SearchSettings>& settings, const Catalog& catalog) {
    implementation_->use_engines(settings, catalog);
}

void SatBridge::bind(Literal literal, const Constraint& constraint) {
    implementation_->cdcl.bind(literal, constraint);
    implementation_->engines.reset();
}

void SatBridge::withdraw(Literal literal) {
    implementation_->cdcl.withdraw(literal);
    implementation_->engines.reset();
}

Answer SatBridge::solve(Budget& budget, std::span<const Literal> assumptions) {
    return implementation_->solve(budget, assumptions);
}

UnknownCause SatBridge::reason_unknown() const {
    return implementation_->cause;
}

const Host& SatBridge::host() const {
    return implementation_->cdcl.host();
}

SharedEqualities<Literal> SatBridge::equalities(std::span<const Variable> shared, Budget& budget) {
    return implementation_->cdcl.host().equalities(shared, budget);
}

Literal SatBridge::fresh_variable() {
    return implementation_->fresh_variable();
}

} // namespace nullsat
