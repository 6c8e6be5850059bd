#include "module/src/portfolio/squad.hpp"

namespace nullsat::portfolio {

template <class Pointer> void Squad::retire(Pointer& engine) {
    if (engine) {
        engine->report(retired_);
        engine.reset();
    }
}

void Squad::line_up(const Plan& plan) {
    discard_snapshot();
    if (cdcl_ && cdcl_->is_stale()) {
        retire(cdcl_);
    }
    plan_ = plan;
    spent_ = {};
    has_met_limit_ = false;
    start_race();
}

void Squad::start_race() {
    const bool is_opening = plan_.opening_steps > 0;
    race_ = Race{policy::engine_turn(goal_.reached().size()) / (is_opening ? Plan::whole : 1)};
    for (std::size_t kind = 0; kind < spent_.size(); ++kind) {
        race_.enter(kind, plan_.weights[kind] * (is_opening ? plan_.opening[kind] : 1), spent_[kind] / 2);
    }
}

void Squad::dismiss(std::size_t kind) {
    plan_.weights[kind] = 0;
    retire(snapshot_engines_[kind]);
}

Answer Squad::take_turn(std::size_t kind, Budget& slice) try {
    if (plan_.weights[kind] == 0) {
        return Answer::unknown;
    }
    struct Meter {
        ~Meter() {
            squad.steps_[kind] += turn.spent();
            squad.spent_[kind] += turn.spent();
        }
        Squad& squad;
        std::size_t kind;
        const Budget& turn;
    } const meter{*this, kind, slice};
    const Answer answer = start(kind).run(slice);
    if (answer != Answer::unknown) {
        ++answers_[kind];
    } else if (!slice.exhausted()) {
        plan_.weights[kind] = 0;
    }
    return answer;
} catch (const LimitError&) {
    plan_.weights[kind] = 0;
    has_met_limit_ = true;
    throw;
}

Answer Squad::run(Budget& budget) {
    const auto turn = [&](std::size_t kind, Budget& slice) { return take_turn(kind, slice); };
    if (plan_.opening_steps > 0) {
        Budget opening = budget.slice(plan_.opening_steps);
        try {
            if (const Answer answer = race_.run(opening, turn); answer != Answer::unknown) {
                return answer;
            }
        } catch (const BudgetExhausted&) {
            if (opening.spent() < plan_.opening_steps) {
                plan_.opening_steps -= opening.spent();
                throw;
            }
        }
        plan_.opening_steps = 0;
        start_race();
    }
    return race_.run(budget, turn);
}

Engine* Squad::find(std::size_t kind) const {
    if (kind == conjunction) {
        return conjunction_.get();
    }
    return kind == cdcl ? static_cast<Engine*>(cdcl_.get()) : snapshot_engines_[kind].get();
}

ConjunctionEngine& Squad::conjunction_engine() {
    if (!conjunction_) {
        conjunction_ = std::make_unique<ConjunctionEngine>(goal_, kit_.catalog.build(ring_, kit_.settings.strategy));
    }
    return *conjunction_;
}

Engine& Squad::start(std::size_t kind) {
    if (kind == cdcl) {
        if (!cdcl_) {
            cdcl_ = std::make_unique<CdclEngine>(goal_, ring_, kit_.make_sat(plan_.seed),
                                                 kit_.catalog.build(ring_, kit_.settings.strategy));
        }
        cdcl_->use_backends(!plan_.is_conjunction);
        cdcl_->share(plan_.exchange);
    } else if (find(kind) == nullptr) {
        snapshot_engines_[kind] =
            std::make_unique<SnapshotEngine>(snapshot_ ? *snapshot_ : snapshot_.emplace(goal_, ring_),
                                             search_maker(kind, ring_, kit_.make_sat, plan_.seed));
    }
    return *find(kind);
}

void Squad::pop() {
    discard_snapshot();
    if (conjunction_) {
        conjunction_->pop();
    }
    if (cdcl_) {
        cdcl_->pop();
    }
}

void Squad::discard_snapshot() {
    for (std::unique_ptr<SnapshotEngine>& engine : snapshot_engines_) {
        retire(engine);
    }
    snapshot_.reset();
}

void Squad::discard() {
    discard_snapshot();
    retire(conjunction_);
    retire(cdcl_);
}

void Squad::report(Statistics& statistics) const {
    for (const auto& [name, count] : retired_) {
        statistics[name] += count;
    }
    for (std::size_t kind = 0; kind < steps_.size(); ++kind) {
        if (const std::string name{policy::engines[kind].engine}; steps_[kind] > 0) {
            statistics["engine." + name + ".steps"] += steps_[kind];
            statistics["engine." + name + ".answers"] += answers_[kind];
        }
        if (const Engine* engine = find(kind)) {
            engine->report(statistics);
        }
    }
}

} // namespace nullsat::portfolio
