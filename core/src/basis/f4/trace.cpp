#include "core/src/basis/f4/trace.hpp"

#include "core/src/basis/f4/elimination.hpp"

namespace nullsat::f4 {

std::optional<std::vector<std::uint32_t>> Trace::replay(const schema::Elements<Modular>& generators,
                                                        Budget& budget) const {
    const Field field{generators.front().front().coefficient.modulus()};
    schema::Team alone{1};
    Eliminator eliminator{field, alone};
    Coefficients store = monic_tails(generators, field);
    for (const Round& round : rounds) {
        if (!lay_out(eliminator.echelon_form(round.matrix, store, true, budget).rows, round.results, store)) {
            return std::nullopt;
        }
    }
    Coefficients tails;
    if (!lay_out(eliminator.reduce_tails(last.matrix, store, budget), last.results, tails)) {
        return std::nullopt;
    }
    std::vector<std::uint32_t> image;
    for (const std::vector<Residue>& tail : tails) {
        image.push_back(1);
        std::transform(tail.rbegin(), tail.rend(), std::back_inserter(image),
                       [&](Residue coefficient) { return field.non_negative(coefficient); });
    }
    return image;
}

Coefficients monic_tails(const schema::Elements<Modular>& generators, const Field& field) {
    const auto residue = [&](const BasicTerm<Modular>& term) {
        return field.reduce(static_cast<std::int64_t>(term.coefficient.value()));
    };
    Coefficients tails;
    for (const schema::Element<Modular>& generator : generators) {
        const Residue inverse = field.inverse(residue(generator.front()));
        std::transform(generator.rbegin(), generator.rend() - 1, std::back_inserter(tails.emplace_back()),
                       [&](const BasicTerm<Modular>& term) { return field.multiply(residue(term), inverse); });
    }
    return tails;
}

} // namespace nullsat::f4
