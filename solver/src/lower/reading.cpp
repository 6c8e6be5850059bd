// Taking the portfolio's model back to the terms.
#include "solver/src/lower/encoder.hpp"

#include <set>

namespace nullsat::encode {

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

std::vector<Lemma> Encoder::read_model(model::Evaluator& evaluator, Budget& budget) {
    Applications::Reading reading = definitions_.read(portfolio_.model(), budget);
    read_candidate(evaluator, std::move(reading.results));
    return std::move(reading.lemmas);
}

void Encoder::read_candidate(model::Evaluator& evaluator, model::Tables results) {
    const Model& model = portfolio_.model();
    Decoder decode{store_, named_elements_};
    for (auto& [function, table] : results) {
        table = decode.table(function, table);
    }
    evaluator.begin_model(std::move(results));
    for (const Constant& constant : constants_) {
        evaluator.assign(constant.term, decode(model[constant.variable], store_.sort(constant.term)));
    }
    for (const Ref constant : booleans_) {
        evaluator.assign_truth(constant, portfolio_.value(literal(constant)));
    }
}

} // namespace nullsat::encode
