#include "solver/src/coq/problem.hpp"

#include <nullsat/core/error.hpp>

#include <algorithm>

namespace nullsat::coq {
namespace {

using Kind = Term::Kind;
using Reason = Premise::Reason;

// Coq's keywords, and the names that a statement needs.
constexpr std::string_view reserved =
    " Axiom CoFixpoint Definition False Fixpoint Hypothesis IF Parameter Prop R SProp Set Theorem True Type Variable "
    "as "
    "at by cofix div either else end exists exists2 fix for forall fun if in ite let match mod return then unsat using "
    "where "
    "with ";

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

// It has no prime, unlike the names of subterms and hypotheses.
std::string identifier(std::string name) {
    std::ranges::replace_if(
        name, [](char c) { return !is_letter(c) && (c < '0' || c > '9'); }, '_');
    name = name.empty() || !is_letter(name[0]) ? 'v' + name : name;
    return reserved.find(' ' + name + ' ') != std::string_view::npos ? name + '_' : name;
}

} // namespace

void refuse(const std::string& reason) {
    throw InputError{"cannot export to Coq: " + reason};
}

Problem::Problem(checker::Script& script) : script_{script}, formula_{script.formula()}, names_{"by_zero"} {
    script.listen([this](const std::string& name, std::vector<Value> arguments, const Value& result) {
        operations_.push_back({name, std::move(arguments), result});
        return operations_.size() - 1;
    });
}

void Problem::state() {
    // The question is among the whole terms that were heard, in their order. Others have been popped.
    std::vector<bool> is_needed(operations_.size());
    std::vector<std::size_t> asserted;
    auto wanted = script_.question().rbegin();
    for (std::size_t label = operations_.size() - 1; label > 0; --label) {
        const Operation& operation = operations_[label];
        if (operation.name == "assert" && wanted != script_.question().rend() && operation.result.literal == *wanted) {
            is_needed[label] = true;
            asserted.push_back(label);
            ++wanted;
        }
        for (const Value& argument : operation.arguments) {
            is_needed[argument.label] = is_needed[argument.label] || is_needed[label];
        }
    }
    for (std::size_t label = 1; label < operations_.size(); ++label) {
        operations_[label].term = is_needed[label] ? written(operations_[label]) : 0;
    }
    std::for_each(asserted.rbegin(), asserted.rend(), [&](std::size_t label) {
        add(Premise{Reason::hypothesis, {operations_[label].term}});
    });
}

std::optional<std::size_t> Problem::use_given(const Clause& clause) {
    // It may define a term that only the proof has.
    for (const Literal literal : clause) {
        if (const Polynomial* p = formula_.node(literal).polynomial; p != nullptr && !clauses_.contains(clause)) {
            std::ranges::for_each(checker::variables(*p), [&](Variable x) { variable(x); });
        }
    }
    const auto found = clauses_.find(clause);
    if (found == clauses_.end()) {
        return std::nullopt;
    }
    premises_[found->second].is_used = true;
    return found->second;
}

std::size_t Problem::use_congruence(Variable x, Variable y) {
    const checker::Unknown& a = formula_.unknown(x);
    const checker::Unknown& b = formula_.unknown(y);
    Premise premise{Reason::congruence, {}, {variable(x), variable(y)}, true};
    if (a.function != "/" && a.function != "declared") {
        refuse("the proof applies congruence to '" + a.function + "', which is stated as no function");
    }
    for (std::size_t i = 0; i < a.arguments.size(); ++i) {
        premise.formulas.push_back(
            comparison(terms_[premise.subjects[0]].parts[i], terms_[premise.subjects[1]].parts[i],
                       checker::difference(*a.arguments[i], *b.arguments[i]), checker::negative | checker::positive));
    }
    premise.formulas.push_back(comparison(premise.subjects[0], premise.subjects[1],
                                          checker::difference(checker::power_of(x), checker::power_of(y)),
                                          checker::zero));
    return add(std::move(premise));
}

std::vector<Symbol> Problem::symbols() const {
    std::vector<Symbol> all;
    std::ranges::transform(symbols_, std::back_inserter(all), [](const auto& entry) { return entry.second; });
    return all;
}

Id Problem::add(Term term) {
    script_.algebra().count(20 + term.parts.size());
    if (term.is_formula()) {
        formulas_.try_emplace(term.literal, terms_.size());
    }
    terms_.push_back(std::move(term));
    return terms_.size() - 1;
}

std::size_t Problem::add(Premise premise) {
    Clause clause;
    std::ranges::for_each(premise.formulas, [&](Id id) { clause.push_back(terms_[id].literal); });
    std::erase(clause, -checker::truth);
    clauses_.try_emplace(checker::sorted(std::move(clause)), premises_.size());
    premises_.push_back(std::move(premise));
    return premises_.size() - 1;
}

const std::string& Problem::symbol(const checker::Application& function, std::size_t arity, const std::string& type) {
    const auto [entry, is_new] = symbols_.try_emplace({function.function, function.index});
    Symbol& made = entry->second;
    if (is_new) {
        const auto index = static_cast<std::size_t>(function.index);
        const bool has_name = function.function == "declared" && index < script_.declared().size();
        const std::string stem = identifier(has_name ? script_.declared()[index] : function.function);
        made.name = stem;
        for (std::size_t count = symbols_.size(); !names_.insert(made.name).second; ++count) {
            made.name = stem + '_' + std::to_string(count);
        }
        for (made.type = type; arity > 0; --arity) {
            made.type.insert(0, "R -> ");
        }
    }
    return made.name;
}

// Its arguments are those that it was first written with, if any are given.
Id Problem::variable(Variable x, std::vector<Id> arguments) {
    if (const auto known = variables_.find(x); known != variables_.end()) {
        return known->second;
    }
    const checker::Unknown& unknown = formula_.unknown(x);
    const std::string& function = unknown.function;
    if (unknown.is_integer && function != "ite" && function != "name") {
        refuse("the problem has integers or finite fields, and only problems over the reals can be stated");
    }
    const bool is_root = function == "root" || function == "algebraic";
    if (arguments.empty() && !is_root) {
        if (function == "ite") {
            arguments.push_back(formula(unknown.index));
        }
        std::ranges::for_each(unknown.arguments, [&](const Polynomial* p) { arguments.push_back(polynomial(*p)); });
    }
    Term term{.kind = Kind::variable, .parts = std::move(arguments), .variable = x};
    if (function == "/") {
        symbols_[{"by_zero", 0}] = {"by_zero", "R -> R"};
        term.head = "div by_zero";
    } else if (function == "ite") {
        term.head = "ite";
    } else if (function != "name") {
        term.head = symbol({function, is_root ? static_cast<int>(x) : unknown.index}, term.parts.size(), "R");
    }
    const Id made = variables_[x] = add(std::move(term));
    define(made);
    return made;
}

void Problem::define(Id term) {
    const Polynomial x = checker::power_of(terms_[term].variable);
    const checker::Unknown& unknown = formula_.unknown(terms_[term].variable);
    const std::vector<Id> parts = terms_[term].parts;
    const auto equals = [&](Id part, std::size_t argument) {
        return comparison(part, term, checker::difference(*unknown.arguments[argument], x), checker::zero);
    };
    if (unknown.function == "ite") {
        add(Premise{Reason::ite_then, {negation(parts[0]), equals(parts[1], 0)}, {term}});
        add(Premise{Reason::ite_else, {parts[0], equals(parts[2], 1)}, {term}});
    } else if (unknown.function == "name") {
        add(Premise{Reason::name, {equals(parts[0], 0)}, {term}});
    } else if (unknown.function == "/") {
        const Polynomial& divisor = *unknown.arguments[1];
        const Polynomial excess = checker::difference(script_.algebra().multiply(divisor, x), *unknown.arguments[0]);
        add(Premise{Reason::quotient,
                    {comparison(parts[1], number(0), divisor, checker::zero),
                     comparison(add({Kind::product, {parts[1], term}}), parts[0], excess, checker::zero)},
                    {term}});
    } else {
        for (const Clause& clause : unknown.definition) {
            Premise hypothesis{Reason::hypothesis, {}};
            std::ranges::for_each(clause, [&](Literal literal) { hypothesis.formulas.push_back(formula(literal)); });
            add(std::move(hypothesis));
        }
    }
}

Id Problem::number(const mpq_class& value) {
    const Id numerator = add({Kind::number, {}, value.get_num()});
    return value.get_den() == 1 ? numerator : add({Kind::fraction, {numerator, number(value.get_den())}});
}

Id Problem::polynomial(const Polynomial& p) {
    std::optional<Id> sum;
    for (const auto& [monomial, coefficient] : p) {
        std::optional<Id> product;
        if (coefficient != 1 || monomial.empty()) {
            product = number(coefficient);
        }
        for (const auto& [x, exponent] : monomial) {
            const Id power = exponent == 1 ? variable(x) : add({Kind::power, {variable(x)}, exponent});
            product = product ? add({Kind::product, {*product, power}}) : power;
        }
        sum = sum ? add({Kind::sum, {*sum, *product}}) : *product;
    }
    return sum ? *sum : number(0);
}

Id Problem::formula(Literal literal) {
    if (std::abs(literal) == checker::truth) {
        return add({.kind = Kind::constant, .literal = literal});
    }
    if (const auto known = formulas_.find(literal); known != formulas_.end()) {
        return known->second;
    }
    const checker::Node& node = formula_.node(literal);
    if (node.kind == checker::Node::Kind::atom) {
        return comparison(polynomial(*node.polynomial), number(0), *node.polynomial, node.signs(literal));
    }
    if (literal < 0) {
        return negation(formula(-literal));
    }
    if (node.kind == checker::Node::Kind::input) {
        return add({.kind = Kind::input, .literal = literal, .head = symbol(node.name, 0, "Prop")});
    }
    if (node.children.empty()) {
        refuse("the problem has finite fields, and only problems over the reals can be stated");
    }
    std::vector<Id> parts;
    std::ranges::for_each(node.children, [&](Literal child) { parts.push_back(formula(child)); });
    return connect(node.kind == checker::Node::Kind::choice ? Kind::choice : Kind::conjunction, std::move(parts));
}

Id Problem::negation(Id formula) {
    return add({.kind = Kind::negation, .parts = {formula}, .literal = -terms_[formula].literal});
}

Id Problem::comparison(Id a, Id b, Polynomial difference, Signs signs) {
    mpq_class ratio = difference.empty() ? 0 : difference.rbegin()->second;
    const Literal literal = formula_.atom(std::move(difference), signs);
    if (const Polynomial* normalised = formula_.node(literal).polynomial) {
        ratio /= normalised->rbegin()->second;
    }
    return add({Kind::comparison, {a, b}, ratio, literal, signs});
}

Id Problem::connect(Kind kind, std::vector<Id> parts) {
    if (parts.size() == 1) {
        return parts[0];
    }
    Clause of;
    std::ranges::for_each(parts, [&](Id part) { of.push_back(terms_[part].literal); });
    if (kind == Kind::implication) {
        of.back() = -of.back();
    }
    const Literal literal = kind == Kind::conjunction   ? formula_.all(of)
                            : kind == Kind::disjunction ? formula_.any(of)
                            : kind == Kind::implication
                                ? -formula_.all(of)
                                : formula_.choice(of[0], of[1], kind == Kind::choice ? of[2] : -of[1]);
    return add({.kind = kind, .parts = std::move(parts), .literal = literal});
}

} // namespace nullsat::coq
