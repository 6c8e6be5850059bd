#pragma once

#include "solver/src/term/store.hpp"

#include <nullsat/core/error.hpp>

#include <string_view>

namespace nullsat::smtlib {

/// A built-in function.
struct Operator {
    /// The sorts of the arguments. `numbers` are all integers or all reals, `alike` is any one sort, and `choice` is
    /// that after a Boolean.
    enum class Takes : std::uint8_t { booleans, numbers, reals, integers, field, alike, choice };
    static constexpr std::uint32_t many = std::numeric_limits<std::uint32_t>::max();

    std::string_view name;
    Takes takes;
    std::uint32_t fewest;
    std::uint32_t most;
    /// Trusts the arguments, and may overwrite them. Throws `LimitError` for what cannot be represented.
    term::Ref (*apply)(term::Store& store, std::span<term::Ref> arguments);
    /// Whether the theory of reals has it. If not, users may declare the name themselves.
    bool standard = true;
};

std::span<const Operator> operators();
/// Null if there is none.
const Operator* find_operator(std::string_view name);
/// Whether it is one of the operators that are written `(_ NAME INDEX ...)`.
bool takes_indices(std::string_view name);

/// A function was given the wrong number of arguments, or one of the wrong sort.
class ArgumentError : public UsageError {
public:
    ArgumentError(const std::string& message, std::optional<std::size_t> at) : UsageError{message}, position{at} {}

    std::optional<std::size_t> position;
};

/// Applies functions to arguments of any sorts, which it converts as Z3 does. It overwrites the arguments, and throws
/// `ArgumentError` or `LimitError`.
struct Applier {
    term::Ref apply(const Operator& builtin, std::span<term::Ref> arguments) const;
    term::Ref apply(std::string_view name, term::Ref function, std::span<const term::Ref> arguments) const;
    term::Ref apply_indexed(std::string_view name, std::span<const Rational> indices,
                            std::span<const term::Ref> arguments) const;

    /// An integer becomes a real, a real is rounded down, and a formula may count as 1 or 0.
    [[nodiscard]] std::optional<term::Ref> converted(term::Ref term, term::Sort sort) const;
    /// The same for the argument at `position` of the function `name`.
    [[nodiscard]] term::Ref fitted(term::Ref term, term::Sort sort, std::string_view name, std::size_t position) const;

    term::Store& store;
    bool counts_formulas = true;
    /// The sort of a sum that has only formulas in it.
    term::Sort counts = term::Sort::integer;
};

} // namespace nullsat::smtlib
