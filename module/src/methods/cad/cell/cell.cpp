#include "module/src/methods/cad/cell/cell.hpp"

#include <algorithm>

namespace nullsat::cell {
namespace {

void strengthen(std::map<PolyId, Invariant>& level, PolyId p, Invariant invariant) {
    Invariant& known = level.try_emplace(p, invariant).first->second;
    known = std::max(known, invariant);
}

auto projection_cost(const Pool& pool, PolyId p, VariableIndex x) {
    return std::tuple{pool.degree(p, x), pool[p].degree(), pool[p].size()};
}

} // namespace

void Cell::require(PolyId p, Invariant invariant, Budget& budget) {
    for (const Factor& factor : sample_->pool().factors(p, budget)) {
        budget.charge(4);
        strengthen(levels_[sample_->position(sample_->top(factor.id))], factor.id, invariant);
    }
}

void Cell::require_delineable(PolyId p, VariableIndex x, Budget& budget) {
    Pool& pool = sample_->pool();
    if (pool.degrees(p).size() == 1) {
        return;
    }
    const Exponent degree = pool.degree(p, x);
    require(pool.coefficient(p, x, degree, budget).id, Invariant::sign, budget);
    // By Brown's theorem the degree stays the same too, as long as some coefficient stays away from zero.
    require(pool.coefficient(p, x, sample_->degree(p, x, budget).value(), budget).id, Invariant::sign, budget);
    if (degree > 1) {
        require(pool.discriminant(p, x, budget).id, Invariant::order, budget);
    }
}

void Cell::require_no_crossing(PolyId p, PolyId q, VariableIndex x, Budget& budget) {
    Pool& pool = sample_->pool();
    if (p == q || (pool.degrees(p).size() == 1 && pool.degrees(q).size() == 1)) {
        return;
    }
    // For a linear `p`, the resultant is the very value of `q` at its root.
    require(pool.resultant(p, q, x, budget).id, pool.degree(p, x) == 1 ? Invariant::sign : Invariant::order, budget);
}

void Cell::absorb(const Cell& other, Budget& budget) {
    for (const auto& [position, level] : other.levels_) {
        budget.charge(3 * level.size());
        for (const auto& [p, invariant] : level) {
            strengthen(levels_[position], p, invariant);
        }
    }
}

// Projection says nothing about a polynomial that vanishes on the whole line. Its coefficients keep it zero, and its
// order is one more than the least order of its partial derivatives.
void Cell::require_nullified(PolyId p, VariableIndex x, Invariant invariant, Budget& budget) {
    Pool& pool = sample_->pool();
    for (Exponent degree = 0; degree <= pool.degree(p, x); ++degree) {
        require(pool.coefficient(p, x, degree, budget).id, Invariant::sign, budget);
    }
    if (invariant == Invariant::sign) {
        return;
    }
    std::vector<PolyId> partials;
    for (const Power& power : pool.degrees(p)) {
        partials.push_back(pool.derivative(p, power.variable, budget).id);
        if (sample_->sign(partials.back(), budget) != 0) {
            require(partials.back(), Invariant::sign, budget);
            return;
        }
    }
    for (const PolyId partial : partials) {
        require(partial, Invariant::order, budget);
    }
}

/// Moves the level of `x` into `regular`, but for what vanishes identically. With `lower_degrees`, a polynomial whose
/// leading coefficient vanishes gives way to that coefficient and the remaining terms.
void Cell::drain(VariableIndex x, bool lower_degrees, Level& regular, Budget& budget) {
    Pool& pool = sample_->pool();
    Level& waiting = levels_[sample_->position(x)];
    while (!waiting.empty()) {
        const auto [p, invariant] = *waiting.begin();
        waiting.erase(waiting.begin());
        const Exponent degree = pool.degree(p, x);
        if (sample_->sign(p, budget) == 0 && !sample_->degree(p, x, budget)) {
            require_nullified(p, x, invariant, budget);
        } else if (lower_degrees && sample_->degree(p, x, budget) != degree) {
            require(pool.coefficient(p, x, degree, budget).id, Invariant::sign, budget);
            require(pool.reductum(p, x, degree - 1, budget).id, Invariant::sign, budget);
        } else {
            strengthen(regular, p, invariant);
        }
    }
    levels_.erase(sample_->position(x));
}

Layer Cell::locate(Budget& budget) {
    const Pool& pool = sample_->pool();
    const VariableIndex x = sample_->top(levels_.rbegin()->second.begin()->first);
    Level level;
    drain(x, false, level, budget);
    std::optional<PolyId> equation;
    for (const auto& [p, invariant] : level) {
        if (sample_->sign(p, budget) == 0 &&
            (!equation || projection_cost(pool, p, x) < projection_cost(pool, *equation, x))) {
            equation = p;
        }
    }
    if (equation) {
        return locate_section(x, *equation, level, budget);
    }
    levels_[sample_->position(x)].swap(level);
    drain(x, true, level, budget);
    return locate_sector(x, level, budget);
}

Layer Cell::locate_section(VariableIndex x, PolyId equation, const Level& level, Budget& budget) {
    const std::vector<Real>& roots = sample_->chart(equation, x, budget).roots;
    const std::uint32_t index = sample_->roots_below(equation, x, budget) + 1;
    Layer layer{x, Root{equation, index}, Root{equation, index}, true, {}, {}};
    layer.bounds.push_back(roots.size() == 1 ? Condition{equation, Relation::eq}
                                             : Condition{equation, Relation::eq, index, x});
    for (const auto& [p, invariant] : level) {
        const bool keeps_order = invariant == Invariant::order && sample_->sign(p, budget) == 0;
        layer.members.push_back({p, p == equation || keeps_order, true, false});
    }
    return layer;
}

Layer Cell::locate_sector(VariableIndex x, const Level& level, Budget& budget) {
    const Pool& pool = sample_->pool();
    Layer layer{x, {}, {}, false, {}, {}};
    const auto value_of = [&](Root root) -> const Real& {
        return sample_->chart(root.polynomial, x, budget).roots[root.index - 1];
    };
    const auto tighten = [&](std::optional<Root>& bound, Root root, int inwards) {
        const int order = bound ? inwards * real::compare(value_of(root), value_of(*bound), budget) : 1;
        if (order > 0 ||
            (order == 0 && projection_cost(pool, root.polynomial, x) < projection_cost(pool, bound->polynomial, x))) {
            bound = root;
        }
    };
    for (const auto& [p, invariant] : level) {
        const std::vector<Real>& roots = sample_->chart(p, x, budget).roots;
        const std::uint32_t below = sample_->roots_below(p, x, budget);
        layer.members.push_back({p, true, below > 0, below < roots.size()});
        if (below > 0) {
            tighten(layer.lower, {p, below}, 1);
        }
        if (below < roots.size()) {
            tighten(layer.upper, {p, below + 1}, -1);
        }
    }
    // A sign says the same as a root where no other sector has it, and is of use under any order of variables.
    const auto describe = [&](Root root, Relation side) {
        const std::vector<int>& signs = sample_->chart(root.polynomial, x, budget).signs;
        const int sign = signs[side == Relation::gt ? root.index : root.index - 1];
        const Condition bound = std::count(signs.begin(), signs.end(), sign) == 1
                                    ? Condition{root.polynomial, exactly(sign)}
                                    : Condition{root.polynomial, side, root.index, x};
        if (layer.bounds.empty() || layer.bounds.front() != bound) {
            layer.bounds.push_back(bound);
        }
    };
    if (layer.lower) {
        describe(*layer.lower, Relation::gt);
    }
    if (layer.upper) {
        describe(*layer.upper, Relation::lt);
    }
    return layer;
}

void Cell::project(const Layer& layer, Budget& budget) {
    const VariableIndex x = layer.variable;
    for (const Layer::Member& member : layer.members) {
        if (member.needs_delineation) {
            require_delineable(member.polynomial, x, budget);
        }
        if (member.has_root_below) {
            require_no_crossing(layer.lower->polynomial, member.polynomial, x, budget);
        }
        if (member.has_root_above) {
            require_no_crossing(layer.upper->polynomial, member.polynomial, x, budget);
        }
    }
    if (layer.lower && layer.upper) {
        require_no_crossing(layer.lower->polynomial, layer.upper->polynomial, x, budget);
    }
}

} // namespace nullsat::cell
