#include "module/src/methods/groebner/bounds.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/support/hash.hpp"
#include "module/src/methods/groebner/scratch_variable.hpp"

namespace nullsat::groebner {
namespace {

std::span<const Term> variable_part(const Polynomial& p) {
    return p.terms().first(p.size() - (p.terms().back().monomial.is_one() ? 1 : 0));
}

/// A polynomial has one lower and one upper bound, but a disequality for each constant term.
struct BoundKeys {
    explicit BoundKeys(const Polynomial& p) {
        for (const Term& term : variable_part(p)) {
            lower = mix_hash(mix_hash(lower, term.monomial.hash()), term.coefficient.hash());
        }
        upper = mix_hash(lower, 1);
        unequal = mix_hash(upper, constant_term(p).hash());
    }

    std::size_t lower = 0;
    std::size_t upper;
    std::size_t unequal;
};

} // namespace

Claim Bounds::shifted(std::size_t key, const Polynomial& polynomial) const {
    const auto found = newest_.find(key);
    if (found == newest_.end()) {
        return {};
    }
    const Claim& bound = entries_[found->second].claim;
    const auto ours = variable_part(polynomial);
    const auto theirs = variable_part(bound.polynomial);
    const Rational shift = constant_term(polynomial) - constant_term(bound.polynomial);
    const Signs signs = bound.signs + Signs::of(shift.sign());
    if (signs == Signs::any() || !std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end())) {
        return {};
    }
    if (shift.is_zero()) {
        return bound;
    }
    return prover_.conclude({polynomial, signs, bound.origin}, Rule::sum, [&] {
        return Witness{{cited(bound)}, {written(shift)}, {written(-1), denied()}};
    });
}

// The stored inequalities never clash, since one that would is not stored.
Claim Bounds::known(const Polynomial& polynomial) const {
    const BoundKeys keys{polynomial};
    Claim claim = prover_.meet(shifted(keys.lower, polynomial), shifted(keys.upper, polynomial));
    return claim.signs.allows(0) ? prover_.meet(std::move(claim), shifted(keys.unequal, polynomial)) : claim;
}

VariableIndex Bounds::insert(Claim inequality) {
    const BoundKeys keys{inequality.polynomial};
    const Signs signs = inequality.signs;
    const std::size_t key = signs.is_indefinite() ? keys.unequal : signs.allows(1) ? keys.lower : keys.upper;
    Index& newest = newest_.try_emplace(key, none).first->second;
    newest = entries_.push({std::move(inequality), key, newest});
    trail().record<&Bounds::retract>(*this, newest, 0);

    const Polynomial& polynomial = entries_[newest].claim.polynomial;
    if (variable_part(polynomial).size() != 1 || polynomial.degree() != 1) {
        return none;
    }
    const VariableIndex variable = polynomial.leading_monomial()[0].variable;
    Claim sign = known(variable_at(polynomial.ring(), variable));
    if (sign.signs == this->signs(variable)) {
        return none;
    }
    sign_of_.set(variable, signs_.push(std::move(sign)));
    return variable;
}

void Bounds::retract(Index entry, Index /*unused*/) {
    if (const Entry& retracted = entries_[entry]; retracted.replaced == none) {
        newest_.erase(retracted.key);
    } else {
        newest_[retracted.key] = retracted.replaced;
    }
}

} // namespace nullsat::groebner
