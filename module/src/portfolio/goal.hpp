#pragma once

#include "module/src/portfolio/circuit.hpp"

#include <unordered_map>

namespace nullsat::portfolio {

/// What the engines are asked: the required literals and the assumptions, together. An engine reads it when it runs, so
/// one that never gets a turn costs nothing.
///
/// A required input is a switch. The engines hear of it only while some formula has it, and not of the formulas that it
/// satisfies. So what was asserted under an activation literal costs nothing once that is retired.
class Goal {
public:
    struct Level {
        std::size_t required;
        std::size_t nodes;
        std::size_t reached;
        std::size_t switches;
    };

    void require(Literal literal);
    void assume(std::span<const Literal> literals);
    void push();
    void pop();
    /// Drops the formulas and the old assumptions that no longer count, if they are the most. Returns whether it did,
    /// and then the required literals are no extension of the earlier ones.
    bool sweep();

    [[nodiscard]] const std::vector<Literal>& required() const { return required_; }
    [[nodiscard]] const std::vector<Literal>& assumptions() const { return assumptions_; }
    /// The sizes at each push.
    [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
    /// The nodes that the engines may have met.
    [[nodiscard]] const std::vector<Literal>& reached() const { return reached_; }
    /// The true literal of a switch, and 0 for any other input.
    [[nodiscard]] Literal position(Literal input) const;

    sat::Circuit circuit;

private:
    struct Switch {
        Literal position;
        std::size_t level;
        bool is_told = false; // Whether it is among the required literals.
    };

    [[nodiscard]] bool is_on(Literal literal, std::size_t level) const;
    [[nodiscard]] bool is_satisfied(Literal formula, std::size_t level) const;
    [[nodiscard]] std::size_t count_live() const;
    void reach(Literal root);
    void tell(Literal input);
    void retreat(std::size_t required, std::size_t reached);

    std::vector<Literal> required_;
    std::vector<Literal> assumptions_;
    std::vector<Level> levels_;
    std::vector<Literal> reached_;
    std::vector<bool> is_reached_;                 // By node.
    std::unordered_map<Literal, Switch> switches_; // By node.
    std::vector<Literal> switch_trail_;
    std::size_t reached_at_sweep_ = 0;
};

} // namespace nullsat::portfolio
