#include "solver/src/smtlib/operators.hpp"

#include "solver/src/smtlib/syntax.hpp"
#include "solver/src/term/limits.hpp"
#include "solver/src/term/weighted_sum.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace nullsat::smtlib {
namespace {

using term::Ref;
using term::Sort;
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

template <Ref (Store::*operation)(Ref, Ref)> Ref from_left(Store& store, Arguments arguments) {
    return std::accumulate(arguments.begin() + 1, arguments.end(), arguments[0],
                           [&](Ref a, Ref b) { return (store.*operation)(a, b); });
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
    return store.choice(store.less(arguments[0], store.number(0, store.sort(arguments[0]))), -arguments[0],
                        arguments[0]);
}

Ref signed_remainder(Store& store, Arguments arguments) {
    const Ref remainder = store.mod(arguments[0], arguments[1]);
    return store.choice(store.less(arguments[1], store.number(0, Sort::integer)), -remainder, remainder);
}

Ref is_whole(Store& store, Arguments arguments) {
    return store.equal(arguments[0], store.to_real(store.floor(arguments[0])));
}

Ref sum_bits(Store& store, Arguments arguments) {
    const Sort sort = store.sort(arguments[0]);
    Rational weight = 1;
    for (Ref& argument : arguments) {
        argument = store.product(std::array{store.number(weight, sort), argument});
        weight = store.sorts().reduced(2 * weight, sort);
    }
    return store.sum(arguments);
}

Ref add(Store& store, Arguments arguments) {
    return store.sum(arguments);
}

Ref multiply(Store& store, Arguments arguments) {
    return store.product(arguments);
}

/// For an operator whose work is done when its argument is converted.
Ref keep(Store& /*store*/, Arguments arguments) {
    return arguments[0];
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
    {"<", numbers, 2, many, chain<is_below>},
    {">", numbers, 2, many, chain<is_above>},
    {"<=", numbers, 2, many, chain<is_above, true>},
    {">=", numbers, 2, many, chain<is_below, true>},
    {"+", numbers, 1, many, add},
    {"-", numbers, 1, many, subtract},
    {"*", numbers, 1, many, multiply},
    {"/", reals, 2, many, from_left<&Store::quotient>},
    {"implies", booleans, 2, many, imply, false},
    {"iff", booleans, 2, many, chain<is_equal>, false},
    {"equiv", booleans, 2, many, chain<is_equal>, false},
    {"equals", alike, 2, many, chain<is_equal>, false},
    {"if", choice, 3, 3, choose, false},
    {"if_then_else", choice, 3, 3, choose, false},
    {"^", reals, 2, 2, exponentiate, false},
    {"pow", reals, 2, 2, exponentiate, false},
    {"abs", numbers, 1, 1, absolute, false},
    {"to_real", reals, 1, 1, keep, false},
    {"to_int", integers, 1, 1, keep, false},
    {"is_int", reals, 1, 1, is_whole, false},
    {"div", integers, 2, many, from_left<&Store::div>, false},
    {"mod", integers, 2, 2, from_left<&Store::mod>, false},
    {"rem", integers, 2, 2, signed_remainder, false},
    {"ff.add", field, 1, many, add, false},
    {"ff.mul", field, 1, many, multiply, false},
    {"ff.neg", field, 1, 1, subtract, false},
    {"ff.bitsum", field, 1, many, sum_bits, false},
});

void check_arity(std::string_view name, std::size_t count, std::size_t fewest, std::size_t most) {
    if (count < fewest || count > most) {
        throw ArgumentError{cite(name) + " takes " + (fewest == most ? "" : "at least ") + std::to_string(fewest) +
                                (fewest == 1 ? " argument" : " arguments") + ", not " + std::to_string(count),
                            std::nullopt};
    }
}

[[noreturn]] void refuse_argument(std::string_view name, std::size_t position, const std::string& wanted,
                                  const term::SortInfo& found) {
    throw ArgumentError{"argument " + std::to_string(position + 1) + " of " + cite(name) + " must be " + wanted +
                            ", not " + found.spelling,
                        position};
}

/// Real if there is a real, or else Int if there is an integer.
Sort widest(const Store& store, std::span<const Ref> terms, Sort otherwise) {
    for (const Ref term : terms) {
        if (store.sort(term) == Sort::real) {
            return Sort::real;
        }
        otherwise = store.sort(term) == Sort::integer ? Sort::integer : otherwise;
    }
    return otherwise;
}

