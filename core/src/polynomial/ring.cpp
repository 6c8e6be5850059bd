#include <nullsat/core/ring.hpp>

#include "core/src/polynomial/domain.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <unordered_map>

namespace nullsat {

struct Ring::Names {
    std::deque<std::string> by_index; // Never moves its elements, which the keys below view.
    std::unordered_map<std::string_view, VariableIndex> indices;
};

Ring::Ring(Order order) : order_{order}, names_{std::make_unique<Names>()} {}

Ring::~Ring() = default;

Variable Ring::variable(std::string_view name) {
    if (name.empty()) {
        throw UsageError{"a variable's name must not be empty"};
    }
    if (const std::optional<Variable> known = find(name)) {
        return *known;
    }
    const Variable created = fresh_variable();
    names_->by_index.resize(created.index());
    names_->indices.emplace(names_->by_index.emplace_back(name), created.index());
    return created;
}

Variable Ring::fresh_variable() {
    if (size_ == std::numeric_limits<VariableIndex>::max()) {
        throw LimitError{"a ring holds at most " + std::to_string(size_) + " variables"};
    }
    return {*this, size_++};
}

Variable Ring::integer_variable(std::string_view name) {
    if (const std::optional<Variable> known = find(name); known && !is_integer(known->index())) {
        throw UsageError{"the variable '" + std::string{name} + "' is " + describe_domain(*this, known->index()) +
                         ", and cannot become an integer"};
    }
    const Variable made = variable(name);
    integers_.resize(std::max<std::size_t>(integers_.size(), made.index() + std::size_t{1}));
    integers_[made.index()] = true;
    return made;
}

Variable Ring::fresh_integer_variable() {
    const Variable made = fresh_variable();
    integers_.resize(size_);
    integers_.back() = true;
    return made;
}

Variable Ring::field_variable(std::string_view name, const Rational& order) {
    const PrimeField* wanted = &field(order);
    if (const std::optional<Variable> known = find(name); known && field_of(known->index()) != wanted) {
        throw UsageError{"the variable '" + std::string{name} + "' is " + describe_domain(*this, known->index()) +
                         ", and cannot be in the field of order " + order.to_string()};
    }
    const Variable made = variable(name);
    field_by_index_.resize(std::max<std::size_t>(field_by_index_.size(), made.index() + std::size_t{1}));
    field_by_index_[made.index()] = wanted;
    return made;
}

Variable Ring::fresh_field_variable(const Rational& order) {
    const PrimeField* wanted = &field(order);
    const Variable made = fresh_variable();
    field_by_index_.resize(size_);
    field_by_index_.back() = wanted;
    return made;
}

const PrimeField& Ring::field(const Rational& order) {
    const auto known = std::ranges::find_if(fields_, [&](const auto& other) { return other->order() == order; });
    return known != fields_.end() ? **known : *fields_.emplace_back(std::make_unique<PrimeField>(order));
}

std::optional<Variable> Ring::find(std::string_view name) const {
    const auto found = names_->indices.find(name);
    return found == names_->indices.end() ? std::nullopt : std::optional{at(found->second)};
}

Variable Ring::at(VariableIndex index) const {
    if (index >= size_) {
        throw UsageError{"the ring has no variable " + std::to_string(index)};
    }
    return {*this, index};
}

std::string Ring::name(VariableIndex index) const {
    const bool named = index < names_->by_index.size() && !names_->by_index[index].empty();
    return named ? names_->by_index[index] : '_' + std::to_string(index);
}

} // namespace nullsat
