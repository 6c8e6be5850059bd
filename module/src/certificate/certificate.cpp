#include "core/src/polynomial/operations.hpp"
#include "module/src/certificate/format.hpp"
#include "module/src/certificate/proof.hpp"

#include <algorithm>

namespace nullsat {
namespace {

// Whether the step reads: cofactor times equation + ... - claim = 0.
bool is_ideal_step(const certificate::Step& step) {
    using certificate::Source;
    const auto is_multiple = [](const certificate::Product& product) {
        return product.size() == 2 && product[0].source == Source::polynomial && product[0].exponent == 1 &&
               product[1].source == Source::step && product[1].exponent == 1;
    };
    if (step.relation != Relation::eq || step.rule != certificate::Rule::sum) {
        return step.relation == Relation::eq && step.rule == certificate::Rule::given;
    }
    const certificate::Product& last = step.products.back();
    return std::all_of(step.products.begin(), step.products.end() - 1, is_multiple) && last.size() == 2 &&
           last[0].polynomial == -1 && last[1].source == Source::claim && last[1].exponent == 1;
}

} // namespace

std::string Certificate::to_string() const {
    return certificate::write(proof_->steps);
}

const std::vector<std::size_t>& Certificate::premises() const {
    return proof_->premises;
}

// From the last step down, so that each step's cofactor is complete before it is handed on.
std::optional<std::vector<Polynomial>> Certificate::cofactors(Budget& budget) const {
    const std::vector<certificate::Step>& steps = proof_->steps;
    if (!std::all_of(steps.begin(), steps.end(), is_ideal_step)) {
        return std::nullopt;
    }
    std::vector<Polynomial> cofactors(steps.size());
    cofactors.back() = steps.back().polynomial.leading_coefficient().inverse();
    for (; cofactors.size() > proof_->premises.size(); cofactors.pop_back()) {
        const std::vector<certificate::Product>& products = steps[cofactors.size() - 1].products;
        for (auto product = products.begin(); product + 1 != products.end(); ++product) {
            Polynomial& cofactor = cofactors[(*product)[1].step];
            budget.charge(weight(cofactor));
            cofactor += multiply(cofactors.back(), (*product)[0].polynomial, budget);
        }
    }
    return cofactors;
}

} // namespace nullsat
