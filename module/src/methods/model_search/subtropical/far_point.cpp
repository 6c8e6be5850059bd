#include "module/src/methods/model_search/subtropical/far_point.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/variables.hpp"

#include <algorithm>
#include <cmath>

namespace nullsat::subtropical {
namespace {

/// The champions of several inequalities have exponentially many combinations.
constexpr std::uint64_t search_steps_per_term = 40;
constexpr double most_term_bits = 20'000;

bool keeps_negative(const Constraint& constraint) {
    const Polynomial& p = constraint.polynomial();
    return constraint.degree() == 1 && !allows(constraint.relation(), 1) && constant_term(p).sign() >= 0 &&
           p.variables().size() == 1;
}

} // namespace

FarPoint::FarPoint(std::vector<Constraint> inequalities)
    : inequalities_{std::move(inequalities)}, variables_{variables_in(inequalities_)}, signs_(variables_.size(), 1) {
    for (const Constraint& inequality : inequalities_) {
        patience_ += search_steps_per_term * inequality.polynomial().size();
        if (keeps_negative(inequality)) {
            signs_[position(inequality.polynomial().leading_monomial()[0].variable)] = -1;
        }
    }
    search_.emplace(contests(), variables_.size());
}

VariableIndex FarPoint::position(VariableIndex variable) const {
    return static_cast<VariableIndex>(std::lower_bound(variables_.begin(), variables_.end(), variable) -
                                      variables_.begin());
}

std::vector<Contest> FarPoint::contests() const {
    std::vector<Contest> all;
    std::vector<Power> powers;
    for (const Constraint& inequality : inequalities_) {
        Contest& contest = all.emplace_back();
        for (const Term& term : inequality.polynomial()) {
            int sign = term.coefficient.sign();
            powers.clear();
            for (const Power& power : term.monomial) {
                powers.push_back({position(power.variable), power.exponent});
                sign *= power.exponent % 2 == 1 ? signs_[powers.back().variable] : 1;
            }
            (allows(inequality.relation(), sign) ? contest.allies : contest.rivals).emplace_back(powers);
        }
    }
    return all;
}

// The powers of two nearest to the curve, unless they are too long to compute with.
std::optional<Model> FarPoint::point() const {
    const auto lower = [](const Constraint& a, const Constraint& b) { return a.degree() < b.degree(); };
    const Exponent degree = std::max_element(inequalities_.begin(), inequalities_.end(), lower)->degree();
    Model point;
    for (std::size_t x = 0; x < variables_.size(); ++x) {
        const double exponent = std::round(distance_ * search_->direction()[x]);
        if (std::max(std::abs(exponent), distance_) * degree > most_term_bits) {
            return std::nullopt;
        }
        const Rational size = pow(Rational{2}, static_cast<std::uint32_t>(std::abs(exponent)));
        point.set(variables_[x], signs_[x] * (exponent < 0 ? size.inverse() : size));
    }
    return point;
}

std::optional<Model> FarPoint::find(Budget& budget) {
    for (; outcome_ == DirectionSearch::Outcome::open && patience_ > 0; --patience_) {
        outcome_ = search_->step(budget);
    }
    for (; outcome_ == DirectionSearch::Outcome::found; distance_ *= 2) {
        budget.charge(variables_.size());
        std::optional<Model> candidate = point();
        const auto holds = [&](const Constraint& inequality) { return inequality.holds(*candidate, budget); };
        if (!candidate || std::all_of(inequalities_.begin(), inequalities_.end(), holds)) {
            return candidate;
        }
    }
    return std::nullopt;
}

} // namespace nullsat::subtropical
