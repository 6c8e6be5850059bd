#pragma once

#include "module/src/contract/signs.hpp"
#include "module/src/methods/simplex/abstraction.hpp"
#include "module/src/proof/refuter.hpp"

#include <unordered_set>

namespace nullsat::linear {

/// Refutes by a Farkas combination of the facts, of some of their products, and of squares. Over the reals it refutes
/// any linear facts that have no solution.
class Refuter final : public proof::Refuter {
public:
    Refuter(proof::Book& book, std::span<const Constraint> facts);

    Answer run(Budget& budget) override;
    /// Whether a combination of the products so far refutes them. At first these are the facts alone.
    bool is_infeasible(Budget& budget);
    /// After a refutation: the terms of the last `sum`.
    [[nodiscard]] const std::vector<proof::Product>& combination() const { return combination_; }

private:
    /// A product whose sign is known. Its value is the constraint's polynomial.
    struct Row {
        Constraint constraint;
        proof::Product product;
        /// The negations of the facts that it rests on.
        Clause clause;
    };

    void assert_row(Row row);
    bool add_row(Polynomial value, Signs signs, proof::Product product, Clause clause);
    bool splits_disequalities(Budget& budget);
    void add_squares(Budget& budget);
    void add_products(Budget& budget);
    bool add_tangents(Budget& budget);

    Simplex simplex_;
    Abstraction abstraction_{ring(), simplex_};
    std::vector<Row> rows_;
    std::size_t merged_facts_ = 0; // The first rows.
    std::unordered_set<Constraint, Hash> known_;
    std::vector<proof::Product> combination_;
    bool has_clash_ = false; // Between two facts on one polynomial.
    int round_ = 0;
    std::size_t next_split_ = 0;
};

} // namespace nullsat::linear
