#pragma once

#include "core/src/basis/schema/task.hpp"

#include <functional>

namespace nullsat::algebra {

/// A basis that stays in its engine's form, which may be ten times smaller than its terms. Threads may share it.
struct StoredBasis {
    using Visit = std::function<void(const Rational& coefficient, const Monomial& monomial)>;
    using VisitFraction =
        std::function<void(const Polynomial& above, const Polynomial& below, const Monomial& monomial)>;

    std::size_t size = 0;
    /// By descending monomial.
    std::function<void(std::size_t element, const Visit&)> for_each_term;
    /// Only with parameters: the monic element, by descending monomial.
    std::function<void(std::size_t element, const VisitFraction&)> for_each_fraction = {};

    [[nodiscard]] schema::Element<Rational> element(std::size_t position) const;
};

// These pick the coefficient domain and the engine. Coefficients are canonical in the domain of `options`, and no
// generator is zero. `ring` may be null if every term is constant.

/// The part of the reduced basis that `task` wants, by ascending lead.
StoredBasis reduced_basis(schema::Elements<Rational> generators, const Ring* ring, const BasisOptions& options,
                          const schema::Task& task);

schema::Element<Rational> reduce(const schema::Element<Rational>& element, schema::Elements<Rational> basis,
                                 const BasisOptions& options, const schema::Task& task);

} // namespace nullsat::algebra
