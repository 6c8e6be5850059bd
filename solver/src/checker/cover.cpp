#include "solver/src/checker/cover.hpp"

#include <algorithm>
#include <bit>

namespace nullsat::checker {
namespace {

constexpr int unsure = 2;

bool is_finite(const Cut& cut) {
    return cut.side == Cut::before || cut.side == Cut::after;
}

} // namespace

Cover::Cover(const Formula& formula, Projections& projections, const Clause& facts)
    : formula_{formula}, projections_{projections}, algebra_{projections.algebra()}, facts_{facts.begin(), facts.end()},
      signs_{formula.signs(facts)}, cell_{projections} {}

void Cover::add_layer(const Cell::Layer& layer, const mpq_class& value, std::optional<Root> root) {
    require(x_ == 0 && !lower_.contains(layer.variable), "a layer is out of place");
    cell_.extend(layer, root ? cell_.value(*root, layer.variable) : Number{value, value});
    if (layer.lower) {
        require_bound(*layer.lower, layer.variable, layer.is_section() ? zero : positive);
    }
    if (layer.upper && !layer.is_section()) {
        require_bound(*layer.upper, layer.variable, negative);
    }
    lower_.insert(layer.variable);
}

void Cover::choose_line(Variable x) {
    require(x_ == 0 && !lower_.contains(x), "the line's variable is out of place");
    x_ = x;
}

// A fact says so itself, or gives the root's polynomial a sign that it has on that side only.
void Cover::require_bound(Root root, Variable x, Signs side) {
    const auto says_so = [&](Literal fact) {
        const Node& atom = formula_.node(fact);
        return fact > 0 && atom.variable == x && Root{atom.polynomial, atom.root} == root && atom.sign == side;
    };
    if (std::ranges::any_of(facts_, says_so)) {
        return;
    }
    const Signs allowed = signs_.contains(root.polynomial) ? signs_.at(root.polynomial) : any_sign;
    const std::vector<int>& signs = cell_.chart(root.polynomial, x).signs;
    for (std::size_t gap = 0; gap < signs.size(); ++gap) {
        require(!within(only(signs[gap]), allowed) || side == (gap >= root.index ? positive : negative),
                "no fact gives a bound");
        require(gap == 0 || !within(zero, allowed) ||
                    side == only(static_cast<int>(gap) - static_cast<int>(root.index)),
                "no fact gives a bound");
    }
}

// The signs that the facts leave to a polynomial in the lower variables. The sample must agree.
Signs Cover::known(Polynomial p) {
    const int here = cell_.point().sign(p);
    if (cell_.is_pinned(p)) {
        return only(here);
    }
    const int scale = normalise(p);
    const auto found = signs_.find(projections_.normalised(std::move(p)));
    const Signs signs = found == signs_.end() ? any_sign : times(found->second, only(scale));
    require(within(only(here), signs), "the sample violates a fact");
    return signs;
}

int Cover::exactly_known(const Polynomial& p) {
    const Signs signs = known(p);
    return signs == negative ? -1 : signs == zero ? 0 : signs == positive ? 1 : unsure;
}

// The terms that matter, if the facts fix the degree at 2 or less, the leading sign, and the number of roots.
std::optional<Coefficients> Cover::small_form(const Polynomial* p) {
    Coefficients parts = split(*p, x_);
    const std::size_t size = cell_.point().trimmed(parts).size();
    for (; size <= 3 && parts.size() > size && exactly_known(parts.back()) == 0; parts.pop_back()) {
    }
    if (size == 0 || size > 3 || parts.size() > size || exactly_known(parts.back()) == unsure) {
        return std::nullopt;
    }
    const auto discriminant = [&] {
        return difference(algebra_.power(parts[1], 2), scaled(algebra_.multiply(parts[2], parts[0]), 4));
    };
    return size == 3 && exactly_known(discriminant()) == unsure ? std::nullopt : std::optional{parts};
}

// `p` has as many roots as at the sample, and the same signs between them.
void Cover::require_roots(const Polynomial* p) {
    if (!cell_.is_pinned(*p, x_) && !small_form(p)) {
        cell_.require_delineable(p, x_);
    }
}

// At the sample.
int Cover::compare(const Cut& a, const Cut& b) {
    const bool differ = is_finite(a) && is_finite(b) && a.root != b.root;
    const int order = differ ? cell_.point().compare(cell_.value(a.root, x_), cell_.value(b.root, x_)) : 0;
    return order != 0 ? order : a.side - b.side;
}

void Cover::require_order(const Cut& low, const Cut& high) {
    require(compare(low, high) <= 0, "two cuts are out of order at the sample");
    if (!is_finite(low) || !is_finite(high)) {
        return;
    }
    const Polynomial* p = low.root.polynomial;
    const Polynomial* q = high.root.polynomial;
    if (p == q || (cell_.is_pinned(*p, x_) && cell_.is_pinned(*q, x_))) {
        cell_.value(low.root, x_);
        return require_roots(p);
    }
    const Signs wanted = low.side == Cut::after && high.side == Cut::before ? negative : negative | zero;
    const bool is_low_simpler =
        cell_.point().trimmed(split(*p, x_)).size() <= cell_.point().trimmed(split(*q, x_)).size();
    if (!within(is_low_simpler ? order_by_signs(low.root, high.root)
                               : times(order_by_signs(high.root, low.root), negative),
                wanted)) {
        cell_.require_delineable(p, x_);
        cell_.require_delineable(q, x_);
        cell_.require_no_crossing(is_low_simpler ? p : q, is_low_simpler ? q : p, x_);
    }
}

// The signs that root − other may have. A point's place among a quadratic's roots follows from its value and slope.
Signs Cover::order_by_signs(Root root, Root other) {
    const std::optional<Coefficients> form = small_form(other.polynomial);
    if (!form) {
        return any_sign;
    }
    const Signs leading = known(form->back());
    const Signs value = times(sign_by_signs(root, *other.polynomial), leading);
    if (form->size() == 2) {
        return value;
    }
    const Signs slope = times(sign_by_signs(root, derivative(join(*form, x_), x_)), leading);
    if (cell_.chart(other.polynomial, x_).roots.size() == 1) {
        return slope;
    }
    const Signs outwards = other.index == 1 ? negative : positive;
    const Signs inwards = times(outwards, negative);
    const bool may_be_near = within(outwards, slope);
    const bool may_be_far = within(inwards, slope) && value != negative;
    return (within(negative, value) || may_be_far ? inwards : 0) | (may_be_near && within(zero, value) ? zero : 0) |
           (may_be_near && within(positive, value) ? outwards : 0);
}

// The signs that `q` may have at a root of degree 1 or 2.
Signs Cover::sign_by_signs(Root root, const Polynomial& q) {
    const std::optional<Coefficients> p = small_form(root.polynomial);
    const Coefficients other = split(q, x_);
    if (!p || other.size() <= 1) {
        return p ? known(q) : any_sign;
    }
    // The resultant is the product of the values at the roots, times a power of the leading coefficient.
    const Signs leading = known(p->back());
    const Signs product = times(known(algebra_.resultant(*p, other)), raised(leading, other.size() - 1));
    if (p->size() == 2) {
        return product;
    }
    Coefficients rest = algebra_.pseudo_remainder(other, *p);
    const Signs scale = raised(leading, other.size() - 2);
    rest.resize(2);
    const int rate = exactly_known(rest[1]);
    if (rate == 0 || rate == unsure || !std::has_single_bit(product)) {
        return rate == 0 ? times(known(rest[0]), scale) : any_sign;
    }
    // The sign of the root minus the remainder's own root t. Unless t lies between the two, the slope there says where.
    Signs side = root.index == 1 ? negative : positive;
    if (product != negative) {
        const Polynomial slope =
            difference(algebra_.multiply(rest[1], (*p)[1]), scaled(algebra_.multiply((*p)[2], rest[0]), 2));
        const Signs place = times(times(known(slope), only(rate)), leading);
        const bool is_t = product == zero && (place == zero || place == side);
        side = !std::has_single_bit(place) ? any_sign : is_t ? zero : times(place, negative);
    }
    return times(times(side, only(rate)), scale);
}

Signs Cover::sign_at(Root root, const Polynomial* q) {
    cell_.require_delineable(root.polynomial, x_);
    Signs product = positive;
    for (const auto& [factor, exponent] : projections_.factors(q)) {
        if (degree(*factor, x_) == 0) {
            product = times(product, raised(known(*factor), exponent));
            continue;
        }
        cell_.require_no_crossing(root.polynomial, factor, x_);
        Point there = cell_.point();
        there.extend(x_, cell_.value(root, x_));
        product = times(product, raised(only(there.sign(*factor)), exponent));
    }
    return product;
}

// At the sample.
std::uint32_t Cover::roots_before(const Polynomial* p, const Cut& cut) {
    std::uint32_t count = 0;
    while (count < cell_.chart(p, x_).roots.size() && compare({Cut::after, {p, count + 1}}, cut) <= 0) {
        ++count;
    }
    return count;
}

// At the sample, just beside the cut's root on the cut's side.
int Cover::product_sign(const Polynomial* p, const Cut& cut) {
    int sign = 1;
    for (const auto& [factor, exponent] : projections_.factors(p)) {
        const int own = cell_.chart(factor, x_).signs[roots_before(factor, cut)];
        sign *= exponent % 2 == 0 ? own * own : own;
    }
    return sign;
}

// The piece is no more than a root of the simplest factor that vanishes there.
void Cover::require_isolated_root(const Polynomial* p, const Cut& from, const Cut& to) {
    std::optional<Root> simplest;
    for (const auto& [factor, exponent] : projections_.factors(p)) {
        const std::uint32_t index = roots_before(factor, {Cut::after, from.root});
        if (index > roots_before(factor, {Cut::before, from.root}) &&
            (!simplest || degree(*factor, x_) < degree(*simplest->polynomial, x_))) {
            simplest = {factor, index};
        }
    }
    require(simplest.has_value(), "a literal holds at a point");
    require_order({Cut::before, *simplest}, from);
    require_order(to, {Cut::after, *simplest});
}

// Each factor keeps its sign from its last root before the piece to its first root after it.
Signs Cover::signs_between(const Polynomial* p, const Cut& from, const Cut& to, Signs wanted) {
    const Projections::Factors factors = projections_.factors(p);
    for (const auto& [factor, exponent] : factors) {
        const Coefficients parts = split(*factor, x_);
        if (std::ranges::all_of(parts, [&](const Polynomial& part) { return exactly_known(part) == 0; })) {
            return zero;
        }
    }
    const bool is_closed = within(zero, wanted);
    const bool is_point =
        is_finite(from) && is_finite(to) && compare({Cut::after, from.root}, {Cut::after, to.root}) == 0;
    // A single point may go with the stretch on its left, with the one on its right, or with neither.
    Cut inside = is_finite(from) && !is_point ? Cut{Cut::after, from.root} : from;
    inside = is_point && !within(only(product_sign(p, inside)), wanted) ? Cut{Cut::after, from.root} : inside;
    if (is_point && !within(only(product_sign(p, inside)), wanted)) {
        require_isolated_root(p, from, to);
        return zero;
    }
    Signs product = positive;
    for (const auto& [factor, exponent] : factors) {
        Coefficients parts = split(*factor, x_);
        Signs signs = any_sign;
        if (is_closed && exponent % 2 == 0) {
            // Nothing need be known of it.
        } else if (cell_.point().trimmed(parts).size() <= 1) {
            for (; parts.size() > 1 && exactly_known(parts.back()) == 0; parts.pop_back()) {
            }
            signs = parts.size() == 1 ? known(parts[0]) : any_sign;
        } else {
            require_roots(factor);
            const Chart& chart = cell_.chart(factor, x_);
            const std::uint32_t below = roots_before(factor, inside);
            below > 0 ? require_order({is_closed ? Cut::before : Cut::after, {factor, below}}, from) : void();
            below < chart.roots.size() ? require_order(to, {is_closed ? Cut::after : Cut::before, {factor, below + 1}})
                                       : void();
            signs = only(chart.signs[below]) | (is_closed ? zero : 0);
        }
        product = times(product, raised(signs, exponent));
    }
    return product;
}

void Cover::require_root_condition(const Node& atom, Signs wanted, const Cut& from, const Cut& to) {
    require(atom.variable == x_, "a root condition is about another variable");
    const Root root{atom.polynomial, atom.root};
    const Chart& chart = cell_.chart(root.polynomial, x_);
    if (root.index > chart.roots.size()) {
        require(!std::has_single_bit(wanted), "a root does not exist");
        const auto vanishes = [&](const Polynomial& part) { return exactly_known(part) == 0; };
        return std::ranges::all_of(split(*root.polynomial, x_), vanishes) ? void() : require_roots(root.polynomial);
    }
    if (wanted == (negative | positive)) {
        wanted = compare(to, {Cut::before, root}) <= 0 ? negative : positive;
    }
    if (!within(negative, wanted)) {
        require_order({within(zero, wanted) ? Cut::before : Cut::after, root}, from);
    }
    if (!within(positive, wanted)) {
        require_order(to, {within(zero, wanted) ? Cut::after : Cut::before, root});
    }
}

void Cover::add_piece(const Cut& from, const Cut& to, const Clause& clause, bool by_value) {
    require(x_ != 0 && !is_complete() && from.side != Cut::end && to.side != Cut::start, "a piece is out of place");
    require(!by_value || (from.side == Cut::before && to.side == Cut::after && from.root == to.root),
            "a piece is no point");
    require_order(from, reached_);
    for (const Literal literal : clause) {
        const Node& atom = formula_.node(literal);
        if (facts_.contains(-literal)) {
            continue;
        }
        require(atom.kind == Node::Kind::atom, "a literal is neither an atom nor false by the facts");
        const Signs wanted = atom.signs(-literal);
        if (atom.root != 0) {
            require_root_condition(atom, wanted, from, to);
        } else if (by_value) {
            require(within(sign_by_signs(from.root, *atom.polynomial), wanted) ||
                        within(sign_at(from.root, atom.polynomial), wanted),
                    "a literal may hold at a point");
        } else {
            require(within(signs_between(atom.polynomial, from, to, wanted), wanted), "a literal may hold on a piece");
        }
    }
    reached_ = to;
}

} // namespace nullsat::checker
