#include "core/src/basis/residues.hpp"

namespace nullsat::algebra {

mpq_class to_gmp(const Rational& value) {
    mpq_class result;
    value.to_mpq(result.get_mpq_t());
    return result;
}

std::pair<Modular, Modular> Residues::split(const Rational& value) {
    value.to_mpq(scratch_.get_mpq_t());
    return {{mpz_fdiv_ui(scratch_.get_num_mpz_t(), prime_), prime_},
            {mpz_fdiv_ui(scratch_.get_den_mpz_t(), prime_), prime_}};
}

std::optional<Elements<Modular>> Residues::image(const Elements<Rational>& elements, Budget& budget) {
    Elements<Modular> images(elements.size());
    for (std::size_t i = 0; i < elements.size(); ++i) {
        images[i].reserve(elements[i].size());
        for (const Term& term : elements[i]) {
            budget.charge(2 + term.coefficient.words() / 8);
            const auto [above, below] = split(term.coefficient);
            if (above.is_zero() || below.is_zero()) {
                return std::nullopt;
            }
            images[i].push_back({below.is_one() ? above : above / below, term.monomial});
        }
    }
    return images;
}

Elements<Rational> representatives(Elements<Modular> elements) {
    Elements<Rational> integral(elements.size());
    for (std::size_t i = 0; i < elements.size(); ++i) {
        Element<Modular> element = std::move(elements[i]);
        integral[i].reserve(element.size());
        for (BasicTerm<Modular>& term : element) {
            integral[i].push_back({term.coefficient.value(), std::move(term.monomial)});
        }
    }
    return integral;
}

} // namespace nullsat::algebra
