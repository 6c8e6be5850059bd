#include "module/src/methods/simplex/simplex_module.hpp"

#include <algorithm>

namespace nullsat::linear {

SimplexModule::Usage SimplexModule::find_usage(Budget& budget) {
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    Usage usage;
    std::vector<Column> open;
    budget.charge(asserted_.size());
    for (const auto& [id, atom] : asserted_) {
        if (atom && (constraint(id).degree() > 1 || ring().has_integers())) {
            open.push_back(atom->column);
            for (const Summand& summand : simplex.definition(atom->column)) {
                open.push_back(summand.column);
            }
        }
    }
    std::vector<Product>& products = usage.products;
    std::vector<bool> seen;
    while (!open.empty()) {
        const Column column = open.back();
        open.pop_back();
        budget.charge(1 + abstraction.monomial(column).size());
        seen.resize(std::max<std::size_t>(seen.size(), column + 1));
        if (seen[column]) {
            continue;
        }
        seen[column] = true;
        if (abstraction.monomial(column).degree() > 1) {
            products.push_back(abstraction.factors(column));
            open.insert(open.end(), {products.back().left, products.back().right});
        }
        if (simplex.is_integer(column) && simplex.definition(column).empty()) {
            usage.integers.push_back(column);
        }
        if (ring().has_integers() && !simplex.is_unbounded(column)) {
            usage.bounded.push_back(column);
        }
    }
    std::ranges::sort(products, {}, [this](const Product& product) {
        return std::pair{relaxation_->abstraction.monomial(product.result).degree(), product.result};
    });
    return usage;
}

void SimplexModule::assign_column(Column column, const Rational& value) {
    if (const Monomial& monomial = relaxation_->abstraction.monomial(column); monomial.degree() == 1) {
        assign(monomial[0].variable, relaxation_->simplex.is_integer(column) ? floor(value) : value);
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
bool SimplexModule::try_fixing_factors(const Usage& usage, const std::vector<Rational>& values, Budget& budget) {
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    const std::size_t keep = temporaries_.size();
    std::unordered_map<Column, Rational> fixed;
    for (const Product& product : usage.products) {
        const bool left =
            fixed.contains(product.left) || !(fixed.contains(product.right) || simplex.is_fixed(product.right));
        const Column held = left ? product.left : product.right;
        const Column other = left ? product.right : product.left;
        if (fixed.try_emplace(held, simplex.is_integer(held) ? floor(values[held]) : values[held]).second) {
            assert_temporary({held, fixed[held], Relation::eq}, {});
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
    if (found && !usage.integers.empty()) {
        found = fractional(usage, budget).empty() && try_model(simplex.solution(budget), budget);
    } else if (found) {
        std::vector<Rational> exact = simplex.solution(budget);
        found = !avoid_disequalities(exact, budget) && try_model(exact, budget);
    }
    retract_temporaries(keep);
    return found;
}

Answer SimplexModule::refine(Budget& budget, Effort effort) {
    constexpr int most_rounds = 8;
    auto& [simplex, abstraction, propagator, informed] = *relaxation_;
    const std::uint64_t start = budget.spent();
    const Usage usage = find_usage(budget);
    const std::vector<Product>& products = usage.products;
    lattice_pace_.earn(budget.spent() - start);
    std::vector<Rational> values;
    std::vector<Lemma> lemmas;
    for (int round = 0;; ++round) {
        if (!simplex.solve(budget)) {
            return conflict(constraints_behind(simplex.conflict()));
        }
        if (!usage.integers.empty()) {
            lemmas = find_splits(usage, round == 0, budget);
        }
        values = simplex.solution(budget);
        if (auto reasons = usage.integers.empty() ? avoid_disequalities(values, budget) : pinned_disequality()) {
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
    if (!products.empty() && try_fixing_factors(usage, values, budget)) {
        return Answer::sat;
    }
    if (effort == Effort::refining) {
        std::ranges::move(ProductLemmas{abstraction, products, values}.lemmas(), std::back_inserter(lemmas));
    }
    for (Lemma& lemma : lemmas) {
        budget.spend(200);
        ++lemmas_;
        learn(std::move(lemma));
    }
    return Answer::unknown;
}

} // namespace nullsat::linear
