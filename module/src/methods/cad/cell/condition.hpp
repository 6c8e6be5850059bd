#pragma once

#include "module/src/contract/signs.hpp"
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

inline Condition import(const Constraint& constraint, Pool& pool, Budget& budget) {
    const Signed p = pool.import(constraint.polynomial(), budget);
    if (p.id == unit) {
        return {unit, allows(constraint.relation(), p.sign) ? Relation::gt : Relation::le};
    }
    return {p.id, times(constraint.relation(), p.sign)};
}

} // namespace nullsat::cell
