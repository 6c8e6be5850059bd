#include "solver/src/smtlib/printer.hpp"

#include "solver/src/model/spelling.hpp"
#include "solver/src/smtlib/replies.hpp"

namespace nullsat::smtlib {
namespace {

using term::Kind;

/// A deeper term is cut into definitions, which also bounds the recursion in `append`.
constexpr std::uint8_t max_inline_depth = 40;

std::string_view head_of(Kind kind) {
    switch (kind) {
    case Kind::conjunction:
        return "and";
    case Kind::choice:
        return "ite";
    case Kind::less:
        return "<";
    case Kind::equal:
        return "=";
    case Kind::sum:
        return "+";
    case Kind::product:
        return "*";
    case Kind::quotient:
        return "/";
    default:
        return "^";
    }
}

/// By node: 0, 1, or 2 for more.
std::vector<std::uint8_t> count_uses(const term::Store& store, std::span<const Ref> roots) {
    std::vector<std::uint8_t> uses(store.size());
    const auto use = [&](std::span<const Ref> terms) {
        for (const Ref term : terms) {
            uses[term.index()] = uses[term.index()] == 0 ? 1 : 2;
        }
    };
    use(roots);
    for (std::size_t index = store.size(); index-- > 0;) {
        if (uses[index] > 0) {
            use(store.children(Ref::to(index)));
        }
    }
    return uses;
}

} // namespace

Printer::Printer(const Context& context, std::span<const Ref> roots) : store_{context.store()} {
    const Symbols& functions = context.functions();
    std::size_t serial = 0;
    const auto unused_name = [&] {
        std::string name;
        do {
            name = "t!" + std::to_string(++serial);
        } while (functions.find(name) != nullptr);
        return name;
    };
    for (const std::size_t entry : context.constants()) {
        names_[functions.meaning(entry).term.index()] = spell_symbol(functions.name(entry));
    }
    const std::vector<std::uint8_t> uses = count_uses(store_, roots);
    std::vector<std::uint8_t> depths(store_.size());
    for (std::uint32_t index = 0; index < store_.size(); ++index) {
        const Ref term = Ref::to(index);
        const std::string sort{spell(store_.sort(term))};
        if (store_.kind(term) == Kind::constant) {
            const auto named = names_.contains(index) ? names_.find(index) : names_.emplace(index, unused_name()).first;
            preamble_ += "(declare-fun " + named->second + " () " + sort + ")\n";
        }
        for (const Ref child : uses[index] > 0 ? store_.children(term) : std::span<const Ref>{}) {
            depths[index] = std::max(depths[index], static_cast<std::uint8_t>(depths[child.index()] + 1));
        }
        if (depths[index] >= (uses[index] > 1 ? 1 : max_inline_depth)) {
            const std::string name = unused_name();
            preamble_.append("(define-fun " + name).append(" () " + sort).append(" " + text(term) + ")\n");
            names_[index] = name;
            depths[index] = 0;
        }
    }
}

std::string Printer::text(Ref term) const {
    std::string out;
    append(term, out);
    return out;
}

void Printer::append(Ref term, std::string& out) const {
    const Kind kind = store_.kind(term);
    if (kind == Kind::truth || kind == Kind::number) {
        out += kind == Kind::number ? model::spell(store_.value(term)) : term.negated() ? "false" : "true";
    } else if (term.negated()) {
        out += store_.sort(term) == Sort::real ? "(- " : "(not ";
        append(-term, out);
        out += ')';
    } else if (const auto named = names_.find(term.index()); named != names_.end()) {
        out += named->second;
    } else if (kind == Kind::irrational) {
        out += model::spell_as_root_object(store_.irrational(term));
    } else if (kind == Kind::root) {
        out += "(^ ";
        append(store_.children(term)[0], out);
        out += " " + model::spell(Rational{1, store_.exponent(term)}) + ")";
    } else {
        out.append("(").append(head_of(kind));
        for (const Ref child : store_.children(term)) {
            out += ' ';
            append(child, out);
        }
        out += ')';
    }
}

} // namespace nullsat::smtlib
