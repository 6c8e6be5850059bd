#include "module/src/methods/virtual_substitution/formula.hpp"

#include <array>

namespace nullsat::substitution {

Formula::Formula(const Constraint& atom) : kind_{Kind::atom}, atom_{atom} {
    if (atom.polynomial().is_constant()) {
        *this = constant(allows(atom.relation(), atom.polynomial().is_zero() ? 0 : 1));
    }
}

Formula::Formula(Polynomial polynomial, Signs signs)
    : Formula{signs == 0 || signs == any_sign
                  ? constant(signs != 0)
                  : Formula{Constraint{std::move(polynomial), static_cast<Relation>(signs)}}} {}

Formula Formula::constant(bool value) {
    Formula formula;
    formula.kind_ = value ? Kind::all : Kind::any;
    return formula;
}

Formula Formula::join(Kind kind, std::span<const Formula> parts) {
    std::vector<Formula> kept;
    for (const Formula& part : parts) {
        if (part.kind() == kind) {
            kept.insert(kept.end(), part.parts().begin(), part.parts().end());
        } else if (part.is_true() || part.is_false()) {
            return part;
        } else {
            kept.push_back(part);
        }
    }
    if (kept.size() == 1) {
        return kept.front();
    }
    Formula joined = constant(kind == Kind::all);
    if (!kept.empty()) {
        joined.parts_ = std::make_shared<const std::vector<Formula>>(std::move(kept));
    }
    return joined;
}

std::span<const Formula> Formula::parts() const {
    return parts_ != nullptr ? std::span{*parts_} : std::span<const Formula>{};
}

Formula operator&(Formula a, Formula b) {
    return Formula::join(Formula::Kind::all, std::array{std::move(a), std::move(b)});
}

Formula operator|(Formula a, Formula b) {
    return Formula::join(Formula::Kind::any, std::array{std::move(a), std::move(b)});
}

} // namespace nullsat::substitution
