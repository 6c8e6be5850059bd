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
    if (!store.is_number(arguments[1])) {
        throw LimitError{"an exponent that is not a rational constant is not supported"};
    }
    const Rational exponent = store.value(arguments[1]);
    const auto checked = [](const Rational& whole, const std::string& what) {
        if (whole > term::max_degree) {
            term::throw_limit(what, term::max_degree);
        }
        return static_cast<std::uint32_t>(whole.to_double());
    };
    const Ref root = store.root(arguments[0], checked(exponent.denominator(), "the exponent's denominator"));
    const Ref power = store.power(root, checked(abs(exponent.numerator()), "the exponent"));
    if (exponent.sign() >= 0) {
        return power;
    }
    const Ref inverse = store.quotient(store.number(1), power);
    const Ref zero = store.number(0);
    return exponent.is_integer() ? inverse : store.choice(store.equal(arguments[0], zero), zero, inverse);
}

Ref choose(Store& store, Arguments arguments) {
    return store.choice(arguments[0], arguments[1], arguments[2]);
}

Ref absolute(Store& store, Arguments arguments) {
    return store.choice(store.less(arguments[0], store.number(0)), -arguments[0], arguments[0]);
}

using enum Operator::Takes;
constexpr std::uint32_t many = Operator::many;

// Real files apply `and`, `or`, `xor`, `+` and `*` to fewer arguments than the standard allows.
constexpr auto operator_table = std::to_array<Operator>({
    {"true", booleans, 0, 0, [](Store&, Arguments) { return term::true_term; }},
    {"false", booleans, 0, 0, [](Store&, Arguments) { return term::false_term; }},
    {"not", booleans, 1, 1, [](Store&, Arguments a) { return -a[0]; }},
    {"and", booleans, 0, many, [](Store& store, Arguments a) { return store.conjunction(a); }},
    {"or", booleans, 0, many, disjoin},
    {"=>", booleans, 2, many, imply},
    {"xor", booleans, 1, many, parity},
    {"ite", choice, 3, 3, choose},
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
    {"iff", booleans, 2, many, chain<is_equal>, false},
    {"equiv", booleans, 2, many, chain<is_equal>, false},
    {"equals", alike, 2, many, chain<is_equal>, false},
    {"if", choice, 3, 3, choose, false},
    {"if_then_else", choice, 3, 3, choose, false},
    {"^", reals, 2, 2, exponentiate, false},
    {"pow", reals, 2, 2, exponentiate, false},
    {"abs", reals, 1, 1, absolute, false},
    {"to_real", reals, 1, 1, [](Store&, Arguments a) { return a[0]; }, false},
});

} // namespace

std::span<const Operator> operators() {
    return operator_table;
}

} // namespace nullsat::smtlib
