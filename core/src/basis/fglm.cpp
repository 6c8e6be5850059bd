#include "core/src/basis/fglm.hpp"

#include "core/src/support/hash.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace nullsat::algebra {
namespace {

// FGLM stores a few dense matrices of this side.
constexpr std::size_t largest_staircase = 5000;

/// Residues modulo the prime, one for each monomial of a staircase.
using Coordinates = std::vector<std::uint64_t>;

// Shoup's multiplication: one division serves the whole row.
void add_multiple(Coordinates& sum, const Modular& factor, const Coordinates& row, Budget& budget) {
    __extension__ using Wide = unsigned __int128;
    budget.charge(1 + row.size() / 32);
    const std::uint64_t prime = factor.modulus();
    const std::uint64_t value = factor.value();
    const auto scaled = static_cast<std::uint64_t>((Wide{value} << 64U) / prime);
    for (std::size_t i = 0; i < row.size(); ++i) {
        const std::uint64_t product = row[i] * value - static_cast<std::uint64_t>(Wide{row[i]} * scaled >> 64U) * prime;
        const std::uint64_t total = sum[i] + std::min(product, product - prime);
        sum[i] = std::min(total, total - prime);
    }
}

/// Multiplication by variables in the quotient ring. Normal forms on the staircase's border are found as needed.
class QuotientRing {
public:
    QuotientRing(const schema::Elements<Modular>& basis, const Staircase& staircase, Budget& budget)
        : staircase_{&staircase}, budget_{&budget}, prime_{basis.front().front().coefficient.modulus()} {
        for (std::size_t i = 0; i < dimension(); ++i) {
            forms_[staircase.monomials[i]].position = i;
        }
        for (const schema::Element<Modular>& element : basis) {
            budget.charge(element.size());
            Coordinates& form = forms_[element.front().monomial].coordinates;
            form.resize(dimension());
            for (const BasicTerm<Modular>& term : std::span{element}.subspan(1)) {
                form[forms_.at(term.monomial).position] = (-term.coefficient).value();
            }
        }
    }

    [[nodiscard]] std::size_t dimension() const { return staircase_->monomials.size(); }

    Coordinates times(VariableIndex variable, const Coordinates& factor) {
        std::vector<Monomial> missing = missing_for(variable, factor);
        while (!missing.empty()) {
            resolve_last(missing);
        }
        return combine(variable, factor);
    }

private:
    struct Form {
        std::size_t position = 0; // in the staircase, if there are no coordinates
        Coordinates coordinates;
    };

    std::vector<Monomial> missing_for(VariableIndex variable, const Coordinates& factor) {
        std::vector<const Form*>& products = products_[variable];
        products.resize(dimension());
        std::vector<Monomial> missing;
        budget_->charge(1 + dimension() / 16);
        for (std::size_t i = 0; i < dimension(); ++i) {
            if (factor[i] != 0 && products[i] == nullptr) {
                Monomial product = staircase_->monomials[i] * Monomial{variable};
                if (const auto found = forms_.find(product); found != forms_.end()) {
                    products[i] = &found->second;
                } else {
                    missing.push_back(std::move(product));
                }
            }
        }
        return missing;
    }

    // A border monomial that is no lead is a variable times a smaller one. What that needs first is smaller too.
    void resolve_last(std::vector<Monomial>& missing) {
        const Monomial monomial = missing.back();
        if (forms_.contains(monomial)) {
            missing.pop_back();
            return;
        }
        for (const Power power : monomial) {
            Monomial smaller = monomial / Monomial{power.variable};
            const auto found = forms_.find(smaller);
            if (found == forms_.end()) {
                missing.push_back(std::move(smaller));
                return;
            }
            if (const Coordinates& factor = found->second.coordinates; !factor.empty()) {
                const std::vector<Monomial> first = missing_for(power.variable, factor);
                missing.insert(missing.end(), first.begin(), first.end());
                if (first.empty()) {
                    forms_[monomial].coordinates = combine(power.variable, factor);
                }
                return;
            }
        }
    }

    Coordinates combine(VariableIndex variable, const Coordinates& factor) {
        missing_for(variable, factor);
        const std::vector<const Form*>& products = products_[variable];
        Coordinates sum(dimension());
        for (std::size_t i = 0; i < dimension(); ++i) {
            if (factor[i] != 0 && products[i]->coordinates.empty()) {
                std::uint64_t& entry = sum[products[i]->position];
                entry = std::min(entry + factor[i], entry + factor[i] - prime_);
            } else if (factor[i] != 0) {
                add_multiple(sum, {factor[i], prime_}, products[i]->coordinates, *budget_);
            }
        }
        return sum;
    }

    const Staircase* staircase_;
    Budget* budget_;
    std::uint64_t prime_;
    std::unordered_map<Monomial, Form, Hash> forms_;
    std::map<VariableIndex, std::vector<const Form*>> products_; // of a variable and each staircase monomial
};

/// Finds the first linear dependency among vectors that come one at a time.
class Dependencies {
public:
    Dependencies(std::uint64_t prime, Budget& budget) : prime_{prime}, budget_{&budget} {}

