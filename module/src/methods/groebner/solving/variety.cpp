#include "module/src/methods/groebner/solving/variety.hpp"

#include "module/src/contract/renaming.hpp"
#include "module/src/contract/variables.hpp"

namespace nullsat::groebner {

Variety::Variety(std::vector<VariableIndex> unknowns, std::vector<Polynomial> equations, Polynomial nonzero)
    : unknowns_{std::move(unknowns)}, equations_{std::move(equations)}, nonzero_{std::move(nonzero)} {
    while (ring_->size() < unknowns_.size() + (nonzero_.is_constant() ? 0 : 1)) {
        ring_->fresh_variable();
    }
}

bool Variety::decides(const Constraint& constraint) const {
    return std::ranges::includes(unknowns_, constraint.polynomial().variables());
}

Polynomial Variety::inside(const Polynomial& p) const {
    return renamed(p, *ring_, [&](VariableIndex x) {
        return static_cast<VariableIndex>(std::ranges::lower_bound(unknowns_, x) - unknowns_.begin());
    });
}

void Variety::solve(bool certifies, Budget& budget) {
    SolveOptions options{.certify = certifies, .budget = &budget};
    for (VariableIndex x = 0; x < ring_->size(); ++x) {
        options.unknowns.push_back(ring_->at(x));
    }
    std::vector<Polynomial> system;
    for (const Polynomial& equation : equations_) {
        budget.charge(10 * equation.size());
        system.push_back(inside(equation));
    }
    if (!nonzero_.is_constant()) {
        system.push_back(inside(nonzero_) * options.unknowns.back() - 1);
    }
    solutions_ = nullsat::solve(system, options);
    is_certified_ = certifies;
}

const Solutions& Variety::solutions(Budget& budget) {
    if (!solutions_) {
        solve(false, budget);
    }
    return *solutions_;
}

void Variety::certify(Budget& budget) {
    if (!is_certified_) {
        solve(true, budget);
    }
}

Variety::Sifting Variety::sift(std::span<const Constraint> constraints, Budget& budget) {
    Sifting result;
    for (const RealSolution& solution : solutions(budget).real) {
        result.survivors.push_back(&solution);
    }
    for (std::size_t position = 0; position < constraints.size() && !result.survivors.empty(); ++position) {
        const Constraint& constraint = constraints[position];
        budget.charge(10 * constraint.polynomial().size());
        const bool is_own = constraint.relation() == Relation::eq &&
                            std::ranges::find(equations_, constraint.polynomial()) != equations_.end();
        if (is_own || !decides(constraint)) {
            continue;
        }
        const Polynomial p = inside(constraint.polynomial());
        const auto fails = [&](const RealSolution* at) { return !allows(constraint.relation(), at->sign(p, budget)); };
        if (std::erase_if(result.survivors, fails) > 0) {
            result.objections.push_back(position);
        }
    }
    return result;
}

bool Variety::choose(const Sifting& sifting, const Ring& ring, Model& model, Budget& budget) const {
    return std::ranges::any_of(sifting.survivors, [&](const RealSolution* solution) {
        const Model point = solution->model(budget);
        bool is_fit = true;
        for (VariableIndex x = 0; x < unknowns_.size(); ++x) {
            model.set(unknowns_[x], point[x]);
            is_fit = is_fit && is_in_domain(point[x], ring, unknowns_[x]);
        }
        return is_fit;
    });
}

} // namespace nullsat::groebner
