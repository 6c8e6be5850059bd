// Taking the portfolio's model back to the terms.
#include "solver/src/lower/encoder.hpp"

#include <set>
#include <unordered_set>

namespace nullsat::encode {
namespace {

/// Up to this many are all read after each check.
constexpr std::size_t few_constants = 100;

} // namespace

/// Turns the values of variables into those of their sorts. The elements of a declared sort are numbered as they come,
/// around those that the formulas name.
class Encoder::Decoder {
public:
    Decoder(const term::Store& store, std::span<const Ref> named_elements) : store_{store} {
        for (const Ref element : named_elements) {
            Universe& universe = universes_[store.sort(element)];
            universe.numbers.emplace(store.value(element), store.value(element));
            universe.named.insert(store.value(element));
        }
    }

    Real operator()(const Real& value, term::Sort sort) {
        if (!store_.sorts().is_declared(sort)) {
            return sort == term::Sort::integer ? model::whole_part(value) : value;
        }
        Universe& universe = universes_[sort];
        while (universe.named.contains(universe.next)) {
            universe.next += 1;
        }
        const auto [entry, is_new] = universe.numbers.emplace(value, universe.next);
        universe.next += is_new ? 1 : 0;
        return entry->second;
    }

    model::Table table(model::FunctionNumber number, const model::Table& results) {
        model::Table decoded;
        for (const auto& [arguments, result] : results) {
            if (number < model::first_declared) {
                const bool is_whole = number == model::zero_div || number == model::zero_mod;
                const term::Sort sort = is_whole ? term::Sort::integer : term::Sort::real;
                decoded.emplace(std::vector{(*this)(arguments.back(), sort)}, (*this)(result, sort));
                continue;
            }
            const Ref function = Ref::to(number - model::first_declared);
            std::vector<Real> point;
            for (const term::Sort sort : store_.domain(function)) {
                point.push_back((*this)(arguments[point.size()], sort));
            }
            decoded.emplace(std::move(point), (*this)(result, store_.sort(function)));
        }
        return decoded;
    }

private:
    struct Universe {
        std::map<Real, Rational> numbers;
        std::set<Rational> named;
        Rational next;
    };

    const term::Store& store_;
    std::map<term::Sort, Universe> universes_;
};

bool Encoder::read_model(model::Evaluator& evaluator, model::Tables results, Budget& budget) {
    Decoder decode{store_, named_elements_};
    for (auto& [function, table] : results) {
        table = decode.table(function, table);
    }
    evaluator.begin_model(std::move(results));
    const std::size_t count = constants_.size() + booleans_.size();
    if (count > few_constants && 2 * read_ > count) {
        try {
            Budget allowance = budget.slice(count);
            if (read_violated(evaluator, allowance)) {
                return true;
            }
        } catch (const BudgetExhausted&) {
            // Reading everything is cheaper than going on.
        } catch (const LimitError&) {
            // Old and new values together may give a number that the model itself does not.
        }
    }
    read_all(evaluator, decode);
    return evaluator.violated(budget).empty();
}

void Encoder::read_candidate(model::Evaluator& evaluator) {
    Decoder decode{store_, named_elements_};
    evaluator.begin_model({});
    read_all(evaluator, decode);
}

void Encoder::read_all(model::Evaluator& evaluator, Decoder& decode) {
    const Model& model = portfolio_.model();
    for (const Constant& constant : constants_) {
        const term::Sort sort = store_.sort(constant.term);
        const Real& value = model[constant.variable];
        store_.sorts().is_declared(sort) ? evaluator.assign(constant.term, decode(value, sort))
                                         : evaluator.assign(constant.term, value);
    }
    for (const Ref constant : booleans_) {
        evaluator.assign_truth(constant, portfolio_.value(literal(constant)));
    }
    read_ = constants_.size() + booleans_.size();
}

// Any model will do, so a constant keeps its last value until it is in a formula that fails. That needs no engine to
// say what it has changed. Elements are numbered only in a pass over all.
bool Encoder::read_violated(model::Evaluator& evaluator, Budget& budget) {
    const Model& model = portfolio_.model();
    std::unordered_set<std::uint32_t> seen;
    for (std::vector<Ref> open; !(open = evaluator.violated(budget)).empty();) {
        if (std::ranges::any_of(open, [&](Ref formula) { return seen.contains(formula.index()); })) {
            return false;
        }
        while (!open.empty()) {
            const Ref next = open.back().positive();
            open.pop_back();
            budget.charge();
            if (!seen.insert(next.index()).second) {
                continue;
            }
            open.insert(open.end(), store_.children(next).begin(), store_.children(next).end());
            if (store_.sorts().is_declared(store_.sort(next))) {
                return false;
            }
            if (store_.kind(next) == Kind::constant) {
                store_.sort(next) == term::Sort::boolean ? evaluator.assign_truth(next, portfolio_.value(literal(next)))
                                                         : evaluator.assign(next, model[variable(next)]);
            }
        }
    }
    return true;
}

} // namespace nullsat::encode
