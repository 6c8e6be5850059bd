#pragma once

#include "module/src/portfolio/circuit.hpp"

#include <nullsat/module/module.hpp>

#include <map>
#include <set>
#include <unordered_map>

namespace nullsat::portfolio {

/// Leaves of a circuit that together imply some formulas, with their atoms in a module. A formula keeps its leaves from
/// check to check until one of them is in the way. This is a guess and no search: it may fail where an implicant
/// exists.
class Implicant {
public:
    Implicant(const sat::Circuit& circuit, Module& module) : circuit_{circuit}, module_{module} {}

    /// A formula may be added several times.
    void add(Literal formula);
    /// Does not read the circuit, which may have lost the formula already.
    void remove(Literal formula);
    [[nodiscard]] bool empty() const { return formulas_.empty(); }

    /// From now on prefers the leaves that hold in `solution`, whose Booleans are by node, and gives up the others.
    void follow(Solution solution);
    /// Finds leaves for each formula that has none. Returns false if the bans leave one without.
    /// It may throw `BudgetExhausted` and go on later.
    bool complete(Budget& budget);
    /// Bans the newest leaf among these constraints of the module. Returns false if none is a leaf.
    bool avoid(std::span<const ConstraintId> conflict, Budget& budget);
    void lift_bans() { banned_.clear(); }

    [[nodiscard]] bool has(Literal leaf) const { return leaves_.contains(leaf); }

private:
    /// How well a literal would do. A conjunction ranks as its worst part, and a disjunction as its best.
    enum class Rank : std::uint8_t { impossible, opposed, unsupported, supported, present };
    using Ranks = std::unordered_map<Literal, Rank>;

    struct Formula {
        std::size_t copies = 0;
        std::vector<Literal> leaves;
    };
    struct Leaf {
        std::set<Literal> users;
        ConstraintId id;
    };

    [[nodiscard]] bool is_leaf(Literal literal) const;
    bool is_supported(Literal leaf, Budget& budget);
    void rank_leaf(Literal node, Ranks& ranks, Budget& budget);
    void rank_gate(Literal node, Ranks& ranks) const;
    [[nodiscard]] std::vector<Literal> best_parts(Literal gate, const Ranks& ranks) const;
    Ranks rank_below(Literal formula, Budget& budget);
    std::optional<std::vector<Literal>> choose(Literal formula, Budget& budget);

    void take(Literal leaf, Literal user);
    void reopen(Literal formula);
    void reopen_unsupported(Budget& budget);
    void ban(Literal leaf, Budget& budget);

    const sat::Circuit& circuit_;
    Module& module_;
    std::map<Literal, Formula> formulas_;
    std::set<Literal> open_; // The formulas that need leaves.
    std::unordered_map<Literal, Leaf> leaves_;
    std::map<ConstraintId, Literal> leaf_by_id_;
    std::set<Literal> banned_;
    Solution guide_;
    bool has_new_guide_ = false;
};

} // namespace nullsat::portfolio
