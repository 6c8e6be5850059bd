#include "solver/src/coq/notation.hpp"

#include "solver/src/coq/spelling.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace nullsat::coq {
namespace {

using Kind = Term::Kind;

// It bounds the recursion here and in Coq.
constexpr std::size_t deepest_term = 100;

struct Operator {
    const char* constructor;
    const char* sign;
    int level = 0;
    /// The level of the first part, and of the others.
    int first = 0;
    int rest = 0;
};

Operator operator_of(const Term& term) {
    static constexpr std::array<std::pair<const char*, const char*>, 6> relations{{{"Less", " < "},
                                                                                   {"Equal", " = "},
                                                                                   {"AtMost", " <= "},
                                                                                   {"Greater", " > "},
                                                                                   {"Unequal", " <> "},
                                                                                   {"AtLeast", " >= "}}};
    switch (term.kind) {
    case Kind::sum:
        return {"Add", " + ", 50, 50, 49};
    case Kind::difference:
        return {"Sub", " - ", 50, 50, 49};
    case Kind::product:
        return {"Mul", " * ", 40, 40, 39};
    case Kind::fraction:
        return {"Div", " / ", 40, 40, 39};
    case Kind::opposite:
        return {"Opp", "- ", 50, 10};
    case Kind::power:
        return {"Pow", "", 30, 10};
    case Kind::negation:
        return {"Not", "~ ", 75, 10};
    case Kind::comparison:
        return {relations.at(term.signs - 1).first, relations.at(term.signs - 1).second, 70, 69, 69};
    case Kind::conjunction:
        return {"And", " /\\ ", 80, 79, 79};
    case Kind::disjunction:
        return {"Or", " \\/ ", 85, 79, 79};
    case Kind::implication:
        return {"Imp", " -> ", 99, premise_level, premise_level};
    case Kind::equivalence:
        return {"Iff", " <-> ", 95, premise_level, premise_level};
    default:
        return {"If", " ", 10, argument_level, argument_level};
    }
}

} // namespace

Notation::Notation(const Problem& problem, Derivation& derivation)
    : terms_{problem.terms()}, derivation_{derivation}, homes_(terms_.size()), slots_(terms_.size()),
      depths_(terms_.size()) {
    std::vector<Id> stated;
    std::vector<Id> used;
    for (const Premise& premise : problem.premises()) {
        if (premise.reason == Premise::Reason::hypothesis) {
            stated.insert(stated.end(), premise.formulas.begin(), premise.formulas.end());
        }
        if (premise.is_used) {
            used.insert(used.end(), premise.formulas.begin(), premise.formulas.end());
        }
    }
    std::vector<bool> is_placed(terms_.size());
    choose_names(stated, Home::statement, is_placed);
    choose_names(used, Home::proof, is_placed);
    choose_slots(used);
}

void Notation::choose_names(const std::vector<Id>& roots, Home home, std::vector<bool>& is_placed) {
    std::vector<std::size_t> uses(terms_.size());
    std::ranges::for_each(roots, [&](Id root) { ++uses[root]; });
    for (Id id = terms_.size(); id-- > 0;) {
        if (uses[id] > 0 && !is_placed[id]) {
            std::ranges::for_each(terms_[id].parts, [&](Id part) { ++uses[part]; });
        }
    }
    for (Id id = 0; id < terms_.size(); ++id) {
        const Term& term = terms_[id];
        if (uses[id] == 0 || is_placed[id]) {
            continue;
        }
        is_placed[id] = true;
        std::ranges::for_each(term.parts, [&](Id part) { depths_[id] = std::max(depths_[id], depths_[part] + 1); });
        const bool is_short =
            term.parts.empty() || (term.kind == Kind::negation && terms_[term.parts[0]].parts.empty());
        if (!is_short && (uses[id] > 1 || depths_[id] > deepest_term || term.kind == Kind::variable)) {
            homes_[id] = home;
            slots_[id].name = ++names_;
            depths_[id] = 0;
        }
    }
}

// A variable or an input has the checker's number, and a name has one beyond them all.
void Notation::choose_slots(const std::vector<Id>& roots) {
    const auto own_number = [](const Term& term) {
        return term.kind == Kind::input ? static_cast<std::size_t>(term.literal) : term.variable;
    };
    std::vector<bool> is_quoted(terms_.size());
    std::ranges::for_each(roots, [&](Id root) { is_quoted[root] = true; });
    std::size_t last = 0;
    std::ranges::for_each(terms_, [&](const Term& term) { last = std::max(last, own_number(term)); });
    for (Id id = terms_.size(); id-- > 0;) {
        const Term& term = terms_[id];
        if (is_quoted[id] && own_number(term) != 0) {
            slots_[id].key = own_number(term);
        } else if (is_quoted[id]) {
            slots_[id].key = homes_[id] == Home::none ? 0 : ++last;
            std::ranges::for_each(term.parts, [&](Id part) { is_quoted[part] = true; });
        }
    }
}

std::string Notation::spell(Id id, int level) const {
    if (homes_[id] != Home::none) {
        return name(id);
    }
    auto [text, own_level] = spelt(terms_[id]);
    return own_level > level ? '(' + text + ')' : std::move(text);
}

std::pair<std::string, int> Notation::spelt(const Term& term) const {
    if (term.kind == Kind::number) {
        return {term.number.get_str(), term.number < 0 ? 50 : 0};
    }
    if (term.kind == Kind::constant) {
        return {term.literal > 0 ? "True" : "False", 0};
    }
    if (term.parts.empty()) {
        return {term.head, 0};
    }
    const Operator op = operator_of(term);
    std::string text = term.kind == Kind::choice ? "either " : term.head.empty() ? "" : term.head + ' ';
    text += term.kind == Kind::opposite || term.kind == Kind::negation ? op.sign : "";
    text += spell(term.parts[0], op.first);
    for (const Id part : std::span{term.parts}.subspan(1)) {
        text += op.sign + spell(part, op.rest);
    }
    return {term.kind == Kind::power ? text + " ^ " + term.number.get_str() : text, op.level};
}

std::string Notation::quote(Id id) {
    if (terms_[id].kind == Kind::input) {
        derivation_.literal(terms_[id].literal);
    }
    return has_slot(id) ? (terms_[id].is_formula() ? "(B " : "(V ") + std::to_string(slot(id)) + ')'
                        : quote_definition(id);
}

std::string Notation::quote_definition(Id id) {
    const Term& term = terms_[id];
    if (term.kind == Kind::number) {
        return "(N " + argument(term.number.get_num()) + ')';
    }
    if (term.kind == Kind::constant) {
        return term.literal > 0 ? "Top" : "Bottom";
    }
    const auto quoted = [&](Id part) { return quote(part); };
    const bool is_chain = term.kind >= Kind::conjunction && term.kind <= Kind::implication;
    std::string text = term.kind == Kind::comparison ? "(Cmp " : "(";
    text.append(operator_of(term).constructor) += ' ';
    if (term.kind >= Kind::comparison) {
        text += derivation_.literal(term.literal) + ' ';
    }
    text += joined(std::span{term.parts}.first(is_chain ? 1 : term.parts.size()), " ", quoted);
    if (is_chain) {
        text += ' ' + listed(std::span{term.parts}.subspan(1), quoted);
    } else if (term.kind == Kind::power) {
        text += ' ' + term.number.get_str();
    } else if (term.kind == Kind::comparison) {
        text += ' ' + argument(term.number.get_num()) + ' ' + term.number.get_den().get_str();
    }
    return text + ')';
}

} // namespace nullsat::coq
