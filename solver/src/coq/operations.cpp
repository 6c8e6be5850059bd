#include "solver/src/coq/problem.hpp"

#include <algorithm>
#include <span>

// The operators of SMT-LIB, as those of Coq.
namespace nullsat::coq {
namespace {

using Kind = Term::Kind;

bool are_numbers(std::span<const Value> values) {
    return std::ranges::all_of(values, [](const Value& value) { return value.polynomial != nullptr; });
}

bool are_formulas(std::span<const Value> values) {
    return std::ranges::all_of(values, [](const Value& value) { return value.polynomial == nullptr; });
}

bool is_choice(const std::string& name) {
    return name == "ite" || name == "if" || name == "if_then_else";
}

Variable only_variable(const Polynomial& p) {
    return p.begin()->first[0].first;
}

} // namespace

Id Problem::term_of(const Value& value) {
    return value.label != 0   ? operations_[value.label].term
           : value.polynomial ? polynomial(*value.polynomial)
                              : formula(value.literal);
}

Id Problem::written(const Operation& operation) {
    std::vector<Id> parts;
    std::ranges::for_each(operation.arguments, [&](const Value& argument) { parts.push_back(term_of(argument)); });
    if (operation.name == "assert") {
        return parts[0];
    }
    if (operation.result.polynomial) {
        const std::optional<Id> term = written_number(operation, parts);
        return term ? *term : polynomial(*operation.result.polynomial);
    }
    const std::optional<Id> term = parts.empty() ? std::nullopt : written_formula(operation, parts);
    return term && terms_[*term].literal == operation.result.literal ? *term : formula(operation.result.literal);
}

std::optional<Id> Problem::written_number(const Operation& operation, const std::vector<Id>& parts) {
    const auto& [name, arguments, result, unused] = operation;
    if (is_choice(name) && are_formulas(std::span{arguments}.first(1)) && are_numbers(std::span{arguments}.last(2))) {
        const Literal condition = arguments[0].literal;
        const bool is_open =
            std::abs(condition) != checker::truth && *arguments[1].polynomial != *arguments[2].polynomial;
        return is_open ? variable(only_variable(*result.polynomial), parts) : parts[condition > 0 ? 1 : 2];
    }
    // Coq would multiply out what the checker gives a name.
    const auto is_name = [&](Variable x) { return formula_.unknown(x).function == "name"; };
    const bool multiplies = name == "*" || name == "^" || name == "pow";
    if (!are_numbers(arguments) ||
        (multiplies && std::ranges::any_of(checker::variables(*result.polynomial), is_name))) {
        return std::nullopt;
    }
    if (name == "+" || name == "*" || name == "to_real" || (name == "-" && parts.size() > 1)) {
        Id total = parts[0];
        for (const Id part : std::span{parts}.subspan(1)) {
            total = add({name == "+" ? Kind::sum : name == "-" ? Kind::difference : Kind::product, {total, part}});
        }
        return total;
    }
    if (name == "-") {
        // Coq reads "- 0" as 0.
        const bool is_zero = terms_[parts[0]].kind == Kind::number && terms_[parts[0]].number == 0;
        return is_zero ? parts[0] : add({Kind::opposite, parts});
    }
    if (name == "/") {
        return written_quotient(operation, parts);
    }
    if (name == "abs" && !checker::is_constant(*result.polynomial)) {
        const Id flips = comparison(parts[0], number(0), *arguments[0].polynomial, checker::negative);
        return variable(only_variable(*result.polynomial), {flips, add({Kind::opposite, parts}), parts[0]});
    }
    if (name.empty()) {
        return variable(only_variable(*result.polynomial), parts);
    }
    const mpq_class exponent = multiplies ? checker::constant_term(*arguments[1].polynomial) : 0;
    return exponent > 0 && exponent.get_den() == 1 ? std::optional{add({Kind::power, {parts[0]}, exponent})}
                                                   : std::nullopt;
}

Id Problem::written_quotient(const Operation& operation, const std::vector<Id>& parts) {
    Id term = parts[0];
    Polynomial value = *operation.arguments[0].polynomial;
    for (std::size_t i = 1; i < parts.size(); ++i) {
        const Polynomial& divisor = *operation.arguments[i].polynomial;
        value = formula_.quotient(value, divisor);
        term = checker::is_constant(divisor) && !divisor.empty() ? add({Kind::fraction, {term, parts[i]}})
                                                                 : variable(only_variable(value), {term, parts[i]});
    }
    return term;
}

std::optional<Id> Problem::written_formula(const Operation& operation, const std::vector<Id>& parts) {
    const std::string& name = operation.name;
    if (const std::optional<Id> chain = written_chain(operation, parts); chain || !are_formulas(operation.arguments)) {
        return chain;
    }
    if (name == "not") {
        return negation(parts[0]);
    }
    if (name == "xor") {
        Id parity = parts[0];
        for (const Id part : std::span{parts}.subspan(1)) {
            parity = connect(Kind::equivalence, {parity, negation(part)});
        }
        return parity;
    }
    if (name == "and" || name == "or") {
        return connect(name == "and" ? Kind::conjunction : Kind::disjunction, parts);
    }
    if (name == "=>" || name == "implies" || is_choice(name)) {
        return connect(is_choice(name) ? Kind::choice : Kind::implication, parts);
    }
    return std::nullopt;
}

std::optional<Id> Problem::written_chain(const Operation& operation, const std::vector<Id>& parts) {
    using checker::negative, checker::positive, checker::zero;
    static const std::map<std::string, Signs> relations{
        {"<", negative}, {"<=", negative | zero}, {">", positive},  {">=", positive | zero},          {"=", zero},
        {"iff", zero},   {"equiv", zero},         {"equals", zero}, {"distinct", negative | positive}};
    const auto relation = relations.find(operation.name);
    const std::vector<Value>& arguments = operation.arguments;
    const bool is_distinct = operation.name == "distinct";
    if (relation == relations.end() || parts.size() < 2 ||
        !(are_numbers(arguments) || (are_formulas(arguments) && (is_distinct || relation->second == zero)))) {
        return std::nullopt;
    }
    std::vector<Id> links;
    for (std::size_t i = 1; i < parts.size(); ++i) {
        for (std::size_t j = is_distinct ? 0 : i - 1; j < i; ++j) {
            if (arguments[i].polynomial) {
                links.push_back(comparison(parts[j], parts[i],
                                           checker::difference(*arguments[j].polynomial, *arguments[i].polynomial),
                                           relation->second));
            } else {
                const Id same = connect(Kind::equivalence, {parts[j], parts[i]});
                links.push_back(is_distinct ? negation(same) : same);
            }
        }
    }
    return connect(Kind::conjunction, std::move(links));
}

} // namespace nullsat::coq
