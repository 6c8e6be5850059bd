#include "module/src/methods/simplex/product_lemmas.hpp"

#include "core/src/number/simplest.hpp"
#include "module/src/contract/signs.hpp"

#include <map>

namespace nullsat::linear {
namespace {

// Longer numbers make every later pivot slow, for ever smaller gains.
constexpr std::size_t most_point_bits = 40;
/// Verifiers multiply words of 256 bits.
constexpr std::size_t most_whole_bits = 600;
constexpr std::size_t most_lemmas = 64;

// The simplest number at or near `value`, in `direction`, that is `good`.
template <class Good>
std::optional<Rational> short_point(const Rational& value, bool is_integer, int direction, Good good) {
    if (is_integer && value.bits() <= most_whole_bits) {
        const Rational near = direction > 0 ? ceil(value) : floor(value);
        return good(near) ? near : good(near + direction) ? std::optional{near + direction} : std::nullopt;
    }
    for (Rational radius = 1; radius.bits() < most_point_bits / 2; radius /= 8) {
        const Rational point = simplest_between(direction > 0 ? value : value - radius, //
                                                direction < 0 ? value : value + radius);
        if (value.bits() <= point.bits() && good(value)) {
            return value.bits() <= most_point_bits ? std::optional{value} : std::nullopt;
        }
        if (good(point)) {
            return point.bits() <= most_point_bits ? std::optional{point} : std::nullopt;
        }
    }
    return std::nullopt;
}

} // namespace

ProductLemmas::ProductLemmas(const Abstraction& abstraction, const std::vector<Product>& products,
                             const std::vector<Rational>& values)
    : abstraction_{abstraction}, products_{products}, values_{values} {
    for (const Product& product : products) {
        if (values[product.result] != values[product.left] * values[product.right]) {
            wrong_.push_back(product);
        }
    }
}

// (left − a)(right − b), whose sign is known wherever those of its factors are.
Polynomial ProductLemmas::rectangle(const Product& product, const Rational& a, const Rational& b) const {
    return (term(product.left) - a) * (term(product.right) - b);
}

// Its sign in the linear view.
int ProductLemmas::rectangle_sign(const Product& product, const Rational& a, const Rational& b) const {
    return (values_[product.result] - b * values_[product.left] - a * values_[product.right] + a * b).sign();
}

void ProductLemmas::cut_by_bounds(const Product& product, const Simplex& simplex, std::vector<Cut>& out) const {
    for (const Product& view : {product, Product{product.result, product.right, product.left}}) {
        if (simplex.is_fixed(view.left)) {
            out.push_back({{rectangle(view, values_[view.left], 0), Relation::eq},
                           {simplex.bound(view.left, lower)->reason, simplex.bound(view.left, upper)->reason}});
            return;
        }
    }
    for (const Side left_side : {lower, upper}) {
        for (const Side right_side : {lower, upper}) {
            const Bound* a = simplex.bound(product.left, left_side);
            const Bound* b = simplex.bound(product.right, right_side);
            if (a == nullptr || b == nullptr || (product.left == product.right && left_side > right_side)) {
                continue;
            }
            const int sign = left_side == right_side ? 1 : -1;
            const bool strict = !a->value.delta.is_zero() && !b->value.delta.is_zero();
            const Relation relation = strict ? exactly(sign) : or_zero(exactly(sign));
            if (!allows(relation, rectangle_sign(product, a->value.real, b->value.real))) {
                out.push_back({{rectangle(product, a->value.real, b->value.real), relation}, {a->reason, b->reason}});
            }
        }
    }
}

std::vector<Cut> ProductLemmas::cuts(const Simplex& simplex) const {
    std::vector<Cut> found;
    for (const Product& product : wrong_) {
        const std::size_t before = found.size();
        cut_by_bounds(product, simplex, found);
        const auto below_tangent = [&](const Rational& a) { return rectangle_sign(product, a, a) < 0; };
        if (found.size() > before || product.left != product.right) {
            continue;
        }
        if (const Rational n = floor(values_[product.left]); abstraction_.is_integer(product.left)) {
            // No integer lies between n and n + 1.
            if (n.bits() <= most_whole_bits && rectangle_sign(product, n, n + 1) < 0) {
                found.push_back({{rectangle(product, n, n + 1), Relation::ge}, {}});
            }
        } else if (below_tangent(values_[product.left])) {
            if (const std::optional<Rational> a = short_point(values_[product.left], false, 0, below_tangent)) {
                found.push_back({{rectangle(product, *a, *a), Relation::ge}, {}});
            }
        }
    }
    return found;
}

void ProductLemmas::sign_lemma(const Product& product, std::vector<Lemma>& out) const {
    const int left = values_[product.left].sign();
    const int right = values_[product.right].sign();
    if (values_[product.result].sign() == left * right) {
        return;
    }
    const auto has_sign = [&](Column column, int sign) { return Constraint{term(column), exactly(sign)}; };
    if (left * right != 0) {
        out.push_back(
            {!has_sign(product.left, left), !has_sign(product.right, right), has_sign(product.result, left * right)});
        return;
    }
    const Column zero = left == 0 ? product.left : product.right;
    out.push_back({has_sign(zero, -1), has_sign(zero, 1), has_sign(product.result, 0)});
}

// Both have the same left factor c. Then c·b − c·a has the sign of c times that of b − a; squares have c = a + b.
void ProductLemmas::monotonicity_lemma(const Product& small, const Product& large, std::vector<Lemma>& out) const {
    const bool squares = small.left != large.left;
    const int common = (squares ? values_[small.left] + values_[large.left] : values_[small.left]).sign();
    const int gap = (values_[large.right] - values_[small.right]).sign();
    if ((values_[large.result] - values_[small.result]).sign() == common * gap) {
        return;
    }
    const Polynomial factor = squares ? term(small.left) + term(large.left) : term(small.left);
    const Polynomial difference = term(large.right) - term(small.right);
    const Constraint conclusion{term(large.result) - term(small.result), exactly(common * gap)};
    if (common * gap != 0) {
        out.push_back({!Constraint{factor, exactly(common)}, !Constraint{difference, exactly(gap)}, conclusion});
        return;
    }
    const Polynomial& zero = gap == 0 ? difference : factor;
    out.push_back({{zero, Relation::lt}, {zero, Relation::gt}, conclusion});
}

void ProductLemmas::tangent_lemmas(const Product& product, std::vector<Lemma>& out) const {
    const Rational& x = values_[product.left];
    const Rational& y = values_[product.right];
    const bool is_x_whole = abstraction_.is_integer(product.left);
    const bool is_y_whole = abstraction_.is_integer(product.right);
    // The true value of the rectangle around (x, y) has this sign, or is zero; the linear view has the other one.
    const int sign = -rectangle_sign(product, x, y);
    const auto cuts_off = [&](const Rational& a, const Rational& b) { return rectangle_sign(product, a, b) == -sign; };
    if (product.left == product.right && sign > 0) {
        if (const auto a = short_point(x, is_x_whole, 0, [&](const Rational& at) { return cuts_off(at, at); })) {
            out.push_back({{rectangle(product, *a, *a), Relation::ge}});
        }
        return;
    }
    for (const int a_side : {-1, 1}) {
        const int b_side = a_side * sign;
        std::optional<Rational> a =
            short_point(x, is_x_whole, a_side, [&](const Rational& at) { return cuts_off(at, y); });
        std::optional<Rational> b;
        if (a && product.left == product.right && *a == x) {
            // A secant needs two ends.
            b = short_point(y, is_y_whole, b_side, [&](const Rational& at) { return at != x && cuts_off(*a, at); });
        } else if (a) {
            b = short_point(y, is_y_whole, b_side, [&](const Rational& at) { return cuts_off(*a, at); });
        }
        if (b) {
            out.push_back({{term(product.left) - *a, exactly(a_side)},
                           {term(product.right) - *b, exactly(b_side)},
                           {rectangle(product, *a, *b), or_zero(exactly(sign))}});
        }
    }
}

std::vector<Lemma> ProductLemmas::lemmas() const {
    std::vector<Lemma> found;
    for (const Product& product : wrong_) {
        sign_lemma(product, found);
    }
    if (!found.empty()) {
        return found;
    }
    std::map<Column, std::vector<Product>> by_factor;
    std::vector<Product> squares;
    for (const Product& product : products_) {
        by_factor[product.left].push_back(product);
        if (product.left == product.right) {
            squares.push_back(product);
        } else {
            by_factor[product.right].push_back({product.result, product.right, product.left});
        }
    }
    for (const Product& product : wrong_) {
        const auto compare_with = [&](const Product& view, const std::vector<Product>& others) {
            const std::size_t before = found.size();
            for (std::size_t at = 0; at < std::min(others.size(), most_lemmas) && found.size() == before; ++at) {
                if (others[at].result != view.result) {
                    monotonicity_lemma(others[at], view, found);
                }
            }
        };
        compare_with(product, by_factor[product.left]);
        compare_with({product.result, product.right, product.left},
                     product.left == product.right ? squares : by_factor[product.right]);
        tangent_lemmas(product, found);
        if (found.size() >= most_lemmas) {
            break;
        }
    }
    return found;
}

} // namespace nullsat::linear
