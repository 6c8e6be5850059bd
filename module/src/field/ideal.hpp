#pragma once

#include "core/src/saturation/saturation.hpp"
#include "module/src/field/facts.hpp"

#include <map>

namespace nullsat::field {

/// Some claims as equations, in a ring of their own: a disequation d != 0 becomes t * d - 1 for a new t.
class Embedding {
public:
    explicit Embedding(std::span<const Claim* const> claims);

    [[nodiscard]] const Ring& ring() const { return ring_; }
    /// One for each claim.
    [[nodiscard]] const std::vector<Poly>& generators() const { return generators_; }
    /// The inverses come first, in the order of their claims.
    [[nodiscard]] VariableIndex inverses() const { return inverses_; }
    [[nodiscard]] VariableIndex original(VariableIndex x) const { return variables_[x - inverses_]; }
    [[nodiscard]] Poly inward(const Poly& p) const;
    /// `p` must have no inverse.
    [[nodiscard]] Poly outward(const Poly& p) const;

private:
    const Ring* outer_;
    Ring ring_;
    VariableIndex inverses_ = 0;
    std::vector<VariableIndex> variables_;
    std::vector<Poly> generators_;
};

/// Reads a Gröbner basis of some facts. The saturation loop knows what each element rests on, and so goes first; F4,
/// which is far faster on a dense system, takes over from it.
class Ideal {
public:
    struct Findings {
        /// Equations that are constant, linear or in one variable.
        std::vector<Fact> facts;
        /// If the dimension is positive: a variable that can take almost any value.
        VariableIndex free = none;
    };

    Ideal(const Facts& facts, std::vector<Index> members, const PrimeField& field);
    /// Throws `BudgetExhausted`, and can go on later.
    Findings run(Budget& budget);

private:
    using Saturation = groebner::Saturation<Element>;
    /// A polynomial in one variable, and its normal form.
    struct Row {
        Poly univariate;
        Poly form;
    };

    void complete(Budget& budget);
    void restart_from_f4(Budget& budget);
    Fact export_fact(const Poly& polynomial, groebner::Origin origin, Budget& budget);
    [[nodiscard]] VariableIndex independent_variable() const;
    Fact eliminant(VariableIndex x, Budget& budget);

    const PrimeField& field_;
    std::vector<Index> members_;
    Embedding embedding_;
    std::optional<Saturation> saturation_;
    std::uint64_t saturation_steps_ = 0;
    std::uint64_t f4_steps_ = 0; // Of the last try, which was cut off.
    bool is_from_f4_ = false;

    // Of the search for an eliminant.
    std::vector<Row> rows_;
    std::optional<Saturation::Fact> power_;
};

} // namespace nullsat::field
