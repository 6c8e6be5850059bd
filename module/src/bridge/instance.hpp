#pragma once

#include "module/src/bridge/cdcl.hpp"
#include "module/src/bridge/clause_sink.hpp"
#include "module/src/contract/exchange.hpp"

namespace nullsat::sat {

/// CDCL(T) on a SAT solver and a module of its own, for an engine that writes its own clauses.
class Instance final : public ClauseSink {
public:
    Instance(std::unique_ptr<SatPort> sat, std::unique_ptr<Module> module)
        : module_{std::move(module)}, sat_{std::move(sat)} {}

    Literal add_variable() override;
    Literal add_atom(const Constraint& constraint) override;
    void add_clause(Literal trigger, const Clause& clause) override;
    /// Returns this solver's literal for each variable of the set, or 0 where no clause has the variable.
    std::vector<Literal> add_clauses(const ClauseSet& set);
    [[nodiscard]] std::size_t variables() const { return variable_of(variables_); }
    [[nodiscard]] const Host& host() const { return cdcl_.host(); }
    void watch(std::function<void(const Clause&)> watcher) { cdcl_.watch(std::move(watcher)); }

    /// Trades short lemmas with other searches, in place of a watcher, or stops that.
    void share(Exchange* exchange);

    /// As `Cdcl::solve`, but it throws `LimitError` if that is why it gives up.
    Answer solve(std::span<const Literal> assumptions, Budget& budget, Cdcl::Efforts efforts = {});

    // These hold until the next change.
    [[nodiscard]] bool failed(Literal assumption) const { return sat_->failed(assumption); }
    /// False unless the answer was `sat`. An atom has this value in the model only if it was needed.
    [[nodiscard]] bool value(Literal literal) const { return has_model_ && literal != 0 && sat_->value(literal); }
    [[nodiscard]] const Model& model() { return module_->guess(); }

    void report(Statistics& statistics) const;

private:
    void trade(const Clause& clause);

    std::unique_ptr<Module> module_;
    std::unique_ptr<SatPort> sat_;
    Relevancy relevancy_;
    Literal variables_ = 0;
    Cdcl cdcl_{*sat_, *module_, [this] { return ++variables_; }, &relevancy_};
    bool has_model_ = false;
    std::optional<Exchange::Counter> counter_;
    std::uint64_t lemmas_taken_ = 0;
};

} // namespace nullsat::sat
