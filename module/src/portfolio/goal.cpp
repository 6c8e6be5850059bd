#include "module/src/portfolio/goal.hpp"

#include "module/src/contract/engine.hpp"

#include <algorithm>

namespace nullsat::portfolio {
namespace {

/// A sweep costs the engines what they have learnt, so this many nodes must be dead, and three in four.
constexpr std::size_t least_garbage = 200;

/// Visits the nodes from `root` down, but not below one for which `is_new` says no.
template <class IsNew> void descend(const sat::Circuit& circuit, Literal root, IsNew is_new) {
    if (!is_new(std::abs(root)) || circuit.children(root).empty()) {
        return;
    }
    for (std::vector<Literal> open{root}; !open.empty();) {
        const std::span<const Literal> children = circuit.children(open.back());
        open.pop_back();
        std::ranges::copy_if(children, std::back_inserter(open),
                             [&](Literal child) { return is_new(std::abs(child)); });
    }
}

} // namespace

Literal Goal::position(Literal input) const {
    const auto found = switches_.find(std::abs(input));
    return found == switches_.end() ? 0 : found->second.position;
}

bool Goal::is_on(Literal literal, std::size_t level) const {
    return position(literal) == literal && switches_.at(std::abs(literal)).level <= level;
}

bool Goal::is_satisfied(Literal formula, std::size_t level) const {
    return !switches_.empty() && formula < 0 && circuit.kind(formula) == sat::Circuit::Kind::conjunction &&
           std::ranges::any_of(circuit.conjuncts(-formula, false), [&](Literal part) { return is_on(-part, level); });
}

void Goal::tell(Literal input) {
    const auto found = switches_.find(input);
    if (found != switches_.end() && found->second.level <= levels_.size() &&
        !std::exchange(found->second.is_told, true)) {
        required_.push_back(found->second.position);
    }
}

void Goal::reach(Literal root) {
    is_reached_.resize(circuit.size());
    descend(circuit, root, [&](Literal node) {
        if (is_reached_[variable_of(node)]) {
            return false;
        }
        is_reached_[variable_of(node)] = true;
        reached_.push_back(node);
        tell(node);
        return true;
    });
}

void Goal::require(Literal literal) {
    if (circuit.kind(literal) != sat::Circuit::Kind::input) {
        if (!is_satisfied(literal, levels_.size())) {
            reach(literal);
            required_.push_back(literal);
        }
    } else if (position(literal) == -literal) {
        require(sat::Circuit::false_literal);
    } else {
        if (switches_.try_emplace(std::abs(literal), Switch{literal, levels_.size()}).second) {
            switch_trail_.push_back(std::abs(literal));
        }
        if (variable_of(literal) < is_reached_.size() && is_reached_[variable_of(literal)]) {
            tell(std::abs(literal));
        }
    }
}

void Goal::assume(std::span<const Literal> literals) {
    assumptions_.assign(literals.begin(), literals.end());
    std::ranges::for_each(assumptions_, [&](Literal literal) { reach(literal); });
}

void Goal::push() {
    levels_.push_back({required_.size(), circuit.size(), reached_.size(), switch_trail_.size()});
}

void Goal::retreat(std::size_t required, std::size_t reached) {
    for (; required_.size() > required; required_.pop_back()) {
        if (position(required_.back()) != 0) {
            switches_.at(std::abs(required_.back())).is_told = false;
        }
    }
    for (; reached_.size() > reached; reached_.pop_back()) {
        is_reached_[variable_of(reached_.back())] = false;
    }
}

void Goal::pop() {
    const Level level = levels_.back();
    levels_.pop_back();
    retreat(level.required, level.reached);
    for (; switch_trail_.size() > level.switches; switch_trail_.pop_back()) {
        switches_.erase(switch_trail_.back());
    }
    circuit.truncate(level.nodes);
    assumptions_.clear();
}

std::size_t Goal::count_live() const {
    std::vector<bool> is_live(circuit.size());
    std::size_t count = 0;
    const auto is_new = [&](Literal node) {
        const bool was_live = is_live[variable_of(node)];
        is_live[variable_of(node)] = true;
        count += was_live ? 0 : 1;
        return !was_live;
    };
    for (std::size_t index = 0, level = 0; index < required_.size(); ++index) {
        while (level < levels_.size() && levels_[level].required <= index) {
            ++level;
        }
        if (position(required_[index]) == 0 && !is_satisfied(required_[index], level)) {
            descend(circuit, required_[index], is_new);
        }
    }
    std::ranges::for_each(assumptions_, [&](Literal literal) { descend(circuit, literal, is_new); });
    return count;
}

bool Goal::sweep() {
    if (reached_.size() < reached_at_sweep_ + reached_at_sweep_ / 2 + least_garbage) {
        return false;
    }
    const std::size_t live = count_live();
    const bool pays = reached_.size() >= 4 * live + least_garbage;
    if (pays) {
        const std::vector<Literal> old = required_;
        retreat(0, 0);
        std::size_t next = 0;
        for (const Level& level : std::exchange(levels_, {})) {
            for (; next < level.required; ++next) {
                require(old[next]);
            }
            levels_.push_back({required_.size(), level.nodes, reached_.size(), level.switches});
        }
        for (; next < old.size(); ++next) {
            require(old[next]);
        }
        assume(std::exchange(assumptions_, {}));
    }
    reached_at_sweep_ = reached_.size();
    return pays;
}

} // namespace nullsat::portfolio
