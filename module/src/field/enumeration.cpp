#include "module/src/field/enumeration.hpp"

#include <bit>

namespace nullsat::field {
namespace {

constexpr std::size_t word_bits = 64;

std::vector<VariableIndex> variables_in(std::span<const Claim> claims) {
    std::vector<VariableIndex> all;
    for (const Claim& claim : claims) {
        std::ranges::copy(field::variables_in(claim.polynomial), std::back_inserter(all));
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

Index lowest(std::uint64_t set) {
    return static_cast<Index>(std::countr_zero(set));
}

std::uint64_t only(Index member) {
    return std::uint64_t{1} << member;
}

} // namespace

bool Enumeration::suits(const PrimeField& field, std::span<const Claim> claims) {
    return capped_order(field) < word_bits && variables_in(claims).size() <= word_bits;
}

Enumeration::Enumeration(const PrimeField& field, std::span<const Claim> claims, Journal* journal)
    : field_{field}, journal_{journal}, order_{static_cast<unsigned>(capped_order(field))},
      variables_(variables_in(claims)), occurrences_(variables_.size()), path_(variables_.size() + 2) {
    for (unsigned a = 0; a < order_; ++a) {
        for (unsigned b = 0; b < order_; ++b) {
            products_[a][b] = static_cast<Value>(a * b % order_);
            powers_[a][b] = static_cast<Value>(b == 0 ? 1 : powers_[a][b - 1] * a % order_);
        }
    }
    Node& root = path_[0];
    for (const Claim& claim : claims) {
        const auto begin = static_cast<Index>(terms_.size());
        for (const auto& [coefficient, monomial] : claim.polynomial) {
            exponents_.resize(exponents_.size() + word_bits);
            Set set = 0;
            for (const auto& [x, degree] : monomial) {
                const auto exponent = static_cast<Value>((degree - 1) % (order_ - 1) + 1);
                const auto place = static_cast<Index>(std::ranges::lower_bound(variables_, x) - variables_.begin());
                occurrences_[place].push_back({static_cast<Index>(terms_.size()), exponent});
                exponents_[terms_.size() * word_bits + place] = exponent;
                set |= only(place);
            }
            terms_.push_back({set, static_cast<Index>(rows_.size())});
            root.coefficients.push_back(static_cast<Value>(coefficient.value().to_double()));
        }
        rows_.push_back({begin, static_cast<Index>(terms_.size()), claim.is_equation});
    }
    root.domains.assign(variables_.size(), only(order_) - 1);
    root.unassigned = variables_.empty() ? 0 : ~Set{0} >> (word_bits - variables_.size());
    root.open.resize(rows_.size());
    Budget unlimited;
    Set forced = 0;
    depth_ = 1;
    for (Index claim = 0; claim < rows_.size() && depth_ == 1; ++claim) {
        depth_ = revise(root, claim, forced, unlimited) ? 1 : 0;
    }
}

void Enumeration::note_visit(const Node& node, Index variable) {
    if (const Set domain = node.domains[variable]; journal_ != nullptr) {
        const auto depth =
            static_cast<std::uint8_t>(variables_.size() - static_cast<unsigned>(std::popcount(node.unassigned)));
        tree_.push_back(
            {variables_[variable], depth, domain == 0 ? Visit::no_value : static_cast<Value>(lowest(domain))});
    }
}

// Once a claim has one variable left, that keeps only the values that satisfy it.
bool Enumeration::revise(Node& node, Index claim, Set& forced, Budget& budget) {
    Row& row = rows_[claim];
    Set open = 0;
    for (Index term = row.begin; term < row.end; ++term) {
        open |= node.coefficients[term] != 0 ? terms_[term].variables : 0;
    }
    open &= node.unassigned;
    node.open[claim] = std::has_single_bit(open) ? 0 : open;
    if (node.open[claim] != 0) {
        return true;
    }
    const Index x = open != 0 ? lowest(open) : 0;
    const Set domain = open != 0 ? node.domains[x] : 1;
    budget.spend(1 + (row.end - row.begin) * static_cast<unsigned>(std::popcount(domain)) / 16);
    std::array<unsigned, word_bits> sums;
    std::fill_n(sums.begin(), order_, 0);
    unsigned constant = 0;
    for (Index term = row.begin; term < row.end; ++term) {
        if (const Value coefficient = node.coefficients[term]; (terms_[term].variables & open) == 0) {
            constant += coefficient;
        } else if (coefficient != 0) {
            for (Set rest = domain; rest != 0; rest &= rest - 1) {
                sums[lowest(rest)] += products_[coefficient][powers_[lowest(rest)][exponents_[term * word_bits + x]]];
            }
        }
    }
    Set kept = 0;
    for (Set rest = domain; rest != 0; rest &= rest - 1) {
        kept |= ((sums[lowest(rest)] + constant) % order_ == 0) == row.is_equation ? only(lowest(rest)) : 0;
    }
    row.is_used = row.is_used || kept != domain;
    if (open != 0) {
        node.domains[x] = kept;
        forced |= std::has_single_bit(kept) ? open : 0;
        kept == 0 ? note_visit(node, x) : void();
    }
    return kept != 0;
}

// Of a variable with one value left, and then of all that this leaves so.
bool Enumeration::assign(Node& node, Index variable, Budget& budget) {
    for (Set forced = only(variable); forced != 0; forced &= node.unassigned) {
        const Index x = lowest(forced);
        const auto& powers = powers_[lowest(node.domains[x])];
        note_visit(node, x);
        node.unassigned &= ~only(x);
        budget.spend(1 + occurrences_[x].size() / 4);
        for (const auto& [term, exponent] : occurrences_[x]) {
            node.coefficients[term] = products_[node.coefficients[term]][powers[exponent]];
        }
        for (const Occurrence& occurrence : occurrences_[x]) {
            if (const Index claim = terms_[occurrence.term].claim;
                (node.open[claim] & only(x)) != 0 && !revise(node, claim, forced, budget)) {
                return false;
            }
        }
    }
    return true;
}

// Few values, and a part in many claims that have few variables left.
Index Enumeration::choose(const Node& node, Budget& budget) const {
    std::array<float, word_bits> urgencies{};
    for (Index claim = 0; claim < rows_.size(); ++claim) {
        const auto size = static_cast<float>(std::popcount(node.open[claim]));
        const float weight = 1 / std::max(size * size, 1.0F);
        for (Set rest = node.open[claim]; rest != 0; rest &= rest - 1) {
            urgencies[lowest(rest)] += weight;
        }
    }
    budget.spend(2 + rows_.size() / 3);
    Index best = none;
    float highest = 0;
    for (Set rest = node.unassigned; rest != 0; rest &= rest - 1) {
        if (const float urgency =
                urgencies[lowest(rest)] / static_cast<float>(std::popcount(node.domains[lowest(rest)]));
            urgency > highest) {
            best = lowest(rest);
            highest = urgency;
        }
    }
    return best;
}

Answer Enumeration::run(Budget& budget) {
    for (; depth_ > 0; budget.charge()) {
        Node& node = path_[depth_ - 1];
        if (node.variable == none && (node.variable = choose(node, budget)) == none) {
            return Answer::sat;
        }
        Set& untried = node.domains[node.variable];
        if (untried == 0) {
            --depth_;
            continue;
        }
        Node& child = path_[depth_] = node;
        child.domains[node.variable] = only(lowest(untried));
        child.variable = none;
        untried &= untried - 1;
        depth_ += assign(child, node.variable, budget) ? 1 : 0;
    }
    if (journal_ != nullptr) {
        journal_->on_enumeration(tree_, core(), budget);
    }
    return Answer::unsat;
}

std::vector<Index> Enumeration::core() const {
    std::vector<Index> used;
    for (Index claim = 0; claim < rows_.size(); ++claim) {
        if (rows_[claim].is_used) {
            used.push_back(claim);
        }
    }
    return used;
}

Values Enumeration::model(Budget& budget) const {
    budget.spend(4 * variables_.size());
    Values values;
    for (Index x = 0; x < variables_.size(); ++x) {
        values.emplace(variables_[x], field_(lowest(path_[depth_ - 1].domains[x])));
    }
    return values;
}

} // namespace nullsat::field
