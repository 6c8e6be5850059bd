#pragma once

#include "module/src/methods/cad/cell/condition.hpp"

namespace nullsat::mcsat {

/// Twice a Boolean variable, plus one if negated.
using Lit = std::uint32_t;
using Boolean = std::uint32_t;

constexpr Lit positive(Boolean variable) {
    return 2 * variable;
}
constexpr Lit negation(Lit literal) {
    return literal ^ 1U;
}
constexpr Boolean boolean_of(Lit literal) {
    return literal / 2;
}
constexpr bool is_negative(Lit literal) {
    return literal % 2 == 1;
}

/// Boolean variables, of which some are atoms: they stand for a condition. Each condition has one atom at most.
class Atoms {
public:
    [[nodiscard]] std::size_t size() const { return conditions_.size(); }
    [[nodiscard]] bool is_atom(Boolean variable) const { return conditions_[variable].has_value(); }
    [[nodiscard]] const cell::Condition& operator[](Boolean atom) const { return *conditions_[atom]; }
    /// What holds where the literal of an atom is false.
    [[nodiscard]] cell::Condition denial(Lit literal) const;
    [[nodiscard]] std::optional<Lit> find(const cell::Condition& condition) const;

    /// A variable that stands for nothing.
    Boolean add_boolean();
    /// The literal that is true where `condition` holds, and whether its atom is new.
    std::pair<Lit, bool> add(const cell::Condition& condition);
    /// Lets the atom's variable be used again.
    void remove(Boolean atom);

private:
    std::vector<std::optional<cell::Condition>> conditions_;
    std::unordered_map<cell::Condition, Boolean, Hash> by_condition_;
    std::vector<Boolean> unused_;
};

class Recorder;

struct Input {
    /// The first variable is always true.
    static constexpr Lit truth = 0;

    Input() { clauses.push_back({positive(atoms.add_boolean())}); }
    Lit literal_of(const Constraint& constraint, cell::Pool& pool, Budget& budget);
    /// Adds the clauses that tie together the atoms of one polynomial.
    void link_signs();

    Atoms atoms;
    std::vector<std::vector<Lit>> clauses;
    /// Literals that must hold, and of which a refutation names those that it needs.
    std::vector<Lit> assumptions;
    /// The ring outside the pool, which knows the integers.
    const Ring* ring = nullptr;
    /// Set if a proof is wanted.
    Recorder* recorder = nullptr;
};

} // namespace nullsat::mcsat
