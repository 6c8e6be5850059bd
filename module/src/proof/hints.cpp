#include "module/src/proof/hints.hpp"

#include <array>

namespace nullsat::proof {
namespace {

class Elaboration {
public:
    Elaboration(const Log& log, Budget& budget) : log_{log}, budget_{budget} {}

    std::vector<Inference> run() {
        std::optional<Index> conflict;
        for (std::size_t entry = 0; entry < log_.entries().size() && !conflict; ++entry) {
            conflict = take_in(entry);
        }
        if (!conflict) {
            throw Failure{"the log of a search holds no conflict"};
        }
        nodes_.push_back(
            {.inference = {std::nullopt, {}, trace(*conflict)}, .trail_size = trail_.size(), .is_needed = true});
        for (auto index = static_cast<Index>(nodes_.size()); index-- > 0;) {
            limit_ = index;
            undo(nodes_[index].trail_size);
            if (nodes_[index].is_needed) {
                justify(nodes_[index]);
            }
        }
        return needed();
    }

private:
    using Index = std::uint32_t;
    /// Twice a dense number for the variable, plus one if negated.
    using Code = std::uint32_t;
    static constexpr Index assumed = UINT32_MAX;

    struct Node {
        Inference inference;
        /// The first two are watched.
        std::vector<Code> codes{};
        std::size_t trail_size = 0;
        bool is_needed = false;
    };
    struct Watch {
        Index node;
        Code blocker;
    };
    struct State {
        Literal name;
        Index reason = assumed;
        bool is_seen = false;
    };

    Code code_of(Literal literal) {
        const auto [place, is_new] = numbers_.try_emplace(std::abs(literal), static_cast<Code>(states_.size()));
        if (is_new) {
            states_.push_back({std::abs(literal)});
            is_true_.resize(2 * states_.size());
            watches_.resize(2 * states_.size());
        }
        return 2 * place->second + (literal < 0 ? 1 : 0);
    }
    [[nodiscard]] bool is_false(Code code) const { return is_true_[code ^ 1U] != 0; }

    void assign(Code code, Index reason) {
        is_true_[code] = 1;
        states_[code / 2].reason = reason;
        trail_.push_back(code);
    }

    void undo(std::size_t size) {
        for (; trail_.size() > size; trail_.pop_back()) {
            is_true_[trail_.back()] = 0;
        }
    }

    void watch(Index index) {
        if (const Node& node = nodes_[index]; node.codes.size() > 1) {
            watches_[node.codes[0]][node.is_needed ? 1 : 0].push_back({index, node.codes[1]});
            watches_[node.codes[1]][node.is_needed ? 1 : 0].push_back({index, node.codes[0]});
        }
    }

    std::optional<Index> take_in(std::size_t entry) {
        const std::size_t start = trail_.size();
        const auto index = static_cast<Index>(nodes_.size());
        node_of_.push_back(index);
        std::vector<Code>& codes = nodes_.emplace_back(Node{{entry, {}}, {}, start}).codes;
        for (const Literal literal : log_.entries()[entry].clause) {
            codes.push_back(code_of(literal));
        }
        budget_.charge(4 + codes.size());
        const auto open =
            std::partition(codes.begin(), codes.end(), [&](Code code) { return !is_false(code); }) - codes.begin();
        if (open == 0) {
            return index;
        }
        watch(index);
        if (open == 1 && is_true_[codes[0]] == 0) {
            assign(codes[0], index);
        }
        const std::optional<Index> conflict = propagate(start);
        for (std::size_t at = start; at < trail_.size(); ++at) {
            name_unit(trail_[at], start);
        }
        return conflict;
    }

    // A literal that always holds gets a step of its own, so that later hints need not repeat why.
    void name_unit(Code code, std::size_t trail_size) {
        State& state = states_[code / 2];
        if (nodes_[state.reason].codes.size() > 1) {
            Node unit{{std::nullopt, {code % 2 == 0 ? state.name : -state.name}}, {code}, trail_size};
            for (const Code other : nodes_[state.reason].codes) {
                if (other != code) {
                    unit.inference.premises.push_back(states_[other / 2].reason);
                }
            }
            unit.inference.premises.push_back(std::exchange(state.reason, static_cast<Index>(nodes_.size())));
            nodes_.push_back(std::move(unit));
        }
    }

    std::optional<Index> propagate(std::size_t start) {
        std::optional<Index> conflict;
        for (std::size_t by_needed = start, by_others = start; !conflict && by_others < trail_.size();) {
            const bool needed = by_needed < trail_.size();
            conflict = visit(trail_[needed ? by_needed++ : by_others++] ^ 1U, needed);
        }
        return conflict;
    }

