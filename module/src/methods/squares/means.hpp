#pragma once

#include "module/src/methods/squares/steps.hpp"

namespace nullsat::squares {

struct Weighted {
    Polynomial value;
    Exponent weight;
};

/// Proves the inequality of arithmetic and geometric means, for variables of its own and then by instances.
class Means {
public:
    explicit Means(Steps& steps) : steps_{steps} {}

    /// With n = Σ kᵢ and ≻ for `relation`, which is > or ≥: if each uᵢ ≥ 0 and Π uᵢ^kᵢ ≻ sⁿ, then Σ kᵢ·uᵢ ≻ n·s.
    Name compare(std::vector<Weighted> parts, Relation relation, const Polynomial& s, Budget& budget);

private:
    Variable variable(std::size_t number);
    Name lemma(const std::vector<Exponent>& weights, Relation below, Budget& budget);
    Name extend(const std::vector<Exponent>& weights, Relation below, Budget& budget);

    Steps& steps_;
    std::vector<Variable> variables_; // s, u₁, u₂, …
    std::map<std::pair<std::vector<Exponent>, Relation>, Name> lemmas_;
};

} // namespace nullsat::squares
