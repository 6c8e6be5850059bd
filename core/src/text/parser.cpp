#include "core/src/text/parser.hpp"

#include "core/src/polynomial/operations.hpp"
#include "core/src/text/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace nullsat::notation {
namespace {

constexpr std::uint64_t expansion_steps = 100'000'000;
constexpr std::uint64_t expansion_steps_per_byte = 100;
constexpr double largest_power_bits = 1 << 28;
constexpr double largest_number_bits = 1 << 24;
constexpr Exponent largest_decimal_exponent = 100'000;

std::optional<Exponent> whole_number(std::string_view digits, Exponent largest) {
    Exponent value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return error == std::errc{} && end == digits.data() + digits.size() && value <= largest ? std::optional{value}
                                                                                            : std::nullopt;
}

// An upper estimate of the storage that `base^exponent` takes.
double bits_of_power(const Polynomial& base, double exponent) {
    double choices = 1; // of `exponent` terms, with repetition
    double grid = 1;    // monomials within the degree bounds
    std::size_t bits = 0;
    for (std::size_t i = 0; i < base.size(); ++i) {
        choices *= i == 0 ? 1 : (exponent + static_cast<double>(i)) / static_cast<double>(i);
        bits = std::max(bits, base.terms()[i].coefficient.bits());
    }
    for (const VariableIndex variable : base.variables()) {
        grid *= grid < choices ? exponent * base.degree(variable) + 1 : 1;
    }
    return std::min(choices, grid) * exponent * (static_cast<double>(bits) + std::log2(base.size()));
}

} // namespace

PolynomialParser::PolynomialParser(Scanner& scanner, const Ring& ring, Scalars scalars, Budget& budget)
    : scanner_{&scanner}, ring_{&ring}, scalars_{std::move(scalars)}, budget_{&budget},
      allowance_{expansion_steps + expansion_steps_per_byte * scanner.text_size()} {}

Polynomial PolynomialParser::read() {
    const Token first = scanner_->peek();
    first_fraction_.reset();
    levels_.assign(1, {.opening = first, .sum = {}, .product = {}, .operation = {Kind::times, first.text}});
    do {
        Product factor = read_atom();
        read_power(factor);
        join(std::move(factor));
        while (levels_.size() > 1 && scanner_->accept(Kind::close)) {
            Product group;
            group.rest = end_level();
            if (group.rest->size() <= 1) {
                const Term term = group.rest->is_zero() ? Term{} : group.rest->leading_term();
                group = {term.coefficient, {term.monomial.begin(), term.monomial.end()}, std::nullopt};
            }
            read_power(group);
            join(std::move(group));
        }
    } while (read_operator());

    if (levels_.size() > 1) {
        scanner_->fail(levels_.back().opening, "this `(` is never closed");
    }
    Polynomial p = end_level();
    const auto is_fraction = [](const Term& term) { return !term.coefficient.is_integer(); };
    if (first_fraction_ && std::any_of(p.begin(), p.end(), is_fraction)) {
        scanner_->fail(*first_fraction_, "a coefficient over Z must be an integer");
    }
    return p;
}

// Also takes the signs and opening parentheses before the atom.
PolynomialParser::Product PolynomialParser::read_atom() {
    while (true) {
        budget_->charge();
        const Token token = scanner_->peek();
        if (token.kind == Kind::number) {
            return {read_number(), {}, std::nullopt};
        }
        if (scanner_->accept(Kind::name)) {
            const std::optional<Variable> variable = ring_->find(token.text);
            if (!variable) {
                scanner_->fail(token, "the variable " + quoted(token) + " is not declared");
            }
            return {1, {{variable->index(), 1}}, std::nullopt};
        }
        if (scanner_->accept(Kind::open)) {
            levels_.push_back({.opening = token, .sum = {}, .product = {}, .operation = {Kind::times, token.text}});
        } else if (scanner_->accept(Kind::minus)) {
            levels_.back().product.coefficient *= -1;
        } else if (!scanner_->accept(Kind::plus)) {
            scanner_->expected("a number, a variable or `(`");
        }
    }
}

