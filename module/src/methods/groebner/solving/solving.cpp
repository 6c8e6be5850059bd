#include "module/src/methods/groebner/solving/solving.hpp"

#include "module/src/contract/variables.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <set>
#include <unordered_map>

namespace nullsat::groebner {
namespace {

constexpr std::size_t most_remembered = 16;

std::ptrdiff_t nonlinear_equations(std::span<const Constraint> constraints) {
    return std::ranges::count_if(constraints,
                                 [](const Constraint& c) { return c.relation() == Relation::eq && c.degree() > 1; });
}

} // namespace

std::deque<Solving::Part> Solving::connected_parts(std::span<const Constraint> constraints, Budget& budget) {
    boost::disjoint_sets_with_storage<> sets{constraints.size()};
    std::unordered_map<VariableIndex, std::size_t> firsts;
    for (std::size_t position = 0; position < constraints.size(); ++position) {
        budget.charge(4 + 2 * constraints[position].polynomial().size());
        for (const VariableIndex x : constraints[position].polynomial().variables()) {
            sets.union_set(position, firsts.try_emplace(x, position).first->second);
        }
    }
    std::deque<Part> parts;
    std::vector<Part*> part_of(constraints.size());
    for (std::size_t position = 0; position < constraints.size(); ++position) {
        Part*& part = part_of[sets.find_set(position)];
        part = part != nullptr ? part : &parts.emplace_back();
        part->constraints.push_back(constraints[position]);
        part->positions.push_back(position);
    }
    for (const auto& [x, position] : firsts) {
        ++part_of[sets.find_set(position)]->variables;
    }
    return parts;
}

void Solving::load(std::span<const Constraint> constraints, const Model& start, Budget& budget) {
    conflict_.clear();
    parts_ = connected_parts(constraints, budget);
    bool has_work = false;
    for (Part& part : parts_) {
        const std::ptrdiff_t equations = nonlinear_equations(part.constraints);
        part.is_enumerated = equations == 0 || part.constraints.size() > most_constraints;
        has_work = has_work || !part.is_enumerated;
        if (!part.is_enumerated && equations > 1 && part.variables <= most_unknowns) {
            part.slicing.emplace(ring_, part.constraints);
        }
    }
    for (auto part = parts_.begin(); has_work && part != parts_.end(); ++part) {
        for (const VariableIndex x : variables_in(part->constraints)) {
            model_.set(x, start[x]);
        }
        part->is_satisfied = std::ranges::all_of(
            part->constraints, [&](const Constraint& constraint) { return is_satisfied(constraint, start, budget); });
    }
}

Answer Solving::answer() const {
    return !conflict_.empty()                                 ? Answer::unsat
           : std::ranges::all_of(parts_, &Part::is_satisfied) ? Answer::sat
                                                              : Answer::unknown;
}

Variety& Solving::remembered(Variety variety) {
    const auto known = std::ranges::find_if(varieties_, [&](const Variety& other) { return other.is_same(variety); });
    if (known != varieties_.end()) {
        return *known;
    }
    if (varieties_.size() == most_remembered) {
        varieties_.pop_front();
    }
    return varieties_.emplace_back(std::move(variety));
}

// A model is checked anyway, so only a conflict waits for the proof that no solution is missing.
void Solving::enumerate(Part& part, Budget& budget) {
    budget.charge(20 * part.constraints.size());
    const Block block{part.constraints};
    if (!block.is_worth_solving()) {
        return;
    }
    const bool is_strict = remembered(block.variety()).solutions(budget).dimension > 0;
    Variety& variety = remembered(is_strict ? block.strict_variety() : block.variety());
    if (variety.solutions(budget).dimension > 0) {
        return;
    }
    if (const Variety::Sifting sifting = variety.sift(part.constraints, budget); !sifting.survivors.empty()) {
        if (block.unknowns.size() == part.variables) {
            part.is_satisfied = variety.choose(sifting, ring_, model_, budget);
            part.slicing.reset();
        }
        return;
    }
    part.slicing.reset();
    variety.certify(budget);
    auto [survivors, reasons] = variety.sift(part.constraints, budget);
    if (survivors.empty() && variety.solutions(budget).dimension <= 0) {
        reasons.insert(reasons.end(), block.positions.begin(), block.positions.end());
        reasons.insert(reasons.end(), block.strict_positions.begin(),
                       is_strict ? block.strict_positions.end() : block.strict_positions.begin());
        for (const std::size_t reason : std::set(reasons.begin(), reasons.end())) {
            conflict_.push_back(part.positions[reason]);
        }
    }
}

Answer Solving::enumerate(Budget& budget) {
    for (Part& part : parts_) {
        if (!part.is_satisfied && !part.is_enumerated && conflict_.empty()) {
            try {
                enumerate(part, budget);
            } catch (const LimitError&) {
                // A slice may still be within reach.
            }
            part.is_enumerated = true;
        }
    }
    return answer();
}

Answer Solving::slice(Budget& budget) {
    const auto is_hopeless = [](const Part& part) { return !part.is_satisfied && !part.slicing && part.is_enumerated; };
    bool has_hope = std::ranges::none_of(parts_, is_hopeless);
    for (auto part = parts_.begin(); part != parts_.end() && has_hope; ++part) {
        if (!part->is_satisfied && part->slicing) {
            part->is_satisfied = part->slicing->run(model_, budget);
            part->slicing.reset();
            has_hope = !is_hopeless(*part);
        }
    }
    return answer();
}

} // namespace nullsat::groebner
