#include "module/src/methods/cad/cell/explanation.hpp"

#include <algorithm>

namespace nullsat::cell {

Explanation::Explanation(Sample& sample, const Line& line, std::span<const Piece> cover, BySigns signs, Budget& budget)
    : sample_{sample}, pool_{sample.pool()}, budget_{budget}, x_{line.variable()}, signs_{signs}, cell_{sample} {
    for (std::size_t i = 0; i < cover.size(); ++i) {
        for (const Condition& condition : line[cover[i].obstacle]) {
            keep_piece(cover[i], condition);
        }
        if (i > 0) {
            keep_order(cover[i].interval.from, cover[i - 1].interval.to);
        }
    }
}

Region Explanation::region() && {
    Region result;
    for (const auto& [p, relation] : kept_) {
        result.conditions.push_back({p, relation});
    }
    while (!cell_.is_unbounded()) {
        const Layer& layer = result.layers.emplace_back(cell_.locate(budget_));
        result.conditions.insert(result.conditions.end(), layer.bounds.begin(), layer.bounds.end());
        cell_.project(layer, budget_);
    }
    return result;
}

/// The condition holds all over the piece.
void Explanation::keep_piece(const Piece& piece, const Condition& condition) {
    if (piece.by_evaluation) {
        keep_sign_at(piece.interval.from.root, condition.polynomial, condition.relation);
        return;
    }
    const std::vector<Interval> candidates = intervals(condition, x_, sample_, budget_);
    const Interval& around = *std::find_if(candidates.begin(), candidates.end(), [&](const Interval& interval) {
        return compare(piece.interval.to, interval.to, budget_) <= 0;
    });
    if (condition.root == 0 && !around.is_section()) {
        keep_sector(piece, condition, around);
    } else if (around.from.is_finite() || around.to.is_finite()) {
        keep_order(around.from, piece.interval.from);
        keep_order(piece.interval.to, around.to);
    } else if (sample_.degree(condition.polynomial, x_, budget_)) {
        // The condition holds because its root does not exist.
        keep_roots(condition.polynomial);
    } else {
        keep_vanishing(condition.polynomial);
    }
}

/// Each factor keeps its sign from its last root before the piece to its first root after it.
void Explanation::keep_sector(const Piece& piece, const Condition& condition, const Interval& sector) {
    const std::vector<Factor>& factors = pool_.factors(condition.polynomial, budget_);
    for (const Factor& factor : factors) {
        if (!sample_.degree(factor.id, x_, budget_)) {
            keep_vanishing(factor.id);
            return;
        }
    }
    const bool closed = allows(condition.relation, 0);
    for (const Factor& factor : factors) {
        const bool even = factor.multiplicity % 2 == 0;
        if (closed && even) {
            continue;
        }
        if (degree_at_sample(factor.id) == 0) {
            const Signed rest = keep_degree(factor.id);
            const Relation sign = exactly(sample_.sign(rest, budget_));
            keep(rest, closed ? or_zero(sign) : even || condition.relation == Relation::ne ? Relation::ne : sign);
            continue;
        }
        keep_roots(factor.id);
        const std::vector<Real>& roots = sample_.chart(factor.id, x_, budget_).roots;
        std::uint32_t below = 0;
        while (below < roots.size() && sector.from.is_finite() &&
               real::compare(roots[below], sector.from.value, budget_) <= 0) {
            ++below;
        }
        if (below > 0) {
            keep_order({sector.from.side, {factor.id, below}, roots[below - 1]}, piece.interval.from);
        }
        if (below < roots.size()) {
            keep_order(piece.interval.to, {sector.to.side, {factor.id, below + 1}, roots[below]});
        }
    }
}

void Explanation::keep_vanishing(PolyId p) {
    for (Exponent degree = 0; degree <= pool_.degree(p, x_); ++degree) {
        keep(pool_.coefficient(p, x_, degree, budget_));
    }
}

/// Both roots exist, and `low` does not come after `high`.
void Explanation::keep_order(const Cut& low, const Cut& high) {
    if (!low.is_finite() || !high.is_finite()) {
        return;
    }
    const PolyId p = low.root.polynomial;
    const PolyId q = high.root.polynomial;
    if (p == q || (pool_.degrees(p).size() == 1 && pool_.degrees(q).size() == 1)) {
        keep_roots(p);
        return;
    }
    const Exponent p_degree = degree_at_sample(p);
    const Exponent q_degree = degree_at_sample(q);
    const Exponent limit = signs_ == BySigns::never ? 0 : signs_ == BySigns::linear ? 1 : 2;
    if (std::min(p_degree, q_degree) > limit || std::max(p_degree, q_degree) > 2) {
        cell_.require_delineable(p, x_, budget_);
        cell_.require_delineable(q, x_, budget_);
        cell_.require_no_crossing(p_degree <= q_degree ? p : q, p_degree <= q_degree ? q : p, x_, budget_);
        return;
    }
    const Relation relation =
        low.side == Cut::Side::after && high.side == Cut::Side::before ? Relation::lt : Relation::le;
    if (p_degree <= q_degree) {
        keep_order_by_signs(low, high, relation);
    } else {
        keep_order_by_signs(high, low, mirrored(relation));
    }
}

/// `root ~ other`. By Thom's lemma, a point's place among a quadratic's roots follows from its sign and slope there.
void Explanation::keep_order_by_signs(const Cut& root, const Cut& other, Relation relation) {
    const PolyId q = other.root.polynomial;
    keep_roots(q);
    if (degree_at_sample(q) == 1) {
        keep_sign_at(root.root, q, times(relation, leading_sign(q)));
        return;
    }
    // Below the first root, and above the second, the quadratic has its leading sign; between them, the other.
    const std::vector<Real>& roots = sample_.chart(q, x_, budget_).roots;
    const int before_first = real::compare(root.value, roots.front(), budget_);
    const int after_last = real::compare(root.value, roots.back(), budget_);
    const bool outside = before_first < 0 || after_last > 0;
    const bool on_root = before_first == 0 || after_last == 0;
    const Relation value = exactly(on_root ? 0 : outside ? leading_sign(q) : -leading_sign(q));
    const bool may_touch = allows(relation, 0) && roots.size() == 2;
    const Signed trimmed = keep_degree(q);
    keep_sign_at(root.root, q, may_touch ? or_zero(value) : value);
    if (roots.size() == 1 || outside || on_root) {
        const Signed slope = pool_.derivative(trimmed.id, x_, budget_);
        const int side = before_first == 0 && after_last == 0 ? 0 : before_first <= 0 ? -1 : 1;
        keep_sign_at(root.root, slope.id, exactly(side * leading_sign(q) * slope.sign * trimmed.sign));
    }
}

/// `q ~ 0` at the root.
void Explanation::keep_sign_at(Root root, PolyId q, Relation relation) {
    const PolyId p = root.polynomial;
    const Exponent degree = degree_at_sample(p);
    if (signs_ != BySigns::never && degree == 1) {
        keep_roots(p);
        keep_sign_at_linear(keep_degree(p).id, q, relation);
    } else if (signs_ == BySigns::quadratic && degree == 2) {
        keep_roots(p);
        keep_sign_at_quadratic(keep_degree(p).id, q);
    } else {
        cell_.require_delineable(p, x_, budget_);
        for (const Factor& factor : pool_.factors(q, budget_)) {
            if (pool_.degree(factor.id, x_) == 0) {
                keep({factor.id, 1});
            } else {
                cell_.require_no_crossing(p, factor.id, x_, budget_);
            }
        }
    }
}

/// Without a relation, `q` keeps the sign that it has at the root.
void Explanation::keep_sign_at_linear(PolyId linear, PolyId q, std::optional<Relation> relation) {
    const Exponent degree = pool_.degree(q, x_);
    Signed value = degree == 0 ? Signed{q, 1} : pool_.resultant(linear, q, x_, budget_);
    value.sign *= degree % 2 == 1 ? leading_sign(linear) : 1;
    keep(value, relation);
}

/// At either root `q` goes by its remainder, which is linear. The resultant says whether the remainder's root lies
/// between the two, and if not, the slope says on which side.
void Explanation::keep_sign_at_quadratic(PolyId quadratic, PolyId q) {
    const PolyId rest = pool_.degree(q, x_) < 2 ? q : pool_.pseudo_remainder(q, quadratic, x_, budget_).id;
    const Signed rate = pool_.coefficient(rest, x_, 1, budget_);
    keep(rate);
    if (sample_.sign(rate, budget_) == 0) {
        keep(pool_.coefficient(rest, x_, 0, budget_));
        return;
    }
    const Signed value = pool_.resultant(quadratic, q, x_, budget_);
    keep(value);
    const int product = sample_.sign(value, budget_) * (pool_.degree(q, x_) % 2 == 1 ? leading_sign(quadratic) : 1);
    if (product >= 0) {
        keep(pool_.resultant(rest, pool_.derivative(quadratic, x_, budget_).id, x_, budget_));
    }
}

/// `p` keeps its number of real roots and its signs between them.
void Explanation::keep_roots(PolyId p) {
    if (pool_.degrees(p).size() == 1) {
        return;
    }
    const Exponent degree = degree_at_sample(p);
    if (signs_ == BySigns::never || degree > 2) {
        cell_.require_delineable(p, x_, budget_);
        return;
    }
    keep(pool_.coefficient(p, x_, degree, budget_));
    const Signed trimmed = keep_degree(p);
    if (degree == 2) {
        keep(pool_.discriminant(trimmed.id, x_, budget_));
    }
}

/// The leading coefficients that vanish at the sample stay zero. Returns the remaining terms.
Signed Explanation::keep_degree(PolyId p) {
    const Exponent degree = degree_at_sample(p);
    for (Exponent higher = pool_.degree(p, x_); higher > degree; --higher) {
        keep(pool_.coefficient(p, x_, higher, budget_));
    }
    return pool_.reductum(p, x_, degree, budget_);
}

/// `p ~ 0`, for a `p` over fixed variables. Without a relation, `p` keeps its sign.
void Explanation::keep(Signed p, std::optional<Relation> relation) {
    if (p.id == unit) {
        return;
    }
    if (signs_ == BySigns::never) {
        cell_.require(p.id, Invariant::sign, budget_);
        return;
    }
    const Relation wanted = relation ? times(*relation, p.sign) : exactly(sample_.sign(p.id, budget_));
    Relation& known = kept_.try_emplace(p.id, wanted).first->second;
    known = static_cast<Relation>(static_cast<unsigned>(known) & static_cast<unsigned>(wanted));
}

Exponent Explanation::degree_at_sample(PolyId p) {
    return sample_.degree(p, x_, budget_).value();
}

int Explanation::leading_sign(PolyId p) {
    return sample_.sign(pool_.coefficient(p, x_, degree_at_sample(p), budget_), budget_);
}

} // namespace nullsat::cell
