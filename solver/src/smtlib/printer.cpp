#include "solver/src/smtlib/printer.hpp"

#include "solver/src/model/spelling.hpp"
#include "solver/src/smtlib/replies.hpp"
#include "solver/src/term/walk.hpp"

namespace nullsat::smtlib {
namespace {

using term::Kind;

/// A deeper term is cut into definitions, which also bounds the recursion in `append`.
constexpr std::uint8_t max_inline_depth = 40;

std::string_view head_of(Kind kind, bool is_in_field) {
    switch (kind) {
    case Kind::conjunction:
        return "and";
    case Kind::choice:
        return "ite";
    case Kind::less:
        return "<";
    case Kind::equal:
    case Kind::field_equal:
        return "=";
    case Kind::sum:
        return is_in_field ? "ff.add" : "+";
    case Kind::product:
        return is_in_field ? "ff.mul" : "*";
    case Kind::quotient:
        return "/";
    case Kind::power:
    case Kind::root:
        return "^";
    case Kind::div:
        return "div";
    case Kind::mod:
        return "mod";
    case Kind::floor:
        return "to_int";
    case Kind::to_real:
        return "to_real";
    default:
        return "";
    }
}

bool is_symbol(Kind kind) {
    return kind == Kind::constant || kind == Kind::function;
}

std::vector<Ref> with_declarations(const Context& context, std::span<const Ref> roots) {
    std::vector<Ref> all(roots.begin(), roots.end());
    for (const std::size_t entry : context.declarations()) {
        all.push_back(context.functions().meaning(entry).term);
    }
    return all;
}

} // namespace

Operation as_operation(const term::Store& store, Ref term) {
    const Kind kind = store.kind(term);
    const bool is_in_field = store.sorts().field_of(store.sort(term)) != nullptr;
    const bool is_formula = store.sort(term) == Sort::boolean;
    std::vector<Ref> children(store.children(term).begin(), store.children(term).end());
    if (kind == Kind::truth || kind == Kind::number) {
        return {};
    }
    if (!term.negated()) {
        const bool is_equivalence = is_formula && kind == Kind::choice && children[1] == -children[2];
        return is_equivalence ? Operation{"=", {children[0], children[1]}}
                              : Operation{head_of(kind, is_in_field), std::move(children)};
    }
    if (kind == Kind::less) {
        return {"<=", {children[1], children[0]}};
    }
    if (kind == Kind::conjunction) {
        std::ranges::transform(children, children.begin(), std::negate{});
        return {"or", std::move(children)};
    }
    return {is_formula ? "not" : is_in_field ? "ff.neg" : "-", {-term}};
}

Printer::Printer(const term::Store& store, std::span<const Ref> roots, const NameOfTag& name_of)
    : store_{store}, nodes_{term::nodes_below(store, roots)} {
    std::unordered_map<std::uint32_t, std::size_t> uses;
    for (const Ref root : roots) {
        ++uses[root.index()];
    }
    for (const Ref node : nodes_) {
        sorts_.insert(store.sort(node));
        sorts_.insert(store.domain(node).begin(), store.domain(node).end());
        const std::span<const Ref> children = store.children(node);
        const bool is_equivalence = store.kind(node) == Kind::choice && as_operation(store, node).name == "=";
        for (const Ref child : is_equivalence ? children.first(2) : children) {
            ++uses[child.index()];
        }
    }
    name_symbols(name_of);
    std::unordered_map<std::uint32_t, std::uint8_t> depths;
    for (const Ref node : nodes_) {
        std::uint8_t depth = 0;
        for (const Ref child : store.children(node)) {
            depth = std::max(depth, static_cast<std::uint8_t>(depths[child.index()] + 1));
        }
        if (depth >= (uses[node.index()] > 1 ? 1 : max_inline_depth)) {
            definitions_.emplace_back(node, text(node));
            names_[node.index()] = unused_name();
        } else {
            depths[node.index()] = depth;
        }
    }
}

Printer::Printer(const Context& context, std::span<const Ref> roots)
    : Printer{context.store(), with_declarations(context, roots),
              [&](std::uint32_t entry) { return context.functions().name(entry); }} {}

std::string Printer::preamble() const {
    const auto spelling = [&](Sort sort) { return store_.sorts()[sort].spelling; };
    std::string out = "(set-logic " + logic() + ")\n" + declare_sorts();
    for (const Ref node : nodes_) {
        if (is_symbol(store_.kind(node))) {
            out += "(declare-fun " + names_.at(node.index()) + " (" + join(store_.domain(node), " ", spelling) + ") " +
                   spelling(store_.sort(node)) + ")\n";
        }
    }
    for (const auto& [node, body] : definitions_) {
        out += "(define-fun " + names_.at(node.index()) + " () " + spelling(store_.sort(node)) + " " + body + ")\n";
    }
    return out;
}

std::string Printer::text(Ref term) const {
    std::string out;
    append(term, out);
    return out;
}

std::string Printer::text_with_lets(Ref term) const {
    std::string out;
    for (const auto& [node, body] : definitions_) {
        out += "(let ((" + names_.at(node.index()) + " " + body + ")) ";
    }
    return out + text(term) + std::string(definitions_.size(), ')');
}

// The newest symbol of a name keeps it, as it would in a script.
void Printer::name_symbols(const NameOfTag& name_of) {
    for (const Ref node : nodes_) {
        if (!store_.children(node).empty()) {
            taken_.emplace(as_operation(store_, node).name);
        }
    }
    taken_.erase("");
    if (std::ranges::any_of(sorts_, [&](Sort sort) { return store_.sorts().field_of(sort) != nullptr; })) {
        taken_.emplace("ff.neg");
    }
    std::vector<Ref> nameless;
    for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
        if (!is_symbol(store_.kind(*node))) {
            continue;
        }
        const std::uint32_t tag = store_.tag(*node);
        if (tag != term::Store::untagged && taken_.emplace(name_of(tag)).second) {
            names_[node->index()] = spell_symbol(name_of(tag));
        } else {
            nameless.push_back(*node);
        }
    }
    for (auto node = nameless.rbegin(); node != nameless.rend(); ++node) {
        names_[node->index()] = unused_name();
    }
}

