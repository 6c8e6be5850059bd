#include "core/src/basis/solving/modular_points.hpp"

namespace nullsat::solving {
namespace {

ModularPart restricted(const ModularPart& whole, WordPolynomial factor, Budget& budget) {
    ModularPart part{{std::move(factor), budget}, {}};
    for (const WordPolynomial& coordinate : whole.coordinates) {
        part.coordinates.push_back(part.modulus.reduce(coordinate));
    }
    return part;
}

// Returns the number of points that it took, which is 0 unless that is some but not all.
slong apply_split(const Split& split, std::vector<ModularPart>& parts, Budget& budget) {
    const ModularPart& whole = parts[split.part];
    const WordPolynomial& polynomial = whole.modulus.polynomial();
    WordPolynomial difference = whole.coordinates[split.first];
    if (split.sign != 0) {
        (split.sign > 0 ? nmod_poly_sub : nmod_poly_add)(difference, difference, whole.coordinates[split.second]);
    }
    if (difference.degree() < 1) {
        return 0;
    }
    const WordPolynomial common = gcd(polynomial, difference, budget);
    if (common.degree() > 0) {
        ModularPart taken = restricted(whole, common, budget);
        parts[split.part] = restricted(whole, quotient(polynomial, common, budget), budget);
        parts.push_back(std::move(taken));
    }
    return common.degree();
}

} // namespace

Sequences::Sequences(algebra::QuotientRing<f4::Field> ring)
    : budget_{&ring.budget()}, minimal_{ring.field()}, square_free_{ring.field()} {
    const f4::Field& field = ring.field();
    const std::size_t dimension = ring.quotient().dimension();
    const VariableIndex t = ring.quotient().staircase().variables.back();
    std::vector<std::vector<f4::Residue>> variables;
    for (VariableIndex variable = 0; variable < t; ++variable) {
        std::vector<f4::Residue>& element = variables.emplace_back(ring.form_of(variable));
        element.erase(std::find_if(element.rbegin(), element.rend(), std::identity{}).base(), element.end());
    }
    boost::random::mt19937_64 random{static_cast<std::uint64_t>(field.prime())};
    std::vector<f4::Residue> form(dimension);
    std::generate(form.begin(), form.end(), [&] { return field.reduce(static_cast<std::int64_t>(random() >> 1U)); });
    products_.resize(t);
    for (; powers_.size() < 2 * dimension; form = ring.transposed_times(t, form)) {
        budget_->charge(4 + t / 2);
        for (VariableIndex variable = 0; variable < t && powers_.size() < dimension; ++variable) {
            products_[variable].push_back(field.dot(variables[variable], form));
        }
        powers_.push_back(form.front());
    }
    minimal_ = recurrence(field, powers_, *budget_);
    square_free_ = quotient(minimal_, gcd(minimal_, derivative(minimal_), *budget_), *budget_);
    spectrum_ = {dimension, static_cast<std::size_t>(minimal_.degree()),
                 static_cast<std::size_t>(square_free_.degree())};
}

// Over the minimal polynomial, this has the sequence as its series in 1/t.
WordPolynomial Sequences::numerator(const std::vector<f4::Residue>& sequence) const {
    const std::vector<f4::Residue> reversed(sequence.rend() - minimal_.degree(), sequence.rend());
    WordPolynomial product = multiply(minimal_, WordPolynomial{minimal_.field(), reversed}, *budget_);
    nmod_poly_shift_right(product, product, minimal_.degree());
    return product;
}

ModularPart Sequences::points() const {
    ModularPart part{{square_free_, *budget_}, {}};
    const Modulus& modulus = part.modulus;
    const WordPolynomial inverse = modulus.inverse(modulus.reduce(numerator(powers_))).value();
    for (const std::vector<f4::Residue>& sequence : products_) {
        part.coordinates.push_back(modulus.multiply(modulus.reduce(numerator(sequence)), inverse));
    }
    return part;
}

std::vector<Split> find_splits(std::vector<ModularPart>& parts, Budget& budget) {
    std::vector<Split> splits;
    const auto try_all = [&](VariableIndex first, VariableIndex second, int sign) {
        for (std::size_t part = parts.size(); part-- > 0;) {
            budget.charge(4);
            Split split{part, first, second, sign, 0};
            if ((split.degree = apply_split(split, parts, budget)) > 0) {
                splits.push_back(split);
            }
        }
    };
    for (VariableIndex first = 0; first < parts.front().coordinates.size(); ++first) {
        try_all(first, first, 0);
        for (VariableIndex second = 0; second < first; ++second) {
            try_all(first, second, 1);
            try_all(first, second, -1);
        }
    }
    return splits;
}

bool repeat_splits(const std::vector<Split>& splits, std::vector<ModularPart>& parts, Budget& budget) {
    return std::all_of(splits.begin(), splits.end(),
                       [&](const Split& split) { return apply_split(split, parts, budget) == split.degree; });
}

algebra::Image image_of(const std::vector<ModularPart>& parts) {
    algebra::Image image;
    for (const auto& [modulus, coordinates] : parts) {
        const slong degree = modulus.polynomial().degree();
        const WordPolynomial slope = derivative(modulus.polynomial());
        image.push_back(modulus.polynomial().coefficients(degree));
        for (const WordPolynomial& coordinate : coordinates) {
            image.push_back(modulus.multiply(coordinate, slope).coefficients(degree));
        }
    }
    return image;
}

} // namespace nullsat::solving
