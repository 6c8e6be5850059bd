#include "solver/src/api/snapshot.hpp"

#include "solver/src/term/walk.hpp"

namespace nullsat::smt {

using detail::Access;
using term::Ref;

namespace {

/// The largest parts of `term` whose symbols are all `known`.
std::vector<Ref> closed_parts(const term::Store& store, Ref term, const term::Copies& known) {
    std::unordered_set<std::uint32_t> open;
    std::vector<Ref> parts;
    const auto is_open = [&](Ref node) { return open.contains(node.index()); };
    for (const Ref node : term::nodes_below(store, {&term, 1})) {
        const bool is_symbol = store.kind(node) == term::Kind::constant || store.kind(node) == term::Kind::function;
        if (is_symbol ? !known.has(node) : std::ranges::any_of(store.children(node), is_open)) {
            open.insert(node.index());
            std::ranges::copy_if(store.children(node), std::back_inserter(parts), [&](Ref child) {
                return !is_open(child) && store.kind(child) != term::Kind::function;
            });
        }
    }
    return is_open(term) ? parts : std::vector{term};
}

Ref value_of(detail::Snapshot& snapshot, detail::Pool& pool, Ref term, Budget& budget) {
    struct Scratch {
        ~Scratch() {
            snapshot.evaluator.truncate(terms);
            snapshot.store.truncate(terms);
            snapshot.copies.truncate(copies);
        }
        detail::Snapshot& snapshot;
        std::size_t terms = snapshot.store.size();
        std::size_t copies = snapshot.copies.size();
    } const scratch{snapshot};
    const Ref own = snapshot.copies.copy(pool.store, term, snapshot.store, [&](Ref symbol) {
        return term::Signature::of(pool.store, symbol, snapshot.store).declare(snapshot.store);
    });
    return pool.value(snapshot.evaluator.value(own, budget), pool.store.sort(term));
}

} // namespace

detail::Snapshot::Snapshot(const Access& access, const smtlib::Context& context, model::Evaluator& values)
    : pool{access.handle} {
    std::vector<Ref> symbols;
    for (const std::size_t entry : context.declarations()) {
        symbols.push_back(context.functions().meaning(entry).term);
    }
    declarations = access.pool.adopt(context, symbols);
    model::Tables tables(values.tables().begin(), values.tables().lower_bound(model::first_declared));
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const Ref own = term::Signature::of(context.store(), symbols[i], store).declare(store);
        copies.set(declarations[i], own);
        if (const auto table = values.tables().find(model::number_of(symbols[i])); table != values.tables().end()) {
            tables[model::number_of(own)] = table->second;
        }
    }
    evaluator.begin_model(std::move(tables));
    Budget unlimited; // the values are only copied
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const Ref own = copies.image(declarations[i]);
        if (store.kind(own) == term::Kind::constant) {
            store.sort(own) == term::Sort::boolean ? evaluator.assign_truth(own, values.holds(symbols[i], unlimited))
                                                   : evaluator.assign(own, values.value(symbols[i], unlimited));
        }
    }
}

std::vector<Function> Model::declarations() const {
    const Access access{snapshot_.pointer->pool};
    std::vector<Function> functions;
    for (const Ref symbol : snapshot_.pointer->declarations) {
        functions.push_back(access.function(symbol));
    }
    return functions;
}

Model::Table Model::table(const Function& function) const {
    detail::Snapshot& snapshot = *snapshot_.pointer;
    const Access access{snapshot.pool};
    detail::Pool& pool = access.pool;
    const Ref symbol = access.ref(function);
    if (!snapshot.copies.has(symbol)) {
        throw UsageError{"this model has no " + smtlib::cite(pool.name(symbol))};
    }
    Budget unlimited;
    Table table{{}, access.term(value_of(snapshot, pool, symbol, unlimited))};
    const auto results = snapshot.evaluator.tables().find(model::number_of(snapshot.copies.image(symbol)));
    if (results == snapshot.evaluator.tables().end()) {
        return table;
    }
    for (const auto& [arguments, result] : results->second) {
        std::vector<Term> point;
        for (const term::Sort sort : pool.store.domain(symbol)) {
            point.push_back(access.term(pool.value(arguments[point.size()], sort)));
        }
        table.entries.emplace_back(std::move(point), access.term(pool.value(result, pool.store.sort(symbol))));
    }
    return table;
}

Term Model::evaluate(const Term& term, bool completion, Budget budget) const {
    detail::Snapshot& snapshot = *snapshot_.pointer;
    const Access access{snapshot.pool};
    term::Store& store = access.pool.store;
    const Ref whole = access.ref(term);
    term::Copies values;
    for (const Ref part : completion ? std::vector{whole} : closed_parts(store, whole, snapshot.copies)) {
        if (!values.has(part)) {
            values.set(part, value_of(snapshot, access.pool, part, budget));
        }
    }
    return access.term(values.copy(store, whole, store, std::identity{}));
}

} // namespace nullsat::smt
