#include "solver/src/smtlib/operators.hpp"

#include "solver/src/term/limits.hpp"

#include <array>
#include <numeric>

namespace nullsat::smtlib {
namespace {

using term::Ref;
using term::Store;
using Arguments = std::span<Ref>;
using Comparison = Ref (*)(Store&, Ref, Ref);

void negate_all(Arguments arguments) {
    for (Ref& argument : arguments) {
        argument = -argument;
    }
}

Ref is_equal(Store& store, Ref a, Ref b) {
    return store.equal(a, b);
}
Ref is_below(Store& store, Ref a, Ref b) {
    return store.less(a, b);
}
Ref is_above(Store& store, Ref a, Ref b) {
    return store.less(b, a);
}

template <Comparison compare, bool negated = false> Ref chain(Store& store, Arguments arguments) {
    const Arguments links = arguments.first(arguments.size() - 1);
    for (std::size_t i = 0; i < links.size(); ++i) {
        links[i] = compare(store, arguments[i], arguments[i + 1]).negated_if(negated);
    }
    return store.conjunction(links);
}

Ref disjoin(Store& store, Arguments arguments) {
    negate_all(arguments);
    return -store.conjunction(arguments);
}

Ref imply(Store& store, Arguments arguments) {
    arguments.back() = -arguments.back();
    return -store.conjunction(arguments);
}

Ref parity(Store& store, Arguments arguments) {
    return std::accumulate(arguments.begin() + 1, arguments.end(), arguments[0],
                           [&](Ref a, Ref b) { return -store.equal(a, b); });
}

Ref distinguish(Store& store, Arguments arguments) {
    if (arguments.size() > 2 && store.sort(arguments[0]) == term::Sort::boolean) {
        return term::false_term;
    }
    if (arguments.size() > term::max_distinct_arguments) {
        term::throw_limit("'distinct'", term::max_distinct_arguments, "arguments");
    }
    std::vector<Ref> pairs;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        for (const Ref other : arguments.subspan(i + 1)) {
            pairs.push_back(-store.equal(arguments[i], other));
        }
    }
    return store.conjunction(pairs);
}

Ref subtract(Store& store, Arguments arguments) {
    if (arguments.size() == 1) {
        return -arguments[0];
    }
    negate_all(arguments.subspan(1));
    return store.sum(arguments);
}

Ref divide(Store& store, Arguments arguments) {
    return std::accumulate(arguments.begin() + 1, arguments.end(), arguments[0],
                           [&](Ref a, Ref b) { return store.quotient(a, b); });
}

Ref exponentiate(Store& store, Arguments arguments) {
    if (!store.is_number(arguments[1]) || !store.value(arguments[1]).is_integer()) {
        throw LimitError{"an exponent that is not a constant integer is not supported"};
    }
    const Rational exponent = store.value(arguments[1]);
    if (abs(exponent) > term::max_degree) {
        term::throw_limit("the exponent", term::max_degree);
    }
    const Ref power = store.power(arguments[0], static_cast<std::uint32_t>(abs(exponent).to_double()));
    return exponent.sign() < 0 ? store.quotient(store.number(1), power) : power;
}

Ref absolute(Store& store, Arguments arguments) {
    return store.choice(store.less(arguments[0], store.number(0)), -arguments[0], arguments[0]);
}

using enum Operator::Takes;
constexpr std::uint32_t many = Operator::many;

// Real files apply `and`, `or`, `+` and `*` to fewer arguments than the standard allows.
constexpr auto operator_table = std::to_array<Operator>({
    {"true", booleans, 0, 0, [](Store&, Arguments) { return term::true_term; }},
    {"false", booleans, 0, 0, [](Store&, Arguments) { return term::false_term; }},
    {"not", booleans, 1, 1, [](Store&, Arguments a) { return -a[0]; }},
    {"and", booleans, 0, many, [](Store& store, Arguments a) { return store.conjunction(a); }},
    {"or", booleans, 0, many, disjoin},
    {"=>", booleans, 2, many, imply},
    {"xor", booleans, 2, many, parity},
    {"ite", choice, 3, 3, [](Store& store, Arguments a) { return store.choice(a[0], a[1], a[2]); }},
    {"=", alike, 2, many, chain<is_equal>},
    {"distinct", alike, 1, many, distinguish},
    {"<", reals, 2, many, chain<is_below>},
    {">", reals, 2, many, chain<is_above>},
    {"<=", reals, 2, many, chain<is_above, true>},
    {">=", reals, 2, many, chain<is_below, true>},
    {"+", reals, 1, many, [](Store& store, Arguments a) { return store.sum(a); }},
    {"-", reals, 1, many, subtract},
    {"*", reals, 1, many, [](Store& store, Arguments a) { return store.product(a); }},
    {"/", reals, 2, many, divide},
    {"implies", booleans, 2, many, imply, false},
    {"iff", booleans, 2, 2, chain<is_equal>, false},
    {"^", reals, 2, 2, exponentiate, false},
    {"pow", reals, 2, 2, exponentiate, false},
    {"abs", reals, 1, 1, absolute, false},
    {"to_real", reals, 1, 1, [](Store&, Arguments a) { return a[0]; }, false},
});

} // namespace

std::span<const Operator> operators() {
    return operator_table;
}

bool is_foreign(std::string_view name) {
    static constexpr auto names = std::to_array<std::string_view>(
        {"div",  "mod",  "rem",  "to_int", "is_int",  "select", "store",    "concat",
         "fp",   "sqrt", "exp",  "log",    "sin",     "cos",    "tan",      "csc",
         "sec",  "cot",  "asin", "acos",   "atan",    "arcsin", "arccos",   "arctan",
         "sinh", "cosh", "tanh", "pi",     "real.pi", "euler",  "min",      "max",
         "/0",   "RNE",  "RNA",  "RTP",    "RTN",     "RTZ",    "root-obj", "root-of-with-interval"});
    static constexpr auto prefixes =
        std::to_array<std::string_view>({"#x", "#b", "bv", "fp.", "str.", "re.", "seq.", "set.", "int.", "round"});
    return std::find(names.begin(), names.end(), name) != names.end() ||
           std::any_of(prefixes.begin(), prefixes.end(),
                       [&](std::string_view start) { return name.starts_with(start); });
}

} // namespace nullsat::smtlib
