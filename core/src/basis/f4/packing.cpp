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
    const std::size_t count = variables.size() - (homogenized ? 1 : 0);
    const bool reverse = order.order == Order::grevlex;

    tag_ = order.tags > 0 ? add_field(true) : Place{};
    eliminated_degree_ = order.eliminated.empty() ? Place{} : add_field(false);
    component_ = order.rank > 0 && order.module_order == ModuleOrder::pot ? add_field(true) : Place{};
    degree_ = order.order != Order::lex || count == 0 ? add_field(false) : Place{};
    for (std::size_t i = 0; i < count; ++i) {
        exponents_[reverse ? count - 1 - i : i] = add_field(reverse);
    }
    if (order.rank > 0 && order.module_order == ModuleOrder::top) {
        component_ = add_field(true);
    }
    if (homogenized) {
        exponents_.back() = add_field(false);
    }
    one_.resize(words());
    positions_.resize(words());
    put(component_, largest_, positions_.data());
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

void Packing::put(const Place& place, std::uint64_t value, Word* out) const {
    if (place.exists) {
        if (value > largest_) {
            throw PackingOverflow{};
        }
        out[place.word] |= value << place.shift;
    }
}

void Packing::pack(const Monomial& term, std::vector<Word>& words) const {
    words.insert(words.end(), one_.begin(), one_.end());
    Word* out = &words[words.size() - one_.size()];
    std::uint64_t degree = 0;
    for (const Power power : term) {
        if (power.variable <= order_->homogenizer()) {
            const auto found = std::lower_bound(variables_.begin(), variables_.end(), power.variable);
            put(exponents_[static_cast<std::size_t>(found - variables_.begin())], power.exponent, out);
            degree += power.variable < order_->homogenizer() ? power.exponent : 0;
        }
    }
    put(tag_, order_->is_tag(term) ? 1 : 0, out);
    put(eliminated_degree_, order_->eliminated_degree(term), out);
    put(component_, order_->component(term), out);
    put(degree_, degree, out);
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
