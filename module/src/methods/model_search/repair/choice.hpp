#pragma once

#include "module/src/methods/model_search/repair/random.hpp"

#include <nullsat/module/constraint.hpp>

#include <span>

namespace nullsat::search {

/// `polynomial ~ 0`, without the cost of a `Constraint`'s normal form.
struct Row {
    Polynomial polynomial;
    Relation relation = Relation::eq;
    /// Whether it follows from the constraints alone, with no value chosen.
    bool implied = false;
};

/// Which of several possible values a variable gets.
enum class Aim : std::uint8_t {
    rational, ///< Any rational one, for preference the one that it has.
    nearest,  ///< The closest to the one that it has, irrational or not.
};

/// Sets `variable` in `point` so that the rows hold there, and returns whether they all do.
bool choose_value(VariableIndex variable, std::span<const Row> rows, Aim aim, Model& point, Random& random,
                  Budget& budget);

} // namespace nullsat::search
