#pragma once

#include "solver/src/term/store.hpp"

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

namespace nullsat::encode {

using term::Kind;
using term::Ref;

/// Where an expander gets its variables.
class Variables {
public:
    virtual ~Variables() = default;

    /// The variable that stands for a constant, or for a term that is no polynomial at its top.
    virtual VariableIndex variable(Ref leaf) = 0;
    /// A variable that equals `polynomial`.
    virtual VariableIndex abbreviation(Polynomial polynomial, Budget& budget) = 0;
};

/// Multiplies terms out. Its work stays linear in the terms' size as a graph: where expanding would cost more,
/// it abbreviates.
class Expander {
public:
    Expander(const term::Store& store, const Ring& ring, Variables& variables)
        : store_{store}, ring_{ring}, variables_{variables} {}

    Polynomial expand(Ref term, Budget& budget);
    Polynomial difference(Ref left, Ref right, Budget& budget);

    [[nodiscard]] std::size_t remembered() const { return memory_.size(); }
    /// Forgets what was remembered since `remembered()` was `count`, and the terms that the store has dropped.
    void truncate(std::size_t count);

private:
    /// `add` appends `factor * term` to the open sum. `open` and `close` bracket a sum that becomes an operand, and
    /// `finish` or `remember` combines the operands of `term`, and then adds as `add` does.
    enum class Action : std::uint8_t { add, open, close, finish, remember };
    struct Task {
        Action action;
        Ref term;
        Rational factor;
        std::uint32_t operands = 0;
    };
    struct Remembered {
        Ref term;
        Polynomial polynomial;
    };
    static constexpr std::uint32_t unseen = 0;
    static constexpr std::uint32_t seen = 1;
    static constexpr std::uint32_t first_remembered = 2;

    Polynomial run(term::Sort sort, Budget& budget);
    void add(Ref term, Rational factor);
    bool add_if_monomial(Ref term, Rational& factor);
    void add_children(Ref term, const Rational& factor);
    void append(const Polynomial& polynomial, const Rational& factor);
    Polynomial take_sum(std::size_t start);
    Polynomial combine(Ref term, std::size_t count, Budget& budget);
    Polynomial product_of(std::span<Polynomial> factors, Budget& budget);
    Monomial narrowed(Monomial monomial, Budget& budget);
    Polynomial product(Polynomial a, Polynomial b, Budget& budget);
    Polynomial bounded(Polynomial polynomial, Budget& budget);
    Polynomial abbreviated(Polynomial polynomial, Budget& budget);
    [[nodiscard]] Polynomial reduced(Polynomial polynomial) const;
    [[nodiscard]] bool is_linear(Ref term) const;

    const term::Store& store_;
    const Ring& ring_;
    Variables& variables_;
    std::vector<std::uint32_t> marks_; // by node
    std::vector<Remembered> memory_;
    /// Earned by each node and spent on each polynomial. In debt, only small polynomials are multiplied out.
    std::int64_t credit_ = 2'000'000;

    const PrimeField* field_ = nullptr; // of the term at hand
    std::vector<Task> tasks_;
    std::vector<Ref> factors_;
    std::vector<Term> summands_;
    std::vector<std::size_t> sum_starts_;
    std::vector<Polynomial> operands_;
};

} // namespace nullsat::encode
