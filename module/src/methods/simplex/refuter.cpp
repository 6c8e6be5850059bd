#include "module/src/methods/simplex/refuter.hpp"

#include "core/src/number/simplest.hpp"
#include "core/src/polynomial/operations.hpp"
#include "core/src/real/factor.hpp"

namespace nullsat::linear {
namespace {

constexpr std::size_t most_products = 400;
/// Among more facts than this, only bounds are multiplied.
constexpr std::size_t few_facts = 8;
constexpr int most_tangent_rounds = 16;

proof::Product product_of(proof::Product a, const proof::Product& b) {
    a.coefficient *= b.coefficient;
    a.factors.insert(a.factors.end(), b.factors.begin(), b.factors.end());
    return a;
}

bool is_bound(const Polynomial& p) {
    return p.size() == 1 || (p.size() == 2 && !constant_term(p).is_zero());
}

} // namespace

Refuter::Refuter(proof::Book& book, std::span<const Constraint> facts) : proof::Refuter{book, facts} {
    std::vector<Row> merged;
    std::unordered_map<Constraint, std::size_t, Hash> positions;
    for (const Constraint& fact : facts) {
        const auto [place, is_new] = positions.try_emplace(fact.with(Relation::eq), merged.size());
        Row& row = is_new ? merged.emplace_back(Row{fact, {1, {{fact.polynomial(), 1}}}, {}}) : merged[place->second];
        const Signs left = Signs{row.constraint.relation()} & fact.relation();
        row.clause.push_back(-book.literal(fact));
        if (left.empty()) {
            combination_ = {row.product, product_of({-1}, row.product)};
            log().derive("sum", row.clause);
            has_clash_ = true;
            return;
        }
        row.constraint = fact.with(left.relation());
    }
    for (Row& row : merged) {
        known_.insert(row.constraint);
        assert_row(std::move(row));
    }
    merged_facts_ = rows_.size();
}

void Refuter::assert_row(Row row) {
    const Atom atom = abstraction_.atom(row.constraint);
    for (const Side side : {lower, upper}) {
        if (std::optional<DeltaRational> value = bound_of(atom, side)) {
            simplex_.assert_bound(atom.column, side, {std::move(*value), static_cast<Reason>(rows_.size())});
        }
    }
    rows_.push_back(std::move(row));
}

bool Refuter::add_row(Polynomial value, Signs signs, proof::Product product, Clause clause) {
    const Rational leading = value.leading_coefficient();
    if (signs.is_indefinite()) {
        return false;
    }
    const Constraint constraint{std::move(value), signs.relation()};
    product.coefficient *= constraint.polynomial().leading_coefficient() / leading;
    const bool is_new = known_.insert(constraint).second;
    if (is_new) {
        assert_row({constraint, std::move(product), std::move(clause)});
    }
    return is_new;
}

bool Refuter::is_infeasible(Budget& budget) {
    if (has_clash_ || simplex_.solve(budget)) {
        return has_clash_;
    }
    const Sum weights = simplex_.conflict_weights();
    Clause clause;
    Rational constant;
    combination_.clear();
    for (std::size_t i = 0; i < weights.size(); ++i) {
        proof::Product& term = combination_.emplace_back(proof::Product{weights[i].coefficient});
        if (simplex_.conflict()[i] == Abstraction::axiom) {
            for (const Power& power : abstraction_.monomial(weights[i].column)) {
                term.factors.emplace_back(ring().at(power.variable), power.exponent);
            }
            continue;
        }
        const Row& row = rows_[simplex_.conflict()[i]];
        const Polynomial& p = row.constraint.polynomial();
        const Sum& definition = simplex_.definition(weights[i].column);
        term.coefficient *= (definition.empty() ? 1 : definition.front().coefficient) / p.leading_coefficient();
        constant -= term.coefficient * constant_term(p);
        term = product_of(std::move(term), row.product);
        clause.insert(clause.end(), row.clause.begin(), row.clause.end());
    }
    if (!constant.is_zero()) {
        combination_.push_back({constant});
    }
    log().derive("sum", std::move(clause), book().sum(combination_));
    return true;
}

// Where p ≠ 0 cannot be negative, it is positive.
bool Refuter::splits_disequalities(Budget& budget) {
    for (; next_split_ < merged_facts_; ++next_split_) {
        const Row row = rows_[next_split_];
        if (row.constraint.relation() != Relation::ne) {
            continue;
        }
        const Constraint below = row.constraint.with(Relation::lt);
        const Constraint above = row.constraint.with(Relation::gt);
        const auto trial = static_cast<Reason>(rows_.size());
        const auto retract = [&] {
            simplex_.retract(abstraction_.atom(below).column, upper, trial);
            simplex_.finish_retracting();
            rows_.pop_back();
        };
        assert_row({below, row.product, {-book().literal(below)}});
        bool is_refuted = false;
        try {
            is_refuted = is_infeasible(budget);
        } catch (const BudgetExhausted&) {
            retract();
            throw;
        }
        retract();
        if (is_refuted) {
            log().derive("sum", proof::denial({{row.constraint, !below, !above}}, book()));
            assert_row({above, row.product, {-book().literal(above)}});
            if (is_infeasible(budget)) {
                return true;
            }
        }
    }
    next_split_ = 0;
    return false;
}

void Refuter::add_squares(Budget& budget) {
    for (std::size_t i = 0; i < merged_facts_ && merged_facts_ <= few_facts; ++i) {
        const Constraint fact = rows_[i].constraint;
        if (fact.degree() % 2 == 1 || allows(fact.relation(), 1)) {
            continue;
        }
        const real::Factorisation parts = real::factor_square_free(fact.polynomial(), budget);
        proof::Product square{parts.constant};
        for (const real::Factor& factor : parts.factors) {
            square.factors.emplace_back(factor.base, factor.multiplicity);
        }
        if (std::ranges::all_of(square.factors, [](const auto& factor) { return factor.second % 2 == 0; })) {
            add_row(fact.polynomial(), Relation::ge, std::move(square), {});
        }
    }
}

// Only products that lead with a divisor of some monomial in the facts can help to cancel it.
void Refuter::add_products(Budget& budget) {
    std::vector<Monomial> targets;
    for (Column column = 0; column < simplex_.size(); ++column) {
        if (abstraction_.monomial(column).degree() > 1) {
            targets.push_back(abstraction_.monomial(column));
        }
    }
    const auto is_factor = [&](const Row& row) {
        return merged_facts_ <= few_facts || is_bound(row.constraint.polynomial());
    };
    const std::size_t limit = merged_facts_ + most_products;
    for (std::size_t i = 0; i < merged_facts_; ++i) {
        const Row equation = rows_[i];
        const Polynomial& p = equation.constraint.polynomial();
        for (std::size_t at = 0; equation.constraint.relation() == Relation::eq && is_factor(equation) &&
                                 at < targets.size() && rows_.size() < limit;
             ++at) {
            budget.charge();
            if (p.leading_monomial().divides(targets[at])) {
                const Polynomial shift = Polynomial::from_sorted(&ring(), {{1, targets[at] / p.leading_monomial()}});
                const auto first_new = static_cast<Column>(simplex_.size());
                add_row(multiply(p, shift, budget), Relation::eq, product_of(equation.product, {1, {{shift, 1}}}),
                        equation.clause);
                for (Column column = first_new; column < simplex_.size(); ++column) {
                    targets.push_back(abstraction_.monomial(column));
                }
            }
        }
    }
    for (std::size_t i = 0; i < rows_.size() && rows_.size() < limit; ++i) {
        for (std::size_t j = 0; j <= i && j < merged_facts_ && (i >= merged_facts_ || is_factor(rows_[i])); ++j) {
            const Constraint a = rows_[i].constraint;
            const Constraint b = rows_[j].constraint;
            if (!is_factor(rows_[j]) || a.relation() == Relation::eq || b.relation() == Relation::eq) {
                continue;
            }
            budget.charge(1 + targets.size() / 8);
            const Monomial leading = a.polynomial().leading_monomial() * b.polynomial().leading_monomial();
            if (std::ranges::any_of(targets, [&](const Monomial& target) { return leading.divides(target); })) {
                Clause clause = rows_[i].clause;
                clause.insert(clause.end(), rows_[j].clause.begin(), rows_[j].clause.end());
                proof::Product product =
                    i == j ? proof::Product{1, {{a.polynomial(), 2}}} : product_of(rows_[i].product, rows_[j].product);
                const Signs signs = i == j ? pow(Signs{a.relation()}, 2) : Signs{a.relation()} * b.relation();
                add_row(multiply(a.polynomial(), b.polynomial(), budget), signs, std::move(product), std::move(clause));
            }
        }
    }
}

bool Refuter::add_tangents(Budget& budget) {
    std::vector<Product> squares;
    for (Column column = 0; column < simplex_.size(); ++column) {
        const Monomial& monomial = abstraction_.monomial(column);
        if (!monomial.is_one() &&
            std::all_of(monomial.begin(), monomial.end(), [](Power power) { return power.exponent % 2 == 0; })) {
            squares.push_back(abstraction_.factors(column));
        }
    }
    simplex_.solve(budget);
    const std::vector<Rational> values = simplex_.solution(budget);
    bool has_added = false;
    for (const Product& square : squares) {
        const Rational& x = values[square.left];
        if (const Rational excess = x * x - values[square.result]; excess.sign() > 0) {
            // The tangent at a point this near still cuts the solution off.
            const Rational radius = std::min(excess, Rational{1}) / 8;
            const Polynomial base = abstraction_.polynomial(square.left) - simplest_between(x - radius, x + radius);
            has_added = add_row(base * base, Relation::ge, {1, {{base, 2}}}, {}) || has_added;
        }
    }
    return has_added;
}

Answer Refuter::run(Budget& budget) {
    const bool is_nonlinear = std::ranges::any_of(facts(), [](const Constraint& fact) { return fact.degree() > 1; });
    for (; !is_infeasible(budget) && !(round_ < 2 && splits_disequalities(budget)); ++round_) {
        if (is_nonlinear && round_ == 0) {
            add_squares(budget);
            add_products(budget);
        } else if (!is_nonlinear || round_ > most_tangent_rounds || !add_tangents(budget)) {
            return Answer::unknown;
        }
    }
    return Answer::unsat;
}

} // namespace nullsat::linear
