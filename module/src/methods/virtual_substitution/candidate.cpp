#include "module/src/methods/virtual_substitution/candidate.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::substitution {
namespace {

constexpr Exponent max_substituted_degree = 32;

/// Element i belongs to the i-th power of the variable.
using Coefficients = std::vector<Polynomial>;

Coefficients along(const Polynomial& p, Axis axis, Budget& budget) {
    budget.charge(8 + 4 * weight(p));
    if (p.degree(axis.variable) > max_substituted_degree) {
        throw LimitError{"a degree is too high for virtual substitution"};
    }
    Coefficients result = coefficients(p, axis.variable);
    for (std::size_t power = 1; axis.mirrored && power < result.size(); power += 2) {
        result[power].negate();
    }
    return result;
}

Formula has_signs(Polynomial p, Signs signs, Budget& budget) {
    budget.charge(12 + 3 * weight(p));
    return {std::move(p), signs};
}

/// Zero for every value of the variable, or with `signs` the other two, not so.
Formula identically(const Coefficients& f, Signs signs, Budget& budget) {
    std::vector<Formula> parts;
    for (const Polynomial& coefficient : f) {
        parts.push_back(has_signs(coefficient, signs, budget));
    }
    return Formula::join(signs == zero ? Formula::Kind::all : Formula::Kind::any, parts);
}

/// The highest coefficient that is not zero decides.
Formula at_minus_infinity(const Coefficients& f, Signs signs, Budget& budget) {
    Formula result = has_signs(f.front(), signs, budget);
    for (std::size_t power = 1; power < f.size(); ++power) {
        const Signs strict = (power % 2 == 0 ? signs : opposite(signs)) & ~zero;
        result = has_signs(f[power], strict, budget) | (has_signs(f[power], zero, budget) & result);
    }
    return result;
}

/// a + b * sqrt(d), where d is not negative.
class Surd {
public:
    /// The value of `f` at the root, times the denominator to the degree of `f`.
    Surd(const Coefficients& f, const Candidate& root, Budget& budget) : a_{f.back()} {
        Polynomial scale = 1;
        for (std::size_t power = f.size() - 1; power-- > 0;) {
            scale = multiply(scale, root.denominator, budget);
            Polynomial next = multiply(a_, root.offset, budget) + multiply(f[power], scale, budget);
            if (root.radical != 0) {
                next += multiply(b_, root.radicand, budget).scale(root.radical);
                b_ = multiply(b_, root.offset, budget) + a_.scale(root.radical);
            }
            a_ = std::move(next);
        }
        if (!b_.is_zero()) {
            norm_ = multiply(a_, a_, budget) - multiply(multiply(b_, b_, budget), root.radicand, budget);
        }
    }

    Formula has(Signs signs, Budget& budget) const {
        if (b_.is_zero()) {
            return has_signs(a_, signs, budget);
        }
        const auto a = [&](Signs wanted) { return has_signs(a_, wanted, budget); };
        const auto b = [&](Signs wanted) { return has_signs(b_, wanted, budget); };
        const auto norm = [&](Signs wanted) { return has_signs(norm_, wanted, budget); };
        switch (signs) {
        case zero:
            return norm(zero) & ((a(zero | positive) & b(zero | negative)) | (a(zero | negative) & b(zero | positive)));
        case negative | positive:
            return norm(signs) | (a(positive) & b(positive)) | (a(negative) & b(negative));
        case negative:
        case positive:
            return (a(signs) & norm(positive)) | (b(signs) & norm(negative)) | (a(signs) & b(signs));
        default:
            return (a(signs) & norm(zero | positive)) | (b(signs) & norm(zero | negative));
        }
    }

private:
    Polynomial a_;
    Polynomial b_;
    Polynomial norm_; // a^2 - b^2 d, whose sign tells which summand outweighs the other
};

/// The value of a polynomial at a root.
class Value {
public:
    Value(const Coefficients& f, const Candidate& root, Budget& budget)
        : scaled_{f, root, budget}, root_{root}, scale_signs_{f.size() % 2 == 0 ? root.denominator_signs : positive} {}

