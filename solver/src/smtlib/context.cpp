#include "solver/src/smtlib/context.hpp"

#include "solver/src/smtlib/foreign.hpp"

#include <algorithm>
#include <array>

namespace nullsat::smtlib {

Context::Context(const Catalog& catalog) : problem_{store_, catalog} {
    for (const Operator& builtin : operators()) {
        functions_.add(builtin.name, {.role = Role::builtin, .number = static_cast<std::uint32_t>(functions_.size())});
    }
    built_in_ = before_command_ = mark();
}

void Context::begin_command() {
    before_command_ = mark();
    parser_.begin_command();
}

void Context::undo_command() {
    truncate(before_command_);
}

void Context::declare_function(Expression command) {
    const std::string_view name = parser_.new_name(command[1]);
    const bool has_parameter_list = command.size() == 4;
    std::vector<Sort> domain;
    if (has_parameter_list) {
        for (const Expression sort : command[2].list_of("sorts")) {
            domain.push_back(sorts_.parse(sort));
        }
    }
    declare(name, {std::move(domain), sorts_.parse(command[has_parameter_list ? 3 : 2])});
}

void Context::define_function(Expression command) {
    static_cast<void>(parser_.new_name(command[1]));
    const Ref first_parameter = Ref::to(store_.size());
    std::uint32_t arity = 0;
    const bool has_parameter_list = command.size() == 5;
    if (has_parameter_list) {
        for (const Expression parameter : command[2].list_of("parameters")) {
            if (parameter.size() != 2) {
                parameter.fail_expected("a parameter (NAME SORT)");
            }
            parser_.add_parameter(parameter[0], sorts_.parse(parameter[1]));
            ++arity;
        }
    }
    const Expression sort = command[has_parameter_list ? 3 : 2];
    const Ref body = parser_.parse(sort.end(), sorts_.parse(sort));
    // The name is asked again, as the body may have taken it.
    functions_.add(parser_.new_name(command[1]),
                   {.term = arity == 0 ? body : macros_.define(first_parameter, arity, body), .number = arity});
}

void Context::declare_unsupported(Expression names) {
    // Stepping to `begin()` walks through every item, however deep.
    for (Expression item = names; item != names.end(); item = item.begin()) {
        if (item.is_symbol() && parser_.is_free(item.name())) {
            functions_.add(item.name(), {.role = Role::unsupported});
        }
    }
}

void Context::declare_labels_unsupported(Expression command) {
    for (Expression item = command; item != command.end(); item = item.begin()) {
        if (item.is(":named") && item.end() != command.end() && item.end().is_symbol()) {
            declare_unsupported(item.end());
        }
    }
}

bool Context::mentions_unsupported(Expression expression) const {
    bool follows_keyword = false;
    for (Expression item = expression; item != expression.end(); item = item.begin()) {
        // An attribute's value is not a term.
        if (std::exchange(follows_keyword, item.token() == Token::keyword)) {
            continue;
        }
        if (item.token() == Token::string) {
            return true;
        }
        if (!item.is_symbol()) {
            continue;
        }
        const Meaning* meaning = functions_.find(item.name());
        if (meaning != nullptr ? meaning->role == Role::unsupported
                               : is_foreign(item.name()) || sorts_.is_unsupported(item.name())) {
            return true;
        }
    }
    return false;
}

// The assumptions' terms are dropped only once the command is known to be good, since a bad one has no effect.
void Context::assert_formula(Expression formula, bool for_cores, bool keeps_text) {
    Ref term = parser_.parse_formula(formula);
    if (drop_assumed()) {
        term = parser_.parse_formula(formula);
    }
    // The outermost name is added last.
    const std::size_t newest = functions_.size() - 1;
    const bool tracked = for_cores && newest >= before_command_.functions && functions_.meaning(newest).term == term;
    add(term, tracked ? std::optional{newest} : std::nullopt,
        keeps_text ? std::optional{formula.to_string()} : std::nullopt);
}

void Context::assert_formula(const std::function<std::pair<Ref, std::optional<Ref>>()>& make,
                             const std::function<std::string(Ref)>& text_of) {
    auto [term, label] = make();
    if (drop_assumed()) {
        std::tie(term, label) = make();
    }
    term = label ? store_.conjunction(std::array{*label, term}) : term;
    add(term, label ? std::optional<std::size_t>{store_.tag(*label)} : std::nullopt,
        text_of ? std::optional{text_of(term)} : std::nullopt);
}

// While half of the earlier assumptions come again they stay, with all that the engines know about them.
std::vector<Ref> Context::assume(const std::function<std::vector<Ref>()>& make) {
    std::vector<Ref> formulas = make();
    const auto count_from = [&](std::size_t first) {
        return static_cast<std::size_t>(
            std::ranges::count_if(formulas, [&](Ref term) { return term.index() >= first; }));
    };
    if (!can_drop_assumed()) {
        assumed_.reset();
    } else if (const std::size_t repeated = count_from(assumed_->start.terms) - count_from(assumed_->end.terms);
               2 * repeated < std::max<std::size_t>(assumed_->formulas, 1)) {
        drop_assumed();
        formulas = make();
    }
    Assumed& assumed = assumed_ ? *assumed_ : assumed_.emplace(Assumed{before_command_, {}});
    assumed.formulas += count_from(before_command_.terms);
    assumed.end = mark();
    begin_command();
    return formulas;
}

Ref Context::import(const term::Store& from, Ref term,
                    const std::function<std::string_view(std::uint32_t)>& name_of_tag) {
    return imports_.copy(from, term, store_, [&](Ref symbol) {
        const std::string_view name = name_of_tag(from.tag(symbol));
        const term::Signature signature = term::Signature::of(from, symbol, store_);
        const Meaning* known = functions_.find(name);
        const bool is_declared = known != nullptr && (known->role == Role::declared || known->role == Role::leftover);
        if (is_declared && signature.fits(store_, known->term)) {
            return known->term;
        }
        if (!parser_.is_free(name)) {
            throw UsageError{"in this solver " + cite(name) +
                             (is_declared ? " already has another sort" : " is built in or defined")};
        }
        std::ranges::for_each(signature.domain, [&](Sort sort) { sorts_.introduce(sort); });
        sorts_.introduce(signature.range);
        return declare(name, signature);
    });
}

void Context::push(std::uint64_t count) {
    if (count > 0) {
        drop_assumed();
        levels_.push_back({mark(), depth() + count});
        problem_.push();
    }
}

void Context::pop(std::uint64_t count) {
    const std::uint64_t target = depth() - count;
    drop_assumed();
    for (; depth() > target; levels_.pop_back()) {
        const Mark kept = global_ ? mark() : levels_.back().mark;
        problem_.pop(kept.terms);
        truncate(kept);
    }
    push(target - depth());
}

void Context::reset_assertions() {
    problem_.clear();
    drop_assumed();
    levels_.clear();
    if (global_) {
        return;
    }
    // The standard drops the declarations, but Z3 keeps them and pySMT relies on that.
    std::vector<std::pair<std::string, term::Signature>> leftovers;
    for (const std::size_t entry : declarations()) {
        leftovers.emplace_back(functions_.name(entry),
                               term::Signature::of(store_, functions_.meaning(entry).term, store_));
    }
    sorts_.drop_definitions();
    truncate({built_in_.terms, built_in_.functions, sorts_.mark()});
    for (const auto& [name, signature] : leftovers) {
        declare(name, signature, Role::leftover);
    }
}

std::vector<std::size_t> Context::declarations() const {
    std::vector<std::size_t> entries;
    for (std::size_t entry = built_in_.functions; entry < functions_.size(); ++entry) {
        const Role role = functions_.meaning(entry).role;
        if (role == Role::declared || (role == Role::leftover && !functions_.is_hidden(entry))) {
            entries.push_back(entry);
        }
    }
    return entries;
}

std::vector<std::size_t> Context::constants() const {
    std::vector<std::size_t> entries = declarations();
    std::erase_if(entries, [&](std::size_t entry) { return functions_.meaning(entry).number > 0; });
    return entries;
}

// A symbol's tag is its entry.
Ref Context::declare(std::string_view name, const term::Signature& signature, Role role) {
    const Ref symbol = signature.declare(store_, static_cast<std::uint32_t>(functions_.size()));
    functions_.add(name, {.role = role, .term = symbol, .number = static_cast<std::uint32_t>(signature.domain.size())});
    return symbol;
}

void Context::add(Ref formula, std::optional<std::size_t> name, std::optional<std::string> text) {
    const std::size_t position = problem_.assertions().size();
    if (name) {
        assertion_names_.resize(position);
        assertion_names_.push_back(static_cast<std::uint32_t>(*name));
    }
    if (text) {
        assertion_texts_.resize(position);
        assertion_texts_.push_back(std::move(*text));
    }
    problem_.add(formula, name.has_value());
}

// The store is a stack, so a name that came with the assumptions or after them keeps their terms.
bool Context::can_drop_assumed() const {
    return assumed_ && assumed_->end == before_command_ && assumed_->start.terms < assumed_->end.terms &&
           assumed_->start.functions == assumed_->end.functions;
}

// If it returns true, it has also taken back what this command has built.
bool Context::drop_assumed() {
    const bool drops = can_drop_assumed();
    if (drops) {
        truncate(assumed_->start);
        begin_command();
    }
    assumed_.reset();
    return drops;
}

void Context::truncate(const Mark& mark) {
    problem_.forget_terms(mark.terms);
    macros_.truncate(mark.terms);
    functions_.truncate(mark.functions);
    sorts_.truncate(mark.sorts);
    imports_.truncate(mark.imports);
}

} // namespace nullsat::smtlib
