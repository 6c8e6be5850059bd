#include "module/src/methods/squares/symmetry.hpp"

#include "module/src/contract/renaming.hpp"

#include <set>

namespace nullsat::squares {
namespace {

/// Backtracks over permutations that keep a hash of how each two variables occur together.
class Matcher {
public:
    Matcher(const System& system, Budget& budget)
        : system_{system}, budget_{budget}, variables_{system.variables()},
          colours_(variables_.size(), std::vector<std::size_t>(variables_.size())) {
        const auto place = [&](const Power& power) {
            return static_cast<std::size_t>(std::ranges::lower_bound(variables_, power.variable) - variables_.begin());
        };
        for (const Fact& fact : system.facts) {
            for (const auto& [coefficient, monomial] : fact.polynomial) {
                budget.charge(1 + monomial.size() * monomial.size() / 2);
                const std::size_t kind = mix_hash(
                    mix_hash((fact.is_inequality() ? coefficient : abs(coefficient)).hash(), monomial.degree()),
                    fact.polynomial.size());
                for (const Power& a : monomial) {
                    for (const Power& b : monomial) {
                        colours_[place(a)][place(b)] += mix_hash(mix_hash(kind, a.exponent), b.exponent);
                    }
                }
            }
        }
    }

    /// A symmetry that fixes the variables before the one at `from`, and takes that to the one at `to`.
    std::optional<Permutation> find(std::size_t from, std::size_t to) {
        images_.clear();
        for (std::size_t i = 0; i < from; ++i) {
            images_.push_back(i);
        }
        tries_left_ = 200;
        return extend(to);
    }

private:
    std::optional<Permutation> extend(std::size_t image) {
        const std::size_t next = images_.size();
        budget_.charge();
        for (std::size_t i = 0; i < next; ++i) {
            if (images_[i] == image || colours_[i][next] != colours_[images_[i]][image]) {
                return std::nullopt;
            }
        }
        if (colours_[next][next] != colours_[image][image] || --tries_left_ < 0) {
            return std::nullopt;
        }
        images_.push_back(image);
        std::optional<Permutation> found = images_.size() == variables_.size() ? confirm() : std::nullopt;
        for (std::size_t i = 0; i < variables_.size() && images_.size() < variables_.size() && !found; ++i) {
            found = extend(i);
        }
        images_.pop_back();
        return found;
    }

    std::optional<Permutation> confirm() {
        Permutation permutation;
        for (std::size_t i = 0; i < images_.size(); ++i) {
            permutation[variables_[i]] = variables_[images_[i]];
        }
        for (const Fact& fact : system_.facts) {
            budget_.charge(8 * fact.polynomial.size());
            const Fact image{permuted(fact.polynomial, permutation), fact.relation};
            if (std::ranges::find(system_.facts, image) == system_.facts.end()) {
                tries_left_ -= 20;
                return std::nullopt;
            }
        }
        return permutation;
    }

