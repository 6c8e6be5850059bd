#include "core/src/basis/f4/macaulay.hpp"

#include <set>

namespace nullsat::f4 {
namespace {

Packing packing_for(const Skeleton& skeleton, const schema::TermOrder& order, std::uint64_t degree) {
    std::set<VariableIndex> variables;
    for (const std::vector<Monomial>* monomials : {&skeleton.leads, &skeleton.monomials}) {
        for (const Monomial& monomial : *monomials) {
            for (const Power power : monomial) {
                if (power.variable <= order.homogenizer()) {
                    variables.insert(power.variable);
                }
            }
        }
    }
    const std::uint64_t largest = std::max<std::uint64_t>(degree, order.rank + order.tags);
    return {order, {variables.begin(), variables.end()}, largest < 1U << 7U ? 8U : largest < 1U << 15U ? 16U : 32U};
}

} // namespace

Macaulay::Macaulay(const Skeleton& skeleton, const schema::TermOrder& order, std::uint64_t degree, Budget& budget)
    : shapes_{packing_for(skeleton, order, degree), {}, {}, {}} {
    const schema::DivisorMasks masks{order};
    std::vector<schema::Lead> leads;
    for (const Monomial& lead : skeleton.leads) {
        const Row& row = skeleton.layout.rows[leads.size()];
        shapes_.elements.push_back({row.list, row.size});
        shapes_.packing.pack(lead, shapes_.leads);
        leads.push_back({static_cast<ElementId>(leads.size()), lead, lead.degree(), masks.of(lead)});
    }
    for (const std::vector<Column>& list : skeleton.layout.lists) {
        budget.charge(1 + 3 * list.size() * shapes_.packing.words());
        std::vector<Word>& support = shapes_.supports.emplace_back();
        for (const Column column : list) {
            shapes_.packing.pack(skeleton.monomials[column], support);
        }
    }
    reducers_.set_basis(leads);
}

Macaulay::Plan Macaulay::with_leads(std::span<const Monomial> leads, Budget& budget) const {
    schema::Team alone{1};
    Preprocessor preprocessor{shapes_, alone, budget};
    std::vector<Word> packed;
    for (const Monomial& lead : leads) {
        packed.clear();
        shapes_.packing.pack(lead, packed);
        preprocessor.add_row(preprocessor.add_monomial(lead), reducers_.find(packed.data()));
    }
    Plan plan{preprocessor.finish(reducers_), {}};
    plan.monomials.resize(plan.matrix.columns);
    for (const Column column : free_columns(plan.matrix)) {
        plan.monomials[column] = shapes_.packing.unpack(preprocessor.monomial(column));
    }
    return plan;
}

Matrix Macaulay::with_pairs(std::span<const schema::Pair> pairs, schema::Team& team, Budget& budget) const {
    Preprocessor preprocessor{shapes_, team, budget};
    preprocessor.add_pairs(pairs);
    return preprocessor.finish(reducers_);
}

} // namespace nullsat::f4
