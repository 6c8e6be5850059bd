#include "module/src/methods/interval/relaxation.hpp"

#include <algorithm>

namespace nullsat::interval {
namespace {

constexpr std::size_t max_tableau_entries = 20'000;
constexpr std::size_t max_expanded_factors = 16;

} // namespace

std::optional<Conflict> Relaxation::refute(const Network& network, const Box& box, std::span<const std::uint32_t> open,
                                           Debt& debt) {
    network_ = &network;
    box_ = &box;
    ++round_;
    forms_.resize(network.quantities());
    columns_.clear();
    rows_.clear();
    const auto is_usable = [&](const Addend& addend) {
        const std::vector<Factor>& factors = network.factors(addend.quantity);
        return box[addend.quantity].is_bounded() && factors.size() <= max_expanded_factors &&
               std::all_of(factors.begin(), factors.end(),
                           [&](Factor factor) { return box[factor.base].is_bounded(); });
    };
    for (const std::uint32_t index : open) {
        const Sum& sum = network.sums()[index];
        if (!sum.excludes && (rows_.size() + 1) * (columns_.size() + sum.addends.size()) <= max_tableau_entries &&
            std::all_of(sum.addends.begin(), sum.addends.end(), is_usable)) {
            rows_.push_back(index);
            for (const Addend& addend : sum.addends) {
                expand(addend.quantity);
            }
        }
    }
    search_.reset(columns_.size());
    for (const std::uint32_t index : rows_) {
        add_row(network.sums()[index]);
    }
    debt.owe(columns_.size() * (4 + rows_.size() / 8));
    const std::optional<std::vector<double>> multipliers = search_.refute(debt);
    return multipliers ? check(*multipliers) : std::nullopt;
}

void Relaxation::expand(Quantity quantity) {
    Form& form = forms_[quantity];
    if (std::exchange(form.round, round_) == round_) {
        return;
    }
    form.column = columns_.size();
    columns_.push_back(quantity);
    form.slopes.clear();
    if (network_->is_variable(quantity)) {
        form.offset = Interval::point((*box_)[quantity].middle());
    } else {
        expand_monomial(quantity);
    }
}

/// Multiplies the factors' forms together, moving whatever is of second order into the remainder.
void Relaxation::expand_monomial(Quantity quantity) {
    Form& form = forms_[quantity];
    Interval value = Interval::point(1);
    Interval linear = Interval::point(0);
    Interval remainder = Interval::point(0);
    for (const Factor& factor : network_->factors(quantity)) {
        expand(factor.base);
        const Interval& centre = forms_[factor.base].offset;
        const Interval& range = (*box_)[factor.base];
        const Interval exponent = Interval::point(factor.exponent);
        const Interval own_value = power(centre, factor.exponent);
        const Interval own_slope = exponent * power(centre, factor.exponent - 1);
        const Interval own_linear = own_slope * spread(factor.base);
        Interval own_remainder = Interval::point(0);
        if (factor.exponent > 1) {
            own_remainder = exponent * Interval::point((factor.exponent - 1) / 2.0) *
                            power(hull(range, centre), factor.exponent - 2) * power(spread(factor.base), 2);
        }
        remainder =
            remainder * power(range, factor.exponent) + value * own_remainder + linear * (own_linear + own_remainder);
        linear = linear * own_value + value * own_linear;
        for (Interval& slope : form.slopes) {
            slope = slope * own_value;
        }
        form.slopes.push_back(value * own_slope);
        value = value * own_value;
    }
    form.offset = value + remainder;
}

/// Each remainder is an unknown of its own, so that it cancels between sums that share its monomial.
void Relaxation::add_row(const Sum& sum) {
    coefficients_.assign(columns_.size(), 0);
    double constant = 0;
    for (const Addend& addend : sum.addends) {
        const double coefficient = addend.coefficient.middle();
        const Form& form = forms_[addend.quantity];
        const Interval& own = form.slopes.empty() ? (*box_)[addend.quantity] : form.offset;
        constant += coefficient * own.middle();
        coefficients_[form.column] += coefficient * own.width() / 2;
        for (std::size_t i = 0; i < form.slopes.size(); ++i) {
            const Quantity base = network_->factors(addend.quantity)[i].base;
            coefficients_[forms_[base].column] += coefficient * form.slopes[i].middle() * (*box_)[base].width() / 2;
        }
    }
    search_.add_row(coefficients_, sum.range.low.value - constant, sum.range.high.value - constant);
}

std::optional<Conflict> Relaxation::check(std::span<const double> multipliers) {
    const Interval zero = Interval::point(0);
    Conflict conflict;
    Interval allowed = zero;
    std::vector<Interval> weights(columns_.size(), zero);
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (std::isnormal(multipliers[row])) {
            const Interval multiplier = Interval::point(multipliers[row]);
            const Sum& sum = network_->sums()[rows_[row]];
            conflict.sums.push_back(rows_[row]);
            allowed = allowed + multiplier * sum.range;
            for (const Addend& addend : sum.addends) {
                Interval& weight = weights[forms_[addend.quantity].column];
                weight = weight + multiplier * addend.coefficient;
            }
        }
    }
    Interval total = zero;
    std::vector<std::optional<Interval>> slopes(columns_.size());
    const auto add_slope = [&](Quantity variable, const Interval& slope) {
        std::optional<Interval>& sum = slopes[forms_[variable].column];
        sum = sum.value_or(zero) + slope;
    };
    for (const Quantity quantity : columns_) {
        const Form& form = forms_[quantity];
        if (const Interval& weight = weights[form.column]; weight != zero) {
            total = total + weight * form.offset;
            if (form.slopes.empty()) {
                add_slope(quantity, weight);
            }
            for (std::size_t i = 0; i < form.slopes.size(); ++i) {
                add_slope(network_->factors(quantity)[i].base, weight * form.slopes[i]);
            }
        }
    }
    for (const Quantity quantity : columns_) {
        if (const std::optional<Interval>& slope = slopes[forms_[quantity].column]) {
            total = total + *slope * spread(quantity);
            conflict.events.push_back(box_->before(box_->now(), quantity, lower));
            conflict.events.push_back(box_->before(box_->now(), quantity, upper));
        }
    }
    return meet(total, allowed).is_empty() ? std::optional{std::move(conflict)} : std::nullopt;
}

} // namespace nullsat::interval
