#include "solver/src/smtlib/sorts.hpp"

#include "solver/src/smtlib/foreign.hpp"
#include "solver/src/term/limits.hpp"

#include <algorithm>

namespace nullsat::smtlib {
namespace {

constexpr std::size_t built_in_sorts = 2;
/// A definition's parameter is a declared sort named by this and its position, which no symbol can spell.
constexpr char parameter_mark = '|';

bool has_sort_arguments(Expression sort) {
    return sort.is_list() && sort.size() > 1 && sort[0].is_symbol() && !sort[0].is("_");
}

} // namespace

// `Int` is not among the names, so a script can take it for a sort of its own.
Sorts::Sorts(term::SortTable& table) : table_{table} {
    for (const Sort sort : {Sort::boolean, Sort::real}) {
        names_.add(table[sort].name, {.role = Role::sort, .sort = sort});
    }
}

void Sorts::declare(Expression command) {
    const std::string_view name = new_name(command[1]);
    const std::uint64_t arity = command.size() > 2 ? command[2].count() : 0;
    names_.add(name, {.role = Role::declared,
                      .number = static_cast<std::uint32_t>(std::min<std::uint64_t>(arity, UINT32_MAX))});
}

void Sorts::define(Expression command) {
    const std::string_view name = new_name(command[1]);
    std::vector<std::string_view> parameters;
    for (const Expression parameter : command[2].list_of("sort parameters")) {
        parameters.push_back(parameter.name());
    }
    const Sort pattern = resolve(command[3], parameters);
    names_.add(name, {.role = Role::sort, .sort = pattern, .number = static_cast<std::uint32_t>(parameters.size())});
}

void Sorts::declare_unsupported(Expression names) {
    for (Expression item = names; item != names.end(); item = item.begin()) {
        if (item.is_symbol() && names_.find(item.name()) == nullptr && !(names.is_list() && item.is("Int"))) {
            names_.add(item.name(), {.role = Role::unsupported});
        }
    }
}

void Sorts::introduce(Sort sort) {
    has_integers_ = has_integers_ || sort == Sort::integer;
    if (const term::SortInfo& info = table_[sort]; table_.is_declared(sort) && names_.find(info.head) == nullptr) {
        names_.add(info.head, {.role = Role::declared, .number = static_cast<std::uint32_t>(info.arguments.size())});
    }
}

Sort Sorts::field(std::string_view digits, Expression source) try {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
        source.fail_expected("a prime, as the order of a field");
    }
    return table_.field(term::checked_number(digits));
} catch (const UsageError&) {
    // Such a field may exist, so what uses it is left out and not merely wrong.
    source.fail_unsupported("the order " + cite(digits) + " of a field is not a prime");
}

bool Sorts::is_unsupported(std::string_view name) const {
    const Meaning* meaning = names_.find(name);
    return meaning == nullptr ? is_foreign_sort(name) : meaning->role == Role::unsupported;
}

void Sorts::truncate(const Mark& mark) {
    names_.truncate(mark.names);
    has_integers_ = mark.has_integers;
}

void Sorts::drop_definitions() {
    Symbols kept;
    for (std::size_t entry = 0; entry < names_.size(); ++entry) {
        if (entry < built_in_sorts || (names_.meaning(entry).role == Role::declared && !names_.is_hidden(entry))) {
            kept.add(names_.name(entry), names_.meaning(entry));
        }
    }
    names_ = std::move(kept);
}

Sort Sorts::resolve(Expression sort, Parameters parameters) {
    struct Frame {
        Expression sort;
        Expression next;
        std::size_t first_argument;
    };
    std::vector<Frame> frames;
    std::vector<Sort> values;
    for (;;) {
        // Another theory's sort is refused whole, whatever its arguments are.
        if (has_sort_arguments(sort) && !is_unsupported(sort[0].name())) {
            frames.push_back({sort, sort[1], values.size()});
        } else if (frames.empty()) {
            return apply(sort, {}, parameters);
        } else {
            values.push_back(apply(sort, {}, parameters));
        }
        for (; frames.back().next == frames.back().sort.end(); frames.pop_back()) {
            const Frame& top = frames.back();
            const Sort made = apply(top.sort, std::span{values}.subspan(top.first_argument), parameters);
            if (frames.size() == 1) {
                return made;
            }
            values.resize(top.first_argument);
            values.push_back(made);
        }
        sort = frames.back().next;
        ++frames.back().next;
    }
}

Sort Sorts::apply(Expression sort, std::span<const Sort> arguments, Parameters parameters) {
    const Expression head = sort.is_list() && sort.size() > 1 ? sort[0] : sort;
    if (!head.is_symbol()) {
        sort.fail_expected("a sort");
    }
    if (const auto found = std::ranges::find(parameters, head.name()); found != parameters.end() && head == sort) {
        return table_.declared(parameter_mark + std::to_string(found - parameters.begin()));
    }
    if (head.is("_") && sort.size() == 3 && sort[1].is("FiniteField")) {
        return field(sort[2].to_string(), sort[2]);
    }
    constexpr Meaning integers{.role = Role::sort, .sort = Sort::integer};
    const Meaning* meaning = names_.find(head.name());
    if (meaning == nullptr && head.name() == "Int") {
        meaning = &integers;
        use_integers();
    }
    if (meaning == nullptr || meaning->role == Role::unsupported || (head.is("_") && head != sort)) {
        if (is_unsupported(head.name()) || head.is("_")) {
            sort.fail_unsupported("the sort " + cite(sort.to_string()) + " is not supported");
        }
        head.fail("unknown sort " + cite(head.name()) + "; the built-in sorts are Real, Int and Bool");
    }
    if (meaning->number != arguments.size()) {
        sort.fail("the sort " + cite(head.name()) + " takes " + std::to_string(meaning->number) + " arguments");
    }
    if (meaning->role == Role::declared) {
        return table_.declared(head.name(), arguments);
    }
    return arguments.empty() ? meaning->sort : substitute(meaning->sort, arguments);
}

// The limit on a sort's length bounds the recursion.
Sort Sorts::substitute(Sort pattern, std::span<const Sort> arguments) {
    const term::SortInfo& info = table_[pattern];
    if (info.head.starts_with(parameter_mark)) {
        return arguments[std::stoul(info.head.substr(1))];
    }
    std::vector<Sort> images;
    for (const Sort argument : info.arguments) {
        images.push_back(substitute(argument, arguments));
    }
    return images.empty() ? pattern : table_.declared(info.head, images);
}

// A declared sort may be declared again, since it outlives `reset-assertions`.
std::string_view Sorts::new_name(Expression symbol) const {
    const Meaning* old = names_.find(symbol.name());
    if (old != nullptr && old->role == Role::sort) {
        symbol.fail("the sort " + cite(symbol.name()) + " is already declared");
    }
    return symbol.name();
}

} // namespace nullsat::smtlib
