#include "solver/src/api/pool.hpp"

namespace nullsat::smt::detail {

Term::Kind kind_of(const term::Store& store, Ref term) {
    const term::Kind kind = store.kind(term);
    if (kind == term::Kind::truth || kind == term::Kind::number) {
        return Term::Kind::value;
    }
    if (term.negated()) {
        return Term::Kind::operation;
    }
    return kind == term::Kind::irrational    ? Term::Kind::value
           : kind == term::Kind::constant    ? Term::Kind::constant
           : kind == term::Kind::application ? Term::Kind::application
                                             : Term::Kind::operation;
}

Ref Pool::symbol(std::string_view name, const term::Signature& signature) {
    if (name.find('|') != std::string_view::npos) {
        throw UsageError{"a name cannot hold '|', as " + smtlib::cite(name) + " does"};
    }
    for (auto [known, end] = symbols.equal_range(name); known != end; ++known) {
        if (signature.fits(store, known->second)) {
            return known->second;
        }
    }
    const Ref made = signature.declare(store, static_cast<std::uint32_t>(names.size()));
    symbols.emplace(names.emplace_back(name), made);
    return made;
}

Ref Pool::fresh_symbol(std::string_view prefix, const term::Signature& signature) {
    std::string name;
    do {
        name = std::string{prefix} + "!" + std::to_string(serial++);
    } while (symbols.contains(name));
    return symbol(name, signature);
}

smtlib::Printer::NameOfTag Pool::name_of_tag() const {
    return [this](std::uint32_t tag) { return std::string_view{names[tag]}; };
}

term::Sort Pool::sort(const Sort& sort) {
    switch (sort.kind()) {
    case Sort::Kind::boolean:
        return term::Sort::boolean;
    case Sort::Kind::real:
        return term::Sort::real;
    case Sort::Kind::integer:
        return term::Sort::integer;
    case Sort::Kind::declared:
        return store.sorts().declared(sort.name());
    default:
        return store.sorts().field(sort.order());
    }
}

Ref Pool::value(const Real& number, term::Sort sort) {
    if (sort == term::Sort::boolean) {
        return term::true_term.negated_if(number.sign() == 0);
    }
    return sort == term::Sort::real ? store.algebraic(number) : store.number(number.rational(), sort);
}

Real Pool::number(Ref value) const {
    if (!store.is_number(value)) {
        return store.kind(value) == term::Kind::irrational ? store.irrational(value) : Real{value.negated() ? 0 : 1};
    }
    const PrimeField* field = store.sorts().field_of(store.sort(value));
    return field == nullptr ? store.value(value) : (*field)(store.value(value)).value();
}

std::vector<Ref> Pool::adopt(const smtlib::Context& context, std::span<const Ref> terms) {
    const term::Store& from = context.store();
    // A fresh name must not be one that the context has, whether or not these terms hold it.
    const auto fresh = [&](const term::Signature& signature) {
        Ref made;
        do {
            made = fresh_symbol("witness", signature);
        } while (context.functions().find(name(made)) != nullptr);
        return made;
    };
    const auto named = [&](Ref own) {
        const term::Signature signature = term::Signature::of(from, own, store);
        const std::uint32_t entry = from.tag(own);
        const bool has_name = entry != term::Store::untagged && !context.functions().is_hidden(entry);
        return has_name ? symbol(context.functions().name(entry), signature) : fresh(signature);
    };
    term::Copies copies;
    std::vector<Ref> adopted;
    for (const Ref term : terms) {
        adopted.push_back(copies.copy(from, term, store, named));
    }
    return adopted;
}

Ref Access::ref(const Term& term) const {
    if (term.pool_ != handle) {
        throw UsageError{"the terms were made by separate Terms, which do not mix"};
    }
    return Ref::to(term.code_ / 2).negated_if(term.code_ % 2 == 1);
}

std::vector<Ref> Access::refs(const std::vector<Term>& terms) const {
    std::vector<Ref> converted;
    converted.reserve(terms.size());
    for (const Term& each : terms) {
        converted.push_back(ref(each));
    }
    return converted;
}

std::vector<Term> Access::terms(std::span<const Ref> refs) const {
    std::vector<Term> converted;
    converted.reserve(refs.size());
    for (const Ref each : refs) {
        converted.push_back(term(each));
    }
    return converted;
}

Sort Access::sort(const term::SortInfo& info) {
    return {info.family, info.name, info.field ? info.field->order() : 0};
}

} // namespace nullsat::smt::detail
