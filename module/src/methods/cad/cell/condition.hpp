#pragma once

#include "module/src/methods/cad/cell/pool.hpp"

namespace nullsat::cell {

/// If `root` is 0, `polynomial ~ 0`. Otherwise `variable ~` the irreducible polynomial's distinct real root of that
/// index, from 1 at the smallest. Where there is no such root, <, = and > fail and so their negations hold.
struct Condition {
    PolyId polynomial = unit;
    Relation relation = Relation::gt;
    std::uint32_t root = 0;
    VariableIndex variable = 0;

    friend bool operator==(const Condition&, const Condition&) = default;
    [[nodiscard]] std::size_t hash() const {
        return mix_hash(mix_hash(root, std::uint64_t{polynomial} << 32U | variable), static_cast<unsigned>(relation));
    }
};

/// The relation that allows this sign alone.
constexpr Relation exactly(int sign) {
    return sign < 0 ? Relation::lt : sign == 0 ? Relation::eq : Relation::gt;
}
constexpr bool is_exact(Relation relation) {
    return relation == Relation::lt || relation == Relation::eq || relation == Relation::gt;
}
constexpr Relation or_zero(Relation relation) {
    return static_cast<Relation>(static_cast<unsigned>(relation) | static_cast<unsigned>(Relation::eq));
}
/// The relation that holds after both sides are multiplied by a number of this sign, which is not zero.
constexpr Relation times(Relation relation, int sign) {
    return sign < 0 ? mirrored(relation) : relation;
}

inline Condition import(const Constraint& constraint, Pool& pool, Budget& budget) {
    const Signed p = pool.import(constraint.polynomial(), budget);
    if (p.id == unit) {
        return {unit, allows(constraint.relation(), p.sign) ? Relation::gt : Relation::le};
    }
    return {p.id, times(constraint.relation(), p.sign)};
}

} // namespace nullsat::cell
