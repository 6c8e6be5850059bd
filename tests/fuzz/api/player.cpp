#include "tests/fuzz/api/player.hpp"

#include "tests/fuzz/api/referee.hpp"

#include <algorithm>

namespace nullsat::fuzz {
namespace {

template <class List, class Item> bool has(const List& list, const Item& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
}

template <class Misuse> void require_refusal(Misuse misuse, const std::string& what) {
    try {
        misuse();
    } catch (const UsageError&) {
        return;
    }
    throw Fault{what + " is not refused"};
}

/// Whether the strategy decides every conjunction, given enough steps.
bool is_complete(const std::string& strategy) {
    return strategy == "default" || strategy == "no-gb" || (strategy.starts_with("gb-") && strategy != "gb-only") ||
           strategy.ends_with("covering") || strategy.ends_with("mcsat");
}

class Player {
public:
    /// Without `judging`, the same calls are made and no claim is put to the referee.
    Player(const Trace& trace, bool judging) : trace_{trace}, judging_{judging}, ring_{trace.order} {
        for (VariableIndex index = 0; index < trace_variables; ++index) {
            ring_.variable("x" + std::to_string(index));
        }
        module_ = make_module(ring_, trace.strategy);
        if (trace.through_host) {
            host_.emplace(*module_, [this] { return fresh_literal(); });
        }
    }

    /// The answer and the work of each check.
    std::vector<std::pair<Answer, std::uint64_t>> run() {
        for (const Call& call : trace_.calls) {
            if (call.verb == Verb::check || call.verb == Verb::interrupt) {
                check(call);
            } else if (call.verb == Verb::shrink) {
                shrink(call);
            } else if (call.verb == Verb::certify) {
                certify_present(call);
            } else {
                is_unsat_ = false;
                host_ ? call_host(call) : call_module(call);
            }
        }
        return transcript_;
    }

private:
    Constraint constraint_of(const Call& call) { return {parse_polynomial(ring_, call.polynomial), call.relation}; }

    Literal fresh_literal() {
        Literal literal = 1;
        while (host_->is_bound(literal) || has(trail_, literal) || has(trail_, -literal)) {
            ++literal;
        }
        return literal;
    }

    void call_module(const Call& call) {
        if (call.verb == Verb::inform) {
            module_->inform(informed_.emplace_back(constraint_of(call)));
        } else if (call.verb == Verb::add && !ids_.contains(call.number)) {
            const Constraint constraint = constraint_of(call);
            present_.emplace(ids_[call.number] = module_->add(constraint), constraint);
        } else if (call.verb == Verb::remove && ids_.contains(call.number)) {
            const ConstraintId id = ids_[call.number];
            const auto remove = [&] { module_->remove(id); };
            present_.erase(id) != 0 ? remove() : require_refusal(remove, "a stale id");
        }
        require(module_->size() == present_.size(), "the size is wrong");
    }

    void call_host(const Call& call) {
        const auto literal = static_cast<Literal>(call.number);
        if (call.verb == Verb::bind) {
            const auto bind = [&] { host_->bind(literal, constraint_of(call)); };
            host_->is_bound(literal) ? require_refusal(bind, "a second binding") : bind();
        } else if (call.verb == Verb::assign && has(trail_, -literal)) {
            require_refusal([&] { host_->assign(literal); }, "a false literal");
        } else if (call.verb == Verb::assign) {
            host_->assign(literal);
            if (host_->is_bound(literal) && !has(trail_, literal)) {
                trail_.push_back(literal);
            }
        } else if (call.verb == Verb::open) {
            host_->open_level();
            level_starts_.push_back(trail_.size());
        } else if (const auto level = static_cast<std::size_t>(call.number);
                   call.verb == Verb::backtrack && level < level_starts_.size()) {
            host_->backtrack(level);
            trail_.resize(level_starts_[level]);
            level_starts_.resize(level);
        } else if (call.verb == Verb::need) {
            needed_mask_ = call.number;
        }
    }

    [[nodiscard]] std::vector<Literal> needed() const {
        std::vector<Literal> literals;
        for (std::size_t position = 0; position < trail_.size(); ++position) {
            if ((needed_mask_ >> position % 8 & 1) != 0) {
                literals.push_back(trail_[position]);
            }
        }
        return literals;
    }

    [[nodiscard]] std::vector<Constraint> checked() const {
        std::vector<Constraint> constraints;
        for (const Literal literal : needed()) {
            constraints.push_back(host_->constraint(literal));
        }
        for (const auto& [id, constraint] : present_) {
            constraints.push_back(constraint);
        }
        return constraints;
    }

    [[nodiscard]] std::vector<Constraint> named(const std::vector<ConstraintId>& ids) const {
        std::vector<Constraint> constraints;
        for (const ConstraintId id : ids) {
            require(module_->contains(id), "a removed constraint is given as a reason");
            constraints.push_back(module_->constraint(id));
        }
        return constraints;
    }