    const System& system_;
    Budget& budget_;
    std::vector<VariableIndex> variables_;
    std::vector<std::vector<std::size_t>> colours_;
    std::vector<std::size_t> images_;
    int tries_left_ = 0;
};

/// The group that they generate, or more than `most` of its elements.
std::set<Permutation> closure(const std::vector<Permutation>& generators, std::size_t most, Budget& budget) {
    std::set<Permutation> group{generators.begin(), generators.end()};
    for (std::vector<Permutation> open = generators; !open.empty() && group.size() <= most;) {
        const Permutation next = std::move(open.back());
        open.pop_back();
        for (Permutation product : generators) {
            budget.charge(4 * product.size());
            std::ranges::for_each(product, [&](auto& entry) { entry.second = next.at(entry.second); });
            if (group.insert(product).second) {
                open.push_back(std::move(product));
            }
        }
    }
    return group;
}

// Step k denies that variable k is the least of them all. But one is, as an induction on their number shows.
Name deny_that_one_is_least(std::vector<Polynomial> orbit, std::vector<Name> denials, Steps& steps, Budget& budget) {
    for (; orbit.size() > 1; orbit.pop_back(), denials.pop_back()) {
        const Polynomial& last = orbit.back();
        for (std::size_t k = 0; k + 1 < orbit.size(); ++k) {
            if (!steps.denies(denials[k], le(orbit[k], last))) {
                continue;
            }
            std::vector<Name> chain{denials[k]};
            for (const Polynomial& other : std::span{orbit}.first(orbit.size() - 1)) {
                const std::vector<Summand> path{{1, {{other - orbit[k], Relation::ge}}},
                                                {1, {{orbit[k] - last, Relation::gt}}}};
                chain.push_back(steps.imply(other - last, Relation::ge, path, budget));
            }
            chain.push_back(denials.back());
            denials[k] = steps.resolve(chain);
        }
    }
    return denials[0];
}

} // namespace

Polynomial permuted(const Polynomial& p, const Permutation& permutation) {
    return p.is_constant() ? p : renamed(p, *p.ring(), [&](VariableIndex x) { return permutation.at(x); });
}

Name permuted(Name step, const Permutation& permutation, Steps& steps, Budget& budget) {
    Images images;
    for (const auto& [from, to] : permutation) {
        images[from] = steps.ring().at(to);
    }
    return steps.instance(step, images, budget);
}

Polynomial folded(const Polynomial& p, const Group& group, Budget& budget) {
    std::vector<Term> terms{p.begin(), p.end()};
    for (Term& term : terms) {
        budget.charge(4 + 4 * group.size());
        const std::vector<Power> powers{term.monomial.begin(), term.monomial.end()};
        for (const Permutation& permutation : group) {
            std::vector<Power> moved = powers;
            std::ranges::for_each(moved, [&](Power& power) { power.variable = permutation.at(power.variable); });
            if (Monomial other{moved}; compare(other, term.monomial, p.order()) > 0) {
                term.monomial = std::move(other);
            }
        }
    }
    return {p.ring(), std::move(terms)};
}

Symmetry::Symmetry(const System& system, Budget& budget) {
    const std::vector<VariableIndex> variables = system.variables();
    Matcher matcher{system, budget};
    for (std::size_t from = 0; from < variables.size(); ++from) {
        Level level{variables[from], {}};
        for (std::size_t to = from + 1; to < variables.size(); ++to) {
            if (std::optional<Permutation> move = matcher.find(from, to)) {
                level.moves.push_back(std::move(*move));
            }
        }
        if (!level.moves.empty()) {
            levels_.push_back(std::move(level));
        }
    }
}

// A certificate is written out once for each element, so a large group would cost more than it saves.
Group Symmetry::small_subgroup(Budget& budget) const {
    constexpr std::size_t most = 14;
    std::vector<Permutation> generators;
    std::set<Permutation> group;
    for (const Level& level : levels_) {
        for (auto move = level.moves.rbegin(); move != level.moves.rend(); ++move) {
            generators.push_back(*move);
            if (std::set<Permutation> larger = closure(generators, most, budget);
                larger.size() <= most && larger.size() > group.size()) {
                group = std::move(larger);
            } else {
                generators.pop_back();
            }
        }
    }
    // The identity is the least.
    return {std::next(group.begin(), group.empty() ? 0 : 1), group.end()};
}

void Symmetry::order(System& system) const {
    for (const Level& level : levels_) {
        std::vector<Polynomial> orbit{system.ring().at(level.base)};
        for (const Permutation& move : level.moves) {
            orbit.emplace_back(system.ring().at(move.at(level.base)));
            system.facts.emplace_back(ge(orbit.back(), orbit.front()));
        }
        system.add_way_back([&steps = system.steps(), orbit, moves = level.moves](Name step, Budget& budget) {
            std::vector<Name> denials{step};
            for (const Permutation& move : moves) {
                denials.push_back(permuted(step, move, steps, budget));
            }
            return deny_that_one_is_least(orbit, std::move(denials), steps, budget);
        });
    }
}

} // namespace nullsat::squares
