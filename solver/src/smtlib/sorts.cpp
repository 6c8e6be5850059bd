#include "solver/src/smtlib/sorts.hpp"

#include "solver/src/smtlib/foreign.hpp"

namespace nullsat::smtlib {

Sorts::Sorts() {
    for (const Sort sort : {Sort::boolean, Sort::real}) {
        names_.add(spell(sort), {.role = Role::sort, .sort = sort});
    }
}

void Sorts::declare(Expression command) {
    const std::string_view name = new_name(command[1]);
    if (command.size() > 2) {
        static_cast<void>(command[2].count());
    }
    names_.add(name, {.role = Role::unsupported});
}

void Sorts::define(Expression command) {
    const std::string_view name = new_name(command[1]);
    Symbols parameters;
    for (const Expression parameter : command[2].list_of("sort parameters")) {
        parameters.add(parameter.name(),
                       {.role = Role::projection, .position = static_cast<std::uint32_t>(parameters.size())});
    }
    Meaning meaning = resolve(command[3], &parameters);
    meaning.number = static_cast<std::uint32_t>(parameters.size());
    names_.add(name, meaning);
}

void Sorts::declare_unsupported(Expression names) {
    for (Expression item = names; item != names.end(); item = item.begin()) {
        if (item.is_symbol() && names_.find(item.name()) == nullptr) {
            names_.add(item.name(), {.role = Role::unsupported});
        }
    }
}

bool Sorts::is_unsupported(std::string_view name) const {
    const Meaning* meaning = names_.find(name);
    return meaning == nullptr ? is_foreign_sort(name) : meaning->role == Role::unsupported;
}

Meaning Sorts::resolve(Expression sort, const Symbols* parameters) const {
    for (;;) {
        const Expression head = sort.is_list() && sort.size() > 1 ? sort[0] : sort;
        if (!head.is_symbol()) {
            sort.fail_expected("a sort");
        }
        if (const Meaning* parameter =
                parameters != nullptr && head == sort ? parameters->find(head.name()) : nullptr) {
            return *parameter;
        }
        const Meaning* meaning = names_.find(head.name());
        if (meaning == nullptr || meaning->role == Role::unsupported) {
            if (is_unsupported(head.name()) || head.is("_")) {
                sort.fail_unsupported("the sort " + cite(sort.to_string()) + " is not supported");
            }
            head.fail("unknown sort " + cite(head.name()) + "; the sorts are Real and Bool");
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

std::string_view Sorts::new_name(Expression symbol) const {
    const Meaning* old = names_.find(symbol.name());
    if (old != nullptr && old->role != Role::unsupported) {
        symbol.fail("the sort " + cite(symbol.name()) + " is already declared");
    }
    return symbol.name();
}

std::string_view spell(Sort sort) {
    return sort == Sort::real ? "Real" : "Bool";
}

} // namespace nullsat::smtlib
