#pragma once

#include "module/src/methods/simplex/abstraction.hpp"

#include <nullsat/module/module.hpp>

namespace nullsat::linear {

/// A constraint that follows from some bounds.
struct Cut {
    Constraint constraint;
    std::vector<Reason> reasons;
};

/// Incremental linearisation: facts about products that a solution of the linear view violates.
class ProductLemmas {
public:
    /// `values` are by column, and cover the factors of `products`.
    ProductLemmas(const Abstraction& abstraction, const std::vector<Product>& products,
                  const std::vector<Rational>& values);

    /// What the factors' present bounds imply: equations for fixed factors, and McCormick's envelope.
    [[nodiscard]] std::vector<Cut> cuts(const Simplex& simplex) const;
    /// Case splits for a SAT solver, of the cheapest kind that there is: zero and sign, monotonicity, then tangents.
    [[nodiscard]] std::vector<Lemma> lemmas() const;

private:
    [[nodiscard]] Polynomial term(Column column) const { return abstraction_.polynomial(column); }
    [[nodiscard]] Polynomial rectangle(const Product& product, const Rational& a, const Rational& b) const;
    [[nodiscard]] int rectangle_sign(const Product& product, const Rational& a, const Rational& b) const;
    void cut_by_bounds(const Product& product, const Simplex& simplex, std::vector<Cut>& out) const;
    void sign_lemma(const Product& product, std::vector<Lemma>& out) const;
    void monotonicity_lemma(const Product& small, const Product& large, std::vector<Lemma>& out) const;
    void tangent_lemmas(const Product& product, std::vector<Lemma>& out) const;

    const Abstraction& abstraction_;
    const std::vector<Product>& products_;
    const std::vector<Rational>& values_;
    std::vector<Product> wrong_;
};

} // namespace nullsat::linear
