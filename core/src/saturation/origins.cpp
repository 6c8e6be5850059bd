#include "core/src/saturation/origins.hpp"

namespace nullsat::groebner {

Origin Origins::join(std::span<Origin> parts) {
    std::sort(parts.begin(), parts.end());
    auto end = std::unique(parts.begin(), parts.end());
    end = std::remove_if(parts.begin(), end, [](Origin part) { return part.is_empty(); });
    const std::span<const Origin> distinct{parts.begin(), end};
    return distinct.empty() ? Origin{} : distinct.size() == 1 ? distinct.front() : add_node(distinct);
}

Origin Origins::add_node(std::span<const Origin> parts) {
    for (const Origin part : parts) {
        parts_.push(part);
    }
    return {ends_.push(parts_.size()), Origin::node_tag};
}

std::optional<BitVector> Origins::expand(std::span<const Origin> origins, std::size_t limit, Budget& budget) {
    BitVector premises;
    std::vector<Origin> pending(origins.begin(), origins.end());
    std::vector<Index> nodes;
    visited_.resize(std::max<std::size_t>(visited_.size(), ends_.size()));
    std::uint64_t work = 0;
    bool within = true;
    for (; within && !pending.empty(); within = within && ++work <= limit) {
        const Origin origin = pending.back();
        const Index number = origin.first_;
        pending.pop_back();
        if (origin.second_ == Origin::premise_tag) {
            premises.insert(number);
        } else if (origin.second_ < Origin::node_tag) {
            within = forest_.explain(origin.first_, origin.second_, limit, pending);
        } else if (origin.second_ == Origin::node_tag && !visited_[number]) {
            nodes.push_back(number);
            visited_[number] = true;
            if (const auto cached = cache_.find(number); cached != cache_.end()) {
                premises.insert(cached->second);
            } else {
                pending.insert(pending.end(), parts_.begin() + (number == 0 ? 0 : ends_[number - 1]),
                               parts_.begin() + ends_[number]);
            }
        }
    }
    for (const Index node : nodes) {
        visited_[node] = false;
    }
    forest_.forget();
    budget.spend((work + premises.words()) / 2);
    premises.normalize();
    return within ? std::optional{std::move(premises)} : std::nullopt;
}

std::vector<Index> Origins::premises(std::span<const Origin> origins, Budget& budget) {
    return expand(origins, Budget::unlimited, budget)->members();
}

std::vector<Index> Origins::premises(Origin origin, Budget& budget) {
    BitVector premises = *expand({&origin, 1}, Budget::unlimited, budget);
    std::vector<Index> members = premises.members();
    if (origin.second_ == Origin::node_tag && !cache_.contains(origin.first_)) {
        trail().record<&Origins::uncache>(*this, origin.first_, 0);
        cache_.emplace(origin.first_, std::move(premises));
    }
    return members;
}

std::optional<std::vector<Index>> Origins::few_premises(Origin origin, std::size_t most, Budget& budget) {
    const std::optional<BitVector> premises = expand({&origin, 1}, 8 * most, budget);
    if (!premises || premises->words() > most) {
        return std::nullopt;
    }
    std::vector<Index> members = premises->members();
    return members.size() <= most ? std::optional{std::move(members)} : std::nullopt;
}

} // namespace nullsat::groebner
