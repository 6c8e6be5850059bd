#include "module/src/methods/integer/divisibility.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/integers.hpp"
#include "module/src/contract/variables.hpp"

#include <nullsat/core/ideal.hpp>

namespace nullsat::integer {
namespace {

constexpr std::size_t most_equations = 40;
constexpr std::size_t most_moduli = 12;
constexpr std::size_t most_remainders = 8;
constexpr std::uint64_t steps_per_modulus = 100'000;

struct Modulus {
    Polynomial value;
    std::vector<Polynomial> remainders{};
};

bool share_variable(const Polynomial& a, const Polynomial& b) {
    return std::ranges::any_of(a.variables(), [&](VariableIndex x) { return b.degree(x) > 0; });
}

class Finder {
public:
    explicit Finder(std::span<const Constraint> facts) {
        for (const Constraint& fact : facts) {
            if (!is_over_integers(fact.polynomial())) {
                continue;
            }
            if (fact.relation() == Relation::eq) {
                equations_.push_back(fact);
            } else if (fact.relation() == Relation::ne) {
                nonzero_.push_back(fact.polynomial());
            } else {
                const Constraint tight = tightened(fact);
                negative_.push_back((tight.relation() == Relation::le ? tight.polynomial() : -tight.polynomial()) - 1);
            }
        }
    }

    std::vector<Divisibility> run(Budget& budget) && {
        if (equations_.size() > most_equations ||
            std::ranges::none_of(equations_, [](const Constraint& equation) { return equation.degree() > 1; })) {
            return {};
        }
        find_moduli(budget);
        for (const Modulus& modulus : moduli_) {
            Budget slice = budget.slice(steps_per_modulus);
            try {
                if (!examine(modulus, {}, slice) && (modulus.value == 2 || modulus.value == 3)) {
                    examine(modulus, variables_in(equations_), slice);
                }
            } catch (const BudgetExhausted&) {
                budget.charge(0);
            }
        }
        return std::move(found_);
    }

private:
    // Some equation must have a multiple of it.
    [[nodiscard]] bool is_modulus(const Polynomial& p) const {
        const auto is_multiple = [&](const Term& term) {
            return p.leading_monomial().divides(term.monomial) && term.monomial != p.leading_monomial() &&
                   (term.coefficient / p.leading_coefficient()).is_integer();
        };
        return (!p.is_constant() || constant_term(p) > 1) &&
               std::ranges::any_of(equations_, [&](const Constraint& equation) {
                   return std::ranges::any_of(equation.polynomial(), is_multiple);
               });
    }

    void note(const Polynomial& remainder, Polynomial modulus) {
        if (share_variable(remainder, modulus) || !is_modulus(modulus)) {
            return;
        }
        auto known = std::ranges::find(moduli_, modulus, &Modulus::value);
        if (known == moduli_.end() && moduli_.size() < most_moduli) {
            known = moduli_.insert(known, {std::move(modulus)});
        }
        if (known != moduli_.end() && known->remainders.size() < most_remainders) {
            known->remainders.push_back(remainder);
        }
    }

    // A bound on a − m·q is one on the remainder r = a − m·q.
    [[nodiscard]] Polynomial shortened(Polynomial p) const {
        for (const Constraint& equation : equations_) {
            for (const int sign : {1, -1}) {
                if (equation.polynomial().size() <= 2 * p.size()) {
                    p = std::min(p, p + sign * equation.polynomial(),
                                 [](const Polynomial& a, const Polynomial& b) { return a.size() < b.size(); });
                }
            }
        }
        return p;
    }

    void find_moduli(Budget& budget) {
        for (Polynomial& p : negative_) {
            budget.charge((p.size() + nonzero_.size()) * (10 + equations_.size()));
            p = p.degree() > 1 ? shortened(p) : p;
            for (const Term& term : p) {
                if (term.monomial.degree() == 1 && term.coefficient.is_one()) {
                    const Polynomial remainder = p.ring()->at(term.monomial[0].variable);
                    note(remainder, remainder - p);
                }
            }
            for (const Polynomial& remainder : nonzero_) {
                note(remainder, remainder - p);
            }
        }
        for (const Polynomial& p : negative_) {
            if (constant_term(p) >= 1) {
                note(1, constant_term(p) - p);
            }
        }
    }

    // Returns whether the equations have no solution modulo this.
    bool examine(const Modulus& modulus, const std::vector<VariableIndex>& by_fermat, Budget& budget) {
        const Ring& ring = *equations_.front().polynomial().ring();
        std::vector<Polynomial> generators{modulus.value};
        std::ranges::transform(equations_, std::back_inserter(generators), &Constraint::polynomial);
        for (const VariableIndex x : by_fermat) {
            generators.push_back(pow(ring.at(x), modulus.value == 2 ? 2 : 3) - ring.at(x));
        }
        // Cofactors are far cheaper in a field, and Fermat's theorem has no use for the quotient.
        const Rational prime = by_fermat.empty() ? 0 : constant_term(modulus.value);
        const BasisOptions options{.modulus = prime, .integers = by_fermat.empty(), .budget = &budget};
        const std::vector<Polynomial> basis = groebner_basis(generators, options);

        // Remainders with one normal form differ by a multiple.
        std::vector<Polynomial> remainders{0, 1};
        remainders.insert(remainders.end(), modulus.remainders.begin(), modulus.remainders.end());
        std::vector<Polynomial> forms;
        for (const Polynomial& remainder : remainders) {
            const Polynomial form = normal_form(remainder, basis, options);
            const auto twin = remainders.begin() + (std::ranges::find(forms, form) - forms.begin());
            forms.push_back(form);
            if (*twin == remainder) {
                continue;
            }
            const PolynomialVector factors = cofactors(remainder - *twin, generators, options).value();
            Divisibility fact{modulus.value, remainder - *twin, factors[0]};
            for (std::size_t i = 0; i + 1 < factors.size(); ++i) {
                if (!factors[i + 1].is_zero() && i < equations_.size()) {
                    fact.equations.emplace_back(equations_[i], factors[i + 1]);
                } else if (!factors[i + 1].is_zero()) {
                    fact.by_fermat.push_back(by_fermat[i - equations_.size()]);
                }
            }
            // What holds without the theorem has been found over Z.
            if (fact.by_fermat.empty() == by_fermat.empty() &&
                found_.emplace_back(std::move(fact)).multiple.is_constant()) {
                return true;
            }
        }
        return false;
    }

    std::vector<Constraint> equations_;
    std::vector<Polynomial> nonzero_;
    std::vector<Polynomial> negative_;
    std::vector<Modulus> moduli_{{2}, {3}};
    std::vector<Divisibility> found_;
};

} // namespace

Lemma Divisibility::lemma() const {
    Lemma cases{eq(multiple, 0), ge(multiple, modulus), le(multiple, -modulus), le(modulus, 0)};
    for (const auto& [equation, cofactor] : equations) {
        cases.push_back(!equation);
    }
    return cases;
}

std::vector<Divisibility> find_divisibilities(std::span<const Constraint> facts, Budget& budget) {
    budget.charge(10 * facts.size());
    return Finder{facts}.run(budget);
}

} // namespace nullsat::integer
