#pragma once

#include "solver/src/term/limits.hpp"
#include "solver/src/term/store.hpp"

#include <map>

// What a model makes of functions: the declared ones, and the operators where they are undefined.
namespace nullsat::model {

using FunctionNumber = std::uint32_t;

/// `/`, `div` and `mod` by zero, as functions of the dividend.
constexpr FunctionNumber zero_division = 0;
constexpr FunctionNumber zero_div = 1;
constexpr FunctionNumber zero_mod = 2;
/// An even root of a negative number.
constexpr FunctionNumber negative_root(std::uint32_t degree) {
    return zero_mod + degree;
}
constexpr FunctionNumber first_declared = negative_root(term::max_degree) + 1;
constexpr FunctionNumber number_of(term::Ref function) {
    return first_declared + function.index();
}

/// Results by arguments, and 0 for those that are not listed. Truth is 1 or 0.
using Table = std::map<std::vector<Real>, Real>;
using Tables = std::map<FunctionNumber, Table>;

} // namespace nullsat::model
