#pragma once

#include "module/src/methods/groebner/solving/block.hpp"
#include "module/src/methods/groebner/solving/slicing.hpp"

#include <nullsat/module/module.hpp>

#include <deque>

namespace nullsat::groebner {

/// Decides constraints by the real solutions of their equations, one connected part at a time. Both ways of doing so
/// say `unknown` when they give up, and after `BudgetExhausted` go on where they were.
class Solving {
public:
    explicit Solving(const Ring& ring) : ring_{ring} {}

    /// A part that `start` satisfies keeps its values.
    void load(std::span<const Constraint> constraints, const Model& start, Budget& budget);

    /// Goes through all solutions, where there are finitely many.
    Answer enumerate(Budget& budget);
    /// Looks for a model on slices.
    Answer slice(Budget& budget);

    /// After `sat`.
    [[nodiscard]] const Model& model() const { return model_; }
    /// After `unsat`: positions among the constraints.
    [[nodiscard]] const std::vector<std::size_t>& conflict() const { return conflict_; }

private:
    struct Part {
        std::vector<Constraint> constraints;
        std::vector<std::size_t> positions;
        std::size_t variables = 0;
        bool is_satisfied = false;
        bool is_enumerated = false;
        std::optional<Slicing> slicing = {};
    };

    static std::deque<Part> connected_parts(std::span<const Constraint> constraints, Budget& budget);
    Variety& remembered(Variety variety);
    void enumerate(Part& part, Budget& budget);
    [[nodiscard]] Answer answer() const;

    const Ring& ring_;
    std::deque<Part> parts_;
    Model model_;
    std::vector<std::size_t> conflict_;
    /// The latest, which outlast `load`: a host often changes only inequalities.
    std::deque<Variety> varieties_;
};

} // namespace nullsat::groebner
