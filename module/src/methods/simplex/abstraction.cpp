#include "module/src/methods/simplex/abstraction.hpp"

#include "core/src/polynomial/operations.hpp"

#include <algorithm>

namespace nullsat::linear {
namespace {

bool is_square(const Monomial& monomial) {
    return std::all_of(monomial.begin(), monomial.end(), [](const Power& power) { return power.exponent % 2 == 0; });
}

} // namespace

std::optional<DeltaRational> bound_of(const Atom& atom, Side side) {
    if (!is_bounded(atom, side)) {
        return std::nullopt;
    }
    if (atom.is_whole) {
        const bool is_weak = allows(atom.relation, 0) && atom.threshold.is_integer();
        return DeltaRational{is_weak         ? atom.threshold
                             : side == lower ? floor(atom.threshold) + 1
                                             : ceil(atom.threshold) - 1,
                             0};
    }
    return DeltaRational{atom.threshold, allows(atom.relation, 0) ? 0 : side == lower ? 1 : -1};
}

std::size_t Abstraction::SumHash::operator()(const Sum& sum) const {
    std::size_t hash = 0;
    for (const Summand& summand : sum) {
        hash = mix_hash(mix_hash(hash, summand.column), summand.coefficient.hash());
    }
    return hash;
}

Column Abstraction::column(const Monomial& monomial) {
    const auto [entry, fresh] = by_monomial_.try_emplace(monomial);
    if (fresh) {
        entry->second = simplex_.add_column(knows_integers_ && std::ranges::all_of(monomial, [&](const Power& power) {
                                                return ring_.is_integer(power.variable);
                                            }));
        monomials_.push_back(monomial);
        if (is_square(monomial)) {
            simplex_.assert_bound(entry->second, lower, {{}, axiom});
        }
    }
    return entry->second;
}

Column Abstraction::slack(Sum sum) {
    const auto [entry, fresh] = by_sum_.try_emplace(sum);
    if (fresh) {
        entry->second = simplex_.add_slack(std::move(sum));
        monomials_.emplace_back();
    }
    return entry->second;
}

Atom Abstraction::atom(const Constraint& constraint) {
    const auto [entry, fresh] = by_equation_.try_emplace(constraint.with(Relation::eq));
    if (fresh) {
        Sum sum;
        Rational scale;
        for (const Term& term : constraint.polynomial()) {
            if (!term.monomial.is_one()) {
                sum.push_back({column(term.monomial), term.coefficient});
                scale = gcd(term.coefficient, scale);
            }
        }
        for (Summand& summand : sum) {
            summand.coefficient /= scale;
        }
        entry->second.threshold = -constant_term(constraint.polynomial()) / scale;
        entry->second.column = sum.size() == 1 ? sum.front().column : slack(std::move(sum));
    }
    return {entry->second.column, entry->second.threshold, constraint.relation(),
            simplex_.is_integer(entry->second.column)};
}

Polynomial Abstraction::polynomial(Column column) const {
    std::vector<Term> terms;
    for (const Summand& summand : simplex_.definition(column)) {
        terms.push_back({summand.coefficient, monomials_[summand.column]});
    }
    if (terms.empty()) {
        terms.push_back({1, monomials_[column]});
    }
    return Polynomial::from_sorted(&ring_, std::move(terms));
}

// A square splits in halves. Otherwise one variable goes, if possible so that the rest has a column already.
Product Abstraction::factors(Column column) {
    if (const auto known = products_.find(column); known != products_.end()) {
        return known->second;
    }
    const Monomial whole = monomials_[column];
    Monomial left;
    if (is_square(whole)) {
        std::vector<Power> halves(whole.begin(), whole.end());
        for (Power& half : halves) {
            half.exponent /= 2;
        }
        left = Monomial{halves};
    } else {
        const auto merit = [&](const Power& power) {
            return std::pair{by_monomial_.contains(whole / Monomial{power.variable}), power.exponent % 2};
        };
        left = Monomial{std::max_element(whole.begin(), whole.end(), [&](const Power& a, const Power& b) {
                            return merit(a) < merit(b);
                        })->variable};
    }
    const Product product{column, this->column(left), this->column(whole / left)};
    products_.emplace(column, product);
    return product;
}

} // namespace nullsat::linear
