#include "core/src/basis/fglm.hpp"

#include "core/src/basis/f4/field.hpp"
#include "core/src/basis/f4/wide_field.hpp"

namespace nullsat::algebra {

/// Finds the first linear dependency among vectors that come one at a time.
template <class F> class Dependencies {
public:
    using Value = typename F::Value;
    using Vector = std::vector<Value>;

    Dependencies(const F& field, Budget& budget) : field_{&field}, budget_{&budget} {}

    /// The factors c with `vector` + Σ c[i] * (i-th kept vector) = 0. If there are none, `vector` is kept.
    std::optional<Vector> express(const Vector& vector) {
        // Past its own length, a row records how it was combined.
        const std::size_t length = vector.size();
        const Value zero = field_->zero();
        typename F::Sums sums{*field_, length + rows_.size()};
        sums.add_multiple(field_->one(), vector);
        for (const auto& [pivot, row] : rows_) {
            if (const Value entry = sums.take(pivot); entry != zero) {
                budget_->charge(field_->steps(2 * row.size()));
                sums.add_multiple(-entry, row);
            }
        }
        Vector rest;
        for (std::size_t i = 0; i < length + rows_.size(); ++i) {
            rest.push_back(sums.take(i));
        }
        budget_->charge(field_->steps(32 * rest.size()));
        const auto own_end = rest.begin() + static_cast<std::ptrdiff_t>(length);
        const auto first = std::find_if(rest.begin(), own_end, [&](const Value& entry) { return entry != zero; });
        if (first == own_end) {
            return Vector(own_end, rest.end());
        }
        const auto pivot = static_cast<std::size_t>(first - rest.begin());
        const Value inverse = field_->inverse(std::exchange(*first, zero));
        rest.push_back(field_->one());
        for (Value& entry : rest) {
            entry = field_->multiply(entry, inverse);
        }
        rows_.emplace_back(pivot, std::move(rest));
        return std::nullopt;
    }

private:
    const F* field_;
    Budget* budget_;
    std::vector<std::pair<std::size_t, Vector>> rows_; // each with zero in place of its pivot's 1
};

template <class F> f4::Basis<F> fglm(QuotientRing<F> ring, const schema::TermOrder& target) {
    using Vector = typename QuotientRing<F>::Vector;
    Dependencies<F> dependencies{ring.field(), ring.budget()};
    std::vector<Monomial> standard; // the new staircase, ascending
    std::vector<Vector> forms;
    std::vector<Monomial> leads;
    std::vector<f4::SparseRow<typename F::Value>> tails;

    // Each candidate is a variable times a monomial of the new staircase.
    const auto less = [&](const Monomial& a, const Monomial& b) { return std::is_lt(target.compare(a, b)); };
    std::map<Monomial, std::pair<VariableIndex, std::size_t>, decltype(less)> candidates{less};
    const auto visit = [&](const Monomial& monomial, Vector form) {
        if (const std::optional<Vector> factors = dependencies.express(form)) {
            leads.push_back(monomial);
            auto& tail = tails.emplace_back();
            for (f4::Column column = 0; column < factors->size(); ++column) {
                if ((*factors)[column] != ring.field().zero()) {
                    tail.columns.push_back(column);
                    tail.coefficients.push_back((*factors)[column]);
                }
            }
            return;
        }
        for (const VariableIndex variable : ring.quotient().staircase().variables) {
            if (!target.eliminates(variable)) {
                candidates.try_emplace(monomial * Monomial{variable}, variable, standard.size());
            }
        }
        standard.push_back(monomial);
        forms.push_back(std::move(form));
    };

    visit({}, ring.one());
    while (!candidates.empty()) {
        const auto next = candidates.extract(candidates.begin());
        const auto [variable, factor] = next.mapped();
        ring.budget().charge(8 + leads.size() / 4);
        if (std::none_of(leads.begin(), leads.end(), [&](const Monomial& lead) { return lead.divides(next.key()); })) {
            visit(next.key(), factor == 0 ? ring.form_of(variable) : ring.times(variable, forms[factor]));
        }
    }
    return {ring.field(), std::move(leads), std::move(standard), tails};
}

template f4::Basis<f4::Field> fglm(QuotientRing<f4::Field>, const schema::TermOrder&);
template f4::Basis<f4::WideField> fglm(QuotientRing<f4::WideField>, const schema::TermOrder&);

} // namespace nullsat::algebra
