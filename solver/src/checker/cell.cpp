#include "solver/src/checker/cell.hpp"

#include <algorithm>

namespace nullsat::checker {

const Polynomial* Projections::normalised(Polynomial p) {
    normalise(p);
    return formula_.store(std::move(p));
}

void Projections::note_product(const Factors& factors) {
    Factors parts;
    Polynomial product = constant(1);
    for (const auto& [base, exponent] : factors) {
        require(exponent > 0 && !is_constant(*base), "a factor is constant");
        parts.emplace_back(normalised(*base), exponent);
        product = algebra_.multiply(product, algebra_.power(*base, exponent));
    }
    factors_[normalised(std::move(product))] = std::move(parts);
}

Projections::Factors Projections::factors(const Polynomial* p) const {
    const auto found = factors_.find(p);
    return found != factors_.end() ? found->second : Factors{{p, 1}};
}

const Polynomial* Projections::resultant(const Polynomial* p, const Polynomial* q, Variable x) {
    const Polynomial*& known = resultants_[{std::min(p, q), std::max(p, q), x}];
    return known = known != nullptr ? known : normalised(algebra_.resultant(split(*p, x), split(*q, x)));
}

const Polynomial* Projections::discriminant(const Polynomial* p, Variable x) {
    const Polynomial*& known = resultants_[{p, nullptr, x}];
    return known = known != nullptr ? known : normalised(algebra_.discriminant(*p, x));
}

void Cell::extend(const Layer& layer, Number value) {
    const Variable x = layer.variable;
    for (const auto& [bound, side] : {std::pair{layer.lower, 1}, std::pair{layer.upper, -1}}) {
        if (bound) {
            require_delineable(bound->polynomial, x);
            require(point_.compare(value, this->value(*bound, x)) == (layer.is_section() ? 0 : side),
                    "the sample is outside its cell");
        }
    }
    if (layer.lower && layer.upper) {
        require_no_crossing(layer.lower->polynomial, layer.upper->polynomial, x);
    }
    if (layer.is_section() && is_pinned(*layer.lower->polynomial, x)) {
        pinned_.insert(x);
    }
    point_.extend(x, std::move(value));
    layers_.push_back(layer);
}

Chart& Cell::chart(const Polynomial* p, Variable x) {
    const auto known = charts_.find({p, x});
    return known != charts_.end() ? known->second : charts_[{p, x}] = point_.chart(split(*p, x));
}

Number& Cell::value(Root root, Variable x) {
    std::vector<Number>& roots = chart(root.polynomial, x).roots;
    require(root.index >= 1 && root.index <= roots.size(), "a root does not exist at the sample");
    return roots[root.index - 1];
}

bool Cell::is_pinned(const Polynomial& p, Variable x) const {
    return std::ranges::all_of(variables(p), [&](Variable y) { return y == x || pinned_.contains(y); });
}

// McCallum's theorem, with Brown's on the degree.
void Cell::require_delineable(const Polynomial* p, Variable x) {
    if (is_pinned(*p, x) || delineable_.contains({p, x})) {
        return;
    }
    const Coefficients parts = split(*p, x);
    const Coefficients here = point_.trimmed(parts);
    require(!here.empty(), "a polynomial that must be delineable vanishes on the whole line");
    require_same_sign(parts.back());
    require_same_sign(here.back());
    if (parts.size() > 2) {
        require(!projections_.discriminant(p, x)->empty(), "a polynomial is not square-free");
        require_invariant(projections_.discriminant(p, x), true);
    }
    delineable_.insert({p, x});
}

// McCallum's theorem on equational constraints. For a linear `p` the resultant is the value of `q`, up to a factor.
void Cell::require_no_crossing(const Polynomial* p, const Polynomial* q, Variable x) {
    if (p != q && !(is_pinned(*p, x) && is_pinned(*q, x))) {
        const Polynomial* resultant = projections_.resultant(p, q, x);
        require(!resultant->empty(), "two polynomials have a common factor");
        require_invariant(resultant, degree(*p, x) > 1);
    }
}

void Cell::require_invariant(const Polynomial* p, bool keeps_order) {
    require(++depth_ < 2000, "a projection is too deep");
    for (const auto& [factor, exponent] : projections_.factors(p)) {
        if (!is_pinned(*factor) && !invariant_.contains({factor, true}) &&
            !invariant_.contains({factor, keeps_order})) {
            require_factor(factor, keeps_order);
            invariant_.insert({factor, keeps_order});
        }
    }
    --depth_;
}

void Cell::require_factor(const Polynomial* p, bool keeps_order) {
    const bool is_zero = point_.sign(*p) == 0;
    const std::set<Variable> own = variables(*p);
    const Layer& layer =
        *std::find_if(layers_.rbegin(), layers_.rend(), [&](const Layer& at) { return own.contains(at.variable); });
    const Variable x = layer.variable;
    Coefficients parts = split(*p, x);
    const std::size_t size_here = point_.trimmed(parts).size();
    if (size_here == 0) {
        require_vanishing(*p, x, keeps_order);
    } else if (layer.is_section()) {
        require_no_crossing(layer.lower->polynomial, p, x);
        if (is_zero && keeps_order) {
            require_delineable(p, x);
        }
    } else if (size_here < parts.size()) {
        require(!is_zero, "a polynomial has a root inside a sector");
        require_same_sign(parts.back());
        parts.pop_back();
        require_same_sign(join(parts, x));
    } else {
        require_off_sector(p, layer);
    }
}

// It vanishes on the whole line, and its order is one more than the least order of its partial derivatives.
void Cell::require_vanishing(const Polynomial& p, Variable x, bool keeps_order) {
    for (const Polynomial& coefficient : split(p, x)) {
        require_same_sign(coefficient);
    }
    if (!keeps_order) {
        return;
    }
    std::vector<Polynomial> partials;
    for (const Variable y : variables(p)) {
        partials.push_back(derivative(p, y));
    }
    const std::size_t depth = depth_;
    for (const Polynomial& partial : partials) {
        try {
            if (point_.sign(partial) != 0) {
                return require_same_sign(partial);
            }
        } catch (const Rejection&) {
            depth_ = depth; // Another may be the one that the cell was built for.
        }
    }
    for (const Polynomial& partial : partials) {
        require_invariant(projections_.normalised(partial), true);
    }
}

void Cell::require_off_sector(const Polynomial* p, const Layer& layer) {
    const Variable x = layer.variable;
    require_delineable(p, x);
    for (Number& root : chart(p, x).roots) {
        const int side = point_.compare(root, point_[x]);
        const std::optional<Root>& bound = side < 0 ? layer.lower : layer.upper;
        require(side != 0 && bound && (&root == &value(*bound, x) || point_.compare(root, value(*bound, x)) != -side),
                "a polynomial has a root inside a sector");
        require_no_crossing(bound->polynomial, p, x);
    }
}

} // namespace nullsat::checker
