#include "module/src/methods/model_search/repair/repair.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::search {
namespace {

/// A rule that needs more has met an explosion, and ends the attempt.
constexpr std::uint64_t max_steps_per_rule = 50'000;

Model values_inside(const Region& region, const Model& values) {
    Model inside;
    for (auto position = static_cast<VariableIndex>(region.variables().size()); position-- > 0;) {
        const Real& value = values[region.variables()[position]];
        inside.set(position, value.is_rational() ? value : Real{});
    }
    return inside;
}

} // namespace

Repair::Repair(const Module& module, const Region& region, const Model& values, const Elimination::Settings& settings)
    : module_{&module}, region_{&region}, values_{&values}, classes_{region.variables().size()},
      elimination_{region.variables().size(), values_inside(region, values), settings},
      unseen_{region.constraints().size()} {}

Progress Repair::run(Budget& budget) {
    const std::uint64_t allowance = max_steps_per_rule + 10 * region_->constraints().size();
    for (debt_.pay(budget); progress_ == Progress::running; debt_.pay(budget)) {
        progress_ = debt_.attempt(allowance, Progress::failed, [&](Budget& credit) { return step(credit); });
    }
    return progress_;
}

Rational Repair::value(VariableIndex position) {
    const Classes::Image& image = classes_.find(position);
    return image.slope * elimination_.point()[image.variable].rational() + image.offset;
}

Progress Repair::step(Budget& budget) {
    if (unseen_ > 0) {
        // The violated links come last, so that the larger of two classes keeps its values.
        const ConstraintId id = region_->constraints()[--unseen_];
        if (!merge(module_->constraint(id), budget)) {
            unmerged_.push_back(id);
        }
    } else if (!unmerged_.empty()) {
        elimination_.add(over_roots(module_->constraint(unmerged_.back()), budget));
        unmerged_.pop_back();
    } else {
        return elimination_.step(budget);
    }
    return Progress::running;
}

bool Repair::merge(const Constraint& constraint, Budget& budget) {
    budget.spend();
    if (!is_link(constraint)) {
        return false;
    }
    const std::span<const Term> terms = constraint.polynomial().terms();
    const std::optional<VariableIndex> x = region_->position(terms[0].monomial[0].variable);
    const std::optional<VariableIndex> y = region_->position(terms[1].monomial[0].variable);
    if (!x || !y) {
        return false;
    }
    budget.charge(2 * (classes_.find(*x).offset.words() + classes_.find(*y).slope.words()));
    return classes_.merge(terms[0].coefficient, *x, terms[1].coefficient, *y, constant_term(constraint.polynomial()));
}

Row Repair::over_roots(const Constraint& constraint, Budget& budget) {
    const Ring* ring = &module_->ring();
    const std::vector<VariableIndex> variables = constraint.polynomial().variables();
    std::vector<Polynomial> images;
    images.reserve(variables.size());
    bool implied = true;
    for (const VariableIndex variable : variables) {
        if (const std::optional<VariableIndex> position = region_->position(variable)) {
            const Classes::Image& image = classes_.find(*position);
            images.emplace_back(ring, std::vector<Term>{{image.slope, Monomial{image.variable}}, {image.offset, {}}});
        } else {
            images.emplace_back((*values_)[variable].rational());
            implied = false;
        }
    }
    budget.charge(4 * variables.size());
    const auto image_of = [&](VariableIndex variable) {
        return images.data() + (std::lower_bound(variables.begin(), variables.end(), variable) - variables.begin());
    };
    return {substitute(constraint.polynomial(), image_of, budget), constraint.relation(), implied};
}

} // namespace nullsat::search
