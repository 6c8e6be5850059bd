#include "module/src/methods/groebner/solving/slicing.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/variables.hpp"

#include <map>

namespace nullsat::groebner {
namespace {

constexpr std::uint64_t most_attempts = 200;
constexpr std::uint64_t largest_allowance = 50'000'000;

std::vector<Polynomial> equations_among(std::span<const Constraint> constraints) {
    std::vector<Polynomial> equations;
    for (const Constraint& constraint : constraints) {
        if (constraint.relation() == Relation::eq) {
            equations.push_back(constraint.polynomial());
        }
    }
    return equations;
}

// Variables that a symmetry of the equations exchanges get the same colour.
std::map<VariableIndex, std::size_t> colours(std::span<const Polynomial> equations) {
    std::map<VariableIndex, std::size_t> found;
    for (const Polynomial& p : equations) {
        for (const Term& term : p) {
            const std::size_t shape =
                mix_hash(mix_hash(p.size(), term.monomial.degree()), abs(term.coefficient).hash());
            for (const Power& power : term.monomial) {
                found[power.variable] += mix_hash(shape, power.exponent);
            }
        }
    }
    return found;
}

} // namespace

Slicing::Slicing(const Ring& ring, std::span<const Constraint> constraints) : ring_{ring}, constraints_{constraints} {}

bool Slicing::Slice::replace(VariableIndex variable, const Polynomial& image, Budget& budget) {
    std::vector<Constraint> rest;
    for (const Constraint& constraint : constraints) {
        budget.charge(4 + constraint.polynomial().size());
        Constraint next =
            constraint.polynomial().degree(variable) == 0
                ? constraint
                : Constraint{substitute(constraint.polynomial(), variable, image, budget), constraint.relation()};
        if (next.degree() > 0) {
            rest.push_back(std::move(next));
        } else if (!next.holds(Model{})) {
            return false;
        }
    }
    constraints = std::move(rest);
    std::erase(unknowns, variable);
    images.emplace_back(variable, image);
    return true;
}

bool Slicing::equate_alike(Slice& slice, Budget& budget) const {
    std::map<std::size_t, VariableIndex> firsts;
    for (const auto& [variable, colour] : colours(equations_among(constraints_))) {
        if (const VariableIndex first = firsts.try_emplace(colour, variable).first->second;
            first != variable && ring_.is_integer(first) == ring_.is_integer(variable)) {
            slice.replace(variable, ring_.at(first), budget);
        }
    }
    return !slice.images.empty();
}

// A short fraction near zero or near one of the variable's bounds. Later attempts take longer ones.
bool Slicing::fix(Slice& slice, VariableIndex variable, Budget& budget) {
    constexpr int tries = 12;
    std::vector<Rational> anchors{0};
    for (const Constraint& constraint : slice.constraints) {
        if (const Polynomial& p = constraint.polynomial(); p.degree() == 1 && p.variables() == std::vector{variable}) {
            anchors.push_back(-constant_term(p) / p.leading_coefficient());
        }
    }
    for (int tried = 0; tried < tries; ++tried) {
        const std::uint64_t range = 3 + attempts_ / 4 + static_cast<std::uint64_t>(tried);
        Rational offset = 1 + random_() % range;
        offset /= 1 + random_() % range;
        const Rational& anchor = anchors[random_() % anchors.size()];
        const Rational value = random_() % 2 == 0 ? anchor + offset : anchor - offset;
        if (slice.replace(variable, ring_.is_integer(variable) ? ceil(value) : value, budget)) {
            return true;
        }
    }
    return false;
}

void Slicing::begin(Budget& budget) {
    Slice slice{{constraints_.begin(), constraints_.end()}, variables_in(constraints_), {}};
    const bool is_symmetric = std::has_single_bit(attempts_ + 1) && equate_alike(slice, budget);
    std::vector<VariableIndex> order = slice.unknowns;
    for (std::size_t i = 1; i < order.size(); ++i) {
        std::swap(order[i], order[random_() % (i + 1)]);
    }
    // Each equation takes at most one dimension. The whole system is not this search's to solve.
    const std::size_t equations = equations_among(slice.constraints).size();
    const std::size_t spare = order.size() - std::min(order.size(), equations);
    attempt_ = {std::move(slice), std::move(order), std::max<std::size_t>(spare, is_symmetric ? 0 : 1)};
    ++attempts_;
}

// One cut. It is kept if it leaves infinitely many points, and made smaller if it leaves none.
bool Slicing::step(Model& model, Budget& budget) {
    auto& [slice, order, stride, cut, variety] = *attempt_;
    if (!cut) {
        Slice next = slice;
        std::for_each_n(order.rbegin(), stride, [&](VariableIndex variable) { fix(next, variable, budget); });
        variety.emplace(next.unknowns, equations_among(next.constraints));
        cut = std::move(next);
    }
    const int dimension = variety->solutions(budget).dimension;
    if (dimension == 0 && variety->choose(variety->sift(cut->constraints, budget), ring_, model, budget)) {
        for (auto image = cut->images.rbegin(); image != cut->images.rend(); ++image) {
            const Polynomial& p = image->second;
            model.set(image->first, p.is_constant() ? constant_term(p) : model[p.leading_monomial()[0].variable]);
        }
        return true;
    }
    if (dimension > 0) {
        slice = std::move(*cut);
        order.resize(order.size() - stride);
        stride = std::min(static_cast<std::size_t>(dimension), order.size());
    } else if (dimension < 0 && stride == 1) {
        order.pop_back();
        stride = std::min<std::size_t>(1, order.size());
    } else {
        stride = dimension < 0 ? stride / 2 : 0;
    }
    cut.reset();
    if (stride == 0) {
        attempt_.reset();
    }
    return false;
}

bool Slicing::run(Model& model, Budget& budget) {
    while (attempt_ || (attempts_ < most_attempts && allowance_ < largest_allowance)) {
        if (!attempt_) {
            begin(budget);
        }
        try {
            if (Budget share = budget.slice(allowance_); step(model, share)) {
                return true;
            }
        } catch (const BudgetExhausted&) {
            budget.charge(0);
            allowance_ += allowance_ / 2;
            attempt_.reset();
        } catch (const LimitError&) {
            attempt_.reset();
        }
    }
    return false;
}

} // namespace nullsat::groebner
