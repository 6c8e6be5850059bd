#pragma once

#include "module/src/methods/simplex/simplex_module.hpp"
#include "module/src/proof/log.hpp"

#include <set>

namespace nullsat::integer {

/// Branch and bound, for want of a SAT solver: tries the cases of the simplex's lemmas, depth first, with backjumping.
class Branching {
public:
    /// It splits on `first` before it asks for lemmas. A log hears of all that a refutation rests on.
    Branching(Ring& ring, std::span<const Constraint> facts, std::vector<Lemma> first, proof::Log* log = nullptr);

    /// As `Engine::run`.
    Answer run(Budget& budget);
    [[nodiscard]] const Model& model() const { return simplex_.model(); }
    /// After `unsat`: the positions of the facts that it needed.
    [[nodiscard]] std::vector<std::size_t> core() const;
    [[nodiscard]] std::uint64_t splits() const { return splits_; }

private:
    using Reasons = std::set<ConstraintId>;
    struct Node {
        Lemma lemma;
        std::size_t open; // The cases before this one are still to come.
        ConstraintId supposed{};
        Reasons reasons{}; // Against the cases so far.
    };

    void suppose_next(Node& node);
    bool backjump(Reasons reasons);
    [[nodiscard]] Clause denial(const Reasons& reasons) const;

    linear::SimplexModule simplex_;
    std::vector<ConstraintId> facts_;
    std::vector<Lemma> first_;
    proof::Log* log_;
    std::vector<Node> path_;
    Reasons core_;
    std::size_t deepest_ = 64; // An unbounded problem may have paths without end.
    bool is_cut_off_ = false;
    std::uint64_t splits_ = 0;
};

} // namespace nullsat::integer
