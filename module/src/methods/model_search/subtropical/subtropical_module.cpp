#include "module/src/methods/model_search/subtropical/subtropical_module.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/roots.hpp"

#include <algorithm>

namespace nullsat::subtropical {
namespace {

// Moves `point`, where p < 0, to `target`, where p > 0, one coordinate at a time, and stops at a root. So at most one
// coordinate is irrational.
Model root_between(const Polynomial& p, Model point, const Model& target, Budget& budget) {
    for (const VariableIndex x : p.variables()) {
        const Real start = point[x];
        point.set(x, target[x]);
        if (point.sign(p, budget) >= 0) {
            const std::vector<Real> roots = real::real_roots(p, x, point, budget).value();
            point.set(x, *std::lower_bound(roots.begin(), roots.end(), std::min(start, target[x])));
            break;
        }
    }
    return point;
}

} // namespace

// Returns whether the method applies.
bool SubtropicalModule::plan(Budget& budget) {
    std::vector<Constraint> inequalities;
    equation_.reset();
    for (const ConstraintId id : constraints()) {
        const Constraint& next = constraint(id);
        budget.charge(4 * weight(next.polynomial()));
        if (next.degree() == 0) {
            continue;
        }
        if (next.relation() != Relation::eq) {
            inequalities.push_back(next);
        } else if (std::exchange(equation_, next)) {
            return false;
        }
    }
    if (equation_) {
        for (const Relation side : {Relation::lt, Relation::gt}) {
            inequalities.push_back(equation_->with(side));
            ends_.emplace_back(inequalities);
            inequalities.pop_back();
        }
    } else if (!inequalities.empty()) {
        ends_.emplace_back(std::move(inequalities));
    }
    return !ends_.empty();
}

Answer SubtropicalModule::on_check(Budget& budget, Effort effort) {
    if (effort == Effort::quick || (ends_.empty() && !plan(budget))) {
        return Answer::unknown;
    }
    std::vector<Model> points;
    for (FarPoint& end : ends_) {
        std::optional<Model> point = end.find(budget);
        if (!point) {
            return Answer::unknown;
        }
        points.push_back(std::move(*point));
    }
    assign(equation_ ? root_between(equation_->polynomial(), points[0], points[1], budget) : points[0]);
    // The way to the root may have left an inequality, in which case `check` says unknown.
    return Answer::sat;
}

} // namespace nullsat::subtropical
