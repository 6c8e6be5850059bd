#pragma once

#include "module/src/methods/simplex/abstraction.hpp"

namespace nullsat::linear {

/// Bound propagation: finds the informed atoms that new bounds decide, on their own column and through short rows.
class Propagator {
public:
    struct Implied {
        Constraint constraint;
        std::vector<Reason> reasons;
    };

    explicit Propagator(const Simplex& simplex) : simplex_{simplex} {}

    void inform(const Constraint& constraint, Atom atom);
    void forget() { watched_.clear(); }
    /// Call it before the bound is asserted.
    void note_bound(Column column, Side side, const DeltaRational& value, Reason reason);
    void note_retraction();
    std::vector<Implied> run(Budget& budget);

private:
    struct Watched {
        Constraint constraint;
        Atom atom;
    };
    struct Watches {
        std::vector<Watched> atoms;
        std::size_t sorted = 0;
    };
    struct Change {
        Column column;
        Side side;
        DeltaRational value;
        std::optional<DeltaRational> previous;
        Reason reason;
    };

    [[nodiscard]] bool is_watched(Column column) const {
        return column < watched_.size() && !watched_[column].atoms.empty();
    }
    const std::vector<Watched>& sorted_atoms(Column column);
    template <class Explain>
    void imply(Column column, Side side, const DeltaRational& value, const DeltaRational* known, Explain explain);
    void propagate_row(Column basic, Side side);

    const Simplex& simplex_;
    std::vector<Watches> watched_; // By column.
    std::vector<Change> changes_;
    std::vector<Implied> implied_;
};

} // namespace nullsat::linear
