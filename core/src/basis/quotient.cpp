#include "core/src/basis/quotient.hpp"

#include "core/src/basis/f4/elimination.hpp"
#include "core/src/basis/f4/wide_elimination.hpp"

#include <set>

namespace nullsat::algebra {

std::optional<Staircase> finite_staircase(const f4::Skeleton& skeleton, const schema::TermOrder& order,
                                          std::size_t largest, Budget& budget) {
    const schema::DivisorMasks masks{order};
    std::vector<std::uint64_t> lead_masks;
    std::set<VariableIndex> bounded;
    for (const Monomial& lead : skeleton.leads) {
        lead_masks.push_back(masks.of(lead));
        if (lead.size() == 1) {
            bounded.insert(lead[0].variable);
        }
    }
    const auto is_bounded = [&](const Monomial& monomial) {
        budget.charge(1 + monomial.size());
        return std::all_of(monomial.begin(), monomial.end(), [&](Power p) { return bounded.contains(p.variable); });
    };
    if (!std::all_of(skeleton.leads.begin(), skeleton.leads.end(), is_bounded) ||
        !std::all_of(skeleton.monomials.begin(), skeleton.monomials.end(), is_bounded)) {
        return std::nullopt;
    }
    const auto is_reducible = [&](const Monomial& monomial) {
        budget.charge(16 + lead_masks.size() / 32);
        const std::uint64_t mask = masks.of(monomial);
        for (std::size_t i = 0; i < lead_masks.size(); ++i) {
            if (schema::DivisorMasks::may_divide(lead_masks[i], mask) && skeleton.leads[i].divides(monomial)) {
                return true;
            }
        }
        return false;
    };
    Staircase staircase{{bounded.begin(), bounded.end()}, {Monomial{}}};
    std::vector<Monomial>& monomials = staircase.monomials;
    for (const VariableIndex variable : bounded) {
        for (std::size_t i = 0; i < monomials.size(); ++i) {
            if (Monomial next = monomials[i] * Monomial{variable}; !is_reducible(next)) {
                monomials.push_back(std::move(next));
            }
            if (monomials.size() > largest) {
                return std::nullopt;
            }
        }
    }
    std::sort(monomials.begin(), monomials.end(),
              [&](const Monomial& a, const Monomial& b) { return std::is_lt(order.compare(a, b)); });
    return staircase;
}

Quotient::Quotient(f4::Skeleton skeleton, schema::TermOrder order, Staircase staircase, Budget& budget)
    : skeleton_{std::move(skeleton)}, order_{std::move(order)}, staircase_{std::move(staircase)},
      macaulay_{skeleton_, order_, staircase_.monomials.back().degree() + std::uint64_t{1}, budget} {
    for (const Monomial& monomial : staircase_.monomials) {
        positions_.emplace(monomial, positions_.size());
    }
}

std::optional<std::size_t> Quotient::position(const Monomial& monomial) const {
    const auto found = positions_.find(monomial);
    return found == positions_.end() ? std::nullopt : std::optional{found->second};
}

const Quotient::Products& Quotient::products(VariableIndex variable, Budget& budget) const {
    const std::lock_guard lock{mutex_};
    if (const auto found = products_.find(variable); found != products_.end()) {
        return found->second;
    }
    budget.charge(16 * dimension());
    Products products;
    std::vector<Monomial> border;
    for (const Monomial& monomial : staircase_.monomials) {
        Monomial product = monomial * Monomial{variable};
        products.targets.push_back(position(product).value_or(dimension() + border.size()));
        if (products.targets.back() >= dimension()) {
            border.push_back(std::move(product));
        }
    }
    f4::Macaulay::Plan plan = macaulay_.with_leads(border, budget);
    products.matrix = std::move(plan.matrix);
    for (const Monomial& monomial : plan.monomials) {
        products.positions.push_back(positions_.at(monomial));
    }
    return products_[variable] = std::move(products);
}

template <class F> auto QuotientRing<F>::one() const -> Vector {
    Vector element(quotient_->dimension(), field_->zero());
    element.front() = field_->one();
    return element;
}

template <class F> auto QuotientRing<F>::form_of(VariableIndex variable) const -> Vector {
    Vector element(quotient_->dimension(), field_->zero());
    if (const std::optional<std::size_t> position = quotient_->position(Monomial{variable})) {
        element[*position] = field_->one();
        return element;
    }
    const f4::Skeleton& skeleton = quotient_->skeleton();
    const auto lead = static_cast<std::size_t>(
        std::find(skeleton.leads.begin(), skeleton.leads.end(), Monomial{variable}) - skeleton.leads.begin());
    const std::span<const f4::Column> columns = skeleton.columns(lead);
    for (std::size_t i = 0; i < columns.size(); ++i) {
        element[*quotient_->position(skeleton.monomials[columns[i]])] = -(*tails_)[lead][i];
    }
    return element;
}

template <class F> auto QuotientRing<F>::rows(VariableIndex variable) -> const std::vector<Vector>& {
    if (const auto found = rows_.find(variable); found != rows_.end()) {
        return found->second;
    }
    const Quotient::Products& products = quotient_->products(variable, *budget_);
    schema::Team alone{1};
    std::vector<Vector> rows;
    for (auto& source : typename F::Elimination{*field_, alone}.reduce_tails(products.matrix, *tails_, *budget_)) {
        const auto tail = std::move(source);
        Vector& row =
            rows.emplace_back(tail.columns.empty() ? 0 : products.positions[tail.columns.back()] + 1, field_->zero());
        for (std::size_t i = 0; i < tail.columns.size(); ++i) {
            row[products.positions[tail.columns[i]]] = -tail.coefficients[i];
        }
    }
    return rows_[variable] = std::move(rows);
}

template <class F> auto QuotientRing<F>::times(VariableIndex variable, const Vector& element) -> Vector {
    const std::vector<Vector>& dense = rows(variable);
    const std::vector<std::size_t>& targets = quotient_->products(variable, *budget_).targets;
    const Value zero = field_->zero();
    typename F::Sums sums{*field_, targets.size()};
    for (std::size_t i = 0; i < targets.size(); ++i) {
        if (element[i] != zero && targets[i] < targets.size()) {
            sums.add(targets[i], element[i]);
        } else if (element[i] != zero) {
            budget_->charge(field_->steps(dense[targets[i] - targets.size()].size()));
            sums.add_multiple(element[i], dense[targets[i] - targets.size()]);
        }
    }
    budget_->charge(field_->steps(16 * targets.size()));
    Vector product;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        product.push_back(sums.take(i));
    }
    return product;
}

template <class F> auto QuotientRing<F>::transposed_times(VariableIndex variable, const Vector& form) -> Vector {
    const std::vector<Vector>& dense = rows(variable);
    Vector product;
    product.reserve(form.size());
    std::size_t entries = form.size();
    for (const std::size_t target : quotient_->products(variable, *budget_).targets) {
        if (target < form.size()) {
            product.push_back(form[target]);
        } else {
            product.push_back(field_->dot(dense[target - form.size()], form));
            entries += dense[target - form.size()].size();
        }
    }
    budget_->charge(field_->steps(entries));
    return product;
}

template class QuotientRing<f4::Field>;
template class QuotientRing<f4::WideField>;

} // namespace nullsat::algebra