Rational PolynomialParser::read_number() {
    const Token token = scanner_->take();
    const std::size_t mark = token.text.find_first_of("eE");
    const std::string_view digits = token.text.substr(0, mark);
    Rational value = digits.front() == '.' ? Rational::parse("0" + std::string{digits}) : Rational::parse(digits);
    if (mark != std::string_view::npos) {
        const char sign = token.text[mark + 1];
        const auto exponent =
            whole_number(token.text.substr(mark + (sign == '+' || sign == '-' ? 2 : 1)), largest_decimal_exponent);
        if (!exponent) {
            scanner_->fail(token, "the number " + quoted(token) + " has too large an exponent");
        }
        value *= pow(sign == '-' ? Rational{1, 10} : Rational{10}, *exponent);
    }
    note_denominator(token, value.denominator());
    return value;
}

void PolynomialParser::read_power(Product& base) {
    const Token caret = scanner_->peek();
    if (!scanner_->accept(Kind::caret)) {
        return;
    }
    const Exponent exponent = read_exponent();
    if (scanner_->peek().kind == Kind::caret) {
        scanner_->fail(scanner_->peek(), "a power of a power needs parentheses");
    }
    const bool grows = !base.coefficient.is_zero() && !abs(base.coefficient).is_one();
    if ((grows && static_cast<double>(base.coefficient.bits()) * exponent > largest_number_bits) ||
        (base.rest && exponent > 1 && bits_of_power(*base.rest, exponent) > largest_power_bits)) {
        scanner_->fail(caret, "this power is too large to expand");
    }
    for (Power& factor : base.powers) {
        if (std::uint64_t{factor.exponent} * exponent > Monomial::max_degree) {
            scanner_->fail(caret, "the degree passes " + std::to_string(Monomial::max_degree));
        }
        factor.exponent *= exponent;
    }
    if (exponent == 0) {
        base = {};
    } else if (base.rest || !base.coefficient.is_one()) {
        expand(caret, [&](Budget& budget) {
            base.coefficient = pow(base.coefficient, exponent);
            budget.charge(base.coefficient.words());
            if (base.rest) {
                base.rest = power(*base.rest, exponent, budget);
            }
        });
    }
}

Exponent PolynomialParser::read_exponent() {
    const bool parenthesised = scanner_->accept(Kind::open);
    const std::optional<Exponent> exponent = whole_number(scanner_->peek().text, Monomial::max_degree);
    if (!exponent) {
        scanner_->expected("a whole exponent from 0 to " + std::to_string(Monomial::max_degree));
    }
    scanner_->take();
    if (parenthesised && !scanner_->accept(Kind::close)) {
        scanner_->expected("`)` after the exponent");
    }
    return *exponent;
}

// Returns whether another factor follows.
bool PolynomialParser::read_operator() {
    const Token token = scanner_->peek();
    switch (token.kind) {
    case Kind::times:
    case Kind::slash:
        levels_.back().operation = scanner_->take();
        return true;
    case Kind::plus:
    case Kind::minus:
        end_term(); // the sign is left for the next atom
        levels_.back().operation = {Kind::times, token.text};
        return true;
    case Kind::number:
    case Kind::name:
    case Kind::open:
        scanner_->expected(token.starts_line && levels_.size() == 1 ? "`,` or an operator" : "an operator such as `*`");
    case Kind::other:
        scanner_->expected("an operator");
    default:
        return false;
    }
}

void PolynomialParser::join(Product factor) {
    Level& level = levels_.back();
    if (level.operation.kind == Kind::slash) {
        divide(factor);
        return;
    }
    Product& product = level.product;
    budget_->charge(product.coefficient.words() + factor.coefficient.words());
    product.coefficient *= factor.coefficient;
    product.powers.insert(product.powers.end(), factor.powers.begin(), factor.powers.end());
    if (factor.rest && product.rest) {
        expand(level.operation, [&](Budget& budget) { product.rest = multiply(*product.rest, *factor.rest, budget); });
    } else if (factor.rest) {
        product.rest = std::move(factor.rest);
    }
}

