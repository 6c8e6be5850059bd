#include "core/src/basis/residues.hpp"

namespace nullsat::algebra {

std::pair<f4::Residue, f4::Residue> Residues::split(const Rational& value) {
    const auto residue = [this](mpz_srcptr integer) {
        return field_.reduce(
            static_cast<std::int64_t>(mpz_fdiv_ui(integer, static_cast<unsigned long>(field_.prime()))));
    };
    value.to_mpq(scratch_.get_mpq_t());
    return {residue(scratch_.get_num_mpz_t()), residue(scratch_.get_den_mpz_t())};
}

std::optional<Elements<Modular>> Residues::image(const Elements<Rational>& elements, Budget& budget) {
    Elements<Modular> images(elements.size());
    for (std::size_t i = 0; i < elements.size(); ++i) {
        images[i].reserve(elements[i].size());
        for (const Term& term : elements[i]) {
            budget.charge(4 + term.coefficient.words() / 8);
            const auto [above, below] = split(term.coefficient);
            if (above == 0 || below == 0) {
                return std::nullopt;
            }
            images[i].push_back({field_.coefficient(below == 1 ? above : field_.multiply(above, field_.inverse(below))),
                                 term.monomial});
        }
    }
    return images;
}

// One inversion serves a row: that of the product of its denominators.
std::optional<f4::Tails<f4::Residue>> Residues::image(const f4::Tails<Rational>& rows, Budget& budget) {
    f4::Tails<f4::Residue> images;
    std::vector<f4::Residue> denominators;
    for (const std::vector<Rational>& row : rows) {
        std::vector<f4::Residue>& image = images.emplace_back();
        image.reserve(row.size());
        denominators.clear();
        f4::Residue product = 1;
        for (const Rational& value : row) {
            budget.charge(2 + value.words() / 16);
            const auto [above, below] = split(value);
            image.push_back(field_.multiply(above, product));
            denominators.push_back(below);
            product = field_.multiply(product, below);
        }
        if (product == 0) {
            return std::nullopt;
        }
        f4::Residue inverse = field_.inverse(product);
        for (std::size_t i = row.size(); i-- > 0;) {
            image[i] = field_.multiply(image[i], inverse);
            inverse = field_.multiply(inverse, denominators[i]);
        }
    }
    return images;
}

Elements<Modular> residues_in(const f4::Field& field, const Elements<Rational>& elements, Budget& budget) {
    return *Residues{field}.image(elements, budget);
}

Elements<FieldElement> residues_in(const f4::WideField& field, const Elements<Rational>& elements, Budget& budget) {
    Elements<FieldElement> images(elements.size());
    for (std::size_t i = 0; i < elements.size(); ++i) {
        budget.charge(field.steps(16 * elements[i].size()));
        for (const Term& term : elements[i]) {
            images[i].push_back({field.prime_field()(term.coefficient), term.monomial});
        }
    }
    return images;
}

} // namespace nullsat::algebra
