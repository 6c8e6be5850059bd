#include "module/src/methods/cad/cell/pool.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/factor.hpp"
#include "core/src/real/resultant.hpp"

#include <algorithm>

namespace nullsat::cell {
namespace {

Monomial highest_powers(const Polynomial& p) {
    std::vector<Power> powers;
    for (const Term& term : p) {
        powers.insert(powers.end(), term.monomial.begin(), term.monomial.end());
    }
    std::sort(powers.begin(), powers.end(), [](const Power& a, const Power& b) {
        return a.variable != b.variable ? a.variable < b.variable : a.exponent > b.exponent;
    });
    const auto same_variable = [](const Power& a, const Power& b) { return a.variable == b.variable; };
    powers.erase(std::unique(powers.begin(), powers.end(), same_variable), powers.end());
    return Monomial{powers};
}

} // namespace

Pool::Pool() {
    Budget unlimited;
    intern(1, unlimited);
}

Signed Pool::import(const Polynomial& outside, Budget& budget) {
    budget.charge(2 * weight(outside));
    std::vector<Term> terms;
    std::vector<Power> powers;
    for (const Term& term : outside) {
        powers.clear();
        for (const Power& power : term.monomial) {
            const auto [entry, is_new] = inside_.try_emplace(power.variable, static_cast<VariableIndex>(ring_.size()));
            if (is_new) {
                ring_.fresh_variable();
                outside_.push_back(power.variable);
            }
            powers.push_back({entry->second, power.exponent});
        }
        terms.push_back({term.coefficient, Monomial{powers}});
    }
    return intern({&ring_, std::move(terms)}, budget);
}

Signed Pool::intern(Polynomial p, Budget& budget) {
    if (p.is_zero()) {
        return {unit, 0};
    }
    const std::uint64_t size = weight(p);
    // The work that made `p` is kept even if the budget ends here.
    budget.spend(10 + 4 * size);
    const int sign = p.leading_coefficient().sign();
    p = primitive(std::move(p));
    const std::size_t hash = hash_value(p);
    for (auto [found, end] = by_hash_.equal_range(hash); found != end; ++found) {
        if ((*this)[found->second] == p) {
            return {found->second, sign};
        }
    }
    auto entry = std::make_unique<Entry>();
    entry->degrees = highest_powers(p);
    for (const Term& term : p) {
        entry->approximation.push_back(term.coefficient.to_double());
    }
    words_ += 32 + size + 6 * p.size();
    entry->polynomial = std::move(p);
    const auto id = static_cast<PolyId>(entries_.size());
    entries_.push_back(std::move(entry));
    by_hash_.emplace(hash, id);
    return {id, sign};
}

const std::vector<Factor>& Pool::factors(PolyId p, Budget& budget) {
    Entry& entry = *entries_[p];
    if (p != unit && entry.factors.empty()) {
        entry.factors = is_linear(entry.polynomial) ? std::vector<Factor>{{p, 1}} : find_factors(p, budget);
    }
    if (splits_ && p != unit && entry.factors.front().id != p) {
        splits_->push_back(p);
    }
    return entry.factors;
}

std::vector<Factor> Pool::find_factors(PolyId p, Budget& budget) {
    std::vector<Factor> found;
    for (real::Factor& factor : real::factor((*this)[p], budget).factors) {
        const PolyId base = intern(std::move(factor.base), budget).id;
        if (base != p && entries_[base]->factors.empty()) {
            entries_[base]->factors = {{base, 1}};
        }
        found.push_back({base, factor.multiplicity});
    }
    return found;
}

template <class Compute> Signed Pool::remember(const Key& key, Budget& budget, Compute compute) {
    budget.charge(2);
    if (const auto found = derived_.find(key); found != derived_.end()) {
        return found->second;
    }
    budget.charge(weight((*this)[key.p]));
    const Signed result = intern(compute((*this)[key.p]), budget);
    derived_.emplace(key, result);
    words_ += 8;
    return result;
}

Signed Pool::coefficient(PolyId p, VariableIndex x, Exponent degree, Budget& budget) {
    return remember({Operation::coefficient, p, x, degree}, budget, [&](const Polynomial& f) {
        std::vector<Term> terms;
        for (const Term& term : f) {
            if (term.monomial.degree(x) == degree) {
                terms.push_back({term.coefficient, term.monomial.without(x)});
            }
        }
        return Polynomial::from_sorted(&ring_, std::move(terms));
    });
}

Signed Pool::reductum(PolyId p, VariableIndex x, Exponent degree, Budget& budget) {
    if (this->degree(p, x) <= degree) {
        return {p, 1};
    }
    return remember({Operation::reductum, p, x, degree}, budget, [&](const Polynomial& f) {
        std::vector<Term> terms;
        std::copy_if(f.begin(), f.end(), std::back_inserter(terms),
                     [&](const Term& term) { return term.monomial.degree(x) <= degree; });
        return Polynomial::from_sorted(&ring_, std::move(terms));
    });
}

Signed Pool::derivative(PolyId p, VariableIndex x, Budget& budget) {
    return remember({Operation::derivative, p, x, 0}, budget,
                    [&](const Polynomial& f) { return nullsat::derivative(f, x); });
}

Signed Pool::discriminant(PolyId p, VariableIndex x, Budget& budget) {
    return remember({Operation::discriminant, p, x, 0}, budget,
                    [&](const Polynomial& f) { return real::discriminant(f, x, budget); });
}

Signed Pool::resultant(PolyId p, PolyId q, VariableIndex x, Budget& budget) {
    const PolyId second = std::max(p, q);
    Signed result = remember({Operation::resultant, std::min(p, q), x, second}, budget,
                             [&](const Polynomial& f) { return real::resultant(f, (*this)[second], x, budget); });
    if (p > q && degree(p, x) % 2 == 1 && degree(q, x) % 2 == 1) {
        result.sign = -result.sign;
    }
    return result;
}

Signed Pool::pseudo_remainder(PolyId p, PolyId divisor, VariableIndex x, Budget& budget) {
    return remember({Operation::remainder, p, x, divisor}, budget,
                    [&](const Polynomial& f) { return real::pseudo_remainder(f, (*this)[divisor], x, budget); });
}

} // namespace nullsat::cell
