#include "solver/src/model/spelling.hpp"

#include "core/src/real/roots.hpp"
#include "solver/src/lexer/reader.hpp"

#include <algorithm>

namespace nullsat::model {
namespace {

std::string with_sign(int sign, const std::string& size) {
    return sign < 0 ? "(- " + size + ")" : size;
}

/// The whole part of `|value| * scale`.
Rational scaled_floor(const Real& value, const Rational& scale) {
    for (Rational width = scale.inverse() / 16;; width *= width) {
        const auto [lower, upper] = value.isolating_interval(width);
        if (Rational whole = floor(abs(lower) * scale); whole == floor(abs(upper) * scale)) {
            return whole;
        }
    }
}

/// The first of [n, n + 1], then of its tenths, hundredths and so on, that isolates an irrational number. Unlike the
/// number's own interval, it is short to read and does not depend on how the number was found.
std::pair<Rational, Rational> plain_interval(const Real& value) try {
    Ring ring;
    const VariableIndex x = ring.fresh_variable().index();
    std::vector<Term> summands;
    for (Rational& coefficient : value.minimal_polynomial()) {
        summands.push_back({std::move(coefficient), Monomial{x, static_cast<Exponent>(summands.size())}});
    }
    Budget budget{2'000'000};
    const std::vector<Real> roots = real::real_roots({&ring, std::move(summands)}, budget);
    for (Rational scale = 1;; scale *= 10) {
        budget.charge(100 * roots.size() * scale.words());
        const Rational whole = scaled_floor(value, scale);
        const Rational lower = (value.sign() > 0 ? whole : -whole - 1) / scale;
        const Rational upper = lower + scale.inverse();
        const auto is_inside = [&](const Real& root) { return root > lower && root < upper; };
        if (std::count_if(roots.begin(), roots.end(), is_inside) == 1) {
            return {lower, upper};
        }
    }
} catch (const BudgetExhausted&) {
    return value.isolating_interval();
} catch (const LimitError&) {
    return value.isolating_interval();
}

} // namespace

std::string spell_integer(const Rational& value) {
    return with_sign(value.sign(), abs(value).to_string());
}

std::string spell(const Rational& value) {
    const std::string numerator = abs(value).numerator().to_string() + ".0";
    return with_sign(value.sign(), value.is_integer()
                                       ? numerator
                                       : "(/ " + numerator + " " + value.denominator().to_string() + ".0)");
}

std::string spell_with_interval(const Real& value) {
    if (value.is_rational()) {
        return spell(value.rational());
    }
    std::string text = "(root-of-with-interval (coeffs";
    for (const Rational& coefficient : value.minimal_polynomial()) {
        text += " " + spell_integer(coefficient);
    }
    const auto [lower, upper] = plain_interval(value);
    return text + ") " + spell(lower) + " " + spell(upper) + ")";
}

std::string spell_as_root_object(const Real& value) {
    if (value.is_rational()) {
        return spell(value.rational());
    }
    const std::vector<Rational> coefficients = value.minimal_polynomial();
    std::string text = "(root-obj (+";
    for (std::size_t degree = coefficients.size() - 1; degree > 0; --degree) {
        const Rational& coefficient = coefficients[degree];
        const std::string power = degree == 1 ? "x" : "(^ x " + std::to_string(degree) + ")";
        if (!coefficient.is_zero()) {
            text += coefficient.is_one() ? " " + power : " (* " + spell_integer(coefficient) + " " + power + ")";
        }
    }
    return text + " " + spell_integer(coefficients[0]) + ") " + std::to_string(value.root_index()) + ")";
}

std::string spell_as_decimal(const Real& value, std::uint32_t digits) {
    const Rational scale = pow(Rational{10}, digits);
    const bool exact = value.is_rational() && (value.rational() * scale).is_integer();
    std::string text = scaled_floor(value, scale).to_string();
    text.insert(0, digits + 1 - std::min<std::size_t>(text.size(), digits + 1), '0');
    text.insert(text.size() - digits, ".");
    if (exact) {
        text.resize(text.find_last_not_of('0') + 1);
    }
    return with_sign(value.sign(), text + (text.back() == '.' ? "0" : "") + (exact ? "" : "?"));
}

std::string element_name(const Value& element) {
    return element.sort->name + std::string{element_infix} + element.number.to_string();
}

std::string spell(const Value& value) {
    switch (value.sort->family) {
    case term::SortInfo::Family::boolean:
        return value.number.sign() != 0 ? "true" : "false";
    case term::SortInfo::Family::integer:
        return spell_integer(value.number.rational());
    case term::SortInfo::Family::declared:
        return lexer::spell_symbol(element_name(value));
    case term::SortInfo::Family::field: {
        const PrimeField& field = *value.sort->field;
        return "#f" + field(value.number.rational()).to_string() + "m" + field.order().to_string();
    }
    default:
        return spell_as_root_object(value.number);
    }
}

} // namespace nullsat::model
