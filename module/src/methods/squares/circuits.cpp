#include "module/src/methods/squares/circuits.hpp"

#include "core/src/linear/simplex.hpp"
#include "core/src/polynomial/operations.hpp"

namespace nullsat::squares {
namespace {

constexpr std::size_t most_flows = 2500;
constexpr std::uint32_t most_parts = 120;

/// An amount of each supply, and then one of the binomial.
using Flow = std::vector<Rational>;

/// The goal says that the demands add up to more than the supplies, which are not negative. A demand is at most a mean
/// of supplies whose exponents have its own for their mean, and linear programming finds the weights. One demand stands
/// for its orbit, and the supplies of an orbit share one stock.
class Circuits {
public:
    Circuits(const System& system, Fact goal, Budget& budget)
        : system_{system}, goal_{std::move(goal)}, budget_{budget}, group_{Symmetry{system, budget}.small_subgroup(
                                                                        budget)} {
        std::erase_if(group_, [&](const Permutation& g) { return permuted(goal_.polynomial, g) != goal_.polynomial; });
        const auto is_supply = [&](const Term& term) { return !system.signs_by_terms(polynomial_of(term)).allows(1); };
        for (const Term& term : folded(goal_.polynomial, group_, budget) * Rational{1, std::ssize(group_) + 1}) {
            (is_supply(term) ? stocks_ : demands_).push_back(term);
        }
        for (const Term& term : goal_.polynomial) {
            if (is_supply(term)) {
                const Monomial head = folded(polynomial_of(term), group_, budget).leading_monomial();
                const auto stock = std::ranges::find(stocks_, head, &Term::monomial) - stocks_.begin();
                supplies_.push_back({term.monomial, static_cast<std::size_t>(stock)});
            }
        }
        for (const Fact& fact : system.facts) {
            const auto is_positive = [&](const Term& term) {
                return system.signs_by_terms(polynomial_of({1, term.monomial})) == Relation::gt;
            };
            const std::span<const Term> terms = fact.polynomial.terms();
            if (terms.size() == 2 && primitive(fact.polynomial) != primitive(goal_.polynomial) &&
                fact.relation != Relation::ne && terms[0].coefficient.sign() != terms[1].coefficient.sign() &&
                std::ranges::all_of(terms, is_positive) &&
                (!binomial_ || fact.polynomial.degree() > binomial_->polynomial.degree())) {
                binomial_ = fact;
                large_ = terms[terms[0].coefficient.sign() > 0 ? 0 : 1];
                small_ = (polynomial_of(large_) - fact.polynomial).leading_term();
            }
        }
    }

    // Weights that suit the point (1, …, 1) may share out the supplies exactly. Otherwise each is split in proportion.
    std::optional<Name> refute(Means& means) {
        if (demands_.empty() || demands_.size() * supplies_.size() > most_flows) {
            return std::nullopt;
        }
        std::vector<Flow> flows;
        for (const Term& demand : demands_) {
            const std::vector<Flow> own = route({&demand, 1}, nullptr, false);
            if (own.empty()) {
                return std::nullopt;
            }
            flows.push_back(own[0]);
        }
        if (const std::vector<Flow> shared = route(demands_, nullptr, true); !shared.empty()) {
            if (const std::optional<Name> step = prove(shared, means)) {
                return step;
            }
        }
        return prove(flows, means);
    }

private:
    [[nodiscard]] Polynomial polynomial_of(Term term) const {
        return Polynomial::from_sorted(&system_.ring(), {std::move(term)});
    }