    void confirm_infeasible(const std::vector<Constraint>& constraints, const std::string& what) {
        if (judging_) {
            referee_.confirm_infeasible(constraints, what);
        }
    }

    void check(const Call& call) {
        const std::atomic<bool> interrupted{call.verb == Verb::interrupt};
        Budget budget{static_cast<std::uint64_t>(call.number)};
        budget.watch(interrupted);
        const Answer answer = !host_               ? module_->check(budget, call.effort)
                              : needed_mask_ == -1 ? host_->check(budget, call.effort)
                                                   : host_->check(needed(), budget, call.effort);
        transcript_.emplace_back(answer, budget.spent());
        is_unsat_ = answer == Answer::unsat;
        if (answer == Answer::sat) {
            Referee::confirm_model(checked(), module_->model());
            require_refusal([&] { static_cast<void>(module_->infeasible_subset()); }, "a subset after sat");
        } else if (answer == Answer::unsat) {
            confirm_infeasible(named(module_->infeasible_subset()), "an infeasible subset");
        } else if (call.effort == Effort::full && is_complete(trace_.strategy)) {
            require(budget.exhausted(), "a complete strategy gives up with steps to spare");
        }
        host_ ? take_clauses(answer) : take_consequences();
    }

    void take_consequences() {
        for (const Propagation& propagation : module_->take_propagations()) {
            require(has(informed_, propagation.implied) || has(informed_, !propagation.implied),
                    "a propagation is of a constraint that was never announced");
            std::vector<Constraint> contradiction = named(propagation.reasons);
            contradiction.push_back(!propagation.implied);
            confirm_infeasible(contradiction, "a propagation");
        }
        for (Lemma& lemma : module_->take_lemmas()) {
            std::transform(lemma.begin(), lemma.end(), lemma.begin(), [](const Constraint& part) { return !part; });
            confirm_infeasible(lemma, "a lemma");
        }
    }

    void take_clauses(Answer answer) {
        const std::vector<Literal> assumed = needed();
        const auto confirm = [&](const Clause& clause, std::size_t open, const std::string& what) {
            std::vector<Constraint> negations;
            for (const Literal literal : clause) {
                require(negations.size() < open || has(assumed, -literal), what + " has a literal that is not false");
                negations.push_back(host_->constraint(-literal));
            }
            confirm_infeasible(negations, what);
        };
        if (answer == Answer::unsat) {
            confirm(host_->conflict_clause(), 0, "a conflict clause");
        }
        for (const Clause& clause : host_->take_propagations()) {
            confirm(clause, 1, "a propagation");
        }
        for (const Clause& clause : host_->take_lemmas()) {
            confirm(clause, clause.size(), "a lemma");
        }
    }

    void shrink(const Call& call) {
        if (!is_unsat_) {
            return;
        }
        const ShrunkSubset shrunk = shrink_infeasible_subset(*module_, Budget{static_cast<std::uint64_t>(call.number)});
        const std::vector<Constraint> members = named(shrunk.ids);
        confirm_infeasible(members, "a shrunk subset");
        for (std::size_t position = 0; judging_ && shrunk.is_minimal && position < members.size(); ++position) {
            std::vector<Constraint> rest = members;
            rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(position));
            require(referee_.decide(rest) != Answer::unsat, "a subset that is called minimal is not");
        }
    }

    void certify_present(const Call& call) {
        const std::vector<Constraint> constraints = checked();
        const Certification result = certify(ring_, constraints, Budget{static_cast<std::uint64_t>(call.number)});
        if (result.certificate) {
            std::vector<Constraint> premises;
            for (const std::size_t position : result.certificate->premises()) {
                premises.push_back(constraints.at(position));
            }
            verify_certificate(ring_, premises, result.certificate->to_string());
            confirm_infeasible(premises, "a certificate");
        }
    }

    const Trace& trace_;
    bool judging_;
    Ring ring_;
    Referee referee_{ring_};
    std::unique_ptr<Module> module_;
    std::optional<Host> host_;
    std::vector<std::pair<Answer, std::uint64_t>> transcript_;
    bool is_unsat_ = false;

    std::map<std::int64_t, ConstraintId> ids_;
    std::map<ConstraintId, Constraint> present_;
    std::vector<Constraint> informed_;

    std::vector<Literal> trail_;
    std::vector<std::size_t> level_starts_;
    std::int64_t needed_mask_ = -1;
};

} // namespace

void play(const Trace& trace) {
    const auto transcript = Player{trace, true}.run();
    require(transcript == Player{trace, false}.run(), "the same calls give other answers or take other work");
}

} // namespace nullsat::fuzz