void PolynomialParser::divide(const Product& divisor) {
    const Token& slash = levels_.back().operation;
    if (divisor.rest || !divisor.powers.empty()) {
        levels_.back().product.powers.push_back({reciprocal_of(divisor), 1});
    }
    if (divisor.coefficient.is_zero()) {
        scanner_->fail(slash, "division by zero");
    }
    note_denominator(slash, abs(divisor.coefficient.numerator()));
    levels_.back().product.coefficient /= divisor.coefficient;
}

// Leaves out the divisor's coefficient.
VariableIndex PolynomialParser::reciprocal_of(const Product& divisor) {
    const Token& slash = levels_.back().operation;
    if (!parameters_) {
        scanner_->fail(slash, "only a constant can be a divisor");
    }
    Polynomial p;
    expand(slash, [&](Budget& budget) {
        p = multiply({ring_, {{1, Monomial{divisor.powers}}}}, divisor.rest.value_or(1), budget);
    });
    if (p.is_constant() || p.variables().front() < parameters_->first) {
        scanner_->fail(slash, p.is_zero() ? "division by zero" : "only constants and parameters can be divisors");
    }
    std::vector<Reciprocal>& known = *parameters_->reciprocals;
    budget_->charge(known.size());
    const auto found = std::find_if(known.begin(), known.end(), [&](const Reciprocal& r) { return r.divisor == p; });
    return found != known.end()
               ? found->variable
               : known.emplace_back(Reciprocal{parameters_->ring->fresh_variable().index(), p}).variable;
}

void PolynomialParser::end_term() {
    Level& level = levels_.back();
    Product product = std::exchange(level.product, {});
    expand(level.operation, [&](Budget& budget) {
        Monomial monomial{product.powers};
        if (!product.rest) {
            level.sum.push_back({std::move(product.coefficient), std::move(monomial)});
            return;
        }
        budget.charge(weight(*product.rest) * product.coefficient.words());
        for (const Term& term : *product.rest) {
            level.sum.push_back({term.coefficient * product.coefficient, term.monomial * monomial});
        }
    });
}

Polynomial PolynomialParser::end_level() {
    end_term();
    Polynomial sum{ring_, std::move(levels_.back().sum)};
    levels_.pop_back();
    return sum;
}

void PolynomialParser::note_denominator(const Token& place, const Rational& denominator) {
    if (denominator.is_one()) {
        return;
    }
    if (!scalars_.modulus.is_zero() && !gcd(denominator, scalars_.modulus).is_one()) {
        const std::string number = denominator.words() == 1 ? denominator.to_string() + " " : "";
        scanner_->fail(place, "the denominator " + number + (scalars_.field ? "vanishes" : "has no inverse") +
                                  " modulo " + scalars_.modulus.to_string());
    }
    if (scalars_.modulus.is_zero() && !scalars_.field && !first_fraction_) {
        first_fraction_ = place;
    }
}

// Runs arithmetic whose result may be far larger than its text, and blames `place` if it is too large.
template <class Work> void PolynomialParser::expand(const Token& place, Work work) {
    Budget slice = budget_->slice(allowance_);
    try {
        work(slice);
    } catch (const LimitError& error) {
        scanner_->fail(place, error.what());
    } catch (const BudgetExhausted&) {
        if (budget_->exhausted()) {
            throw;
        }
        scanner_->fail(place, "this product is too large to expand");
    }
    allowance_ -= std::min(allowance_, slice.spent());
}

} // namespace nullsat::notation

nullsat::Polynomial nullsat::parse_polynomial(const Ring& ring, std::string_view text) {
    const std::string clean = decode_text(text);
    notation::Scanner scanner{clean};
    Budget unlimited;
    Polynomial p = notation::PolynomialParser{scanner, ring, {}, unlimited}.read();
    if (scanner.peek().kind != notation::Kind::end) {
        scanner.expected("an operator");
    }
    return p;
}
