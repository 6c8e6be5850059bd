#pragma once

#include "module/src/strategy/condition.hpp"

#include <functional>

namespace nullsat::strategy {

/// A module with the edge that leads to it, as written.
struct Node {
    std::function<policy::Weight(const policy::Features&)> weight;
    policy::Role role = policy::Role::plain;
    bool is_guarded = false;
    std::string name;
    std::size_t column = 0;
    std::vector<std::string> settings;
    std::vector<Node> backends;
};

bool is_name(std::string_view text);

/// The roots of a strategy's tree. Throws `InputError`.
std::vector<Node> parse_tree(std::string_view text);

[[noreturn]] void reject(std::size_t column, const std::string& cause);

} // namespace nullsat::strategy
