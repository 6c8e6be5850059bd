#include "solver/src/checker/point.hpp"

#include <algorithm>
#include <array>

namespace nullsat::checker {
namespace {

/// Stands for the variable of a `Coefficients`, which is no coordinate.
constexpr Variable free_variable = ~Variable{0};

mpq_class raise(const mpq_class& base, Exponent exponent) {
    mpq_class result;
    mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), exponent);
    mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), exponent);
    return result;
}

} // namespace

void Point::extend(Variable x, Number value) {
    require(coordinates_.emplace(x, std::move(value)).second, "a variable has two coordinates");
    order_.push_back(x);
}

Number& Point::operator[](Variable x) {
    const auto found = coordinates_.find(x);
    require(found != coordinates_.end(), "a variable has no coordinate, or gets it too late");
    return found->second;
}

// With the rational coordinates put in.
Polynomial Point::specialised(const Polynomial& p) {
    Polynomial result;
    for (const auto& [monomial, coefficient] : p) {
        Monomial rest;
        mpq_class product = coefficient;
        for (const auto& [x, exponent] : monomial) {
            if (x == free_variable || !(*this)[x].is_rational()) {
                rest.emplace_back(x, exponent);
            } else {
                algebra_.count(4 + exponent * mpz_size((*this)[x].low.get_den_mpz_t()));
                product *= raise((*this)[x].low, exponent);
            }
        }
        result[rest] += product;
    }
    std::erase_if(result, [](const auto& term) { return term.second == 0; });
    return result;
}

Point::Range Point::enclose(const Polynomial& p) {
    Range sum;
    for (const auto& [monomial, coefficient] : p) {
        Range product{coefficient, coefficient};
        for (const auto& [x, exponent] : monomial) {
            const Number& number = (*this)[x];
            algebra_.count(8 + exponent * mpz_size(number.low.get_den_mpz_t()));
            // No interval has zero inside, so a power is monotonic on it.
            const mpq_class a = raise(number.low, exponent);
            const mpq_class b = raise(number.high, exponent);
            const std::array<mpq_class, 4> corners{product.low * a, product.low * b, product.high * a,
                                                   product.high * b};
            product = {std::ranges::min(corners), std::ranges::max(corners)};
        }
        sum = {sum.low + product.low, sum.high + product.high};
    }
    return sum;
}

int Point::sign(const Polynomial& p) {
    const Polynomial rest = is_constant(p) ? p : specialised(p);
    if (is_constant(rest)) {
        return sgn(constant_term(rest));
    }
    const std::set<Variable> irrational = variables(rest);
    const Variable top = *std::find_first_of(order_.rbegin(), order_.rend(), irrational.begin(), irrational.end());
    for (unsigned halvings = 4;; halvings *= 2) {
        if (const Range range = enclose(rest); range.low > 0 || range.high < 0) {
            return sgn(range.low);
        }
        if (halvings == 32 && is_root(split(rest, top), (*this)[top])) {
            return 0;
        }
        for (unsigned count = 0; count < halvings; ++count) {
            std::ranges::for_each(irrational, [&](Variable x) { halve((*this)[x]); });
        }
    }
}

int Point::sign_at(const Coefficients& p, const mpq_class& place) {
    // Horner's rule, with the denominator multiplied out.
    Polynomial value;
    mpq_class scale = 1;
    for (auto part = p.rbegin(); part != p.rend(); ++part, scale *= place.get_den()) {
        algebra_.count(4 + value.size() * (1 + mpz_size(scale.get_num_mpz_t())));
        value = scaled(std::move(value), place.get_num());
        add(value, *part, scale);
    }
    return sign(value);
}

void Point::halve(Number& number) {
    if (!number.is_rational()) {
        const mpq_class middle = (number.low + number.high) / 2;
        const int side = sign_at(number.polynomial, middle) * sign_at(number.polynomial, number.low);
        number.low = side >= 0 ? middle : number.low;
        number.high = side <= 0 ? middle : number.high;
    }
}

bool Point::is_root(const Coefficients& p, Number& number) {
    if (number.is_rational()) {
        return sign_at(p, number.low) == 0;
    }
    // The common divisor has no other root in the interval, and no multiple one.
    Coefficients common = remainders(number.polynomial, simplified(p)).back();
    if (sign_at(common, number.low) == sign_at(common, number.high)) {
        return false;
    }
    number.polynomial = std::move(common);
    return true;
}

Coefficients Point::trimmed(Coefficients p) {
    while (!p.empty() && sign(p.back()) == 0) {
        p.pop_back();
    }
    return p;
}

// A small positive multiple of `p` at this point, whose last coefficient does not vanish.
Coefficients Point::simplified(const Coefficients& p) {
    Polynomial whole = specialised(join(p, free_variable));
    int flip = 1;
    for (auto x = order_.rbegin(); x != order_.rend(); ++x) {
        const Coefficients divisor = (*this)[*x].is_rational() ? Coefficients{} : (*this)[*x].polynomial;
        if (const std::size_t size = divisor.empty() ? 0 : degree(whole, *x) + 1; size > 0 && size >= divisor.size()) {
            flip *= (size - divisor.size()) % 2 == 0 ? sign(divisor.back()) : 1;
            whole = join(algebra_.pseudo_remainder(split(whole, *x), divisor), *x);
        }
    }
    flip *= normalise(whole);
    return trimmed(split(scaled(std::move(whole), flip), free_variable));
}

