#include "module/src/methods/squares/ansatz.hpp"

#include "core/src/polynomial/operations.hpp"

#include <set>

namespace nullsat::squares {
namespace {

constexpr std::size_t most_weights = 300;
constexpr std::size_t most_monomials = 3000;
constexpr std::size_t most_entries = 200'000;

/// Tells apart the monomials that some change of signs, under which every fact stays the same, tells apart. No square
/// needs two of them.
class Parities {
public:
    explicit Parities(const System& system) : variables_{system.variables()} {
        for (const Fact& fact : system.facts) {
            for (const Term& term : fact.polynomial) {
                if (const std::uint64_t odd = of(term.monomial); odd != 0) {
                    invariant_.push_back(odd);
                }
            }
        }
    }

    [[nodiscard]] std::uint64_t of(const Monomial& monomial) const {
        std::uint64_t odd = 0;
        for (const auto& [x, exponent] : monomial) {
            odd ^= std::uint64_t{exponent % 2} << (std::ranges::lower_bound(variables_, x) - variables_.begin()) % 64;
        }
        for (const std::uint64_t other : invariant_) {
            odd = std::min(odd, odd ^ other);
        }
        return odd;
    }

private:
    std::vector<VariableIndex> variables_;
    std::vector<std::uint64_t> invariant_; // An echelon basis over GF(2).
};

class Builder {
public:
    Builder(System& system, const Group& group, Exponent level, Budget& budget)
        : system_{system}, group_{group}, budget_{budget}, parities_{system} {
        std::vector<const Fact*> long_facts;
        for (const Fact& fact : system.facts) {
            budget.charge(4 * fact.polynomial.size());
            is_homogeneous_ = is_homogeneous_ && is_homogeneous(fact.polynomial);
            if (fact.relation != Relation::ne) {
                highest_ = std::max(highest_, fact.polynomial.degree() + level);
            }
            if (!fact.is_sign() && fact.relation != Relation::ne) {
                long_facts.push_back(&fact);
            }
        }
        // With one inequality, the squares lie in its Newton polytope. A box around that is pruned further later on.
        const bool is_boxed = long_facts.size() == 1 && long_facts[0]->is_inequality();
        lowest_ = is_homogeneous_ ? highest_ : is_boxed ? lowest_degree(long_facts[0]->polynomial) : 0;
        for (const VariableIndex x : system.variables()) {
            box_.push_back({x, is_boxed ? long_facts[0]->polynomial.degree(x) + level : highest_});
        }
        is_new_ = level == 0;
    }

    Ansatz build() && {
        for (const Block& product : products()) {
            add_blocks(product);
        }
        for (const Fact& fact : system_.facts) {
            if (fact.relation == Relation::eq) {
                for (const Monomial& monomial : cofactors(fact.polynomial, 1)) {
                    ansatz_.multiples.push_back({1, {{polynomial_of(monomial)}, fact.factor()}});
                }
            }
        }
        if (!is_new_) {
            return {};
        }
        if (is_homogeneous_) {
            add_anchor();
        }
        return std::move(ansatz_);
    }

private:
    [[nodiscard]] Polynomial polynomial_of(const Monomial& monomial) const {
        return Polynomial::from_sorted(&system_.ring(), {{1, monomial}});
    }

    // Products of different inequalities, the shortest first, and the squares of what is not zero.
    std::vector<Block> products() {
        std::vector<Block> all{{{}, 1, {}}};
        std::vector<std::size_t> next_fact{0};
        for (std::size_t k = 0; k < all.size(); ++k) {
            for (std::size_t i = next_fact[k]; i < system_.facts.size() && all.size() < most_weights; ++i) {
                const Fact& fact = system_.facts[i];
                if (fact.is_inequality() && all[k].weight.degree() + fact.polynomial.degree() <= highest_) {
                    all.push_back({all[k].factors, multiply(all[k].weight, fact.polynomial, budget_), {}});
                    all.back().factors.push_back(fact.factor());
                    next_fact.push_back(i + 1);
                }
            }
        }
        for (const Fact& fact : system_.facts) {
            if (!fact.is_sign() && !allows(fact.relation, 0) && 2 * fact.polynomial.degree() <= highest_) {
                all.push_back({{{fact.polynomial, fact.relation, 2}}, power(fact.polynomial, 2, budget_), {}});
            }
        }
        return all;
    }

    // The monomials m for which p·mᵉ fits.
    std::vector<Monomial> cofactors(const Polynomial& p, Exponent e) {
        const Exponent degree = p.degree();
        std::vector<Monomial> all{Monomial{}};
        for (const auto& [x, most] : box_) {
            const Exponent own = p.degree(x);
            if (own > most) {
                return {};
            }
            for (std::size_t k = 0; k < all.size(); ++k) {
                if (own + e * (all[k].degree(x) + 1) <= most && degree + e * (all[k].degree() + 1) <= highest_) {
                    all.push_back(all[k] * Monomial{x});
                }
                if (all.size() > most_monomials) {
                    throw LimitError{"too many monomials for sums of squares"};
                }
            }
            budget_.charge(all.size() + p.size() / 4);
        }
        std::erase_if(all, [&](const Monomial& monomial) { return degree + e * monomial.degree() < lowest_; });
        return all;
    }

