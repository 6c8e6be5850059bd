#include "solver/src/checker/polynomial.hpp"

#include <algorithm>

namespace nullsat::checker {
namespace {

/// Of one result, in words. A proof must not be able to take all memory with a short line.
constexpr std::uint64_t largest_product = 1U << 28U;

void add_term(Polynomial& sum, const Monomial& monomial, const mpq_class& coefficient) {
    const auto place = sum.try_emplace(monomial).first;
    if (sgn(place->second += coefficient) == 0) {
        sum.erase(place);
    }
}

// `out = a * b`, or `a / b` if the direction is negative.
void combine(const Monomial& a, const Monomial& b, int direction, Monomial& out) {
    out.clear();
    for (auto i = a.begin(), j = b.begin(); i != a.end() || j != b.end();) {
        const Variable x = std::max(i != a.end() ? i->first : 0, j != b.end() ? j->first : 0);
        std::int64_t exponent = i != a.end() && i->first == x ? i++->second : 0;
        exponent += j != b.end() && j->first == x ? direction * std::int64_t{j++->second} : 0;
        require(exponent >= 0 && std::uint64_t(exponent) <= highest_degree, "a degree is out of range");
        if (exponent > 0) {
            out.emplace_back(x, exponent);
        }
    }
}

// `sum += a * b`. Most coefficients are integers, which need no gcd.
void add_product(mpq_class& sum, const mpq_class& a, const mpq_class& b) {
    if (sum.get_den() == 1 && a.get_den() == 1 && b.get_den() == 1) {
        mpz_addmul(sum.get_num_mpz_t(), a.get_num_mpz_t(), b.get_num_mpz_t());
    } else {
        sum += a * b;
    }
}

std::uint64_t words(const mpq_class& number) {
    return mpz_size(number.get_num_mpz_t()) + mpz_size(number.get_den_mpz_t());
}

// `sum += factor * shift * p`. It returns the work, and may leave coefficients that are zero.
std::uint64_t add_shifted(Polynomial& sum, const Polynomial& p, const Monomial& shift, const mpq_class& factor) {
    std::uint64_t work = 0;
    Monomial product;
    auto place = sum.begin();
    for (const auto& [monomial, coefficient] : p) {
        require(words(coefficient) + words(factor) < largest_product / 256, "a number is too large");
        combine(monomial, shift, 1, product);
        place = sum.try_emplace(place, product);
        add_product(place++->second, coefficient, factor);
        work += 2 + words(coefficient) + words(factor);
    }
    return work;
}

void trim(Coefficients& p) {
    while (!p.empty() && p.back().empty()) {
        p.pop_back();
    }
}

} // namespace

Polynomial constant(const mpq_class& value) {
    return value == 0 ? Polynomial{} : Polynomial{{{}, value}};
}

Polynomial power_of(Variable x, Exponent exponent) {
    return {{exponent == 0 ? Monomial{} : Monomial{{x, exponent}}, 1}};
}

bool is_constant(const Polynomial& p) {
    return p.empty() || p.rbegin()->first.empty();
}

mpq_class constant_term(const Polynomial& p) {
    return !p.empty() && p.begin()->first.empty() ? p.begin()->second : 0;
}

std::set<Variable> variables(const Polynomial& p) {
    std::set<Variable> found;
    for (const auto& [monomial, coefficient] : p) {
        std::ranges::for_each(monomial, [&](auto power) { found.insert(power.first); });
    }
    return found;
}

Exponent degree(const Polynomial& p, Variable x) {
    Exponent highest = 0;
    for (const auto& [monomial, coefficient] : p) {
        std::ranges::for_each(monomial,
                              [&](auto power) { highest = std::max(highest, power.first == x ? power.second : 0); });
    }
    return highest;
}

void add(Polynomial& sum, const Polynomial& p, const mpq_class& factor) {
    for (const auto& [monomial, coefficient] : p) {
        add_term(sum, monomial, factor * coefficient);
    }
}

Polynomial scaled(Polynomial p, const mpq_class& factor) {
    std::ranges::for_each(p, [&](auto& term) { term.second *= factor; });
    return factor == 0 ? Polynomial{} : std::move(p);
}

Polynomial difference(Polynomial a, const Polynomial& b) {
    add(a, b, -1);
    return a;
}

int normalise(Polynomial& p) {
    mpz_class numerator = 0;
    mpz_class denominator = 1;
    for (const auto& [monomial, coefficient] : p) {
        numerator = numerator == 1 ? numerator : gcd(numerator, coefficient.get_num());
        denominator = lcm(denominator, coefficient.get_den());
    }
    const int sign = p.empty() ? 0 : sgn(p.rbegin()->second);
    if (sign != 0 && sign * numerator != denominator) {
        p = scaled(std::move(p), mpq_class{sign * denominator, numerator});
    }
    return sign;
}

Polynomial derivative(const Polynomial& p, Variable x) {
    Polynomial result;
    Monomial lower;
    for (const auto& [monomial, coefficient] : p) {
        if (const auto power = std::ranges::find(monomial, x, &Monomial::value_type::first); power != monomial.end()) {
            combine(monomial, {{x, 1}}, -1, lower);
            result.emplace(lower, coefficient * power->second);
        }
    }
    return result;
}

Coefficients split(const Polynomial& p, Variable x) {
    Coefficients result(p.empty() ? 0 : degree(p, x) + 1);
    for (auto [monomial, coefficient] : p) {
        Monomial rest = monomial;
        const auto power = std::ranges::find(monomial, x, &Monomial::value_type::first);
        std::erase_if(rest, [&](auto other) { return other.first == x; });
        result[power == monomial.end() ? 0 : power->second].emplace(std::move(rest), std::move(coefficient));
    }
    return result;
}

Polynomial join(const Coefficients& coefficients, Variable x) {
    Polynomial result;
    for (Exponent exponent = 0; exponent < coefficients.size(); ++exponent) {
        add_shifted(result, coefficients[exponent], power_of(x, exponent).begin()->first, 1);
    }
    return result;
}

Polynomial Algebra::multiply(const Polynomial& a, const Polynomial& b) const {
    Polynomial product;
    for (const auto& [monomial, coefficient] : a.size() <= b.size() ? a : b) {
        count(add_shifted(product, a.size() <= b.size() ? b : a, monomial, coefficient));
        require(product.size() * (16 + words(coefficient)) < largest_product, "a polynomial is too large");
    }
    std::erase_if(product, [](const auto& term) { return sgn(term.second) == 0; });
    return product;
}

Polynomial Algebra::power(const Polynomial& base, Exponent exponent) const {
    if (exponent < 2) {
        return exponent == 0 ? constant(1) : base;
    }
    const Polynomial half = power(base, exponent / 2);
    return exponent % 2 == 0 ? multiply(half, half) : multiply(multiply(half, half), base);
}

Polynomial Algebra::divide(const Polynomial& dividend, const Polynomial& divisor) const {
    Polynomial quotient;
    Monomial shift;
    for (Polynomial rest = dividend; !rest.empty(); rest.erase(std::prev(rest.end()))) {
        if (const auto& [monomial, coefficient] = *rest.rbegin(); sgn(coefficient) != 0) {
            combine(monomial, divisor.rbegin()->first, -1, shift);
            const mpq_class& factor = quotient[shift] = coefficient / divisor.rbegin()->second;
            count(add_shifted(rest, divisor, shift, -factor));
        }
    }
    return quotient;
}

Polynomial Algebra::substitute(const Polynomial& p, const std::map<Variable, Polynomial>& images) const {
    Polynomial result;
    for (const auto& [monomial, coefficient] : p) {
        Polynomial product = constant(coefficient);
        for (const auto& [x, exponent] : monomial) {
            product = multiply(product, images.contains(x) ? power(images.at(x), exponent) : power_of(x, exponent));
        }
        add(result, product);
    }
    return result;
}

Coefficients Algebra::pseudo_remainder(Coefficients a, const Coefficients& b, Coefficients* quotient) const {
    for (; a.size() >= b.size(); a.pop_back()) {
        const std::size_t shift = a.size() - b.size();
        for (std::size_t i = 0; i + 1 < a.size(); ++i) {
            a[i] = multiply(a[i], b.back());
            add(a[i], i >= shift ? multiply(a.back(), b[i - shift]) : Polynomial{}, -1);
        }
        if (quotient != nullptr) {
            std::ranges::for_each(*quotient, [&](Polynomial& earlier) { earlier = multiply(earlier, b.back()); });
            quotient->insert(quotient->begin(), a.back());
        }
    }
    trim(a);
    return a;
}

// By the subresultant sequence of Collins, and of Brown and Traub.
Polynomial Algebra::resultant(Coefficients a, Coefficients b) const {
    int sign = 1;
    const auto exchange = [&] {
        sign = a.size() % 2 == 0 && b.size() % 2 == 0 ? -sign : sign;
        std::swap(a, b);
    };
    if (a.size() < b.size()) {
        exchange();
    }
    Polynomial g = constant(1);
    Polynomial h = constant(1);
    while (b.size() > 1) {
        const auto gap = static_cast<Exponent>(a.size() - b.size());
        Coefficients rest = pseudo_remainder(a, b);
        const Polynomial divisor = multiply(g, power(h, gap));
        std::ranges::for_each(rest, [&](Polynomial& part) { part = divide(part, divisor); });
        exchange();
        b = std::move(rest);
        g = a.back();
        h = gap == 0 ? h : divide(power(g, gap), power(h, gap - 1));
    }
    const auto last = static_cast<Exponent>(a.size() - 1);
    return b.empty() ? Polynomial{} : scaled(divide(power(b[0], last), power(h, last == 0 ? 0 : last - 1)), sign);
}

Polynomial Algebra::discriminant(const Polynomial& p, Variable x) const {
    const Coefficients parts = split(p, x);
    return divide(resultant(parts, split(derivative(p, x), x)), parts.back());
}

} // namespace nullsat::checker
