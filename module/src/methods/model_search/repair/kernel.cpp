#include "module/src/methods/model_search/repair/kernel.hpp"

#include "core/src/polynomial/operations.hpp"

#include <algorithm>

namespace nullsat::search {
namespace {

constexpr std::size_t max_kernel_equations = 32;
constexpr std::size_t max_remainder_terms = 400;
constexpr int max_integers_tried = 64;

template <class Item> void add_if_new(std::vector<Item>& items, Item item) {
    if (std::find(items.begin(), items.end(), item) == items.end()) {
        items.push_back(item);
    }
}

Polynomial initial(const Polynomial& p, VariableIndex variable) {
    const Exponent degree = p.degree(variable);
    std::vector<Term> terms;
    for (const Term& term : p) {
        if (term.monomial.degree(variable) == degree) {
            terms.push_back({term.coefficient, term.monomial.without(variable)});
        }
    }
    return {p.ring(), std::move(terms)};
}

Polynomial pseudo_remainder(Polynomial p, const Polynomial& divisor, VariableIndex variable, Budget& budget) {
    const Exponent degree = divisor.degree(variable);
    const Polynomial factor = initial(divisor, variable);
    while (p.degree(variable) >= degree) {
        Polynomial quotient = initial(p, variable);
        quotient.shift(Monomial{variable, p.degree(variable) - degree});
        p = primitive(multiply(p, factor, budget) - multiply(quotient, divisor, budget));
        budget.charge(weight(p));
        if (p.size() > max_remainder_terms) {
            throw LimitError{"a pseudo-remainder has grown too large to be of use"};
        }
    }
    return p;
}

template <class Score> VariableIndex highest_scoring(const Kernel& kernel, Random& random, Score score) {
    std::pair<double, VariableIndex> best{-1, 0};
    for (const VariableIndex variable : kernel.variables) {
        best = std::max(best, {score(variable) * random.between(1, 2), variable});
    }
    return best.second;
}

} // namespace

Kernel kernel_around(RowIndex equation, Rows& rows, Budget& budget) {
    Kernel kernel{{equation}, {}};
    for (std::size_t next = 0; next < kernel.equations.size(); ++next) {
        for (const VariableIndex variable : rows.variables(kernel.equations[next])) {
            budget.charge(1 + rows.uses(variable) + kernel.variables.size() / 32);
            add_if_new(kernel.variables, variable);
            for (const RowIndex other : rows.with(variable)) {
                if (kernel.equations.size() == max_kernel_equations) {
                    kernel.whole = false;
                } else if (rows[other].relation == Relation::eq) {
                    add_if_new(kernel.equations, other);
                }
            }
        }
    }
    return kernel;
}

VariableIndex cheapest_to_eliminate(const Kernel& kernel, Rows& rows, Random& random) {
    return highest_scoring(kernel, random, [&](VariableIndex variable) {
        double best = 0;
        for (const RowIndex index : rows.with(variable)) {
            if (const Row& row = rows[index]; row.relation == Relation::eq) {
                const double degree = row.polynomial.degree(variable);
                const double spread = 1.0 + initial(row.polynomial, variable).degree();
                best = std::max(best, 1 / (degree * degree * degree * spread * spread));
            }
        }
        return best / static_cast<double>(rows.uses(variable));
    });
}

VariableIndex best_to_fix(const Kernel& kernel, Rows& rows, Random& random, Budget& budget) {
    return highest_scoring(kernel, random, [&](VariableIndex variable) {
        double score = 0;
        for (const RowIndex index : rows.with(variable)) {
            budget.charge(1 + rows[index].polynomial.size() / 4);
            for (const Term& term : rows[index].polynomial) {
                score += term.monomial.degree() > 1 ? term.monomial.degree(variable) : 0;
            }
        }
        return score;
    });
}

void seek_rational_points(VariableIndex variable, Rows& rows, Model& point, Random& random, Budget& budget) {
    const auto has_rational_point = [&](RowIndex index) {
        const std::vector<VariableIndex>& variables = rows.variables(index);
        if (rows[index].relation != Relation::eq || variables.size() != 2) {
            return true;
        }
        const VariableIndex other = variables[variables[0] == variable ? 1 : 0];
        return choose_value(other, {&rows[index], 1}, Aim::rational, point, random, budget);
    };
    const int side = random.one_in(2) ? 1 : -1;
    for (int next = 0; next < max_integers_tried; ++next) {
        if (std::all_of(rows.with(variable).begin(), rows.with(variable).end(), has_rational_point)) {
            return;
        }
        point.set(variable, next % 2 == 0 ? side * next / 2 : -side * (next + 1) / 2);
    }
}

std::vector<Row> project(std::span<const Row> rows, VariableIndex variable, Budget& budget) {
    std::vector<Row> pending;
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(pending),
                 [](const Row& row) { return row.relation == Relation::eq; });
    const auto simpler = [&](const Row& a, const Row& b) {
        const auto key = [&](const Polynomial& p) {
            return std::tuple{p.degree(variable), initial(p, variable).degree(), p.size()};
        };
        return key(a.polynomial) < key(b.polynomial);
    };
    std::vector<Row> projected;
    while (pending.size() > 1) {
        std::iter_swap(pending.begin(), std::min_element(pending.begin(), pending.end(), simpler));
        const Row& pivot = pending.front();
        std::vector<Row> remainders{pivot};
        for (const Row& row : std::span{pending}.subspan(1)) {
            Polynomial remainder = pseudo_remainder(row.polynomial, pivot.polynomial, variable, budget);
            std::vector<Row>& target = remainder.degree(variable) > 0 ? remainders : projected;
            target.push_back({std::move(remainder), Relation::eq, row.implied && pivot.implied});
        }
        pending = std::move(remainders);
    }
    return projected;
}

} // namespace nullsat::search
