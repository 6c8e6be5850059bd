#include "module/src/methods/interval/network.hpp"

namespace nullsat::interval {

void Network::push(const Constraint& constraint) {
    marks_.push_back(nodes_.size());
    Sum sum{{}, Interval::point(0), constraint.relation() == Relation::ne};
    sum.addends.reserve(constraint.polynomial().size());
    for (const Term& term : constraint.polynomial()) {
        if (term.monomial.is_one()) {
            sum.range = -Interval::around(term.coefficient);
        } else {
            sum.addends.push_back({Interval::around(term.coefficient), intern(term.monomial)});
        }
    }
    if (const Relation relation = constraint.relation(); !sum.excludes) {
        const Bound zero{0, !allows(relation, 0)};
        const Bound far{infinity, true};
        sum.range = sum.range + Interval{allows(relation, -1) ? -far : zero, allows(relation, 1) ? far : zero};
    }
    for (const Addend& addend : sum.addends) {
        nodes_[addend.quantity].rules.push_back({Rule::Kind::sum, static_cast<std::uint32_t>(sums_.size())});
    }
    sums_.push_back(std::move(sum));
}

void Network::pop() {
    for (const Addend& addend : sums_.back().addends) {
        nodes_[addend.quantity].rules.pop_back();
    }
    for (; nodes_.size() > marks_.back(); nodes_.pop_back()) {
        for (const Factor& factor : nodes_.back().factors) {
            nodes_[factor.base].rules.pop_back();
        }
        by_monomial_.erase(nodes_.back().monomial);
    }
    sums_.pop_back();
    marks_.pop_back();
}

Quantity Network::intern(const Monomial& monomial) {
    if (const auto found = by_monomial_.find(monomial); found != by_monomial_.end()) {
        return found->second;
    }
    Node node{monomial, {}, {}};
    if (monomial.degree() > 1) {
        if (const Monomial first{monomial[0].variable, monomial[0].exponent}; is_in_pairs_ && monomial.size() > 1) {
            node.factors = {{intern(first), 1}, {intern(monomial / first), 1}};
        } else {
            for (const Power& power : monomial) {
                node.factors.push_back({intern(Monomial{power.variable}), power.exponent});
            }
        }
        const Rule definition{Rule::Kind::product, static_cast<Quantity>(nodes_.size())};
        node.rules.push_back(definition);
        for (const Factor& factor : node.factors) {
            nodes_[factor.base].rules.push_back(definition);
        }
    }
    nodes_.push_back(std::move(node));
    return by_monomial_[monomial] = static_cast<Quantity>(nodes_.size() - 1);
}

} // namespace nullsat::interval
