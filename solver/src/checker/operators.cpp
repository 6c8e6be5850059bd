#include "solver/src/checker/point.hpp"
#include "solver/src/checker/script.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace nullsat::checker {
namespace {

bool is_one_of(const std::string& name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

void expect(const std::vector<Value>& arguments, std::size_t fewest, std::size_t most = SIZE_MAX) {
    require(arguments.size() >= fewest && arguments.size() <= most, "an operator has the wrong number of arguments");
}

mpq_class constant_of(const Value& value) {
    require(value.polynomial && is_constant(*value.polynomial), "expected a constant");
    return constant_term(*value.polynomial);
}

Exponent exponent_of(const mpz_class& number) {
    require(number <= 1'000'000, "an exponent is too large");
    return static_cast<Exponent>(number.get_ui());
}

// The sort that the arguments from `first` on can share, if they have one.
std::uint32_t common_sort(const std::vector<Value>& arguments, std::size_t first) {
    return std::ranges::max(std::span{arguments}.subspan(first), {}, &Value::sort).sort;
}

} // namespace

// Adds the others to the longest, which a long chain of sums then never copies.
Polynomial sum_of(std::vector<Value>& values, int sign_of_rest) {
    const auto longest =
        sign_of_rest < 0 ? values.begin()
                         : std::ranges::max_element(values, {}, [](const Value& v) { return v.polynomial->size(); });
    Polynomial sum = longest->polynomial.use_count() == 1 ? std::move(*longest->polynomial) : *longest->polynomial;
    for (auto value = values.begin(); value != values.end(); ++value) {
        value != longest ? add(sum, *value->polynomial, sign_of_rest) : void();
    }
    return sum;
}

bool Script::is_standard(const std::string& name) {
    return is_one_of(name, {"true", "false", "not", "and", "or", "=>", "xor", "ite", "=",     "distinct",
                            "<",    ">",     "<=",  ">=",  "+",  "-",  "*",   "/",   "|Bool", "|Real"});
}

Value Script::apply(Place head, std::vector<Value> arguments) {
    if (head.is_list()) {
        return apply_indexed(head, arguments);
    }
    const std::string& name = head.name();
    if (is_one_of(name, {"ite", "if", "if_then_else"})) {
        expect(arguments, 3, 3);
        const std::uint32_t sort = common_sort(arguments, 1);
        const Literal condition = fitted(arguments[0], boolean).literal;
        const Value a = fitted(arguments[1], sort);
        const Value b = fitted(arguments[2], sort);
        return sort == boolean ? Value{sort, formula_.choice(condition, a.literal, b.literal)}
                               : Value{sort, 0,
                                       std::make_shared<Polynomial>(
                                           formula_.choose(condition, *a.polynomial, *b.polynomial, order_of(sort)))};
    }
    if (is_one_of(name, {"true", "false", "not", "and", "or", "=>", "implies", "xor", "iff", "equiv", "=", "equals",
                         "distinct", "<", "<=", ">", ">="})) {
        return apply_logical(name, arguments);
    }
    return name.starts_with("ff.") ? apply_in_field(name, arguments) : apply_numerical(name, arguments);
}

Value Script::apply_logical(const std::string& name, std::vector<Value>& arguments) {
    const bool is_order = name[0] == '<' || name[0] == '>';
    const bool is_chain = is_order || is_one_of(name, {"=", "equals", "iff", "equiv"});
    expect(arguments,
           is_chain || name == "=>" || name == "implies" ? 2
           : is_one_of(name, {"not", "xor", "distinct"}) ? 1
                                                         : 0,
           name == "true" || name == "false" ? 0
           : name == "not"                   ? 1
                                             : SIZE_MAX);
    const std::uint32_t sort = is_order                                       ? real
                               : is_one_of(name, {"=", "equals", "distinct"}) ? common_sort(arguments, 0)
                                                                              : boolean;
    Clause parts;
    for (Value& argument : arguments) {
        parts.push_back((argument = fitted(argument, sort)).literal);
    }
    const Signs signs = (name[0] == '<' ? negative : positive) | (name.size() == 2 ? zero : 0);
    const auto relate = [&](const Value& a, const Value& b) {
        return sort == boolean ? formula_.choice(a.literal, b.literal, -b.literal)
               : is_order      ? formula_.atom(difference(*a.polynomial, *b.polynomial), signs)
                               : formula_.equation(difference(*a.polynomial, *b.polynomial), order_of(sort));
    };
    if (is_chain || name == "distinct") {
        parts.clear();
        for (std::size_t i = 1; i < arguments.size(); ++i) {
            for (std::size_t j = is_chain ? i - 1 : 0; j < i; ++j) {
                algebra_.count(20);
                parts.push_back((is_chain ? 1 : -1) * relate(arguments[j], arguments[i]));
            }
        }
    } else if (name == "xor") {
        for (std::size_t i = 1; i < parts.size(); ++i) {
            parts[0] = formula_.choice(parts[0], -parts[i], parts[i]);
        }
        parts.resize(1);
    } else if (name == "=>" || name == "implies") {
        parts.back() = -parts.back();
    }
    const bool is_negated = is_one_of(name, {"false", "not", "=>", "implies"});
    return {boolean, name == "or" ? formula_.any(parts) : (is_negated ? -1 : 1) * formula_.all(parts)};
}

Value Script::apply_numerical(const std::string& name, std::vector<Value>& arguments) {
    if (!is_one_of(name, {"+", "-", "*", "/", "div", "mod", "rem", "abs", "to_real", "to_int", "is_int", "^", "pow",
                          "root-obj", "root-of-with-interval"})) {
        throw Rejection{"the checker does not know '" + name + "'"};
    }
    const bool is_unary = is_one_of(name, {"abs", "to_real", "to_int", "is_int"});
    const bool is_binary = is_one_of(name, {"mod", "rem", "^", "pow", "root-obj"});
    expect(arguments, is_unary || is_one_of(name, {"+", "-", "*"}) ? 1 : 2, is_unary ? 1 : is_binary ? 2 : SIZE_MAX);
    const bool whole = is_one_of(name, {"div", "mod", "rem"}) || common_sort(arguments, 0) <= integer;
    for (Value& argument : arguments) {
        argument = fitted(std::move(argument), whole ? integer : real);
    }
    if (name == "+" || (name == "-" && arguments.size() > 1)) {
        return number(sum_of(arguments, name == "+" ? 1 : -1), whole);
    }
    Polynomial result = *arguments[0].polynomial;
    const Polynomial& last = *arguments.back().polynomial;
    if (name == "-" || name == "abs") {
        const Literal flips = name == "-" ? truth : formula_.atom(result, negative);
        return number(formula_.choose(flips, scaled(result, -1), result), whole);
    }
    if (name == "to_real" || name == "to_int") {
        return number(name == "to_real" || whole ? result : formula_.floor(result), name == "to_int");
    }
    if (name == "is_int") {
        return {boolean, formula_.atom(difference(formula_.floor(result), result), zero)};
    }
    if (name == "mod" || name == "rem") {
        const Polynomial rest = formula_.divide(result, last).second;
        return number(formula_.choose(name == "rem" ? formula_.atom(last, negative) : -truth, scaled(rest, -1), rest),
                      true);
    }
    if (name == "^" || name == "pow") {
        const mpq_class exponent = constant_of(arguments[1]);
        const Polynomial base =
            exponent.get_den() == 1 ? result : formula_.radical(result, exponent_of(exponent.get_den()));
        Polynomial power = constant(1);
        for (Exponent count = exponent_of(abs(exponent.get_num())), bit = 1U << 20U; bit > 0; bit /= 2) {
            power = formula_.product(power, power);
            power = (count & bit) != 0 ? formula_.product(power, base) : power;
        }
        const Literal is_defined = exponent.get_den() == 1 ? truth : -formula_.atom(result, zero);
        return number(exponent >= 0 ? power : formula_.choose(is_defined, formula_.quotient(constant(1), power), {}),
                      whole && exponent >= 0 && exponent.get_den() == 1);
    }
    if (name == "root-obj") {
        require(variables(result) == std::set{formula_.find({"root-obj"})}, "expected a polynomial in x");
        return algebraic(split(result, *variables(result).begin()), exponent_of(constant_of(arguments[1]).get_num()), 1,
                         0);
    }
    if (name == "root-of-with-interval") {
        Coefficients polynomial;
        std::ranges::transform(arguments, std::back_inserter(polynomial),
                               [](const Value& v) { return constant(constant_of(v)); });
        polynomial.resize(polynomial.size() - 2);
        return algebraic(polynomial, 1, constant_of(arguments[arguments.size() - 2]), constant_of(arguments.back()));
    }
    for (const Value& argument : std::span{arguments}.subspan(1)) {
        result = name == "*"   ? formula_.product(std::move(result), *argument.polynomial)
                 : name == "/" ? formula_.quotient(result, *argument.polynomial)
                               : formula_.divide(result, *argument.polynomial).first;
    }
    return number(std::move(result), whole && name != "/");
}

// The root of this index, from 1, among those between the bounds; or among all, if `low` is above `high`.
Value Script::algebraic(const Coefficients& polynomial, std::size_t index, const mpq_class& low,
                        const mpq_class& high) {
    Point origin{algebra_};
    std::vector<Number> roots = origin.chart(polynomial).roots;
    std::array<Number, 2> ends{Number{low, low}, Number{high, high}};
    std::erase_if(roots, [&](Number root) {
        return low <= high && (origin.compare(root, ends[0]) < 0 || origin.compare(root, ends[1]) > 0);
    });
    require(index >= 1 && index <= roots.size() && (low > high || roots.size() == 1), "there is no such root");
    return number(formula_.algebraic(roots[index - 1].polynomial, roots[index - 1].low, roots[index - 1].high), false);
}

Value Script::apply_indexed(Place head, std::vector<Value>& arguments) {
    require(head[0].is("_"), "expected a function");
    const std::string& name = head[1].name();
    std::vector<mpq_class> indices;
    for (Place index = head[1].end(); index != head.end(); ++index) {
        const std::optional<mpq_class> value = numeral(index.word());
        require(value.has_value(), "an index is no number");
        indices.push_back(*value);
    }
    if (name == "divisible") {
        require(indices.size() == 1 && indices[0] > 0 && indices[0].get_den() == 1 && arguments.size() == 1,
                "expected one divisor");
        const Value dividend = fitted(arguments[0], integer);
        return {boolean, formula_.atom(formula_.divide(*dividend.polynomial, constant(indices[0])).second, zero)};
    }
    const bool has_weights = is_one_of(name, {"pble", "pbge", "pbeq"});
    require(has_weights || name == "at-most" || name == "at-least", "the checker does not know an indexed function");
    require(indices.size() == 1 + (has_weights ? arguments.size() : 0), "there is a wrong number of indices");
    Polynomial excess = constant(-indices[0]);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        add(excess, formula_.choose(fitted(arguments[i], boolean).literal, constant(1), {}),
            has_weights ? indices[i + 1] : 1);
    }
    const Signs side = name == "pbeq" ? 0 : name == "pble" || name == "at-most" ? negative : positive;
    return {boolean, formula_.atom(std::move(excess), side | zero)};
}

} // namespace nullsat::checker