    [[nodiscard]] bool is_reducible(const Monomial& monomial) const {
        return std::ranges::any_of(system_.facts, [&](const Fact& fact) {
            return fact.relation == Relation::eq && fact.polynomial.leading_monomial().divides(monomial);
        });
    }

    // One block for each orbit is enough.
    void add_blocks(const Block& product) {
        std::map<std::uint64_t, std::vector<Polynomial>> bases;
        for (const Monomial& monomial : cofactors(product.weight, 2)) {
            if (!is_reducible(monomial)) {
                bases[parities_.of(monomial)].push_back(polynomial_of(monomial));
                is_new_ = is_new_ || product.weight.degree() + 2 * monomial.degree() == highest_;
            }
        }
        for (auto& [parity, basis] : bases) {
            if (covered_.contains({hash_value(product.weight), parity})) {
                continue;
            }
            for (const Permutation& permutation : group_) {
                budget_.charge(4 * product.weight.size());
                covered_.emplace(hash_value(permuted(product.weight, permutation)),
                                 parities_.of(permuted(basis[0], permutation).leading_monomial()));
            }
            entries_ += basis.size() * (basis.size() + 1) / 2 * product.weight.size();
            if (entries_ > most_entries) {
                throw LimitError{"too many unknowns for sums of squares"};
            }
            ansatz_.blocks.push_back({product.factors, product.weight, std::move(basis)});
        }
    }

    // A multiplier that is a form vanishes at the origin, and so is not positive on its own. But a positive form rules
    // the origin out, and then a power of a norm is a positive multiplier.
    void add_anchor() {
        const Fact* goal = nullptr;
        for (const Fact& fact : system_.facts) {
            const bool is_longer = goal == nullptr || fact.polynomial.size() > goal->polynomial.size();
            goal = fact.relation == Relation::gt && is_longer ? &fact : goal;
        }
        Polynomial sum;
        Polynomial squares;
        for (const Power& side : box_) {
            sum += system_.ring().at(side.variable);
            squares += polynomial_of(Monomial{side.variable, 2});
        }
        const Polynomial norm = system_.signs_by_terms(sum).allows(-1) ? squares : sum;
        const Exponent room = goal == nullptr ? 0 : highest_ - goal->polynomial.degree();
        if (room > 0 && room % norm.degree() == 0) {
            derive_positive(norm, *goal);
            std::vector<Factor> factors{{norm, Relation::gt, room / norm.degree()}, goal->factor()};
            Polynomial weight = expand({{1, factors}}, system_.ring(), budget_);
            ansatz_.blocks.push_back({std::move(factors), std::move(weight), {1}});
        }
    }

    void derive_positive(const Polynomial& norm, const Fact& goal) {
        Steps& steps = system_.steps();
        std::vector<Name> chain;
        for (std::size_t k = 0; k < norm.size(); ++k) {
            std::vector<Summand> terms = system_.terms(norm);
            Factor& variable = terms[k].factors[0];
            if (variable.signs == Relation::ge && variable.exponent == 1) {
                chain.push_back(steps.intersect(variable.base, {Relation::ge, Relation::le}));
                variable.signs = Relation::gt;
            } else if (signs_of(terms[k]).allows(0)) {
                variable.signs = Relation::ne;
            } else {
                system_.derive(norm, Relation::gt, std::move(terms), budget_);
                return;
            }
            chain.insert(chain.begin(), steps.imply(norm, Relation::gt, std::move(terms), budget_));
        }
        std::vector<Summand> terms = system_.terms(goal.polynomial);
        for (Summand& term : terms) {
            std::ranges::for_each(term.factors, [](Factor& factor) { factor.signs = Relation::eq; });
        }
        chain.push_back(steps.imply(goal.polynomial, Relation::le, std::move(terms), budget_));
        system_.rely_on(steps.resolve(chain));
    }

    System& system_;
    const Group& group_;
    Budget& budget_;
    Parities parities_;
    bool is_homogeneous_ = true;
    Exponent lowest_ = 0;
    Exponent highest_ = 0;
    std::vector<Power> box_;
    bool is_new_ = false;
    std::set<std::pair<std::size_t, std::uint64_t>> covered_;
    std::size_t entries_ = 0;
    Ansatz ansatz_;
};

} // namespace

Ansatz make_ansatz(System& system, const Group& group, Exponent level, Budget& budget) {
    return Builder{system, group, level, budget}.build();
}

} // namespace nullsat::squares
