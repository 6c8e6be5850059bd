#include "module/src/methods/model_search/repair/elimination.hpp"

#include "core/src/polynomial/operations.hpp"
#include "module/src/methods/model_search/repair/kernel.hpp"

#include <algorithm>

namespace nullsat::search {
namespace {

constexpr std::size_t max_kept_bits = 24;
/// What filing a row costs beside the arithmetic on it.
constexpr std::uint64_t steps_per_row = 6;

bool has_constant_coefficient(const Polynomial& p, VariableIndex variable) {
    return std::all_of(p.begin(), p.end(), [&](const Term& term) {
        return term.monomial.degree() == 1 || term.monomial.degree(variable) == 0;
    });
}

} // namespace

Elimination::Elimination(std::size_t variables, Model start, const Settings& settings)
    : settings_{settings}, random_{settings.seed}, point_{std::move(start)}, rows_{variables},
      fates_(variables, Fate::unused) {}

void Elimination::add(Row row) {
    if (row.polynomial.is_constant()) {
        if (!allows(row.relation, constant_term(row.polynomial).sign())) {
            ++given_up_;
            refuted_ = refuted_ || row.implied;
        }
        return;
    }
    const RowIndex index = rows_.put(std::move(row));
    const std::vector<VariableIndex>& variables = rows_.variables(index);
    for (const VariableIndex variable : variables) {
        fates_[variable] = Fate::open;
    }
    if (rows_[index].relation != Relation::eq) {
        inequalities_.push_back(index);
    } else if (is_linear(rows_[index].polynomial)) {
        (variables.size() <= 2 ? binary_ : linear_).push_back(index);
    } else {
        (variables.size() == 1 ? univariate_ : nonlinear_).push_back(index);
    }
}

Progress Elimination::step(Budget& budget) {
    if (refuted_ || given_up_ > settings_.tolerance) {
        return refuted_ ? Progress::refuted : Progress::failed;
    }
    budget.charge(steps_per_row);
    if (assigning_) {
        if (postponed_.empty()) {
            return Progress::finished;
        }
        assign_next(budget);
    } else if (!take_out_variable(budget)) {
        assigning_ = true;
        for (VariableIndex variable = 0; variable < fates_.size(); ++variable) {
            if (fates_[variable] == Fate::open) {
                make_generic(variable);
            }
        }
    }
    return Progress::running;
}

bool Elimination::take_out_variable(Budget& budget) {
    return solve_linear(binary_, budget) || postpone_private(budget) ||
           (settings_.cautious && solve_linear(linear_, budget)) || solve_univariate(budget) || postpone_risky() ||
           solve_linear(linear_, budget) || break_kernel(budget) || fix_in_inequality(budget);
}

bool Elimination::solve_linear(std::vector<RowIndex>& agenda, Budget& budget) {
    const std::optional<RowIndex> index = next_present(agenda);
    if (!index) {
        return false;
    }
    const std::vector<VariableIndex>& variables = rows_.variables(*index);
    const VariableIndex pivot = *std::min_element(variables.begin(), variables.end(),
                                                  [&](auto a, auto b) { return rows_.uses(a) < rows_.uses(b); });
    Row row = rows_.take(*index);
    if (rows_.uses(pivot) > 0) {
        std::vector<Polynomial> line = coefficients(row.polynomial, pivot);
        replace(pivot, line[0].scale(-line[1].leading_coefficient().inverse()), row.implied, budget);
    }
    postpone(pivot, {std::move(row)});
    return true;
}

bool Elimination::solve_univariate(Budget& budget) {
    const std::optional<RowIndex> index = next_present(univariate_);
    if (!index) {
        return false;
    }
    univariate_.pop_back();
    const VariableIndex variable = rows_.variables(*index).front();
    if (!choose(variable, budget)) {
        rows_.take(*index);
        ++given_up_;
    } else if (point_[variable].is_rational()) {
        fix(variable, budget);
    } else {
        nonlinear_.push_back(*index);
    }
    return true;
}

/// A variable that only one row uses can satisfy that row last, whatever the others become.
bool Elimination::postpone_private(Budget& budget) {
    const std::optional<VariableIndex> variable = rows_.next_private();
    if (!variable) {
        return false;
    }
    const Polynomial& p = rows_[rows_.with(*variable).front()].polynomial;
    budget.charge(p.size() / 4);
    if (has_constant_coefficient(p, *variable)) {
        postpone(*variable, rows_.take_all(*variable));
    } else if (settings_.aim == Aim::nearest || p.degree(*variable) == 1) {
        risky_.push_back(*variable);
    }
    return true;
}

/// As `postpone_private`, in the hope that the variable's coefficient will not vanish.
bool Elimination::postpone_risky() {
    if (risky_.empty()) {
        return false;
    }
    std::swap(risky_.back(), risky_[random_.below(risky_.size())]);
    const VariableIndex variable = risky_.back();
    risky_.pop_back();
    if (rows_.uses(variable) == 1 &&
        (settings_.aim == Aim::nearest || rows_[rows_.with(variable).front()].polynomial.degree(variable) == 1)) {
        postpone(variable, rows_.take_all(variable));
    }
    return true;
}

/// Spends a degree of freedom if the equations seem to have one, and otherwise projects a variable away.
bool Elimination::break_kernel(Budget& budget) {
    const std::optional<RowIndex> index = next_present(nonlinear_);
    if (!index) {
        return false;
    }
    const Kernel kernel = kernel_around(*index, rows_, budget);
    if (settings_.aim == Aim::nearest && !kernel.whole) {
        throw LimitError{"too many nonlinear equations to solve together"};
    }
    // Counting misses both a rigid part of a loose kernel and dependent equations, so chance has a say.
    if (settings_.aim == Aim::nearest || kernel.is_determined() != (kernel.whole && random_.one_in(4))) {
        const VariableIndex variable = cheapest_to_eliminate(kernel, rows_, random_);
        postpone(variable, rows_.take_all(variable));
        for (Row& row : project(postponed_.back().rows, variable, budget)) {
            add(std::move(row));
        }
    } else {
        const VariableIndex variable = best_to_fix(kernel, rows_, random_, budget);
        make_generic(variable);
        seek_rational_points(variable, rows_, point_, random_, budget);
        choose(variable, budget);
        fix(variable, budget);
    }
    return true;
}

bool Elimination::fix_in_inequality(Budget& budget) {
    const std::optional<RowIndex> index = next_present(inequalities_);
    if (!index) {
        return false;
    }
    const VariableIndex variable = random_.pick(rows_.variables(*index));
    choose(variable, budget);
    if (point_[variable].is_rational()) {
        fix(variable, budget);
    } else {
        postpone(variable, rows_.take_all(variable));
    }
    return true;
}

void Elimination::assign_next(Budget& budget) {
    const Postponed& last = postponed_.back();
    if (!choose_value(last.variable, last.rows, settings_.aim, point_, random_, budget)) {
        ++given_up_;
    }
    postponed_.pop_back();
}

std::optional<RowIndex> Elimination::next_present(std::vector<RowIndex>& agenda) {
    while (!agenda.empty() && !rows_.is_present(agenda.back())) {
        agenda.pop_back();
    }
    return agenda.empty() ? std::nullopt : std::optional{agenda.back()};
}

/// Gives `variable` a value that suits the rows in which it is alone, if there is one.
bool Elimination::choose(VariableIndex variable, Budget& budget) {
    std::vector<Row> alone;
    for (const RowIndex index : rows_.with(variable)) {
        if (rows_.variables(index).size() == 1) {
            alone.push_back(rows_[index]);
        }
    }
    return choose_value(variable, alone, settings_.aim, point_, random_, budget);
}

void Elimination::fix(VariableIndex variable, Budget& budget) {
    replace(variable, point_[variable].rational(), false, budget);
    fates_[variable] = Fate::gone;
}

void Elimination::replace(VariableIndex variable, const Polynomial& image, bool implied, Budget& budget) {
    for (const Row& row : rows_.take_all(variable)) {
        budget.charge(steps_per_row);
        add({substitute(row.polynomial, variable, image, budget), row.relation, row.implied && implied});
    }
}

void Elimination::postpone(VariableIndex variable, std::vector<Row> rows) {
    postponed_.push_back({variable, std::move(rows)});
    fates_[variable] = Fate::gone;
}

/// Zero makes coefficients vanish, and a long number breeds longer ones.
void Elimination::make_generic(VariableIndex variable) {
    if (settings_.aim == Aim::nearest) {
        return;
    }
    const Rational& value = point_[variable].rational();
    if (value.is_zero() || value.bits() > max_kept_bits || (settings_.cautious && random_.one_in(2))) {
        const auto size = static_cast<int>(1 + random_.below(settings_.cautious ? 12 : 3));
        point_.set(variable, random_.one_in(2) ? size : -size);
    }
}

} // namespace nullsat::search