std::string Printer::unused_name() {
    std::string name;
    do {
        name = "t!" + std::to_string(++serial_);
    } while (taken_.contains(name));
    return name;
}

std::string Printer::logic() const {
    using Family = term::SortInfo::Family;
    const auto has = [&](Family family) {
        return std::ranges::any_of(sorts_, [&](Sort sort) { return store_.sorts()[sort].family == family; });
    };
    const bool has_functions = has(Family::declared) || std::ranges::any_of(nodes_, [&](Ref node) {
                                   return store_.kind(node) == Kind::function;
                               });
    const std::string prefix = has_functions ? "QF_UF" : "QF_";
    if (has(Family::field)) {
        return has(Family::real) || has(Family::integer) ? "ALL" : prefix + "FF";
    }
    // Z3 has no name for the mixed logic with functions.
    if (has(Family::integer) && has(Family::real)) {
        return has_functions ? "ALL" : "QF_NIRA";
    }
    return prefix + (has(Family::integer) ? "NIA" : "NRA");
}

std::string Printer::declare_sorts() const {
    std::map<std::string_view, std::size_t> arities;
    for (std::vector<Sort> open(sorts_.begin(), sorts_.end()); !open.empty();) {
        const term::SortInfo& sort = store_.sorts()[open.back()];
        open.pop_back();
        open.insert(open.end(), sort.arguments.begin(), sort.arguments.end());
        if (sort.family == term::SortInfo::Family::declared) {
            arities[sort.head] = sort.arguments.size();
        }
    }
    return join(arities, "", [](const auto& sort) {
        return "(declare-sort " + spell_symbol(sort.first) + " " + std::to_string(sort.second) + ")\n";
    });
}

void Printer::append(Ref term, std::string& out) const {
    const Kind kind = store_.kind(term);
    const auto named = names_.find(term.index());
    if (kind == Kind::truth || kind == Kind::number) {
        const Rational number = kind == Kind::number ? store_.value(term) : term.negated() ? 0 : 1;
        out += model::spell(model::Value{&store_.sorts()[store_.sort(term)], number});
    } else if (named != names_.end()) {
        const bool is_in_field = store_.sorts().field_of(store_.sort(term)) != nullptr;
        const char* negation = store_.sort(term) == Sort::boolean ? "(not " : is_in_field ? "(ff.neg " : "(- ";
        out += term.negated() ? negation + named->second + ")" : named->second;
    } else if (kind == Kind::irrational && !term.negated()) {
        out += model::spell_as_root_object(store_.irrational(term));
    } else {
        const Operation operation = as_operation(store_, term);
        out.append("(").append(operation.name);
        for (const Ref argument : operation.arguments) {
            out += out.back() == '(' ? "" : " ";
            append(argument, out);
        }
        out += ')';
    }
}

std::string spell_term(const Context& context, Ref term) {
    const auto name_of = [&](std::uint32_t entry) { return context.functions().name(entry); };
    return Printer{context.store(), {&term, 1}, name_of}.text_with_lets(term);
}

} // namespace nullsat::smtlib
