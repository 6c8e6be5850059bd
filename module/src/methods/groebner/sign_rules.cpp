#include "module/src/methods/groebner/sign_rules.hpp"

namespace nullsat::groebner {
namespace {

using Summand = Decomposition::Summand;

/// Signs that one atom is supposed to have, in place of the known ones.
struct Supposition {
    Index atom = none;
    Signs signs = Signs::any();
};

Signs signs_of_sum(const Decomposition& decomposition, Supposition supposed = {}) {
    Signs sum = Signs::of(0);
    for (const Summand& summand : decomposition.summands) {
        Signs product = Signs::of(summand.coefficient.sign());
        for (const auto [atom, exponent] : summand.powers) {
            product = product * pow(atom == supposed.atom ? supposed.signs : decomposition.atoms[atom].signs, exponent);
        }
        sum = sum + product;
    }
    return sum;
}

Origin origin_of_signs(const Decomposition& decomposition, Origin premise, const Prover& prover, Index except = none) {
    std::vector<Origin> origins{premise};
    for (Index atom = 0; atom < decomposition.atoms.size(); ++atom) {
        if (atom != except) {
            origins.push_back(decomposition.atoms[atom].origin);
        }
    }
    return prover.origins().join(origins);
}

// The summands, and last minus `whole`, so that it all adds up to zero.
Witness identity(const Decomposition& decomposition, Factor whole, Index denied_atom = none) {
    Witness witness;
    for (const Summand& summand : decomposition.summands) {
        witness.push_back({written(summand.coefficient)});
        for (const auto [atom, exponent] : summand.powers) {
            witness.back().push_back(atom == denied_atom ? denied(exponent)
                                                         : cited(decomposition.atoms[atom], exponent));
        }
    }
    witness.push_back({written(-1), std::move(whole)});
    return witness;
}

// The identity, times what turns one summand into an even power of its atoms. The atoms that may vanish then form a
// power of the claimed polynomial.
Witness vanishing_witness(const Claim& claim, const Decomposition& decomposition, std::size_t position) {
    const Summand& summand = decomposition.summands[position];
    Exponent even = 2;
    for (const Power& power : summand.powers) {
        even = std::max(even, power.exponent + power.exponent % 2);
    }
    Product multiplier{written(summand.coefficient)};
    Product evened{written(summand.coefficient, 2), denied(even)};
    for (const auto [atom, exponent] : summand.powers) {
        if (exponent < even) {
            multiplier.push_back(cited(decomposition.atoms[atom], even - exponent));
        }
        if (!decomposition.atoms[atom].signs.allows(0)) {
            evened.push_back(cited(decomposition.atoms[atom], even));
        }
    }
    Witness witness = identity(decomposition, cited(claim));
    for (Product& product : witness) {
        product.insert(product.end(), multiplier.begin(), multiplier.end());
    }
    witness[position] = std::move(evened);
    return witness;
}

void split_into_equations(const Claim& claim, const Decomposition& decomposition, const Prover& prover,
                          std::vector<Claim>& consequences, Budget& budget) {
    const Origin origin = origin_of_signs(decomposition, claim.origin, prover);
    for (std::size_t position = 0; position < decomposition.summands.size(); ++position) {
        Polynomial radical = 1;
        for (const Power& power : decomposition.summands[position].powers) {
            if (const Claim& atom = decomposition.atoms[power.variable]; atom.signs.allows(0)) {
                budget.spend(radical.size() * atom.polynomial.size());
                radical *= atom.polynomial;
            }
        }
        if (claim.signs != Relation::eq || radical != claim.polynomial) {
            consequences.push_back(prover.conclude({std::move(radical), Relation::eq, origin}, Rule::sum,
                                                   [&] { return vanishing_witness(claim, decomposition, position); }));
        }
    }
}

void narrow_atoms(const Claim& claim, const Decomposition& decomposition, const Prover& prover,
                  std::vector<Claim>& consequences) {
    for (Index atom = 0; atom < decomposition.atoms.size(); ++atom) {
        for (const Signs supposed : {Relation::le, Relation::ge, Relation::lt, Relation::gt, Relation::eq}) {
            if ((supposed & decomposition.atoms[atom].signs).empty() ||
                !(signs_of_sum(decomposition, {atom, supposed}) & claim.signs).empty()) {
                continue;
            }
            const Origin origin = origin_of_signs(decomposition, claim.origin, prover, atom);
            consequences.push_back(prover.conclude({decomposition.atoms[atom].polynomial, ~supposed, origin}, Rule::sum,
                                                   [&] { return identity(decomposition, cited(claim), atom); }));
            break;
        }
    }
}

} // namespace

Claim sign_of(const Polynomial& p, const Decomposition& decomposition, const Prover& prover) {
    const Signs signs = signs_of_sum(decomposition);
    if (signs == Signs::any()) {
        return {};
    }
    return prover.conclude({p, signs, origin_of_signs(decomposition, {}, prover)}, Rule::sum,
                           [&] { return identity(decomposition, denied()); });
}

void apply_sign_rules(const Claim& claim, const Decomposition& decomposition, const Prover& prover,
                      std::vector<Claim>& consequences, Budget& budget) {
    constexpr std::size_t most_trials = 200;
    const Signs signs = signs_of_sum(decomposition);
    const Signs both = signs & claim.signs;
    const std::size_t trials = decomposition.atoms.size() * decomposition.summands.size();
    budget.spend(4 * (decomposition.atoms.size() + decomposition.summands.size()));
    if (both.empty()) {
        const Origin origin = origin_of_signs(decomposition, claim.origin, prover);
        consequences.push_back(prover.conclude({1, Relation::eq, origin}, Rule::sum,
                                               [&] { return identity(decomposition, cited(claim)); }));
        return;
    }
    if (both == Relation::eq && signs != Relation::eq &&
        (!signs.is_indefinite() || decomposition.summands.size() == 1)) {
        split_into_equations(claim, decomposition, prover, consequences, budget);
    } else if (trials <= most_trials) {
        budget.spend(trials);
        narrow_atoms(claim, decomposition, prover, consequences);
    }
}

} // namespace nullsat::groebner