    Formula has(Signs signs, Budget& budget) const {
        if (scale_signs_ == positive || signs == opposite(signs)) {
            return scaled_.has(signs, budget);
        }
        if (scale_signs_ == negative) {
            return scaled_.has(opposite(signs), budget);
        }
        return (has_signs(root_.denominator, positive, budget) & scaled_.has(signs, budget)) |
               (has_signs(root_.denominator, negative, budget) & scaled_.has(opposite(signs), budget));
    }

private:
    Surd scaled_;
    const Candidate& root_;
    Signs scale_signs_;
};

/// The lowest derivative that is not zero at the root decides.
Formula after_root(Coefficients f, Signs signs, const Candidate& root, Budget& budget) {
    if (f.size() == 1) {
        return has_signs(f.front(), signs, budget);
    }
    const Value value{f, root, budget};
    Formula decided = value.has(signs & ~zero, budget);
    Formula undecided = value.has(zero, budget);
    if (decided.is_true() || undecided.is_false()) {
        return decided;
    }
    f.erase(f.begin());
    for (std::size_t power = 1; power < f.size(); ++power) {
        f[power].scale(power + 1);
    }
    return std::move(decided) | (std::move(undecided) & after_root(std::move(f), signs, root, budget));
}

Signs narrowed(const Polynomial& p, Signs signs) {
    return p.is_constant() ? sign_bit(constant_term(p).sign()) : signs;
}

} // namespace

std::vector<Candidate> candidates(const Constraint& constraint, Axis axis, Budget& budget) {
    Coefficients f = along(constraint.polynomial(), axis, budget);
    f.resize(3);
    const Polynomial& a = f[2];
    const Polynomial& b = f[1];
    const Polynomial& c = f[0];
    const Signs signs = signs_of(constraint.relation());
    const auto kind = (signs & zero) != 0 ? Candidate::Kind::root : Candidate::Kind::after_root;
    // A polynomial turns positive where its slope is, and the slope at a quadratic's root has the radical's sign.
    const Signs slopes = signs == zero ? negative | positive : signs & ~zero;

    std::vector<Candidate> result;
    if (Formula linear = has_signs(a, zero, budget) & has_signs(b, slopes, budget); !linear.is_false()) {
        result.push_back({kind, std::move(linear), -c, 0, {}, b, narrowed(b, slopes)});
    }
    if (a.is_zero()) {
        return result;
    }
    const Polynomial discriminant = multiply(b, b, budget) - multiply(a, c, budget).scale(4);
    const Formula quadratic =
        has_signs(a, negative | positive, budget) & has_signs(discriminant, zero | positive, budget);
    for (const int radical : {1, -1}) {
        if ((slopes & sign_bit(radical)) != 0 && !quadratic.is_false()) {
            result.push_back({kind, quadratic, -b, radical, discriminant, 2 * a, narrowed(a, negative | positive)});
        }
    }
    return result;
}

Formula vanishes(const Constraint& constraint, VariableIndex variable, Budget& budget) {
    return identically(along(constraint.polynomial(), {variable}, budget), zero, budget);
}

Formula substitute(const Constraint& constraint, Axis axis, const Candidate& candidate, Budget& budget) {
    Coefficients f = along(constraint.polynomial(), axis, budget);
    const Signs signs = signs_of(constraint.relation());
    if (candidate.kind == Candidate::Kind::root) {
        return Value{f, candidate, budget}.has(signs, budget);
    }
    // A polynomial is zero on an open interval only if it is zero everywhere.
    if (signs == opposite(signs)) {
        return identically(f, signs, budget);
    }
    return candidate.kind == Candidate::Kind::after_root ? after_root(std::move(f), signs, candidate, budget)
                                                         : at_minus_infinity(f, signs, budget);
}

} // namespace nullsat::substitution
