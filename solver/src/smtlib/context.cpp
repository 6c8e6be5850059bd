#include "solver/src/smtlib/context.hpp"

#include "solver/src/smtlib/foreign.hpp"
#include "solver/src/smtlib/operators.hpp"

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
    const Sort sort = sorts_.parse(command[has_parameter_list ? 3 : 2]);
    if (has_parameter_list && command[2].list_of("sorts").size() > 0) {
        command[2].fail_unsupported("uninterpreted functions, such as " + cite(name) + ", are not supported");
    }
    functions_.add(name, {.role = Role::constant, .term = store_.constant(sort)});
}

void Context::define_function(Expression command) {
    static_cast<void>(parser_.new_name(command[1]));
    Meaning meaning{.role = Role::definition, .position = static_cast<std::uint32_t>(store_.size())};
    const bool has_parameter_list = command.size() == 5;
    if (has_parameter_list) {
        for (const Expression parameter : command[2].list_of("parameters")) {
            if (parameter.size() != 2) {
                parameter.fail_expected("a parameter (NAME SORT)");
            }
            parser_.add_parameter(parameter[0], sorts_.parse(parameter[1]));
            ++meaning.number;
        }
    }
    const Expression sort = command[has_parameter_list ? 3 : 2];
    meaning.term = parser_.parse(sort.end(), sorts_.parse(sort));
    functions_.add(parser_.new_name(command[1]), meaning); // asked again, as the body may have taken the name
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
    // The standard drops the constants, but Z3 keeps them and pySMT relies on that.
    std::vector<std::pair<std::string, Sort>> leftovers;
    for (const std::size_t entry : constants()) {
        leftovers.emplace_back(functions_.name(entry), store_.sort(functions_.meaning(entry).term));
    }
    truncate(built_in_);
    for (const auto& [name, sort] : leftovers) {
        functions_.add(name, {.role = Role::leftover, .term = store_.constant(sort)});
    }
}

std::vector<std::size_t> Context::constants() const {
    std::vector<std::size_t> entries;
    for (std::size_t entry = built_in_.functions; entry < functions_.size(); ++entry) {
        const Role role = functions_.meaning(entry).role;
        if (role == Role::constant || (role == Role::leftover && !functions_.is_hidden(entry))) {
            entries.push_back(entry);
        }
    }
    return entries;
}

void Context::truncate(const Mark& mark) {
    problem_.forget_terms(mark.terms);
    functions_.truncate(mark.functions);
    sorts_.truncate(mark.sorts);
}

} // namespace nullsat::smtlib