/// What the arguments are converted to, but for a condition.
Sort common_sort(const Applier& applier, Operator::Takes takes, std::span<const Ref> arguments) {
    switch (takes) {
    case booleans:
        return Sort::boolean;
    case numbers:
        return widest(applier.store, arguments, applier.counts);
    case reals:
        return Sort::real;
    case integers:
        return Sort::integer;
    default:
        const Sort first = applier.store.sort(arguments[0]);
        const bool may_widen = term::is_arithmetic(first) || (first == Sort::boolean && applier.counts_formulas);
        return may_widen ? widest(applier.store, arguments, first) : first;
    }
}

} // namespace

std::span<const Operator> operators() {
    return operator_table;
}

const Operator* find_operator(std::string_view name) {
    const auto* found = std::ranges::find(operator_table, name, &Operator::name);
    return found == operator_table.end() ? nullptr : found;
}

bool takes_indices(std::string_view name) {
    return name == "divisible" || name == "at-most" || name == "at-least" || name == "pble" || name == "pbge" ||
           name == "pbeq";
}

Ref Applier::apply(const Operator& builtin, std::span<Ref> arguments) const {
    check_arity(builtin.name, arguments.size(), builtin.fewest, builtin.most);
    if (builtin.takes == field && store.sorts().field_of(store.sort(arguments[0])) == nullptr) {
        refuse_argument(builtin.name, 0, "in a finite field", store.sorts()[store.sort(arguments[0])]);
    }
    const std::size_t conditions = builtin.takes == choice ? 1 : 0;
    const Sort sort = common_sort(*this, builtin.takes, arguments.subspan(conditions));
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (const Sort wanted = i < conditions ? Sort::boolean : sort; store.sort(arguments[i]) != wanted) {
            arguments[i] = fitted(arguments[i], wanted, builtin.name, i);
        }
    }
    return builtin.apply(store, arguments);
}

Ref Applier::apply(std::string_view name, Ref function, std::span<const Ref> arguments) const {
    const std::span<const Sort> domain = store.domain(function);
    check_arity(name, arguments.size(), domain.size(), domain.size());
    std::vector<Ref> children{function};
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        children.push_back(fitted(arguments[i], domain[i], name, i));
    }
    return arguments.empty() ? function : store.application(children);
}

Ref Applier::apply_indexed(std::string_view name, std::span<const Rational> indices,
                           std::span<const Ref> arguments) const {
    if (name == "divisible") {
        if (indices.size() != 1 || !indices[0].is_integer() || indices[0].sign() <= 0) {
            throw ArgumentError{"'divisible' takes one index, a positive whole number", std::nullopt};
        }
        check_arity(name, arguments.size(), 1, 1);
        const Ref dividend = fitted(arguments[0], Sort::integer, name, 0);
        const Ref remainder = store.mod(dividend, store.number(indices[0], Sort::integer));
        return store.equal(remainder, store.number(0, Sort::integer));
    }
    const bool has_weights = name.starts_with("pb");
    if (indices.size() != 1 + (has_weights ? arguments.size() : 0)) {
        throw ArgumentError{cite(name) + (has_weights ? " takes a bound, then a weight for each argument"
                                                      : " takes one index, its bound"),
                            std::nullopt};
    }
    const auto at_most = [&](int sign) {
        std::vector<term::Weighted> members;
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            members.push_back(
                {has_weights ? sign * indices[i + 1] : sign, fitted(arguments[i], Sort::boolean, name, i)});
        }
        return term::sum_at_most(store, std::move(members), sign * indices[0]);
    };
    if (name == "pbeq") {
        return store.conjunction(std::array{at_most(1), at_most(-1)});
    }
    return at_most(name == "at-most" || name == "pble" ? 1 : -1);
}

std::optional<Ref> Applier::converted(Ref term, Sort sort) const {
    const Sort found = store.sort(term);
    if (found == sort) {
        return term;
    }
    if (term::is_arithmetic(sort) && term::is_arithmetic(found)) {
        return sort == Sort::real ? store.to_real(term) : store.floor(term);
    }
    if (term::is_arithmetic(sort) && found == Sort::boolean && counts_formulas) {
        const Ref one = store.number(1, sort);
        return store.choice(term, one, store.number(0, sort));
    }
    return std::nullopt;
}

Ref Applier::fitted(Ref term, Sort sort, std::string_view name, std::size_t position) const {
    const std::optional<Ref> result = converted(term, sort);
    if (!result) {
        refuse_argument(name, position, store.sorts()[sort].spelling, store.sorts()[store.sort(term)]);
    }
    return *result;
}

} // namespace nullsat::smtlib
