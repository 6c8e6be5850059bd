#pragma once

#include "solver/src/term/store.hpp"

#include <string_view>

namespace nullsat::smtlib {

/// A built-in function.
struct Operator {
    /// The sorts of the arguments: `alike` is any one sort, and `choice` is that after a Boolean.
    enum class Takes : std::uint8_t { booleans, reals, alike, choice };
    static constexpr std::uint32_t many = std::numeric_limits<std::uint32_t>::max();

    std::string_view name;
    Takes takes;
    std::uint32_t fewest;
    std::uint32_t most;
    /// May overwrite the arguments. Throws `LimitError` for what cannot be represented.
    term::Ref (*apply)(term::Store& store, std::span<term::Ref> arguments);
    /// Whether the theory of reals has it. If not, users may declare the name themselves.
    bool standard = true;
};

std::span<const Operator> operators();

} // namespace nullsat::smtlib
