#pragma once

#include "core/src/saturation/trail.hpp"
#include "module/src/field/forms.hpp"

#include <algorithm>
#include <deque>

namespace nullsat::field {

using groebner::Index;
using groebner::none;
using Parents = boost::container::small_vector<Index, 4>;

/// That a polynomial is zero, or that it is not.
struct Claim {
    Poly polynomial;
    bool is_equation;

    [[nodiscard]] Claim operator!() const { return {polynomial, !is_equation}; }
};

/// How a fact follows from its parents.
enum class Rule : std::uint8_t {
    given,
    assumed,
    evaluated, ///< The first, with the values that the others give.
    reduced,   ///< The first, minus a multiple of the second.
    scaled,    ///< The parent, times a number.
    folded,    ///< The parent, with x for x^p.
    cancelled, ///< The first, divided by the second, which is not zero.
    factor,    ///< A factor of a parent that is not zero.
    roots,     ///< The product of x - r over the parent's roots r.
    exhausted, ///< False, since the parents rule out every value of a variable.
    range,     ///< False, since the first is a sum of the others' two-valued variables that cannot reach zero.
    ideal,     ///< It is in the ideal of the parents, given inverses of those that are not zero.
    refuted,   ///< Assuming the opposite led to a conflict.
};

struct Fact : Claim {
    Rule rule;
    Parents parents{};
    /// The caller's number for a given fact.
    Index label = none;
    bool has_needed_values_only = false;
    Variables variables = variables_in(polynomial);
    Exponent degree = polynomial.degree();

    [[nodiscard]] bool has(VariableIndex x) const { return std::binary_search(variables.begin(), variables.end(), x); }
    [[nodiscard]] bool is_univariate() const { return variables.size() == 1; }
};

/// What some facts rest on, back to the newest assumption among that, or else to the given facts.
struct Trace {
    /// The derived facts on the way, newest first.
    std::vector<Index> steps;
    std::vector<Index> frontier;
    Index assumption = none;
};

/// The derivation graph: a stack of facts, each newer than its parents.
class Facts {
public:
    [[nodiscard]] Index size() const { return static_cast<Index>(facts_.size()); }
    [[nodiscard]] const Fact& operator[](Index fact) const { return facts_[fact]; }
    Index push(Fact fact) {
        facts_.push_back(std::move(fact));
        return size() - 1;
    }
    void truncate(Index size) { facts_.erase(facts_.begin() + size, facts_.end()); }

    /// It spends from the budget, but always finishes.
    Trace trace(std::span<const Index> goals, Budget& budget);

private:
    void drop_needless_values(Fact& fact, Budget& budget);

    std::deque<Fact> facts_;
    std::vector<bool> is_open_;
};

} // namespace nullsat::field
