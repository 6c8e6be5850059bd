#include "module/src/methods/model_search/repair/region.hpp"

#include <algorithm>

namespace nullsat::search {

bool is_link(const Constraint& constraint) {
    const std::span<const Term> terms = constraint.polynomial().terms();
    return constraint.relation() == Relation::eq && constraint.degree() == 1 &&
           terms.size() == (terms.back().monomial.is_one() ? 3 : 2);
}

void Region::attach(ConstraintId id, const Constraint& constraint) {
    places_.resize(module_->ring().size());
    included_in_.resize(std::max<std::size_t>(included_in_.size(), id.slot + 1));
    const std::span<const Term> terms = constraint.polynomial().terms();
    const bool link = is_link(constraint);
    for (std::size_t i = 0; i < terms.size(); ++i) {
        for (const Power& power : terms[i].monomial) {
            std::vector<Occurrence>& occurrences = places_[power.variable].occurrences;
            if (occurrences.empty() || occurrences.back().id != id) {
                occurrences.push_back({id, link ? terms[1 - i].monomial[0].variable : no_variable});
            }
        }
    }
}

void Region::detach(ConstraintId id, const Constraint& constraint) {
    for (const VariableIndex variable : constraint.polynomial().variables()) {
        std::vector<Occurrence>& occurrences = places_[variable].occurrences;
        const auto found = std::find_if(occurrences.rbegin(), occurrences.rend(),
                                        [&](const Occurrence& occurrence) { return occurrence.id == id; });
        occurrences.erase(std::next(found).base());
    }
}

void Region::restart(std::span<const ConstraintId> seeds, std::size_t limit) {
    ++round_;
    variables_.clear();
    constraints_.clear();
    limit_ = limit;
    next_variable_ = next_constraint_ = 0;
    closed_ = true;
    for (const ConstraintId id : seeds) {
        include(id);
    }
}

std::uint64_t Region::grow(const Model& values) {
    if (next_variable_ < variables_.size()) {
        const std::vector<Occurrence>& occurrences = places_[variables_[next_variable_++]].occurrences;
        for (const Occurrence& occurrence : occurrences) {
            include(occurrence.id);
        }
        return 1 + occurrences.size() / 4;
    }
    if (next_constraint_ == constraints_.size()) {
        return 0;
    }
    std::uint64_t steps = 1;
    for (const Term& term : module_->constraint(constraints_[next_constraint_++]).polynomial()) {
        for (const Power& power : term.monomial) {
            if (!position(power.variable) && places_[power.variable].refused_in != round_) {
                steps += admit_class(power.variable);
            }
            // An irrational value cannot stand in a polynomial as a constant.
            if (!position(power.variable) && !values[power.variable].is_rational()) {
                admit(power.variable);
            }
        }
    }
    return steps;
}

std::uint64_t Region::admit_class(VariableIndex variable) {
    const std::size_t first = variables_.size();
    bool fits = first < limit_;
    admit(variable);
    for (std::size_t next = first; fits && next < variables_.size(); ++next) {
        for (const Occurrence& occurrence : places_[variables_[next]].occurrences) {
            // A violated link, which is included from the start, needs only one of its two classes to move.
            if (fits && occurrence.partner != no_variable && !position(occurrence.partner) &&
                included_in_[occurrence.id.slot] != round_) {
                admit(occurrence.partner);
                fits = variables_.size() <= limit_ && places_[occurrence.partner].refused_in != round_;
            }
        }
    }
    const std::size_t visited = variables_.size() - first;
    for (; !fits && variables_.size() > first; variables_.pop_back()) {
        places_[variables_.back()].refused_in = round_;
        closed_ = false;
    }
    return visited;
}

void Region::admit(VariableIndex variable) {
    places_[variable].position = static_cast<VariableIndex>(variables_.size());
    variables_.push_back(variable);
}

void Region::include(ConstraintId id) {
    if (std::exchange(included_in_[id.slot], round_) != round_) {
        constraints_.push_back(id);
    }
}

} // namespace nullsat::search
