#pragma once

#include "module/src/contract/engine.hpp"

#include <nullsat/module/sat_port.hpp>

#include <algorithm>

namespace nullsat::testing {

/// DPLL with no learning and no callbacks: the least that a host's SAT solver must be.
class PlainSat : public SatPort {
public:
    static std::unique_ptr<SatPort> make(std::uint64_t /*seed*/) { return std::make_unique<PlainSat>(); }

    void add_clause(std::span<const Literal> clause) override { clauses_.emplace_back(clause.begin(), clause.end()); }

    Answer solve(std::span<const Literal> assumptions, Budget& budget) override try {
        failed_.assign(assumptions.begin(), assumptions.end());
        if (has_model(failed_, budget)) {
            return Answer::sat;
        }
        for (const Literal assumption : assumptions) {
            Clause rest = failed_;
            std::erase(rest, assumption);
            failed_ = has_model(rest, budget) ? failed_ : rest;
        }
        return Answer::unsat;
    } catch (const BudgetExhausted&) {
        return Answer::unknown;
    }

    bool value(Literal literal) override { return has(model_, std::abs(literal)) == (literal > 0); }
    bool failed(Literal assumption) override { return has(failed_, assumption); }
    std::optional<std::vector<Clause>> clauses() override { return clauses_; }

private:
    static bool has(const Clause& literals, Literal literal) { return std::ranges::count(literals, literal) > 0; }

    bool has_model(Clause trail, Budget& budget) {
        budget.charge();
        if (std::ranges::any_of(trail, [&](Literal literal) { return has(trail, -literal); })) {
            return false;
        }
        std::optional<Clause> shortest;
        for (Clause open : clauses_) {
            if (std::ranges::none_of(open, [&](Literal literal) { return has(trail, literal); })) {
                std::erase_if(open, [&](Literal literal) { return has(trail, -literal); });
                shortest = shortest && shortest->size() <= open.size() ? shortest : open;
            }
        }
        if (!shortest) {
            model_ = trail;
            return true;
        }
        for (const Literal literal : *shortest) {
            trail.push_back(literal);
            if (has_model(trail, budget)) {
                return true;
            }
            trail.back() = -literal;
        }
        return false;
    }

    std::vector<Clause> clauses_;
    Clause model_;
    Clause failed_;
};

} // namespace nullsat::testing
