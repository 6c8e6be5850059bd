#pragma once

#include "module/src/contract/engine.hpp"
#include "module/src/portfolio/goal.hpp"
#include "module/src/portfolio/implicant.hpp"

namespace nullsat::portfolio {

/// Gives the problem straight to a module, so that a check costs what has changed. Where there is Boolean structure the
/// module gets an implicant, and the engine gives up unless that has a model or the bare atoms have none.
class ConjunctionEngine final : public Engine {
public:
    ConjunctionEngine(const Goal& goal, std::unique_ptr<Module> module) : goal_{goal}, module_{std::move(module)} {}

    /// Brings the module up to date. Returns false if the budget runs out first, or at new Boolean structure unless it
    /// `may_guess`.
    bool prepare(bool may_guess, Budget& budget);
    /// After `prepare`: whether the problem has Boolean structure.
    [[nodiscard]] bool guesses() const { return !implicant_.empty(); }
    /// Takes another engine's model as the guide for the next implicant.
    void follow(Engine& winner);
    /// After the problem has lost a level.
    void pop();

    Answer run(Budget& budget) override;
    void trim(std::vector<Literal>& assumptions) const override;
    [[nodiscard]] const Model& model() override { return module_->guess(); }
    [[nodiscard]] bool value(Literal input) const override { return implicant_.has(input); }
    void report(Statistics& statistics) const override { module_->report(statistics); }

private:
    /// An atom in the module, or else a formula of the implicant.
    struct Part {
        ConstraintId id;
        Literal formula = 0;
    };
    /// The conjuncts of the first few of a list of literals.
    struct Stack {
        std::vector<Literal> literals;
        std::vector<std::size_t> starts;
        std::vector<Part> parts;
    };

    bool extend(Stack& stack, std::span<const Literal> literals, bool may_guess, Budget& budget);
    void shrink(Stack& stack, std::size_t size);

    const Goal& goal_;
    std::unique_ptr<Module> module_;
    Implicant implicant_{goal_.circuit, *module_};
    Stack required_;
    Stack assumed_;
    std::vector<Literal> assumption_by_slot_;
};

} // namespace nullsat::portfolio
