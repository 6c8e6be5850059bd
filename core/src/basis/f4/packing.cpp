#include "core/src/basis/f4/packing.hpp"

#include <boost/container/small_vector.hpp>

namespace nullsat::f4 {

Packing::Packing(const schema::TermOrder& order, const std::vector<VariableIndex>& variables, unsigned field_bits)
    : order_{&order}, masks_{order}, variables_{variables},
      field_bits_{field_bits}, largest_{(Word{1} << (field_bits - 1)) - 1}, exponents_(variables.size()) {
    for (unsigned shift = 0; shift < 64; shift += field_bits) {
        guards_ |= (largest_ + 1) << shift;
    }
    const bool homogenized = !variables.empty() && variables.back() == order.homogenizer();

    tag_ = order.tags > 0 ? add_field(true) : Place{};
    eliminated_degree_ = order.eliminated.empty() ? Place{} : add_field(false);
    component_ = order.rank > 0 && order.module_order == ModuleOrder::pot ? add_field(true) : Place{};
    VariableIndex end = 0;
    for (const OrderBlock& block : order.blocks) {
        add_block(end += static_cast<VariableIndex>(block.size), block.order);
    }
    add_block(order.variables, order.order);
    if (order.rank > 0 && order.module_order == ModuleOrder::top) {
        component_ = add_field(true);
    }
    if (homogenized) {
        exponents_.back() = add_field(false);
    }
    degrees_.resize(variables.size());
    one_.resize(words());
    positions_.resize(words());
    put(component_, largest_, positions_.data());
}

// For the variables below `end` that have no field yet.
void Packing::add_block(VariableIndex end, Order order) {
    const std::size_t first = degrees_.size();
    const auto last =
        static_cast<std::size_t>(std::lower_bound(variables_.begin(), variables_.end(), end) - variables_.begin());
    const bool reverse = order == Order::grevlex;
    degrees_.resize(last, order != Order::lex || first == last ? add_field(false) : Place{});
    for (std::size_t i = 0; i < last - first; ++i) {
        exponents_[reverse ? last - 1 - i : first + i] = add_field(reverse);
    }
}

Packing::Place Packing::add_field(bool reversed) {
    if (free_bits_ == 0) {
        reversed_.push_back(0);
        free_bits_ = 64;
    }
    free_bits_ -= field_bits_;
    reversed_.back() |= reversed ? largest_ << free_bits_ : 0;
    return {static_cast<std::uint32_t>(words() - 1), free_bits_, true};
}

// Adds to the field.
void Packing::put(const Place& place, std::uint64_t value, Word* out) const {
    if (place.exists) {
        if (value + get(place, out) > largest_) {
            throw PackingOverflow{};
        }
        out[place.word] += value << place.shift;
    }
}

void Packing::pack(const Monomial& term, std::vector<Word>& words) const {
    words.insert(words.end(), one_.begin(), one_.end());
    Word* out = &words[words.size() - one_.size()];
    for (const Power power : term) {
        if (power.variable <= order_->homogenizer()) {
            const auto found = std::lower_bound(variables_.begin(), variables_.end(), power.variable);
            const auto position = static_cast<std::size_t>(found - variables_.begin());
            put(exponents_[position], power.exponent, out);
            put(degrees_[position], power.exponent, out);
        }
    }
    put(tag_, order_->is_tag(term) ? 1 : 0, out);
    put(eliminated_degree_, order_->eliminated_degree(term), out);
    put(component_, order_->component(term), out);
}

Monomial Packing::unpack(const Word* term) const {
    boost::container::small_vector<Power, 32> powers;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        if (const Exponent exponent = get(exponents_[i], term); exponent > 0) {
            powers.push_back({variables_[i], exponent});
        }
    }
    if (component_.exists) {
        powers.push_back({order_->unit_vector(get(component_, term)), 1});
    }
    return Monomial{std::span<const Power>{powers.data(), powers.size()}};
}

std::uint64_t Packing::divisor_mask(const Word* term) const {
    std::uint64_t mask = component_.exists ? masks_.of(Power{order_->unit_vector(get(component_, term)), 1}) : 0;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        mask |= masks_.of(Power{variables_[i], get(exponents_[i], term)});
    }
    return mask;
}

std::uint64_t Packing::last_exponents(const Word* term) const {
    constexpr Exponent base = 32;
    constexpr std::size_t most_digits = 12;
    std::uint64_t number = 0;
    for (std::size_t i = 1; i <= std::min(exponents_.size(), most_digits); ++i) {
        number = number * base + std::min(get(exponents_[exponents_.size() - i], term), base - 1);
    }
    return number;
}

} // namespace nullsat::f4
