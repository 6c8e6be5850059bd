#include "module/src/methods/squares/means.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::squares {
namespace {

// With s = (j·t + k·u)/(j + k), the summands of sʲ⁺ᵏ − tʲ·uᵏ. That is (t − u)² times a form with positive coefficients,
// which are the binomial probabilities less 1 at their mean, summed twice.
std::vector<Summand> gap_of_two(const Factor& t, Exponent j, const Factor& u, Exponent k) {
    const Exponent n = j + k;
    std::vector<Summand> summands;
    Rational probability = pow(Rational{j, n}, n);
    Rational once;
    Rational twice;
    for (Exponent i = 0; i + 2 <= n; ++i) {
        once += probability - (i == k ? 1 : 0);
        twice += once;
        summands.push_back(
            {twice, {{t.base - u.base, Signs::any(), 2}, {u.base, u.signs, i}, {t.base, t.signs, n - 2 - i}}});
        probability *= Rational{std::int64_t{n - i} * k, std::int64_t{i + 1} * j};
    }
    return summands;
}

} // namespace

Variable Means::variable(std::size_t number) {
    while (variables_.size() <= number) {
        variables_.push_back(steps_.ring().fresh_variable());
    }
    return variables_[number];
}

Name Means::compare(std::vector<Weighted> parts, Relation relation, const Polynomial& s, Budget& budget) {
    std::ranges::stable_sort(parts, {}, &Weighted::weight);
    std::vector<Exponent> weights;
    Images images{{variable(0).index(), s}};
    for (Weighted& part : parts) {
        weights.push_back(part.weight);
        images[variable(weights.size()).index()] = std::move(part.value);
    }
    return steps_.instance(lemma(weights, mirrored(negated(relation)), budget), images, budget);
}

Name Means::lemma(const std::vector<Exponent>& weights, Relation below, Budget& budget) {
    if (!lemmas_.contains({weights, below})) {
        const Name step = extend(weights, below, budget);
        lemmas_[{weights, below}] = step;
    }
    return lemmas_[{weights, below}];
}

// If n·s − Σ kᵢ·uᵢ has the relation `below` to zero, so has sⁿ − Π uᵢ^kᵢ.
// The other parts get the bound t for which s is the mean of t and the last part u.
Name Means::extend(const std::vector<Exponent>& weights, Relation below, Budget& budget) {
    const Polynomial s = variable(0);
    const Factor u{variable(weights.size()), Relation::ge};
    const Exponent k = weights.back();
    const std::vector<Exponent> others{weights.begin(), weights.end() - 1};
    Exponent j = 0;
    Polynomial sum;
    Polynomial product = 1;
    std::vector<Summand> parts;
    for (std::size_t i = 0; i < others.size(); ++i) {
        j += others[i];
        sum += others[i] * variable(i + 1);
        product *= pow(variable(i + 1), others[i]);
        parts.push_back({others[i], {{variable(i + 1), Relation::ge}}});
    }
    const Exponent n = j + k;
    const Factor shortfall{n * s - sum - k * u.base, below};
    const Polynomial claim = pow(s, n) - product * pow(u.base, k);
    parts.push_back({1, {shortfall}});
    std::vector<Summand> all_parts = parts;
    all_parts.push_back({k, {u}});
    std::vector<Name> chain{steps_.imply(n * s, below, all_parts, budget)};
    if (others.empty()) {
        std::vector<Summand> series;
        for (Exponent i = 0; i < k; ++i) {
            series.push_back({Rational{1, k}, {shortfall, {s, below, k - 1 - i}, {u.base, u.signs, i}}});
        }
        chain.push_back(steps_.imply(claim, below, std::move(series), budget));
        return k == 1 ? chain.back() : steps_.resolve(chain);
    }
    const Factor t{(n * s - k * u.base) * Rational{1, j}, below};
    chain.push_back(steps_.imply(j * t.base, below, parts, budget));
    chain.push_back(steps_.instance(lemma(others, below, budget), {{variable(0).index(), t.base}}, budget));
    const std::vector<Summand> without_u{{1, {{s, below, n}}}, {-1, {{product}, {u.base, Relation::eq, k}}}};
    chain.push_back(steps_.imply(claim, below, without_u, budget));
    std::vector<Summand> with_u = gap_of_two(t, j, u, k);
    with_u.push_back({1, {{power(t.base, j, budget) - product, below}, {u.base, Relation::gt, k}}});
    chain.push_back(steps_.intersect(u.base, {Relation::ge, Relation::ne}));
    chain.push_back(steps_.imply(claim, below, std::move(with_u), budget));
    return steps_.resolve(chain);
}

} // namespace nullsat::squares
