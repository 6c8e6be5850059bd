#include "solver/src/api/snapshot.hpp"

#include "core/src/real/detacher.hpp"
#include "solver/src/term/walk.hpp"

namespace nullsat::smt {

using detail::Access;
using term::Ref;

namespace {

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

/// Whether a node whose children have values divides by zero, or is an even root of a negative number.
bool is_undefined(detail::Snapshot& snapshot, detail::Pool& pool, Ref node, Budget& budget) {
    const term::Store& store = pool.store;
    const auto sign_of_child = [&](std::size_t position) {
        return pool.number(value_of(snapshot, pool, store.children(node)[position], budget)).sign();
    };
    switch (store.kind(node)) {
    case term::Kind::quotient:
    case term::Kind::div:
    case term::Kind::mod:
        return sign_of_child(1) == 0;
    case term::Kind::root:
        return store.exponent(node) % 2 == 0 && sign_of_child(0) < 0;
    default:
        return false;
    }
}

/// The largest parts of `term` that have a value.
std::vector<Ref> closed_parts(detail::Snapshot& snapshot, detail::Pool& pool, Ref term, Budget& budget) {
    const term::Store& store = pool.store;
    std::unordered_set<std::uint32_t> open;
    std::vector<Ref> parts;
    const auto is_open = [&](Ref node) { return open.contains(node.index()); };
    for (const Ref node : term::nodes_below(store, {&term, 1})) {
        const bool is_symbol = store.kind(node) == term::Kind::constant || store.kind(node) == term::Kind::function;
        if (is_symbol ? !snapshot.copies.has(node)
                      : std::ranges::any_of(store.children(node), is_open) ||
                            (!snapshot.is_total && is_undefined(snapshot, pool, node, budget))) {
            open.insert(node.index());
            std::ranges::copy_if(store.children(node), std::back_inserter(parts), [&](Ref child) {
                return !is_open(child) && store.kind(child) != term::Kind::function;
            });
        }
    }
    return is_open(term) ? parts : std::vector{term};
}

} // namespace

detail::Snapshot::Snapshot(const Access& access, const smtlib::Context& context, model::Evaluator& values)
    : pool{access.handle} {
    std::vector<Ref> symbols;
    for (const std::size_t entry : context.declarations()) {
        symbols.push_back(context.functions().meaning(entry).term);
    }
    real::Detacher detached;
    const auto detached_table = [&](const model::Table& table) {
        model::Table copy;
        for (const auto& [arguments, result] : table) {
            std::vector<Real> point;
            std::ranges::transform(arguments, std::back_inserter(point), std::ref(detached));
            copy.emplace_hint(copy.end(), std::move(point), detached(result));
        }
        return copy;
    };
    model::Tables tables;
    for (const auto& [number, table] : values.tables()) {
        if (number < model::first_declared) {
            tables[number] = detached_table(table);
        }
    }
    const std::vector<Ref> adopted = access.pool.adopt(context, symbols);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const Ref own = declare(access.pool.store, adopted[i]);
        if (const auto table = values.tables().find(model::number_of(symbols[i])); table != values.tables().end()) {
            tables[model::number_of(own)] = detached_table(table->second);
        }
    }
    evaluator.begin_model(std::move(tables));
    Budget unlimited; // the values are only copied
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        if (context.store().kind(symbols[i]) == term::Kind::constant) {
            assign(declarations[i], detached(values.value(symbols[i], unlimited)));
        }
    }
}

detail::Snapshot::Snapshot(const Access& access, const std::vector<std::pair<Term, Term>>& values)
    : pool{access.handle}, is_total{false} {
    const term::Store& from = access.pool.store;
    for (const auto& [constant, value] : values) {
        const Ref symbol = access.ref(constant);
        if (kind_of(from, symbol) != Term::Kind::constant || copies.has(symbol) ||
            kind_of(from, access.ref(value)) != Term::Kind::value ||
            from.sort(symbol) != from.sort(access.ref(value))) {
            throw UsageError{"a model takes distinct constants, each with a value of its sort"};
        }
        declare(from, symbol);
    }
    evaluator.begin_model({});
    for (const auto& [constant, value] : values) {
        assign(access.ref(constant), access.pool.number(access.ref(value)));
    }
}

Ref detail::Snapshot::declare(const term::Store& from, Ref symbol) {
    const Ref own = term::Signature::of(from, symbol, store).declare(store);
    declarations.push_back(symbol);
    copies.set(symbol, own);
    return own;
}

void detail::Snapshot::assign(Ref constant, const Real& value) {
    const Ref own = copies.image(constant);
    store.sort(own) == term::Sort::boolean ? evaluator.assign_truth(own, value.sign() != 0)
                                           : evaluator.assign(own, value);
}

Model Terms::model(const std::vector<std::pair<Term, Term>>& values) const {
    return Access::model(std::make_shared<detail::Snapshot>(Access{*this}, values));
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
    for (const Ref part : completion ? std::vector{whole} : closed_parts(snapshot, access.pool, whole, budget)) {
        if (!values.has(part)) {
            values.set(part, value_of(snapshot, access.pool, part, budget));
        }
    }
    return access.term(values.copy(store, whole, store, std::identity{}));
}

} // namespace nullsat::smt
