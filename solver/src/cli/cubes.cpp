#include "solver/src/cli/cubes.hpp"

#include "solver/src/model/spelling.hpp"
#include "solver/src/term/conjuncts.hpp"

#include <deque>

namespace nullsat::cli {
namespace {

using term::Kind;
using term::Ref;

/// No cube is split more often than this.
constexpr std::size_t max_cube_depth = 16;

/// How much hangs on a node being true, and on its being false.
struct Weight {
    double positive = 0;
    double negative = 0;
    bool forced = false;
};

struct Range {
    std::optional<Rational> lower;
    std::optional<Rational> upper;

    [[nodiscard]] Rational middle() const {
        if (lower && upper) {
            return (*lower + *upper) / 2;
        }
        return lower   ? *lower + std::max(abs(*lower), Rational{1})
               : upper ? *upper - std::max(abs(*upper), Rational{1})
                       : 0;
    }
};

struct Branch {
    Cube conditions;
    std::vector<Range> ranges;
};

// Jeroslow and Wang's rule, carried over to a circuit: a disjunction shares its weight among its children.
std::vector<Weight> weigh(const term::Store& store, std::span<const Ref> formulas) {
    std::vector<Weight> weights(store.size());
    const auto add = [&](Ref term, double positive, double negative) {
        weights[term.index()].positive += term.negated() ? negative : positive;
        weights[term.index()].negative += term.negated() ? positive : negative;
    };
    for (const Ref formula : formulas) {
        add(formula, 1, 0);
    }
    for (std::size_t index = store.size(); index-- > 0;) {
        const Ref term = Ref::to(index);
        const double positive = std::min(weights[index].positive, 1e100);
        const double negative = std::min(weights[index].negative, 1e100);
        const auto children = static_cast<double>(store.children(term).size());
        for (const Ref child : store.children(term)) {
            if (store.kind(term) == Kind::conjunction) {
                add(child, positive, negative / children);
            } else {
                add(child, (positive + negative) / 2, (positive + negative) / 2);
            }
        }
    }
    return weights;
}

/// The heaviest nodes that are `wanted`.
template <class Wanted> std::vector<Ref> heaviest(const std::vector<Weight>& weights, Wanted wanted) {
    const auto score = [&](Ref term) {
        const Weight& weight = weights[term.index()];
        return weight.positive * weight.negative + weight.positive + weight.negative;
    };
    std::vector<Ref> terms;
    for (std::size_t index = 0; index < weights.size(); ++index) {
        if (score(Ref::to(index)) > 0 && !weights[index].forced && wanted(Ref::to(index))) {
            terms.push_back(Ref::to(index));
        }
    }
    std::stable_sort(terms.begin(), terms.end(), [&](Ref a, Ref b) { return score(a) > score(b); });
    terms.resize(std::min(terms.size(), max_cube_depth));
    return terms;
}

std::vector<Range> stated_ranges(const term::Store& store, std::span<const Ref> conjuncts,
                                 std::span<const Ref> constants) {
    std::vector<Range> ranges(constants.size());
    for (const Ref conjunct : conjuncts) {
        for (std::size_t side = 0; side < 2 && store.kind(conjunct) == Kind::less; ++side) {
            const Ref bound = store.children(conjunct)[1 - side];
            const auto found = std::find(constants.begin(), constants.end(), store.children(conjunct)[side]);
            if (found != constants.end() && store.is_number(bound)) {
                Range& range = ranges[static_cast<std::size_t>(found - constants.begin())];
                const Rational value = store.value(bound);
                if ((side == 0) != conjunct.negated()) {
                    range.upper = std::min(value, range.upper.value_or(value));
                } else {
                    range.lower = std::max(value, range.lower.value_or(value));
                }
            }
        }
    }
    return ranges;
}

} // namespace

std::vector<Cube> make_cubes(const term::Store& store, std::span<const Ref> formulas, const smtlib::Printer& printer,
                             std::size_t count) {
    std::vector<Weight> weights = weigh(store, formulas);
    const std::vector<Ref> conjuncts = term::conjuncts(store, formulas);
    for (const Ref conjunct : conjuncts) {
        weights[conjunct.index()].forced = true;
    }
    const auto is_constant = [&](Ref term, term::Sort sort) {
        return store.kind(term) == Kind::constant && store.sort(term) == sort;
    };
    const std::vector<Ref> atoms = heaviest(weights, [&](Ref term) {
        return store.kind(term) == Kind::less || store.kind(term) == Kind::equal ||
               store.kind(term) == Kind::field_equal || is_constant(term, term::Sort::boolean);
    });
    const std::vector<Ref> numbers = heaviest(weights, [&](Ref term) {
        return is_constant(term, term::Sort::real) || is_constant(term, term::Sort::integer);
    });

    std::deque<Branch> branches{{{}, stated_ranges(store, conjuncts, numbers)}};
    while (branches.size() < count && (branches.front().conditions.size() < atoms.size() || !numbers.empty())) {
        Branch yes = std::move(branches.front());
        branches.pop_front();
        Branch no = yes;
        const std::size_t depth = yes.conditions.size();
        if (depth < atoms.size()) {
            yes.conditions.push_back(printer.text(atoms[depth]));
        } else {
            const std::size_t turn = (depth - atoms.size()) % numbers.size();
            const term::Sort sort = store.sort(numbers[turn]);
            const Rational middle =
                sort == term::Sort::integer ? ceil(yes.ranges[turn].middle()) : yes.ranges[turn].middle();
            yes.ranges[turn].upper = no.ranges[turn].lower = middle;
            yes.conditions.push_back("(< " + printer.text(numbers[turn]) + " " +
                                     model::spell(model::Value{&store.sorts()[sort], middle}) + ")");
        }
        no.conditions.push_back("(not " + yes.conditions.back() + ")");
        branches.push_back(std::move(yes));
        branches.push_back(std::move(no));
    }
    std::vector<Cube> cubes;
    cubes.reserve(branches.size());
    for (Branch& branch : branches) {
        cubes.push_back(std::move(branch.conditions));
    }
    return cubes;
}

} // namespace nullsat::cli
