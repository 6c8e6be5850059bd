#pragma once

#include "core/src/basis/f4/macaulay.hpp"

#include <map>
#include <mutex>

namespace nullsat::algebra {

/// The monomials that no lead divides: a basis of the quotient ring.
struct Staircase {
    std::vector<VariableIndex> variables;
    /// Ascending, from 1.
    std::vector<Monomial> monomials;
};

/// The staircase of a proper ideal's reduced basis, in the variables that occur, if it has at most `largest` monomials.
std::optional<Staircase> finite_staircase(const f4::Skeleton& skeleton, const schema::TermOrder& order,
                                          std::size_t largest, Budget& budget);

/// What the quotient rings of all bases with one skeleton have in common. Threads may share it.
class Quotient {
public:
    /// How to multiply by one variable.
    struct Products {
        /// For each monomial of the staircase: its product's position there, or past the end by its row in `matrix`.
        std::vector<std::size_t> targets;
        f4::Matrix matrix;
        /// In the staircase, by column.
        std::vector<std::size_t> positions;
    };

    /// `order` is graded.
    Quotient(f4::Skeleton skeleton, schema::TermOrder order, Staircase staircase, Budget& budget);

    [[nodiscard]] const f4::Skeleton& skeleton() const { return skeleton_; }
    [[nodiscard]] const Staircase& staircase() const { return staircase_; }
    [[nodiscard]] std::size_t dimension() const { return staircase_.monomials.size(); }
    [[nodiscard]] std::optional<std::size_t> position(const Monomial& monomial) const;
    const Products& products(VariableIndex variable, Budget& budget) const;

private:
    f4::Skeleton skeleton_;
    schema::TermOrder order_;
    Staircase staircase_;
    std::unordered_map<Monomial, std::size_t, Hash> positions_;
    f4::Macaulay macaulay_;
    mutable std::mutex mutex_;
    mutable std::map<VariableIndex, Products> products_;
};

/// The quotient ring over one `Field` or `WideField`. Its elements have a value for each monomial of the staircase.
template <class F> class QuotientRing {
public:
    using Value = typename F::Value;
    using Vector = std::vector<Value>;

    /// All arguments must outlive it.
    QuotientRing(const Quotient& quotient, const F& field, const f4::Tails<Value>& tails, Budget& budget)
        : quotient_{&quotient}, field_{&field}, tails_{&tails}, budget_{&budget} {}

    [[nodiscard]] const F& field() const { return *field_; }
    [[nodiscard]] const Quotient& quotient() const { return *quotient_; }
    [[nodiscard]] Budget& budget() const { return *budget_; }

    [[nodiscard]] Vector one() const;
    [[nodiscard]] Vector form_of(VariableIndex variable) const;
    Vector times(VariableIndex variable, const Vector& element);
    /// The linear form that takes an element to the value of `form` at `variable` times it.
    Vector transposed_times(VariableIndex variable, const Vector& form);

private:
    const std::vector<Vector>& rows(VariableIndex variable);

    const Quotient* quotient_;
    const F* field_;
    const f4::Tails<Value>* tails_;
    Budget* budget_;
    std::map<VariableIndex, std::vector<Vector>> rows_; // the normal forms of products, without trailing zeros
};

} // namespace nullsat::algebra
