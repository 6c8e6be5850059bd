#pragma once

#include "module/src/field/solver.hpp"
#include "module/src/proof/refuter.hpp"

namespace nullsat::field {

/// Runs the solver on facts of one field, and writes down a step for each rule that a conflict rests on.
class Refuter final : public proof::Refuter, Journal {
public:
    Refuter(proof::Book& book, std::span<const Constraint> facts);
    Answer run(Budget& budget) override;

private:
    /// A number times powers.
    struct Product {
        int sign;
        std::vector<std::pair<Poly, Exponent>> factors;
    };

    /// What the book calls a polynomial and its equation; 0 until that is needed.
    struct Names {
        proof::Name polynomial = 0;
        Literal equation = 0;
    };
    struct PolyHash {
        std::size_t operator()(const Poly& p) const;
    };

    void on_conflict(const Facts& facts, const Trace& trace, Budget& budget) override;
    void on_enumeration(std::span<const Visit> tree, std::span<const Index> core, Budget& budget) override;

    proof::Name name(const Poly& p);
    Literal literal(const Claim& claim);
    Literal literal(const Fact& fact);
    Clause denial(const Facts& facts, std::span<const Index> members);
    proof::Text start(std::string_view rule);
    void derive_sum(Clause clause, const std::vector<Product>& products, Budget& budget);

    void write_chain(const Facts& facts, const Trace& trace, std::span<const Index> grounds);
    void write_step(const Facts& facts, const Fact& fact, Budget& budget);
    void write_division(Clause clause, const Poly& before, const Poly& after, std::span<const Poly> divisors,
                        Budget& budget);
    void write_folding(Clause clause, const Fact& before, const Poly& after, Budget& budget);
    void write_range(Clause clause, const Facts& facts, const Parents& parents, Budget& budget);
    void write_membership(Clause clause, const Facts& facts, const Fact& member, Budget& budget);
    std::size_t write_cases(std::span<const Visit> tree, std::size_t first, proof::Text& text);

    const PrimeField& field_;
    std::optional<Solver> solver_;
    std::unordered_map<Poly, Names, PolyHash> names_; // Conversion to the book's numbers is slow.
    Budget* whole_budget_ = nullptr;                  // Of the call that is running.
};

} // namespace nullsat::field
