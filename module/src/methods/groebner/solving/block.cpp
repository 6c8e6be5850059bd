#include "module/src/methods/groebner/solving/block.hpp"

#include "module/src/contract/variables.hpp"

#include <map>
#include <set>

namespace nullsat::groebner {
namespace {

constexpr std::size_t longest_strict_product = 32;

/// Gives each variable, where it can, an equation of its own.
class Matching {
public:
    explicit Matching(std::span<const Constraint> constraints) {
        for (std::size_t position = 0; position < constraints.size(); ++position) {
            if (constraints[position].relation() == Relation::eq) {
                for (const VariableIndex x : constraints[position].polynomial().variables()) {
                    equations_of_[x].push_back(position);
                }
            }
        }
    }

    // What a failed search has seen is the underdetermined part of Dulmage and Mendelsohn.
    std::set<std::size_t> loose_equations() && {
        std::set<std::size_t> loose;
        for (const auto& [x, equations] : equations_of_) {
            if (std::set<std::size_t> seen = loose; !augment(x, seen)) {
                loose = std::move(seen);
            }
        }
        return loose;
    }

private:
    bool augment(VariableIndex x, std::set<std::size_t>& seen) {
        for (const std::size_t equation : equations_of_[x]) {
            if (seen.insert(equation).second && (!owners_.contains(equation) || augment(owners_[equation], seen))) {
                owners_[equation] = x;
                return true;
            }
        }
        return false;
    }

    std::map<VariableIndex, std::vector<std::size_t>> equations_of_;
    std::map<std::size_t, VariableIndex> owners_;
};

} // namespace

Block::Block(std::span<const Constraint> constraints) {
    const std::set<std::size_t> loose = Matching{constraints}.loose_equations();
    for (std::size_t position = 0; position < constraints.size(); ++position) {
        if (constraints[position].relation() == Relation::eq && !loose.contains(position)) {
            positions.push_back(position);
            equations.push_back(constraints[position].polynomial());
        }
    }
    unknowns = variables_in(positions, [&](std::size_t at) -> const Constraint& { return constraints[at]; });
    for (std::size_t position = 0; position < constraints.size(); ++position) {
        const Polynomial& p = constraints[position].polynomial();
        if (!allows(constraints[position].relation(), 0) && !p.is_constant() &&
            strict_product.size() * p.size() <= longest_strict_product && strict_positions.size() < most_unknowns &&
            std::ranges::includes(unknowns, p.variables())) {
            strict_positions.push_back(position);
            strict_product *= p;
        }
    }
}

bool Block::is_worth_solving() const {
    return unknowns.size() <= most_unknowns &&
           std::ranges::any_of(equations, [](const Polynomial& p) { return p.degree() > 1; });
}

} // namespace nullsat::groebner
