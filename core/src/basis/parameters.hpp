#pragma once

#include "core/src/basis/engines.hpp"
#include "core/src/basis/rational_function.hpp"
#include "core/src/text/parser.hpp"

#include <map>

namespace nullsat::algebra {

/// Bases over Q(a, b, …), where a, b, … are some of a ring's variables.
class Parameters {
public:
    /// `options` name at least one. Throws `InputError` for a reciprocal of zero.
    Parameters(const BasisOptions& options, const std::vector<notation::Reciprocal>& reciprocals, Budget& budget);

    /// As `reduced_basis`. Its terms are those of the least multiples without denominators, in no order.
    [[nodiscard]] StoredBasis basis(const schema::Elements<Rational>& generators, const schema::Task& task) const;
    [[nodiscard]] bool is_member(const schema::Element<Rational>& element, const schema::Elements<Rational>& generators,
                                 const schema::Task& task) const;

private:
    using Element = schema::Element<RationalFunction>;

    [[nodiscard]] Element collect(std::span<const Term> terms, const schema::TermOrder& order, Budget& budget) const;
    [[nodiscard]] std::vector<Element> monic_basis(const schema::Elements<Rational>& generators,
                                                   const schema::Task& task) const;

    Algorithm algorithm_;
    std::vector<Variable> free_; // ascending, by slot
    real::Multivariate zero_;
    std::map<VariableIndex, RationalFunction> values_;
};

} // namespace nullsat::algebra
