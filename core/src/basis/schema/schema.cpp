#include "core/src/basis/schema/schema.hpp"

namespace nullsat::schema {

std::vector<Lead> complete(const std::vector<Lead>& generators, Selection selection, const Reduction& reduce,
                           const Task& task, bool homogenized) {
    const TermOrder& order = task.order;
    Statistics& statistics = *task.statistics;
    Pairs pairs{order, *task.budget};
    for (const Lead& generator : generators) {
        pairs.add_generator(generator);
    }
    // With a constant lead in every component, the basis generates everything.
    const Exponent constant_degree = order.rank == 0 ? 0 : 1;
    std::size_t constants_missing = std::max(1U, order.rank + (task.drops_syzygies() ? 0 : order.tags));

    std::vector<Pair> selected;
    std::vector<Pair> next = pairs.select(selection);
    const Update update = [&](std::vector<Lead> leads) {
        statistics.pairs_reduced += selected.size();
        statistics.zero_reductions += selected.size() - std::min(selected.size(), leads.size());
        for (Lead& lead : leads) {
            if (homogenized && lead.monomial.degree(order.homogenizer()) == lead.monomial.degree()) {
                lead.monomial = {};
            }
            if (!(task.drops_syzygies() && order.is_tag(lead.monomial))) {
                constants_missing -= lead.monomial.degree() == constant_degree ? 1 : 0;
                pairs.update(std::move(lead));
            }
        }
        statistics.basis_size = pairs.basis().size();
        if (constants_missing > 0) {
            next = pairs.select(selection);
        }
    };
    while (!next.empty()) {
        selected = std::exchange(next, {});
        statistics.degree = selected.front().sugar - constant_degree;
        statistics.pairs_waiting = pairs.size() + selected.size();
        reduce(selected, pairs.basis(), update);
    }
    statistics.pairs_waiting = 0;
    return {pairs.basis().begin(), pairs.basis().end()};
}

std::vector<Lead> minimal_leads(std::vector<Lead> leads, const Task& task) {
    std::stable_sort(leads.begin(), leads.end(), [&](const Lead& a, const Lead& b) {
        return std::is_lt(task.order.compare(a.monomial, b.monomial));
    });
    const DivisorMasks masks{task.order};
    std::vector<Lead> minimal;
    for (Lead& lead : leads) {
        task.budget->charge(1 + minimal.size() / 16);
        lead.mask = masks.of(lead.monomial);
        const auto divides = [&](const Lead& kept) {
            return DivisorMasks::may_divide(kept.mask, lead.mask) && kept.monomial.divides(lead.monomial);
        };
        if (std::none_of(minimal.begin(), minimal.end(), divides)) {
            minimal.push_back(std::move(lead));
        }
    }
    return minimal;
}

} // namespace nullsat::schema
