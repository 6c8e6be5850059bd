#pragma once

#include "solver/src/model/tables.hpp"
#include "solver/src/term/store.hpp"

#include <nullsat/core/model.hpp>

#include <unordered_map>

namespace nullsat::model {

/// The largest integer that is not above `value`.
Rational whole_part(const Real& value);

/// The exact values of terms, from the values of their constants alone. Values are kept from one model to the next, so
/// only what a change reaches is evaluated again. A constant that was never assigned is 0, or false.
/// A value for an integer is rounded down, so every model is one of the right sorts.
class Evaluator {
public:
    explicit Evaluator(const term::Store& store) : store_{store} {}

    /// Comes before the assignments of each model.
    void begin_model(Tables tables);
    void assign(term::Ref constant, const Real& value) {
        const std::uint32_t index = constant.index();
        if (states_[index] != State::rational || !value.is_rational() || rationals_[index] != value.rational()) {
            change(index, value);
        }
    }
    void assign_truth(term::Ref constant, bool value);

    /// This and `value` throw `LimitError` if a number grows too large.
    bool holds(term::Ref formula, Budget& budget) {
        if (formula.index() >= states_.size() || states_[formula.index()] == State::unknown) {
            evaluate(formula, budget);
        }
        return truth(formula);
    }
    /// Of any sort: truth is 1 or 0, and a field counts from 0.
    Real value(term::Ref term, Budget& budget);
    [[nodiscard]] const Tables& tables() const { return tables_; }

    /// A stack of formulas that should hold. A conjunction is taken apart, so `watched` may grow by more than one.
    void watch(term::Ref formula);
    [[nodiscard]] std::uint32_t watched() const { return static_cast<std::uint32_t>(watched_.size()); }
    void unwatch(std::uint32_t kept);
    /// Those that do not hold. Only the ones that a change has reached are looked at.
    std::vector<term::Ref> violated(Budget& budget);

    /// Comes before the store is truncated to `size`.
    void truncate(std::size_t size);

private:
    /// A `symbolic` value is a polynomial in irrational numbers, whose sign is far cheaper than its value.
    /// A `released` one is no longer stored, but its parent's value still depends on it.
    enum class State : std::uint8_t { unknown, released, no, yes, rational, symbolic };
    struct Visit {
        term::Ref term;
        std::uint32_t next_child;
    };
    struct Use {
        std::uint32_t parent;
        std::uint32_t next;
    };
    static constexpr std::uint32_t no_use = StackIndex::none;

    // Keeping values up to date
    void fit_store();
    void change(std::uint32_t index, const Real& value);
    void invalidate(std::uint32_t index);
    void doubt(std::uint32_t index);
    void link_uses();
    void release_long_operands(term::Ref parent);

    // Computing them
    void evaluate(term::Ref root, Budget& budget);
    std::optional<term::Ref> next_needed(Visit& visit) const;
    bool compute_truth(const Visit& visit, Budget& budget);
    Rational compute_rational(term::Ref term, Budget& budget);
    Polynomial compute_symbolic(term::Ref term, Budget& budget);
    Polynomial compute_quotient(term::Ref term, Budget& budget);
    Real compute_root(term::Ref term, Budget& budget);
    Rational compute_division(term::Ref term, Budget& budget);
    Real compute_application(term::Ref term, Budget& budget);
    Real look_up(FunctionNumber function, const std::vector<Real>& arguments, term::Ref user);
    void compute_real(term::Ref term, Budget& budget);
    Polynomial product(const Polynomial& a, const Polynomial& b, std::uint32_t user, Budget& budget);
    Polynomial lift(const Real& value, std::uint32_t user);
    void set(std::uint32_t index, Polynomial value);

    [[nodiscard]] State state(term::Ref term) const { return states_[term.index()]; }
    [[nodiscard]] bool is_missing(term::Ref term) const { return state(term) <= State::released; }
    [[nodiscard]] bool truth(term::Ref formula) const { return (state(formula) == State::yes) != formula.negated(); }
    [[nodiscard]] Rational rational(term::Ref term) const;
    [[nodiscard]] Polynomial symbolic(term::Ref term) const;
    [[nodiscard]] Real known_value(term::Ref term, Budget& budget) const;

    const term::Store& store_;
    Tables tables_;
    std::vector<State> states_; // these three by node
    std::vector<Rational> rationals_;
    std::unordered_map<std::uint32_t, Polynomial> symbolic_;

    Ring irrationals_;
    Model point_;
    VariableIndex used_irrationals_ = 0;
    /// The nodes that hold for this model only, as they use `point_` or `tables_`.
    std::vector<std::uint32_t> transient_;

    std::vector<std::uint32_t> first_use_; // by node; built when a value first changes
    std::vector<Use> uses_;
    std::vector<Visit> visits_;
    std::vector<std::uint32_t> stale_;

    std::vector<term::Ref> watched_;
    std::vector<bool> is_watched_; // these two by reference
    std::vector<bool> is_doubted_;
    /// Has every watched formula that is not known to hold.
    std::vector<term::Ref> doubted_;
};

} // namespace nullsat::model
