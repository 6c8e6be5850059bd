#include "module/src/portfolio/simplification.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/integers.hpp"
#include "module/src/portfolio/equations.hpp"

#include <algorithm>
#include <numeric>

namespace nullsat::preprocess {

Simplification::Simplification(ClauseSet input, proof::Log* log)
    : clauses_{std::move(input)}, log_{log}, forced_(clauses_.atoms.size()) {}

// Leaves a unit clause for each atom that is forced, and no trace of the other forced variables.
void Simplification::propagate_units(Budget& budget) {
    std::vector<Clause>& clauses = clauses_.clauses;
    budget.charge(4 * clauses.size());
    std::vector<std::vector<std::size_t>> occurrences(2 * clauses_.atoms.size());
    std::vector<std::size_t> open(clauses.size());
    std::vector<Literal> units;
    for (std::size_t index = 0; index < clauses.size(); ++index) {
        Clause& clause = clauses[index];
        std::sort(clause.begin(), clause.end());
        clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
        open[index] = clause.size();
        for (const Literal literal : clause) {
            occurrences[index_of(literal)].push_back(index);
        }
        if (clause.size() == 1) {
            units.push_back(clause.front());
        }
    }
    std::vector<Literal> value(clauses_.atoms.size());
    const auto is_false = [&](Literal literal) { return value[variable_of(literal)] == -literal; };
    for (std::size_t next = 0; next < units.size(); ++next) {
        const Literal unit = units[next];
        if (value[variable_of(unit)] != 0) {
            continue;
        }
        value[variable_of(unit)] = forced_[variable_of(unit)] = unit;
        for (const std::size_t index : occurrences[index_of(-unit)]) {
            if (--open[index] == 1) {
                units.push_back(*std::find_if_not(clauses[index].begin(), clauses[index].end(), is_false));
            }
        }
    }
    std::erase_if(clauses, [&](const Clause& clause) {
        return std::any_of(clause.begin(), clause.end(), [&](Literal literal) {
            return is_false(-literal) || std::binary_search(clause.begin(), clause.end(), -literal);
        });
    });
    std::vector<bool> used(value.size());
    for (Clause& clause : clauses) {
        std::erase_if(clause, is_false);
        for (const Literal literal : clause) {
            used[variable_of(literal)] = true;
        }
    }
    for (std::size_t variable = 1; variable < value.size(); ++variable) {
        if (value[variable] != 0 && clauses_.atoms[variable]) {
            clauses.push_back({value[variable]});
        } else if (!used[variable]) {
            clauses_.atoms[variable].reset();
        }
    }
}

// Atoms that have become constant leave the clauses, and atoms that have become equal share a variable.
void Simplification::rewrite_atoms(const std::vector<std::optional<Constraint>>& images) {
    constexpr Literal always = std::numeric_limits<Literal>::max();
    std::unordered_map<Constraint, Literal, Hash> known;
    std::vector<Literal> renamed(images.size());
    std::iota(renamed.begin(), renamed.end(), 0);
    for (std::size_t variable = 1; variable < images.size(); ++variable) {
        if (const std::optional<Constraint>& image = images[variable]; image && image->degree() == 0) {
            renamed[variable] = image->holds(Model{}) ? always : -always;
        } else if (image) {
            const int sign = allows(image->relation(), 1) ? -1 : 1;
            renamed[variable] =
                sign * known.try_emplace(sign > 0 ? *image : !*image, sign * renamed[variable]).first->second;
        }
        clauses_.atoms[variable] = variable_of(renamed[variable]) == variable ? images[variable] : std::nullopt;
    }
    for (Clause& clause : clauses_.clauses) {
        for (Literal& literal : clause) {
            literal = literal > 0 ? renamed[variable_of(literal)] : -renamed[variable_of(literal)];
        }
        std::erase(clause, -always);
    }
    std::erase_if(clauses_.clauses, [](const Clause& clause) {
        return std::find(clause.begin(), clause.end(), +always) != clause.end();
    });
}

void Simplification::log_rewriting(const Constraint& atom, const Constraint& image,
                                   const std::map<VariableIndex, Polynomial>& solved) {
    std::vector<Constraint> facts{atom, !image};
    for (const VariableIndex x : atom.polynomial().variables()) {
        if (solved.contains(x)) {
            facts.push_back(eq(log_->book().ring().at(x), solved.at(x)));
        }
    }
    log_->lemma(facts);
    facts[0] = !atom;
    facts[1] = image;
    log_->lemma(facts);
}

bool Simplification::eliminate_variables(Budget& budget) {
    std::map<VariableIndex, Polynomial> solved = solve_equations(clauses_, budget);
    if (solved.empty()) {
        return false;
    }
    const auto image_of = [&](VariableIndex variable) {
        const auto found = solved.find(variable);
        return found == solved.end() ? nullptr : &found->second;
    };
    std::vector<std::optional<Constraint>> images = clauses_.atoms;
    for (std::optional<Constraint>& atom : images) {
        const std::vector<VariableIndex> variables =
            atom ? atom->polynomial().variables() : std::vector<VariableIndex>{};
        if (std::any_of(variables.begin(), variables.end(), image_of)) {
            const Constraint before =
                *std::exchange(atom, tightened({substitute(atom->polynomial(), image_of, budget), atom->relation()}));
            if (log_ != nullptr) {
                log_rewriting(before, *atom, solved);
            }
        }
    }
    rewrite_atoms(images);
    for (auto& [variable, image] : solved) {
        definitions_.push_back({variable, std::move(image)});
    }
    return true;
}

void Simplification::compact() {
    ClauseSet result;
    std::vector<Literal> renamed(clauses_.atoms.size());
    origins_.assign(1, 0);
    for (Clause& clause : clauses_.clauses) {
        for (Literal& literal : clause) {
            Literal& image = renamed[variable_of(literal)];
            if (image == 0) {
                image = result.add_variable(clauses_.atoms[variable_of(literal)]);
                origins_.push_back(variable_of(literal));
            }
            literal = literal > 0 ? image : -image;
        }
    }
    result.clauses = std::move(clauses_.clauses);
    clauses_ = std::move(result);
}

const ClauseSet& Simplification::run(Budget& budget) {
    if (!done_) {
        do {
            propagate_units(budget);
        } while (eliminate_variables(budget));
        compact();
        done_ = true;
    }
    return clauses_;
}

Solution Simplification::lift(Solution solution, Budget& budget) const {
    std::vector<bool> booleans(forced_.size());
    for (std::size_t variable = 1; variable < forced_.size(); ++variable) {
        booleans[variable] = forced_[variable] > 0;
    }
    for (std::size_t variable = 1; variable < std::min(origins_.size(), solution.booleans.size()); ++variable) {
        booleans[origins_[variable]] = solution.booleans[variable];
    }
    for (auto definition = definitions_.rbegin(); definition != definitions_.rend(); ++definition) {
        solution.reals.set(definition->variable, solution.reals.value(definition->image, budget));
    }
    return {std::move(solution.reals), std::move(booleans)};
}

} // namespace nullsat::preprocess