    // A flow for each demand, or none. It may take only where `support` does, and if `is_limited` only what there is.
    std::vector<Flow> route(std::span<const Term> demands, const Flow* support, bool is_limited) {
        linear::Simplex simplex;
        const auto confine = [&](linear::Column column, const Rational& least, const Rational& most) {
            simplex.assert_bound(column, linear::lower, {{least, 0}, 0});
            simplex.assert_bound(column, linear::upper, {{most, 0}, 0});
        };
        const std::size_t width = supplies_.size() + 1;
        for (std::size_t k = 0; k < demands.size() * width; ++k) {
            const bool is_binomial = k % width == supplies_.size();
            const linear::Column column = simplex.add_column();
            if ((is_binomial && !binomial_) || (support != nullptr && (*support)[k].is_zero())) {
                confine(column, 0, 0);
            } else if (!is_binomial || binomial_->is_inequality()) {
                simplex.assert_bound(column, linear::lower, {{0, 0}, 0});
            }
        }
        std::vector<linear::Sum> taken(stocks_.size());
        linear::Column column = 0;
        for (const Term& demand : demands) {
            std::map<VariableIndex, linear::Sum> moments;
            const auto add_moment = [&](const Monomial& to, const Monomial& from) {
                budget_.charge(4 + 4 * to.size());
                for (const Power& power : to* from) {
                    if (const auto step = Rational{to.degree(power.variable)} - from.degree(power.variable);
                        step != 0) {
                        moments[power.variable].push_back({column, step});
                    }
                }
            };
            linear::Sum mass;
            for (std::size_t i = 0; i < supplies_.size(); ++i, ++column) {
                add_moment(supplies_[i].monomial, demand.monomial);
                mass.push_back({column, 1});
                taken[supplies_[i].stock].push_back({column, 1});
            }
            add_moment(small_.monomial, large_.monomial);
            ++column;
            confine(simplex.add_slack(std::move(mass)), abs(demand.coefficient), abs(demand.coefficient));
            for (auto& [x, moment] : moments) {
                confine(simplex.add_slack(std::move(moment)), 0, 0);
            }
        }
        for (std::size_t i = 0; i < stocks_.size() && is_limited; ++i) {
            confine(simplex.add_slack(std::move(taken[i])), 0, abs(stocks_[i].coefficient));
        }
        std::vector<Flow> flows;
        if (simplex.solve(budget_)) {
            const std::vector<Rational> values = simplex.solution(budget_);
            for (std::size_t k = 0; k < demands.size(); ++k) {
                const std::span own = std::span{values}.subspan(k * width, width);
                flows.emplace_back(own.begin(), own.end());
            }
        }
        return flows;
    }

    struct Circuit {
        std::vector<Weighted> parts;
        /// What the mean of the parts bounds.
        Polynomial mean;
        Exponent total = 0;
        /// The power of the binomial's ratio by which their product exceeds the mean's power.
        int tilt = 0;
        Relation relation = Relation::ge;
    };

    // Takes from the flow as much of a circuit as it holds. Few supplies make for small weights.
    std::optional<Circuit> take_circuit(Flow& flow, const Term& demand, const std::vector<Rational>& stretch) {
        const std::vector<Flow> vertex = route({&demand, 1}, &flow, false);
        Rational unit;
        std::optional<Rational> share;
        for (std::size_t i = 0; i < flow.size() && !vertex.empty(); ++i) {
            unit = gcd(unit, vertex[0][i]);
            if (!vertex[0][i].is_zero() && (i < supplies_.size() || binomial_->is_inequality())) {
                share = std::min(share.value_or(flow[i] / vertex[0][i]), flow[i] / vertex[0][i]);
            }
        }
        if (!share || std::max(abs(demand.coefficient), abs(vertex[0].back())) > unit * most_parts) {
            return std::nullopt;
        }
        const auto count = [&](const Rational& amount) { return static_cast<int>((amount / unit).to_double()); };
        Circuit circuit{{}, polynomial_of({*share * unit * demand.coefficient.sign(), demand.monomial})};
        for (std::size_t i = 0; i < flow.size(); ++i) {
            flow[i] -= *share * vertex[0][i];
            if (i < supplies_.size() && !vertex[0][i].is_zero()) {
                circuit.parts.push_back(
                    {polynomial_of({*share * unit * stretch[supplies_[i].stock], supplies_[i].monomial}),
                     static_cast<Exponent>(count(vertex[0][i]))});
                circuit.total += circuit.parts.back().weight;
            }
        }
        circuit.tilt = count(vertex[0].back());
        return circuit;
    }

    // Derives that the product of the parts is at least the power of the mean.
    bool derive_product(Circuit& circuit, System& local) {
        Polynomial product = 1;
        for (const auto& [value, weight] : circuit.parts) {
            local.derive(value, Relation::ge, system_.terms(value), budget_);
            product *= power(value, weight, budget_);
        }
        const Polynomial bound = power(circuit.mean, circuit.total, budget_);
        const auto e = static_cast<Exponent>(std::abs(circuit.tilt));
        const Polynomial p = polynomial_of(circuit.tilt < 0 ? small_ : large_);
        const Polynomial q = polynomial_of(circuit.tilt < 0 ? large_ : small_);
        // pᵉ·(product − bound) = product·(pᵉ − qᵉ) + (product·qᵉ − bound·pᵉ), whose last part is one term.
        const Polynomial rest = product * power(q, e, budget_) - bound * power(p, e, budget_);
        if (system_.signs_by_terms(rest).allows(-1)) {
            return false;
        }
        if (product == bound) {
            return true;
        }
        std::vector<Summand> summands = system_.terms(rest);
        for (Exponent i = 0; i < e; ++i) {
            summands.push_back(system_.terms(product * power(p, i, budget_) * power(q, e - 1 - i, budget_))[0]);
            summands.back().factors.push_back({p - q, binomial_->relation});
        }
        circuit.relation = signs_of(summands).allows(0) ? Relation::ge : Relation::gt;
        summands.push_back(system_.terms(power(p, e, budget_))[0]);
        summands.back().factors.push_back({product - bound, negated(circuit.relation)});
        summands.back().coefficient *= -1;
        local.rely_on(system_.steps().sum(summands, budget_));
        return true;
    }

