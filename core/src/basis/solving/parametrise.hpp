#pragma once

#include "core/src/basis/solving/part.hpp"

namespace nullsat::solving {

struct Parametrised {
    int dimension = -1;
    std::size_t count_with_multiplicity = 0;
    /// By variable: its coefficient in t.
    std::vector<Rational> form;
    /// By ascending degree.
    std::vector<Part> parts;
};

/// Solves over Q, by way of primes. That is strong evidence, and no proof.
Parametrised parametrise(const schema::Elements<Rational>& equations, const schema::Task& task);

/// The form less t, which is the variable after the last.
schema::Element<Rational> form_equation(const std::vector<Rational>& form);

} // namespace nullsat::solving