    /// The factors c with `vector` + Σ c[i] * (i-th kept vector) = 0. If there are none, `vector` is kept.
    std::optional<Coordinates> express(Coordinates vector) {
        // Past its own length, a row records how it was combined.
        const std::size_t length = vector.size();
        vector.resize(length + rows_.size());
        for (const auto& [pivot, row] : rows_) {
            if (vector[pivot] != 0) {
                add_multiple(vector, -Modular{vector[pivot], prime_}, row, *budget_);
            }
        }
        const auto own_end = vector.begin() + static_cast<std::ptrdiff_t>(length);
        const auto first = std::find_if(vector.begin(), own_end, [](std::uint64_t entry) { return entry != 0; });
        if (first == own_end) {
            return Coordinates(own_end, vector.end());
        }
        const auto pivot = static_cast<std::size_t>(first - vector.begin());
        vector.push_back(1);
        rows_.emplace_back(pivot, Coordinates(vector.size()));
        add_multiple(rows_.back().second, Modular{vector[pivot], prime_}.inverse(), vector, *budget_);
        return std::nullopt;
    }

private:
    std::uint64_t prime_;
    Budget* budget_;
    std::vector<std::pair<std::size_t, Coordinates>> rows_;
};

template <class C> bool is_reducible(const Monomial& monomial, const schema::Elements<C>& basis, Budget& budget) {
    budget.charge(1 + basis.size() / 4);
    return std::any_of(basis.begin(), basis.end(), [&](const auto& g) { return g.front().monomial.divides(monomial); });
}

} // namespace

template <class C> std::optional<Staircase> finite_staircase(const schema::Elements<C>& basis, Budget& budget) {
    std::set<VariableIndex> bounded;
    for (const schema::Element<C>& element : basis) {
        if (element.front().monomial.size() == 1) {
            bounded.insert(element.front().monomial[0].variable);
        }
    }
    for (const schema::Element<C>& element : basis) {
        budget.charge(element.size());
        for (const BasicTerm<C>& term : element) {
            if (!std::all_of(term.monomial.begin(), term.monomial.end(),
                             [&](Power power) { return bounded.contains(power.variable); })) {
                return std::nullopt;
            }
        }
    }
    Staircase staircase{{bounded.begin(), bounded.end()}, {Monomial{}}};
    std::vector<Monomial>& monomials = staircase.monomials;
    for (const VariableIndex variable : bounded) {
        for (std::size_t i = 0; i < monomials.size(); ++i) {
            if (Monomial next = monomials[i] * Monomial{variable}; !is_reducible(next, basis, budget)) {
                monomials.push_back(std::move(next));
            }
            if (monomials.size() > largest_staircase) {
                return std::nullopt;
            }
        }
    }
    return staircase;
}

template std::optional<Staircase> finite_staircase(const schema::Elements<Rational>&, Budget&);
template std::optional<Staircase> finite_staircase(const schema::Elements<Modular>&, Budget&);

schema::Elements<Modular> fglm(const schema::Elements<Modular>& basis, const Staircase& staircase,
                               const schema::TermOrder& target, Budget& budget) {
    const std::uint64_t prime = basis.front().front().coefficient.modulus();
    QuotientRing quotient{basis, staircase, budget};
    Dependencies dependencies{prime, budget};
    std::vector<std::pair<Monomial, Coordinates>> standard; // the new staircase, ascending
    schema::Elements<Modular> converted;

    // Each candidate is a variable times a monomial of the new staircase.
    const auto less = [&](const Monomial& a, const Monomial& b) { return std::is_lt(target.compare(a, b)); };
    std::map<Monomial, std::pair<VariableIndex, std::size_t>, decltype(less)> candidates{less};
    const auto visit = [&](const Monomial& monomial, Coordinates form) {
        if (const std::optional<Coordinates> factors = dependencies.express(form)) {
            schema::Element<Modular>& element = converted.emplace_back(1, BasicTerm<Modular>{{1, prime}, monomial});
            for (std::size_t i = factors->size(); i-- > 0;) {
                if ((*factors)[i] != 0) {
                    element.push_back({{(*factors)[i], prime}, standard[i].first});
                }
            }
            return;
        }
        for (const VariableIndex variable : staircase.variables) {
            if (!target.eliminates(variable)) {
                candidates.try_emplace(monomial * Monomial{variable}, variable, standard.size());
            }
        }
        standard.emplace_back(monomial, std::move(form));
    };

    Coordinates one(quotient.dimension());
    one.front() = 1;
    visit({}, std::move(one));
    while (!candidates.empty()) {
        const auto next = candidates.extract(candidates.begin());
        if (!is_reducible(next.key(), converted, budget)) {
            visit(next.key(), quotient.times(next.mapped().first, standard[next.mapped().second].second));
        }
    }
    return converted;
}

} // namespace nullsat::algebra