    std::optional<Index> visit(Code falsified, bool needed) {
        std::vector<Watch>& watches = watches_[falsified][needed ? 1 : 0];
        budget_.charge(1 + watches.size() / 8);
        for (std::size_t i = watches.size(); i-- > 0;) {
            Watch& watch = watches[i];
            if (watch.node < limit_ && is_true_[watch.blocker] != 0) {
                continue;
            }
            if (watch.node < limit_ && nodes_[watch.node].is_needed == needed) {
                std::vector<Code>& codes = nodes_[watch.node].codes;
                std::swap(codes[codes[0] == falsified ? 0 : 1], codes[1]);
                if (is_true_[watch.blocker = codes[0]] != 0) {
                    continue;
                }
                const auto other =
                    std::find_if(codes.begin() + 2, codes.end(), [&](Code code) { return !is_false(code); });
                if (other == codes.end() && is_false(codes[0])) {
                    return watch.node;
                }
                if (other == codes.end()) {
                    assign(codes[0], watch.node);
                    continue;
                }
                std::swap(codes[1], *other);
                watches_[codes[1]][needed ? 1 : 0].push_back(watch);
            }
            watch = watches.back();
            watches.pop_back();
        }
        return std::nullopt;
    }

    // The reasons behind a false clause, each after its own, and then that clause. The seen variables are left out.
    std::vector<std::size_t> trace(Index conflict) {
        std::vector<std::size_t> hints;
        for (std::vector<std::pair<Index, std::size_t>> open{{conflict, 0}}; !open.empty();) {
            auto& [index, next] = open.back();
            if (next == nodes_[index].codes.size()) {
                hints.push_back(index);
                open.pop_back();
            } else if (const Code code = nodes_[index].codes[next++]; !std::exchange(states_[code / 2].is_seen, true)) {
                seen_.push_back(code / 2);
                open.emplace_back(states_[code / 2].reason, 0);
            }
        }
        for (; !seen_.empty(); seen_.pop_back()) {
            states_[seen_.back()].is_seen = false;
        }
        return hints;
    }

    std::vector<std::size_t> refute_negation(const std::vector<Code>& codes) {
        const auto satisfied = std::find_if(codes.begin(), codes.end(), [&](Code code) { return is_true_[code] != 0; });
        if (satisfied != codes.end()) {
            return {states_[*satisfied / 2].reason};
        }
        const std::size_t start = trail_.size();
        for (const Code code : codes) {
            states_[seen_.emplace_back(code / 2)].is_seen = true;
            if (!is_false(code)) {
                assign(code ^ 1U, assumed);
            }
        }
        const std::optional<Index> conflict = propagate(start);
        std::vector<std::size_t> hints =
            conflict ? trace(*conflict) : throw Failure{"a learnt clause does not follow by unit propagation"};
        undo(start);
        return hints;
    }

    void justify(Node& node) {
        if (const std::optional<std::size_t> position = node.inference.entry) {
            const Log::Entry& entry = log_.entries()[*position];
            node.inference.clause = entry.clause;
            if (entry.kind == Log::Kind::learnt) {
                node.inference.premises = refute_negation(node.codes);
            }
            for (const Text::Gap& gap : entry.arguments.gaps()) {
                if (gap.is_entry) {
                    node.inference.premises.push_back(node_of_[static_cast<std::size_t>(gap.name)]);
                }
            }
        }
        for (const std::size_t premise : node.inference.premises) {
            if (!std::exchange(nodes_[premise].is_needed, true)) {
                watch(static_cast<Index>(premise));
            }
        }
    }

    std::vector<Inference> needed() {
        std::vector<Inference> result;
        std::vector<std::size_t> positions;
        for (Node& node : nodes_) {
            positions.push_back(result.size());
            if (node.is_needed) {
                for (std::size_t& premise : node.inference.premises) {
                    premise = positions[premise];
                }
                result.push_back(std::move(node.inference));
            }
        }
        return result;
    }

    const Log& log_;
    Budget& budget_;
    std::vector<Node> nodes_;
    std::vector<Index> node_of_; // By entry.
    /// The nodes from here on do not count.
    Index limit_ = assumed;
    std::unordered_map<Literal, Code> numbers_;
    std::vector<State> states_;
    std::vector<std::uint8_t> is_true_;
    /// By code: the watches of the other clauses, and of the needed ones.
    std::vector<std::array<std::vector<Watch>, 2>> watches_;
    std::vector<Code> trail_;
    std::vector<Code> seen_;
};

} // namespace

std::vector<Inference> find_hints(const Log& log, Budget& budget) {
    return Elaboration{log, budget}.run();
}

} // namespace nullsat::proof