// Sturm's sequence: each is a positive multiple of minus the remainder of the two before. The last divides them all.
std::vector<Coefficients> Point::remainders(Coefficients a, Coefficients b) {
    std::vector<Coefficients> sequence{std::move(a)};
    while (!b.empty()) {
        const Coefficients& last = sequence.back();
        const bool has_odd_power = last.size() >= b.size() && (last.size() - b.size()) % 2 == 0;
        const int flip = has_odd_power ? -sign(b.back()) : -1;
        Coefficients rest = algebra_.pseudo_remainder(last, b);
        std::ranges::for_each(rest, [&](Polynomial& part) { part = scaled(std::move(part), flip); });
        sequence.push_back(std::exchange(b, simplified(rest)));
    }
    return sequence;
}

// A power of two beyond every root: there the last term outweighs twice the others' geometric series.
mpq_class Point::root_bound(const Coefficients& p) {
    Range leading = enclose(p.back());
    for (; leading.low <= 0 && leading.high >= 0; leading = enclose(p.back())) {
        std::ranges::for_each(variables(p.back()), [&](Variable x) { halve((*this)[x]); });
    }
    const mpq_class least = std::min(abs(leading.low), abs(leading.high));
    mpq_class bound = 1;
    for (std::size_t i = 0; i + 1 < p.size(); ++i) {
        const Range range = enclose(p[i]);
        const mpq_class ratio = std::max(abs(range.low), abs(range.high)) / least;
        const auto bits = static_cast<long>(mpz_sizeinbase(mpz_class{ratio + 1}.get_mpz_t(), 2));
        bound = std::max(bound, mpq_class{mpz_class{4} << (bits / static_cast<long>(p.size() - 1 - i))});
    }
    return bound;
}

int Point::sign_changes(const std::vector<Coefficients>& sturm, const mpq_class& place) {
    int changes = 0;
    int last = 0;
    for (const Coefficients& p : sturm) {
        const int next = sign_at(p, place);
        changes += last * next < 0 ? 1 : 0;
        last = next != 0 ? next : last;
    }
    return changes;
}

// The roots above `low` and up to `high`, which number the difference of the sign changes there.
void Point::isolate(const std::vector<Coefficients>& sturm, const mpq_class& low, const mpq_class& high, int at_low,
                    int at_high, std::vector<Number>& roots) {
    struct Part {
        mpq_class low, high;
        int at_low, at_high;
    };
    for (std::vector<Part> open{{low, high, at_low, at_high}}; !open.empty();) {
        const Part part = std::move(open.back());
        open.pop_back();
        const int count = part.at_low - part.at_high;
        if (count == 1 && sign_at(sturm[0], part.high) == 0) {
            roots.push_back({part.high, part.high});
        } else if (count == 1 && part.low * part.high >= 0 && sign_at(sturm[0], part.low) != 0) {
            roots.push_back({part.low, part.high, sturm[0]});
        } else if (count > 0) {
            const mpq_class middle = (part.low + part.high) / 2;
            const int at_middle = sign_changes(sturm, middle);
            open.push_back({middle, part.high, at_middle, part.at_high});
            open.push_back({part.low, middle, part.at_low, at_middle});
        }
    }
}

Chart Point::chart(const Coefficients& p) {
    const Coefficients whole = simplified(p);
    if (whole.size() <= 1) {
        return {{}, {whole.empty() ? 0 : sign(whole[0])}};
    }
    Chart result;
    mpq_class bound = root_bound(whole);
    if (whole.size() == 2 && is_constant(whole[0]) && is_constant(whole[1])) {
        const mpq_class root = -constant_term(whole[0]) / constant_term(whole[1]);
        result.roots.push_back({root, root});
    } else {
        const auto sturm_of = [&](const Coefficients& q) {
            return remainders(q, simplified(split(derivative(join(q, free_variable), free_variable), free_variable)));
        };
        std::vector<Coefficients> sturm = sturm_of(whole);
        if (Coefficients square_free; sturm.back().size() > 1) {
            static_cast<void>(algebra_.pseudo_remainder(whole, sturm.back(), &square_free));
            sturm = sturm_of(simplified(square_free));
        }
        isolate(sturm, -bound, bound, sign_changes(sturm, -bound), sign_changes(sturm, bound), result.roots);
    }
    result.signs.push_back(sign_at(whole, -bound));
    for (std::size_t i = 0; i < result.roots.size(); ++i) {
        // Between two intervals that touch lies an end of both, which is no root.
        const bool is_last = i + 1 == result.roots.size();
        result.signs.push_back(sign_at(whole, is_last ? bound : (result.roots[i].high + result.roots[i + 1].low) / 2));
    }
    return result;
}

int Point::compare(Number& a, Number& b) {
    for (unsigned round = 0;; ++round) {
        if (a.is_rational() && b.is_rational()) {
            return cmp(a.low, b.low) < 0 ? -1 : a.low == b.low ? 0 : 1;
        }
        if (a.high <= b.low || b.high <= a.low) {
            return a.high <= b.low ? -1 : 1;
        }
        // A root of the wider one's polynomial inside its interval is that very number.
        if (round == 8) {
            const bool is_a_wide = !a.is_rational();
            Number& wide = is_a_wide ? a : b;
            Number& other = is_a_wide ? b : a;
            if (is_root(wide.polynomial, other)) {
                while (!(wide.low <= other.low && other.high <= wide.high) && other.low < wide.high &&
                       wide.low < other.high) {
                    halve(other);
                }
                if (other.low < wide.high && wide.low < other.high) {
                    return 0;
                }
            }
        }
        halve(a);
        halve(b);
    }
}

} // namespace nullsat::checker
