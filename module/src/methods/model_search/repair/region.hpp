#pragma once

#include <nullsat/module/module.hpp>

namespace nullsat::search {

/// Whether a constraint is a linear equation in two variables, so that neither can move without the other.
bool is_link(const Constraint& constraint);

/// The variables that a repair may change, with every constraint on them. It grows breadth first from some violated
/// constraints, by whole classes of linked variables. No operation costs more than the size of the region.
class Region {
public:
    explicit Region(const Module& module) : module_{&module} {}

    void attach(ConstraintId id, const Constraint& constraint);
    void detach(ConstraintId id, const Constraint& constraint);

    /// Starts afresh, to take in about `limit` variables.
    void restart(std::span<const ConstraintId> seeds, std::size_t limit);
    /// Does a little of the work, and returns its cost in steps: 0 once the region is complete.
    std::uint64_t grow(const Model& values);

    [[nodiscard]] const std::vector<VariableIndex>& variables() const { return variables_; }
    [[nodiscard]] const std::vector<ConstraintId>& constraints() const { return constraints_; }
    /// Where `variable` is in `variables()`.
    [[nodiscard]] std::optional<VariableIndex> position(VariableIndex variable) const {
        const VariableIndex at = places_[variable].position;
        return at < variables_.size() && variables_[at] == variable ? std::optional{at} : std::nullopt;
    }
    /// Whether the constraints mention no variable outside.
    [[nodiscard]] bool is_closed() const { return closed_; }

private:
    static constexpr VariableIndex no_variable = std::numeric_limits<VariableIndex>::max();
    struct Occurrence {
        ConstraintId id;
        /// The other variable of a link.
        VariableIndex partner;
    };
    struct Place {
        std::vector<Occurrence> occurrences;
        VariableIndex position = no_variable;
        /// The last round in which its class proved too large.
        std::uint64_t refused_in = 0;
    };

    std::uint64_t admit_class(VariableIndex variable);
    void admit(VariableIndex variable);
    void include(ConstraintId id);

    const Module* module_;
    std::vector<Place> places_;
    std::vector<std::uint64_t> included_in_;
    std::vector<VariableIndex> variables_;
    std::vector<ConstraintId> constraints_;
    std::uint64_t round_ = 0;
    std::size_t limit_ = 0;
    std::size_t next_variable_ = 0;
    std::size_t next_constraint_ = 0;
    bool closed_ = true;
};

} // namespace nullsat::search
