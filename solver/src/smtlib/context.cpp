#include "solver/src/smtlib/context.hpp"

#include "solver/src/smtlib/foreign.hpp"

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
    declare(name, std::move(domain), sorts_.parse(command[has_parameter_list ? 3 : 2]));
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

void Context::assert_formula(Expression formula, bool for_cores, bool keeps_text) {
    const Ref term = parser_.parse_formula(formula);
    // The outermost name is added last.
    const std::size_t newest = functions_.size() - 1;
    const bool tracked = for_cores && newest >= before_command_.functions && functions_.meaning(newest).term == term;
    assertion_names_.resize(problem_.assertions().size());
    assertion_names_.push_back(static_cast<std::uint32_t>(newest));
    if (keeps_text) {
        assertion_texts_.resize(problem_.assertions().size());
        assertion_texts_.push_back(formula.to_string());
    }
    problem_.add(term, tracked);
}

void Context::push(std::uint64_t count) {
    if (count > 0) {
        levels_.push_back({mark(), depth() + count});
        problem_.push();
    }
}

void Context::pop(std::uint64_t count) {
    const std::uint64_t target = depth() - count;
    for (; depth() > target; levels_.pop_back()) {
        const Mark kept = global_ ? mark() : levels_.back().mark;
        problem_.pop(kept.terms);
        truncate(kept);
    }
    push(target - depth());
}

void Context::reset_assertions() {
    problem_.clear();
    levels_.clear();
    if (global_) {
        return;
    }
    // The standard drops the declarations, but Z3 keeps them and pySMT relies on that.
    std::vector<std::tuple<std::string, std::vector<Sort>, Sort>> leftovers;
    for (const std::size_t entry : declarations()) {
        const Ref symbol = functions_.meaning(entry).term;
        const std::span<const Sort> domain = store_.domain(symbol);
        leftovers.emplace_back(functions_.name(entry), std::vector(domain.begin(), domain.end()), store_.sort(symbol));
    }
    sorts_.drop_definitions();
    truncate({built_in_.terms, built_in_.functions, sorts_.mark()});
    for (auto& [name, domain, range] : leftovers) {
        declare(name, std::move(domain), range, Role::leftover);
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
Ref Context::declare(std::string_view name, std::vector<Sort> domain, Sort range, Role role) {
    const auto tag = static_cast<std::uint32_t>(functions_.size());
    const auto arity = static_cast<std::uint32_t>(domain.size());
    const Ref symbol = arity == 0 ? store_.constant(range, tag) : store_.function(std::move(domain), range, tag);
    functions_.add(name, {.role = role, .term = symbol, .number = arity});
    return symbol;
}

void Context::truncate(const Mark& mark) {
    problem_.forget_terms(mark.terms);
    macros_.truncate(mark.terms);
    functions_.truncate(mark.functions);
    sorts_.truncate(mark.sorts);
}

} // namespace nullsat::smtlib
