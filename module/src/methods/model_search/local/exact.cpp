#include "module/src/methods/model_search/local/exact.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/real/roots.hpp"
#include "module/src/contract/variables.hpp"
#include "module/src/methods/model_search/local/basis.hpp"
#include "module/src/methods/model_search/local/fraction.hpp"
#include "module/src/methods/model_search/repair/elimination.hpp"

#include <algorithm>

namespace nullsat::local {
namespace {

Rational to_rational(Fraction fraction) {
    return Rational::from_double(fraction.numerator) / Rational::from_double(fraction.denominator);
}

Rational round_to(double value, double precision) {
    const double play = precision * std::abs(value) + (std::abs(value) < 1e-11 ? 1e-11 : 0);
    const std::optional<Fraction> simple = simplest_within(value - play, value + play);
    return simple ? to_rational(*simple) : Rational::from_double(value);
}

class Exactifier {
public:
    Exactifier(const Ring& ring, const ClauseSet& set, const Landscape& problem, const Point& point)
        : ring_{&ring}, set_{&set}, problem_{&problem}, point_{&point}, tight_{tight_functions(problem, point)} {
        solution_.booleans.resize(set.atoms.size());
        for (Index variable = 0; variable < point.size(); ++variable) {
            if (problem.unknowns[variable].is_boolean) {
                solution_.booleans[problem.unknowns[variable].origin] = point[variable] > 0;
            }
        }
    }

    /// Reads each coordinate of a tight function as a fraction, or the square root of one.
    bool by_recognition(bool square_roots, Budget& budget) {
        round_all(1e-13, budget);
        bool irrational = false;
        for (Index variable = 0; variable < point_->size(); ++variable) {
            const double value = (*point_)[variable];
            if (!is_in_tight_function(variable)) {
                continue;
            }
            const std::optional<Fraction> square = recognise(value * value);
            if (const std::optional<Fraction> simple = recognise(value)) {
                solution_.reals.set(origin(variable), to_rational(*simple));
            } else if (square_roots && square && square->numerator > 0) {
                const Polynomial x = ring_->at(origin(variable));
                const std::vector<Real> roots = real::real_roots(x * x - to_rational(*square), budget);
                solution_.reals.set(origin(variable), value < 0 ? roots.front() : roots.back());
                irrational = true;
            } else if (square_roots) {
                return false;
            }
        }
        return irrational == square_roots && holds(budget);
    }

    bool by_solving(const std::vector<bool>& settled, Budget& budget) {
        const std::vector<bool> basic = choose_basis(*problem_, *point_, tight_, settled, budget);
        for (const double precision : {1e-1, 1e-3, 1e-6, 1e-12}) {
            round_all(precision, budget);
            std::vector<std::optional<Polynomial>> constants(ring_->size());
            for (Index variable = 0; variable < basic.size(); ++variable) {
                if (problem_->unknowns[variable].is_boolean) {
                    continue;
                }
                if (basic[variable] || settled[variable]) {
                    solution_.reals.set(origin(variable), round_to((*point_)[variable], 1e-12));
                }
                if (!basic[variable]) {
                    constants[origin(variable)] = solution_.reals[origin(variable)].rational();
                }
            }
            if (solve_tight(constants, budget) && holds(budget)) {
                return true;
            }
        }
        return false;
    }

    Solution take() { return std::move(solution_); }

private:
    [[nodiscard]] VariableIndex origin(Index variable) const {
        return static_cast<VariableIndex>(problem_->unknowns[variable].origin);
    }

    [[nodiscard]] bool is_in_tight_function(Index variable) const {
        const Unknown& unknown = problem_->unknowns[variable];
        return !unknown.is_boolean &&
               std::any_of(unknown.functions.begin(), unknown.functions.end(),
                           [&](Index function) { return std::binary_search(tight_.begin(), tight_.end(), function); });
    }

    void round_all(double precision, Budget& budget) {
        budget.charge(8 * point_->size() + ring_->size() / 8);
        for (Index variable = 0; variable < point_->size(); ++variable) {
            if (!problem_->unknowns[variable].is_boolean) {
                solution_.reals.set(origin(variable), problem_->unknowns[variable].is_integer
                                                          ? Rational::from_double(std::round((*point_)[variable]))
                                                          : round_to((*point_)[variable], precision));
            }
        }
    }

    bool solve_tight(const std::vector<std::optional<Polynomial>>& constants, Budget& budget) {
        search::Elimination elimination{ring_->size(), solution_.reals, {search::Aim::nearest, true}};
        const auto constant = [&](VariableIndex variable) {
            return constants[variable] ? &*constants[variable] : nullptr;
        };
        for (const Index function : tight_) {
            elimination.add({substitute(*problem_->functions[function].exact, constant, budget)});
        }
        search::Progress progress = search::Progress::running;
        while (progress == search::Progress::running) {
            progress = elimination.step(budget);
        }
        solution_.reals = elimination.point();
        return progress == search::Progress::finished;
    }

    bool holds(Budget& budget) const {
        const auto is_misplaced = [&](const Unknown& unknown) {
            return unknown.is_integer && !is_whole(solution_.reals[static_cast<VariableIndex>(unknown.origin)]);
        };
        if (std::ranges::any_of(problem_->unknowns, is_misplaced)) {
            return false;
        }
        std::vector<std::optional<bool>> truths(set_->atoms.size());
        const auto is_true = [&](Literal literal) {
            const std::size_t variable = variable_of(literal);
            if (!truths[variable]) {
                const std::optional<Constraint>& atom = set_->atoms[variable];
                truths[variable] = atom ? atom->holds(solution_.reals, budget) : solution_.booleans[variable];
            }
            return *truths[variable] == (literal > 0);
        };
        return std::all_of(set_->clauses.begin(), set_->clauses.end(),
                           [&](const Clause& clause) { return std::any_of(clause.begin(), clause.end(), is_true); });
    }

    const Ring* ring_;
    const ClauseSet* set_;
    const Landscape* problem_;
    const Point* point_;
    std::vector<Index> tight_;
    Solution solution_;
};

} // namespace

std::optional<Solution> make_exact(const Ring& ring, const ClauseSet& set, const Landscape& problem, const Point& point,
                                   const std::vector<bool>& settled, std::uint64_t allowance, Debt& debt) {
    if (!std::all_of(point.begin(), point.end(), [](double value) { return std::isfinite(value); })) {
        return std::nullopt;
    }
    std::uint64_t size = point.size();
    for (const Function& function : problem.functions) {
        size += function.cost();
    }
    debt.owe(size / 4);
    const auto succeeds = [&](auto method) { return debt.attempt(allowance + 4 * size, false, method); };
    Exactifier exactifier{ring, set, problem, point};
    if (succeeds([&](Budget& work) { return exactifier.by_recognition(false, work); }) ||
        succeeds([&](Budget& work) { return exactifier.by_recognition(true, work); }) ||
        succeeds([&](Budget& work) { return exactifier.by_solving(settled, work); })) {
        return exactifier.take();
    }
    return std::nullopt;
}

} // namespace nullsat::local