    // By stock: the factor on what is taken that uses it all up, but for a little if nothing is strict.
    [[nodiscard]] std::vector<Rational> stretches(const std::vector<Flow>& flows) const {
        std::vector<Rational> factors(stocks_.size());
        for (const Flow& flow : flows) {
            for (std::size_t i = 0; i < supplies_.size(); ++i) {
                factors[supplies_[i].stock] -= flow[i] / stocks_[supplies_[i].stock].coefficient;
            }
        }
        const bool is_strict = goal_.relation == Relation::gt || (binomial_ && binomial_->relation == Relation::gt);
        for (Rational& factor : factors) {
            const bool spares = !is_strict && abs(factor) != 1;
            factor = factor.is_zero() ? 0 : (spares ? Rational{4095, 4096} : 1) / factor;
        }
        return factors;
    }

    std::optional<Name> prove(std::vector<Flow> flows, Means& means) {
        const std::vector<Rational> stretch = stretches(flows);
        Steps& steps = system_.steps();
        System local{steps, {}};
        std::vector<Circuit> circuits;
        for (std::size_t k = 0; k < flows.size(); ++k) {
            while (std::any_of(flows[k].begin(), flows[k].end() - 1, [](const Rational& x) { return !x.is_zero(); })) {
                std::optional<Circuit> circuit = take_circuit(flows[k], demands_[k], stretch);
                if (!circuit || !derive_product(*circuit, local)) {
                    return std::nullopt;
                }
                circuits.push_back(std::move(*circuit));
            }
        }
        std::vector<Summand> excesses;
        for (const auto& [parts, mean, total, tilt, relation] : circuits) {
            Polynomial excess = -(total * mean);
            std::ranges::for_each(parts, [&](const Weighted& part) { excess += part.weight * part.value; });
            local.rely_on(means.compare(parts, relation, mean, budget_));
            excesses.push_back({1, {{std::move(excess), relation}}});
        }
        const Polynomial excess = expand(excesses, system_.ring(), budget_);
        const Relation relation = signs_of(excesses).relation();
        local.close(steps.imply(excess, relation, excesses, budget_));
        std::vector<Name> chain{local.lift(budget_)};
        std::vector<Summand> summands{{1, {goal_.factor()}}, {1, {{excess, relation}}}};
        for (const Permutation& permutation : group_) {
            chain.push_back(permuted(chain[0], permutation, steps, budget_));
            summands.push_back({1, {{permuted(excess, permutation), relation}}});
        }
        std::ranges::move(system_.terms(-expand(summands, system_.ring(), budget_)), std::back_inserter(summands));
        if (signs_of(summands).allows(0)) {
            return std::nullopt;
        }
        chain.push_back(steps.sum(summands, budget_));
        return steps.resolve(chain);
    }

    struct Supply {
        Monomial monomial;
        std::size_t stock;
    };

    const System& system_;
    Fact goal_;
    Budget& budget_;
    Group group_;
    std::vector<Supply> supplies_;
    std::vector<Term> stocks_;
    std::vector<Term> demands_;
    /// It says that `large_` is at least `small_`.
    std::optional<Fact> binomial_;
    Term large_{1, {}};
    Term small_{1, {}};
};

} // namespace

std::optional<Name> refute_by_means(const System& system, Means& means, Budget& budget) {
    const auto goal = std::ranges::max_element(system.facts, {}, [](const Fact& fact) {
        return std::pair{fact.relation == Relation::ne ? 0 : fact.polynomial.size(), fact.is_inequality()};
    });
    if (goal == system.facts.end() || goal->relation == Relation::ne) {
        return std::nullopt;
    }
    std::optional<Name> step = Circuits{system, *goal, budget}.refute(means);
    if (!step && goal->relation == Relation::eq) {
        Fact turned = *goal;
        turned.polynomial.negate();
        step = Circuits{system, std::move(turned), budget}.refute(means);
    }
    return step;
}

} // namespace nullsat::squares
