#include "core/src/real/detacher.hpp"
#include "solver/src/api/pool.hpp"
#include "solver/src/lower/simplify.hpp"
#include "solver/src/smtlib/session.hpp"
#include "solver/src/smtlib/suggestion.hpp"

#include <sstream>

namespace nullsat::smt {

using detail::Access;
using detail::kind_of;
using term::Ref;

namespace {

Ref symbol_of(const term::Store& store, Ref term) {
    const Term::Kind kind = kind_of(store, term);
    if (kind != Term::Kind::constant && kind != Term::Kind::application) {
        throw UsageError{"only a constant or an application has a function"};
    }
    return kind == Term::Kind::constant ? term : store.children(term)[0];
}

} // namespace

Sort Sort::declared(std::string_view name) {
    if (name == "Bool" || name == "Real" || name == "Int" || name.find('|') != std::string_view::npos) {
        throw UsageError{"a declared sort cannot be named " + smtlib::cite(name)};
    }
    return {Kind::declared, std::string{name}, 0};
}

Sort Sort::field(const Rational& order) {
    term::SortTable table;
    return Access::sort(table[table.field(order)]);
}

Term::Kind Term::kind() const {
    const Access access{*this};
    return kind_of(access.pool.store, access.ref(*this));
}

Sort Term::sort() const {
    const Access access{*this};
    return Access::sort(access.pool.store.sorts()[access.pool.store.sort(access.ref(*this))]);
}

std::string Term::name() const {
    const Access access{*this};
    const term::Store& store = access.pool.store;
    const Ref own = access.ref(*this);
    const Kind kind = kind_of(store, own);
    return std::string{kind == Kind::value || kind == Kind::operation ? smtlib::as_operation(store, own).name
                                                                      : access.pool.name(symbol_of(store, own))};
}

std::vector<Term> Term::children() const {
    const Access access{*this};
    const Ref own = access.ref(*this);
    const std::vector<Ref> arguments = smtlib::as_operation(access.pool.store, own).arguments;
    return access.terms(std::span{arguments}.subspan(kind_of(access.pool.store, own) == Kind::application ? 1 : 0));
}

Function Term::function() const {
    const Access access{*this};
    return access.function(symbol_of(access.pool.store, access.ref(*this)));
}

Real Term::value() const {
    const Access access{*this};
    const term::Store& store = access.pool.store;
    const Ref own = access.ref(*this);
    if (kind_of(store, own) != Kind::value) {
        throw UsageError{"this term is not a value; a model can evaluate it"};
    }
    return real::Detacher{}(access.pool.number(own));
}

Term Term::simplified() const {
    const Access access{*this};
    return access.term(encode::simplified(access.pool.store, access.ref(*this)));
}

Term Term::substituted(const std::vector<std::pair<Term, Term>>& replacements) const {
    const Access access{*this};
    term::Store& store = access.pool.store;
    term::Copies copies;
    for (const auto& [first, second] : replacements) {
        const Ref old = access.ref(first);
        if (kind_of(store, old.positive()) == Kind::value || store.sort(old) != store.sort(access.ref(second))) {
            throw UsageError{"a term that is not a value can be replaced, and only by one of its sort"};
        }
        copies.set(old, access.ref(second));
    }
    return access.term(copies.copy(store, access.ref(*this), store, std::identity{}));
}

std::string Term::to_string() const {
    const Access access{*this};
    const Ref own = access.ref(*this);
    return smtlib::Printer{access.pool.store, {&own, 1}, access.pool.name_of_tag()}.text_with_lets(own);
}

std::ostream& operator<<(std::ostream& out, const Term& term) {
    return out << term.to_string();
}

std::string Function::name() const {
    const Access access{symbol_};
    return std::string{access.pool.name(access.ref(symbol_))};
}

std::vector<Sort> Function::domain() const {
    const Access access{symbol_};
    std::vector<Sort> sorts;
    for (const term::Sort sort : access.pool.store.domain(access.ref(symbol_))) {
        sorts.push_back(Access::sort(access.pool.store.sorts()[sort]));
    }
    return sorts;
}

Sort Function::range() const {
    return symbol_.sort();
}

Term Function::apply(const std::vector<Term>& arguments) const {
    const Access access{symbol_};
    const Ref symbol = access.ref(symbol_);
    return access.term(
        smtlib::Applier{access.pool.store}.apply(access.pool.name(symbol), symbol, access.refs(arguments)));
}

Terms::Terms() : pool_{std::make_shared<detail::Pool>()} {}

Term Terms::constant(std::string_view name, const Sort& sort) const {
    const Access access{*this};
    return access.term(access.pool.symbol(name, {{}, access.pool.sort(sort)}));
}

Function Terms::function(std::string_view name, const std::vector<Sort>& domain, const Sort& range) const {
    const Access access{*this};
    term::Signature signature{{}, access.pool.sort(range)};
    for (const Sort& sort : domain) {
        signature.domain.push_back(access.pool.sort(sort));
    }
    return access.function(access.pool.symbol(name, signature));
}

Term Terms::fresh_constant(std::string_view prefix, const Sort& sort) const {
    const Access access{*this};
    return access.term(access.pool.fresh_symbol(prefix, {{}, access.pool.sort(sort)}));
}

Term Terms::truth(bool value) const {
    return Access{*this}.term(term::true_term.negated_if(!value));
}

Term Terms::number(const Real& value, const Sort& sort) const {
    const Access access{*this};
    const bool is_whole = value.is_rational() && value.rational().is_integer();
    if (sort.kind() == Sort::Kind::boolean || (sort.kind() != Sort::Kind::real && !is_whole) ||
        (sort.kind() == Sort::Kind::declared && value.sign() < 0)) {
        throw UsageError{smtlib::cite(value.to_string()) + " is not a value of the sort " + sort.name()};
    }
    return access.term(access.pool.value(value, access.pool.sort(sort)));
}

Term Terms::apply(std::string_view name, const std::vector<Term>& arguments,
                  const std::vector<Rational>& indices) const {
    const Access access{*this};
    const smtlib::Applier applier{access.pool.store};
    std::vector<Ref> operands = access.refs(arguments);
    if (smtlib::takes_indices(name)) {
        return access.term(applier.apply_indexed(name, indices, operands));
    }
    const smtlib::Operator* builtin = smtlib::find_operator(name);
    if (builtin == nullptr) {
        std::vector<std::string_view> names;
        for (const smtlib::Operator& known : smtlib::operators()) {
            names.push_back(known.name);
        }
        throw UsageError{"unknown operator " + smtlib::cite(name) + smtlib::suggestion(name, names)};
    }
    if (!indices.empty()) {
        throw UsageError{smtlib::cite(name) + " takes no index"};
    }
    return access.term(applier.apply(*builtin, operands));
}

std::vector<Term> Terms::parse(std::istream& script) const {
    const DefaultFloatingPoint guard;
    smtlib::Session session;
    session.replay(script, [](const smtlib::Context& /*context*/, std::span<const Ref> /*formulas*/) { return true; });
    const Access access{*this};
    return access.terms(access.pool.adopt(session.context(), session.context().problem().assertions()));
}

std::vector<Term> Terms::parse(std::string_view script) const {
    std::istringstream in{std::string{script}};
    return parse(in);
}

} // namespace nullsat::smt
