#include "solver/src/smtlib/context.hpp"

#include "solver/src/smtlib/operators.hpp"

namespace nullsat::smtlib {
namespace {

bool is_foreign_sort(std::string_view name) {
    constexpr std::string_view names = " Int _ Array String RegLan RegEx Seq Set List Bag Tuple RoundingMode Float16 "
                                       "Float32 Float64 Float128 ";
    return names.find(" " + std::string{name} + " ") != std::string_view::npos;
}

} // namespace

Context::Context(const Catalog& catalog) : problem_{store_, catalog} {
    for (const Operator& builtin : operators()) {
        functions_.add(builtin.name, {.role = Role::builtin, .number = static_cast<std::uint32_t>(functions_.size())});
    }
    for (const Sort sort : {Sort::boolean, Sort::real}) {
        sorts_.add(spell(sort), {.role = Role::sort, .sort = sort});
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
    const Sort sort = parse_sort(command[has_parameter_list ? 3 : 2]);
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
            parser_.add_parameter(parameter[0], parse_sort(parameter[1]));
            ++meaning.number;
        }
    }
    const Expression sort = command[has_parameter_list ? 3 : 2];
    meaning.term = parser_.parse(sort.end(), parse_sort(sort));
    functions_.add(parser_.new_name(command[1]), meaning); // asked again, as the body may have taken the name
}

void Context::declare_sort(Expression command) {
    const std::string_view name = new_sort_name(command[1]);
    if (command.size() > 2) {
        static_cast<void>(command[2].count());
    }
    sorts_.add(name, {.role = Role::unsupported});
}

void Context::define_sort(Expression command) {
    const std::string_view name = new_sort_name(command[1]);
    Symbols parameters;
    for (const Expression parameter : command[2].list_of("sort parameters")) {
        parameters.add(parameter.name(),
                       {.role = Role::projection, .position = static_cast<std::uint32_t>(parameters.size())});
    }
    Meaning meaning = resolve_sort(command[3], &parameters);
    meaning.number = static_cast<std::uint32_t>(parameters.size());
    sorts_.add(name, meaning);
}

void Context::declare_unsupported(Expression names) {
    // Stepping to `begin()` walks through every item, however deep.
    for (Expression item = names; item != names.end(); item = item.begin()) {
        const Meaning* old = item.is_symbol() ? functions_.find(item.name()) : nullptr;
        const bool replaces =
            old != nullptr && item == names && (old->role == Role::leftover || old->role == Role::builtin);
        if (item.is_symbol() && (old == nullptr || replaces)) {
            functions_.add(item.name(), {.role = Role::unsupported});
        }
    }
}

void Context::declare_unsupported_sorts(Expression names) {
    for (Expression item = names; item != names.end(); item = item.begin()) {
        if (item.is_symbol() && sorts_.find(item.name()) == nullptr) {
            sorts_.add(item.name(), {.role = Role::unsupported});
        }
    }
}

bool Context::mentions_unsupported(Expression expression) const {
    for (Expression item = expression; item != expression.end(); item = item.begin()) {
        const Meaning* meaning = item.is_symbol() ? functions_.find(item.name()) : nullptr;
        if ((meaning != nullptr && meaning->role == Role::unsupported) || item.is("forall") || item.is("exists")) {
            return true;
        }
    }
    return false;
}

void Context::assert_formula(Expression formula, bool for_cores) {
    const Ref term = parser_.parse(formula, Sort::boolean);
    // The outermost name is added last.
    const std::size_t newest = functions_.size() - 1;
    const bool tracked = for_cores && newest >= before_command_.functions && functions_.meaning(newest).term == term;
    assertion_names_.resize(problem_.assertions().size());
    assertion_names_.push_back(static_cast<std::uint32_t>(newest));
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

Meaning Context::resolve_sort(Expression sort, const Symbols* parameters) const {
    for (;;) {
        const Expression head = sort.is_list() && sort.size() > 1 ? sort[0] : sort;
        if (!head.is_symbol()) {
            sort.fail_expected("a sort");
        }
        if (const Meaning* parameter =
                parameters != nullptr && head == sort ? parameters->find(head.name()) : nullptr) {
            return *parameter;
        }
        const Meaning* meaning = sorts_.find(head.name());
        if (meaning == nullptr && !is_foreign_sort(head.name())) {
            head.fail("unknown sort " + cite(head.name()) + "; the sorts are Real and Bool");
        }
        if (meaning == nullptr || meaning->role == Role::unsupported) {
            sort.fail_unsupported("the sort " + cite(sort.to_string()) + " is not supported");
        }
        if (meaning->number != (sort.is_list() ? sort.size() - 1 : 0)) {
            sort.fail("the sort " + cite(head.name()) + " takes " + std::to_string(meaning->number) + " arguments");
        }
        if (meaning->role == Role::sort) {
            return *meaning;
        }
        sort = sort[meaning->position + 1];
    }
}

std::string_view Context::new_sort_name(Expression symbol) const {
    const Meaning* old = sorts_.find(symbol.name());
    if (old != nullptr && old->role != Role::unsupported) {
        symbol.fail("the sort " + cite(symbol.name()) + " is already declared");
    }
    return symbol.name();
}

} // namespace nullsat::smtlib
