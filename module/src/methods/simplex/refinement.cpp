#include "module/src/methods/simplex/simplex_module.hpp"

#include <algorithm>
#include <unordered_set>

namespace nullsat::linear {

// Factors come before the products that use them.
std::vector<Product> SimplexModule::products_in_use(Budget& budget) {
    Abstraction& abstraction = relaxation_->abstraction;
    std::vector<Column> open;
    budget.charge(asserted_.size());
    for (const auto& [id, atom] : asserted_) {
        if (atom && constraint(id).degree() > 1) {
            open.push_back(atom->column);
            for (const Summand& summand : relaxation_->simplex.definition(atom->column)) {
                open.push_back(summand.column);
            }
        }
    }
    std::vector<Product> products;
    std::unordered_set<Column> seen;
    while (!open.empty()) {
        const Column column = open.back();
        open.pop_back();
        budget.charge(1 + abstraction.monomial(column).size());
        if (abstraction.monomial(column).degree() > 1 && seen.insert(column).second) {
            products.push_back(abstraction.factors(column));
            open.insert(open.end(), {products.back().left, products.back().right});
        }
    }
    std::sort(products.begin(), products.end(), [&](const Product& a, const Product& b) {
        return std::pair{abstraction.monomial(a.result).degree(), a.result} <
               std::pair{abstraction.monomial(b.result).degree(), b.result};
    });
    return products;
}

void SimplexModule::assign_column(Column column, const Rational& value) {
    if (const Monomial& monomial = relaxation_->abstraction.monomial(column); monomial.degree() == 1) {
        assign(monomial[0].variable, value);
    }
}

const Model& SimplexModule::on_guess() {
    for (const Column column : relaxation_->simplex.take_moved()) {
        assign_column(column, relaxation_->simplex.value(column));
    }
    return candidate();
}

// Costs only what has moved, where every other way to a model costs the whole problem.
bool SimplexModule::try_last_model(Budget& budget) {
    on_guess();
    return has_model_ && violated(budget).empty();
}

bool SimplexModule::try_model(const std::vector<Rational>& values, Budget& budget) {
    for (Column column = 0; column < values.size(); ++column) {
        assign_column(column, values[column]);
    }
    has_model_ = true;
    return violated(budget).empty();
}

// With one factor of each product held at its present value, the relaxation is exact.
bool SimplexModule::try_fixing_factors(const std::vector<Product>& products, const std::vector<Rational>& values,
                                       Budget& budget) {
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    const std::size_t keep = temporaries_.size();
    std::unordered_map<Column, Rational> fixed;
    for (const Product& product : products) {
        const bool left =
            fixed.contains(product.left) || !(fixed.contains(product.right) || simplex.is_fixed(product.right));
        const Column held = left ? product.left : product.right;
        const Column other = left ? product.right : product.left;
        if (fixed.try_emplace(held, values[held]).second) {
            assert_temporary({held, values[held], Relation::eq}, {});
        }
        budget.charge(40 * fixed[held].words());
        if (fixed.contains(other)) {
            const Rational value = fixed[held] * fixed[other];
            assert_temporary({product.result, fixed[product.result] = value, Relation::eq}, {});
        } else {
            assert_temporary(abstraction.atom(eq(abstraction.polynomial(product.result),
                                                 fixed[held] * abstraction.polynomial(other))),
                             {});
        }
    }
    bool found = simplex.solve(budget);
    if (found) {
        std::vector<Rational> exact = simplex.solution(budget);
        found = !avoid_disequalities(exact, budget) && try_model(exact, budget);
    }
    retract_temporaries(keep);
    return found;
}

Answer SimplexModule::refine(Budget& budget, Effort effort) {
    constexpr int most_rounds = 8;
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    const std::vector<Product> products = products_in_use(budget);
    std::vector<Rational> values;
    for (int round = 0;; ++round) {
        if (!simplex.solve(budget)) {
            return conflict(constraints_behind(simplex.conflict()));
        }
        values = simplex.solution(budget);
        if (std::optional<std::vector<Reason>> reasons = avoid_disequalities(values, budget)) {
            return conflict(constraints_behind(std::move(*reasons)));
        }
        if (try_model(values, budget)) {
            return Answer::sat;
        }
        budget.charge(20 * products.size());
        std::vector<Cut> cuts = ProductLemmas{abstraction, products, values}.cuts(simplex);
        if (cuts.empty() || round == most_rounds) {
            break;
        }
        budget.charge(60 * cuts.size());
        cuts_ += cuts.size();
        for (Cut& cut : cuts) {
            assert_temporary(abstraction.atom(cut.constraint), std::move(cut.reasons));
        }
    }
    if (try_fixing_factors(products, values, budget)) {
        return Answer::sat;
    }
    if (effort == Effort::refining) {
        for (Lemma& lemma : ProductLemmas{abstraction, products, values}.lemmas()) {
            budget.spend(200);
            ++lemmas_;
            learn(std::move(lemma));
        }
    }
    return Answer::unknown;
}

} // namespace nullsat::linear
