#include "module/src/methods/virtual_substitution/line.hpp"

#include "core/src/real/line.hpp"

namespace nullsat::substitution {

std::variant<Real, Positions> solve_line(const Conjunction& atoms, VariableIndex variable, const Model& point,
                                         Budget& budget) {
    std::vector<std::uint32_t> positions;
    std::vector<real::SignChart> charts;
    for (std::uint32_t position = 0; position < atoms.size(); ++position) {
        const Polynomial& p = atoms[position].formula.atom().polynomial();
        budget.charge(p.size());
        if (p.degree(variable) > 0) {
            positions.push_back(position);
            charts.push_back(real::sign_chart(p, variable, point, budget));
        }
    }
    const auto holds = [&](std::size_t i, int sign) {
        return allows(atoms[positions[i]].formula.atom().relation(), sign);
    };
    const real::CutLine line{charts, holds, budget};
    if (!line.free_cells().empty()) {
        return line.sample(line.free_cells().front(), budget);
    }
    Positions cover;
    for (const std::size_t i : line.cover()) {
        unite(cover, {positions[i]});
    }
    return cover;
}

} // namespace nullsat::substitution
