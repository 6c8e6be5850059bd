#include "module/src/field/ideal.hpp"

#include <nullsat/core/ideal.hpp>

#include "module/src/contract/renaming.hpp"

#include <algorithm>

namespace nullsat::field {
namespace {

using groebner::Origin;

constexpr std::uint64_t steps_before_f4 = 50'000;

std::vector<const Claim*> claims_of(const Facts& facts, std::span<const Index> members) {
    std::vector<const Claim*> claims;
    std::ranges::transform(members, std::back_inserter(claims), [&](Index member) { return &facts[member]; });
    return claims;
}

} // namespace

Embedding::Embedding(std::span<const Claim* const> claims) : outer_{claims.front()->polynomial.ring()} {
    for (const Claim* claim : claims) {
        inverses_ += claim->is_equation ? 0 : 1;
        std::ranges::copy(variables_in(claim->polynomial), std::back_inserter(variables_));
    }
    std::ranges::sort(variables_);
    variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());
    while (ring_.size() < inverses_ + variables_.size()) {
        ring_.fresh_variable();
    }
    VariableIndex next = 0;
    for (const Claim* claim : claims) {
        Poly& generator = generators_.emplace_back(inward(claim->polynomial));
        if (!claim->is_equation) {
            generator.shift(Monomial{next++}) -= claim->polynomial.leading_coefficient().field().one();
        }
    }
}

Poly Embedding::inward(const Poly& p) const {
    return renamed(p, ring_, [&](VariableIndex x) {
        return inverses_ + static_cast<VariableIndex>(std::ranges::lower_bound(variables_, x) - variables_.begin());
    });
}

Poly Embedding::outward(const Poly& p) const {
    return renamed(p, *outer_, [&](VariableIndex x) { return original(x); });
}

Ideal::Ideal(const Facts& facts, std::vector<Index> members, const PrimeField& field)
    : field_{field}, members_{std::move(members)}, embedding_{claims_of(facts, members_)} {
    Budget unlimited;
    saturation_.emplace(embedding_.ring(), field_.one());
    for (Index position = 0; position < members_.size(); ++position) {
        saturation_->add(embedding_.generators()[position], Origin::premise(position), unlimited);
    }
}

// F4 cannot pause, so it runs only on more steps than it last had.
void Ideal::complete(Budget& budget) {
    while (!is_from_f4_ && !saturation_->is_complete()) {
        const bool is_early = saturation_steps_ < steps_before_f4;
        if (!is_early && budget.remaining() > f4_steps_ + f4_steps_ / 4) {
            return restart_from_f4(budget);
        }
        Budget turn = budget.slice(is_early ? steps_before_f4 : Budget::unlimited);
        saturation_->run(turn);
        saturation_steps_ += turn.spent();
        budget.charge();
    }
}

void Ideal::restart_from_f4(Budget& budget) {
    std::vector<Polynomial> generators;
    std::ranges::transform(embedding_.generators(), std::back_inserter(generators),
                           [](const Poly& p) { return balanced(p); });
    f4_steps_ = budget.remaining() > Budget::unlimited / 2 ? 0 : budget.remaining();
    const std::vector<Polynomial> basis = groebner_basis(generators, {.modulus = field_.order(), .budget = &budget});
    saturation_.emplace(embedding_.ring(), field_.one());
    for (const Polynomial& element : basis) {
        saturation_->add(field_.image(element), {}, budget);
    }
    is_from_f4_ = true;
}

Fact Ideal::export_fact(const Poly& polynomial, Origin origin, Budget& budget) {
    Parents parents{members_.begin(), members_.end()};
    if (!is_from_f4_) {
        parents.clear();
        for (const Index position : saturation_->origins().premises(origin, budget)) {
            parents.push_back(members_[position]);
        }
    }
    return {{embedding_.outward(polynomial), true}, Rule::ideal, std::move(parents)};
}

// The last variable of which no head is a power. The very last stands in for an inverse.
VariableIndex Ideal::independent_variable() const {
    std::vector<bool> is_bound(embedding_.ring().size());
    for (const Saturation::Fact* element : saturation_->elements()) {
        if (const Monomial& head = element->polynomial.leading_monomial(); head.size() == 1) {
            is_bound[head[0].variable] = true;
        }
    }
    for (auto x = static_cast<VariableIndex>(is_bound.size()); x-- > 0;) {
        if (!is_bound[x] && saturation_->basis().is_free(x)) {
            return x >= embedding_.inverses() ? x : static_cast<VariableIndex>(is_bound.size() - 1);
        }
    }
    return none;
}

// The first linear relation among the normal forms of the powers of `x`.
Fact Ideal::eliminant(VariableIndex x, Budget& budget) {
    const Ring& ring = embedding_.ring();
    while (true) {
        Budget whole;
        const auto degree = static_cast<Exponent>(rows_.size());
        power_ = power_ ? saturation_->normal_form(power_->polynomial.shift(Monomial{x}), power_->origin, whole)
                        : Saturation::Fact{Poly::from_sorted(&ring, {{field_.one(), {}}}), {}};
        Row row{Poly::from_sorted(&ring, {{field_.one(), degree == 0 ? Monomial{} : Monomial{x, degree}}}),
                power_->polynomial};
        // The rows are monic, and descend by their heads.
        auto place = rows_.begin();
        for (; place != rows_.end() && !row.form.is_zero(); ++place) {
            const auto order = compare(place->form.leading_monomial(), row.form.leading_monomial(), ring.order());
            if (order < 0) {
                break;
            }
            if (order == 0) {
                const Element factor = -row.form.leading_coefficient();
                row.form.add_multiple(factor, {}, place->form);
                row.univariate.add_multiple(factor, {}, place->univariate);
                whole.spend(cost_of(row.form) + cost_of(row.univariate));
            }
        }
        if (row.form.is_zero()) {
            budget.spend(whole.spent());
            return export_fact(row.univariate, power_->origin, budget);
        }
        const Element scale = row.form.leading_coefficient().inverse();
        rows_.insert(place, {std::move(row.univariate.scale(scale)), std::move(row.form.scale(scale))});
        budget.charge(whole.spent());
    }
}

Ideal::Findings Ideal::run(Budget& budget) {
    complete(budget);
    while (saturation_->conflict() == nullptr && saturation_->simplify(budget)) {
        budget.charge();
    }
    if (const Saturation::Fact* conflict = saturation_->conflict()) {
        return {{export_fact(field_.one(), conflict->origin, budget)}};
    }
    Findings found;
    const auto offer = [&](const Saturation::Fact& fact) {
        const Variables variables = variables_in(fact.polynomial);
        if (variables[0] >= embedding_.inverses() && (variables.size() == 1 || fact.polynomial.degree() == 1)) {
            found.facts.push_back(export_fact(fact.polynomial, fact.origin, budget));
        }
    };
    const groebner::Basis<Element>& basis = saturation_->basis();
    for (Index position = 0; position < basis.solved_count(); ++position) {
        offer(basis.definition(basis.solved(position)));
    }
    for (const Saturation::Fact* element : saturation_->elements()) {
        offer(*element);
    }
    if (const VariableIndex x = independent_variable(); x != none) {
        found.free = embedding_.original(x);
    } else if (std::ranges::none_of(found.facts, &Fact::is_univariate)) {
        found.facts.push_back(eliminant(static_cast<VariableIndex>(embedding_.ring().size() - 1), budget));
    }
    return found;
}

} // namespace nullsat::field
