#include "module/src/methods/virtual_substitution/knowledge.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::substitution {
namespace {

bool is_bound(const Constraint& atom) {
    return atom.degree() == 1 && (atom.polynomial().size() == 1 || atom.polynomial().terms()[1].monomial.is_one());
}

/// The signs that a bound leaves its variable, whose coefficient is positive.
Signs variable_signs(const Constraint& bound) {
    const int root = -constant_term(bound.polynomial()).sign();
    const Signs below = root > 0 ? any_sign : negative;
    const Signs above = root < 0 ? any_sign : positive;
    return (allows(bound.relation(), -1) ? below : 0) | (allows(bound.relation(), 0) ? sign_bit(root) : 0) |
           (allows(bound.relation(), 1) ? above : 0);
}

Signs product_signs(Signs a, Signs b) {
    return ((a & positive) != 0 ? b : 0) | ((a & negative) != 0 ? opposite(b) : 0) | (a & zero);
}

Signs square_signs(Signs a) {
    return (a & zero) | (a != zero ? positive : 0);
}

Signs sum_signs(Signs a, Signs b) {
    const Signs strict = (a | b) & ~zero;
    return strict == (negative | positive) ? any_sign : strict | (a & b & zero);
}

std::optional<bool> verdict(Signs possible, Relation relation) {
    const Signs allowed = possible & signs_of(relation);
    return allowed == 0 || allowed == possible ? std::optional{allowed != 0} : std::nullopt;
}

} // namespace

std::optional<Positions> Knowledge::learn(const Constraint& atom, const Positions& sources) {
    const auto [entry, is_new] = position_by_equation_.try_emplace(atom.with(Relation::eq), atoms_.size());
    if (is_new) {
        atoms_.push_back({Formula{atom}, sources});
    }
    Condition& known = atoms_[entry->second];
    const Signs before = signs_of(known.formula.atom().relation());
    if (const Signs both = before & signs_of(atom.relation()); both != before) {
        if (both == signs_of(atom.relation())) {
            known.sources.clear();
        }
        unite(known.sources, sources);
        if (both == 0) {
            return known.sources;
        }
        known.formula = Formula{atom.with(static_cast<Relation>(both))};
    }
    if (is_bound(atom)) {
        Known& variable = variables_[atom.polynomial().leading_monomial()[0].variable];
        if (const Signs both = variable.signs & variable_signs(atom); both != variable.signs) {
            variable.signs = both;
            unite(variable.sources, sources);
            if (both == 0) {
                return variable.sources;
            }
        }
    }
    return std::nullopt;
}

std::optional<bool> Knowledge::judge(const Formula& formula, Positions& sources, Budget& budget) const {
    budget.charge(2);
    if (formula.kind() == Formula::Kind::atom) {
        const Constraint& atom = formula.atom();
        if (const auto entry = position_by_equation_.find(atom.with(Relation::eq));
            entry != position_by_equation_.end()) {
            const Condition& known = atoms_[entry->second];
            if (const auto truth = verdict(signs_of(known.formula.atom().relation()), atom.relation())) {
                unite(sources, known.sources);
                return truth;
            }
        }
        const Known known = by_terms(atom.polynomial(), budget);
        const std::optional<bool> truth = verdict(known.signs, atom.relation());
        if (truth) {
            unite(sources, known.sources);
        }
        return truth;
    }
    const bool decisive = formula.kind() == Formula::Kind::any;
    Positions gathered;
    bool open = false;
    for (const Formula& part : formula.parts()) {
        Positions own;
        const std::optional<bool> truth = judge(part, own, budget);
        if (truth == decisive) {
            unite(sources, own);
            return decisive;
        }
        open = open || !truth;
        unite(gathered, own);
    }
    if (open) {
        return std::nullopt;
    }
    unite(sources, gathered);
    return !decisive;
}

std::variant<Conjunction, Positions> Knowledge::atoms(Budget& budget) && {
    Conjunction kept;
    for (Condition& condition : atoms_) {
        const Constraint& atom = condition.formula.atom();
        // Bounds are where the signs of variables come from, so they must not be judged by them.
        const Known known = is_bound(atom) ? Known{} : by_terms(atom.polynomial(), budget);
        const std::optional<bool> truth = verdict(known.signs, atom.relation());
        if (truth == false) {
            unite(condition.sources, known.sources);
            return std::move(condition.sources);
        }
        if (!truth) {
            kept.push_back(std::move(condition));
        }
    }
    return kept;
}

Knowledge::Known Knowledge::by_terms(const Polynomial& p, Budget& budget) const {
    Known sum{zero, {}};
    for (const Term& term : p) {
        budget.charge(1 + term.monomial.size());
        Signs product = sign_bit(term.coefficient.sign());
        for (const Power& power : term.monomial) {
            Signs base = any_sign;
            if (const auto known = variables_.find(power.variable); known != variables_.end()) {
                base = known->second.signs;
                unite(sum.sources, known->second.sources);
            }
            product = product_signs(product, power.exponent % 2 == 0 ? square_signs(base) : base);
        }
        sum.signs = sum.signs == zero ? product : product == zero ? sum.signs : sum_signs(sum.signs, product);
        if (sum.signs == any_sign) {
            return {};
        }
    }
    return sum;
}

} // namespace nullsat::substitution
