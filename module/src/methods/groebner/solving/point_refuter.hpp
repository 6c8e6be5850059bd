#pragma once

#include "module/src/methods/groebner/solving/block.hpp"
#include "module/src/proof/refuter.hpp"

namespace nullsat::groebner {

/// Refutes facts whose equations have finitely many solutions. Modulo a basis of the equations, it rewrites the
/// problem to one in the parameter t of those solutions, and leaves that as a lemma.
class PointRefuter final : public proof::Refuter {
public:
    PointRefuter(proof::Book& book, std::span<const Constraint> facts) : proof::Refuter{book, facts} {}

    Answer run(Budget& budget) override;

private:
    /// Products that add up to zero. In each cited one, the first factor is the polynomial of an equation.
    struct Identity {
        std::vector<proof::Product> products;
        Clause clause;
    };

    Variable define_quotient(const Polynomial& dividend, const Polynomial& divisor);
    Variable define_parameter(const Polynomial& form);
    void find_basis(const Solutions& solutions, Budget& budget);
    void cite(Identity& identity, const Polynomial& equation, const Polynomial& factor);
    void conclude(Identity identity, const Polynomial& sum);
    Polynomial reduce(Polynomial p, Identity& identity, Budget& budget);
    bool show_zero(const Polynomial& p, Budget& budget);
    std::optional<Constraint> along_parameter(const Constraint& fact, std::span<const Polynomial> numerators,
                                              const Polynomial& denominator, Budget& budget);

    std::optional<Block> block_;
    std::optional<Variety> variety_;
    bool is_strict_ = false;
    std::vector<VariableIndex> unknowns_;
    VariableIndex t_ = 0;
    std::vector<Polynomial> basis_;
    /// The polynomials whose vanishing is logged.
    std::vector<Polynomial> shown_;
};

} // namespace nullsat::groebner
