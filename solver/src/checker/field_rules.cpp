#include "solver/src/checker/proof.hpp"

#include <algorithm>

namespace nullsat::checker {

/// The ways to show that some facts cannot hold of integers modulo one prime.
class Proof::FieldRule {
public:
    FieldRule(Proof& proof, const Clause& clause, Order order)
        : proof_{proof}, formula_{*proof.formula_}, algebra_{*proof.algebra_}, clause_{clause}, order_{order} {
        formula_.equation({}, order); // It must be the order of a field.
    }

    // Every product is zero but one, and yet they add up to zero.
    void check_sum(Words products) {
        Polynomial total;
        std::size_t nonzero = 0;
        for (const Word list : products) {
            const Product term = proof_.product(list);
            Polynomial value = constant(term.coefficient);
            bool has_zero = is_zero(value);
            bool has_unknown = false;
            for (const auto& [base, exponent] : term.factors) {
                require(exponent > 0, "an exponent is zero");
                const Literal vanishes = formula_.equation(*base, order_);
                has_zero = has_zero || holds(vanishes);
                has_unknown = has_unknown || !holds(-vanishes);
                value = reduced(algebra_.multiply(value, algebra_.power(*base, exponent)), order_);
            }
            require(has_zero || !has_unknown, "a product may or may not be zero");
            nonzero += has_zero ? 0 : 1;
            add(total, value);
        }
        require(reduced(std::move(total), order_).empty(), "the products do not add up to zero");
        require(nonzero == 1, "the products may add up to zero");
    }

    // A sum of bits is zero, though as an integer it stays between two multiples of the order.
    void check_bits(Words products) {
        Polynomial total;
        mpz_class low;
        mpz_class high;
        for (const Word list : products) {
            const auto [weight, factors] = proof_.product(list);
            require(weight.get_den() == 1 && factors.size() <= 1, "expected a whole weight and at most one bit");
            const Polynomial bit = factors.empty() ? constant(1) : *factors[0].first;
            require(formula_.is_integer(bit) && is_zero(difference(algebra_.power(bit, 2), bit)),
                    "a bit may have another value");
            add(total, bit, weight);
            low += factors.empty() || weight < 0 ? weight.get_num() : 0;
            high += factors.empty() || weight > 0 ? weight.get_num() : 0;
        }
        require(is_zero(total), "no fact says that the sum is zero");
        require(high - residue(high) < low, "the sum may be a multiple of the order");
    }

    // Every element is a root of x^p - x. So those of f are the roots of the greatest common divisor of the two.
    void check_roots(const Polynomial& f, const Polynomial& g) {
        const std::set<Variable> own = variables(f);
        require(own.size() == 1 && std::ranges::includes(own, variables(g)), "expected polynomials in one variable");
        require(is_zero(f) && holds(-formula_.equation(g, order_)),
                "no facts say that one is zero and the other is not");
        Dense divisor = dense(f);
        require(divisor.size() > 1, "a polynomial is constant");
        Dense power{1};
        for (mp_bitcnt_t bit = mpz_sizeinbase(prime(order_).get_mpz_t(), 2); bit-- > 0;) {
            const auto shift = static_cast<std::size_t>(mpz_tstbit(prime(order_).get_mpz_t(), bit));
            Dense square(2 * power.size() + 1);
            for (std::size_t i = 0; i < power.size(); ++i) {
                algebra_.count(4 * power.size());
                for (std::size_t j = 0; j < power.size(); ++j) {
                    mpz_addmul(square[i + j + shift].get_mpz_t(), power[i].get_mpz_t(), power[j].get_mpz_t());
                }
            }
            power = remainder(std::move(square), divisor);
        }
        power.resize(std::max<std::size_t>(power.size(), 2));
        --power[1];
        for (Dense rest = remainder(power, divisor); !rest.empty(); std::swap(rest, divisor)) {
            divisor = remainder(std::move(divisor), rest);
        }
        require(remainder(dense(g), divisor).empty(), "a root is left out");
    }

    // Facts in turn give a variable its value, until one is false. A list at the end tries each value of a variable.
    void check_values(Words hints) {
        for (const Word hint : hints) {
            if (hint.is_list()) {
                return check_cases(hint, 0);
            }
            const Literal fact = proof_.literal(hint);
            require(holds(fact) && formula_.node(fact).order == order_, "a hint is no fact of the field");
            const Polynomial rest = evaluate(fact);
            if (is_false(fact, rest)) {
                return;
            }
            if (!is_constant(rest)) {
                const auto& [monomial, slope] = *rest.rbegin();
                require(fact > 0 && variables(rest).size() == 1 && monomial[0].second == 1, "a hint gives no value");
                values_[monomial[0].first] = residue(-constant_term(rest).get_num() * inverse(slope.get_num()));
            }
        }
        throw Rejection{"the hints end without a conflict"};
    }

private:
    /// A polynomial in one variable, the constant first.
    using Dense = std::vector<mpz_class>;

    [[nodiscard]] bool holds(Literal fact) const { return fact == truth || std::ranges::binary_search(clause_, -fact); }
    bool is_zero(Polynomial p) { return holds(formula_.equation(std::move(p), order_)); }
    static bool is_false(Literal fact, const Polynomial& rest) {
        return is_constant(rest) && rest.empty() != (fact > 0);
    }

    [[nodiscard]] mpz_class residue(mpz_class number) const {
        mpz_mod(number.get_mpz_t(), number.get_mpz_t(), prime(order_).get_mpz_t());
        return number;
    }

    [[nodiscard]] mpz_class inverse(mpz_class number) const {
        mpz_invert(number.get_mpz_t(), number.get_mpz_t(), prime(order_).get_mpz_t());
        return number;
    }

    [[nodiscard]] Dense dense(const Polynomial& p) const {
        Dense coefficients;
        for (const auto& [monomial, coefficient] : reduced(p, order_)) {
            coefficients.resize(monomial.empty() ? 1 : monomial[0].second + 1);
            coefficients.back() = coefficient.get_num();
        }
        return coefficients;
    }

    // The divisor's last coefficient is not zero, and nor is the result's.
    [[nodiscard]] Dense remainder(Dense a, const Dense& divisor) const {
        const mpz_class scale = inverse(divisor.back());
        for (; a.size() >= divisor.size(); a.pop_back()) {
            algebra_.count(4 * divisor.size());
            const mpz_class factor = residue(a.back() * scale);
            for (std::size_t i = 0; i < divisor.size(); ++i) {
                mpz_submul(a[a.size() - divisor.size() + i].get_mpz_t(), factor.get_mpz_t(), divisor[i].get_mpz_t());
            }
        }
        std::ranges::transform(a, a.begin(), [&](const mpz_class& number) { return residue(number); });
        while (!a.empty() && a.back() == 0) {
            a.pop_back();
        }
        return a;
    }

    // The fact's polynomial, with the values put in.
    Polynomial evaluate(Literal fact) {
        Polynomial rest;
        mpz_class product;
        mpz_class power;
        Monomial open;
        algebra_.count(4 * formula_.node(fact).polynomial->size());
        for (const auto& [monomial, coefficient] : *formula_.node(fact).polynomial) {
            product = coefficient.get_num();
            open.clear();
            for (const auto& [x, exponent] : monomial) {
                if (const auto value = values_.find(x); value == values_.end()) {
                    open.emplace_back(x, exponent);
                } else if (exponent == 1) {
                    product *= value->second;
                } else {
                    mpz_powm_ui(power.get_mpz_t(), value->second.get_mpz_t(), exponent, prime(order_).get_mpz_t());
                    product *= power;
                }
            }
            if (product != 0) {
                rest[open].get_num() += product;
            }
        }
        return reduced(std::move(rest), order_);
    }

    // (x value cases value cases ...), where each value that is left out makes some fact false.
    void check_cases(Word list, std::size_t depth) {
        const Variable x = proof_.variable(member(list, 0));
        require(depth < 1000 && formula_.unknown(x).is_integer && !values_.contains(x), "a variable cannot be tried");
        require(prime(order_) <= highest_degree, "the field is too large to try its values");
        const auto refutes = [&](Literal literal) {
            return formula_.node(literal).order == order_ && is_false(-literal, evaluate(-literal));
        };
        Word next = list[0].end();
        for (mpz_class& value = values_[x]; value < prime(order_); ++value) {
            if (next != list.end() && rational(next) == value) {
                require(next.end() != list.end(), "a value has no cases");
                check_cases(next.end(), depth + 1);
                next = next.end().end();
            } else if (!refutes(last_refuter_)) {
                const auto found = std::ranges::find_if(clause_, refutes);
                require(found != clause_.end(), "a value is left out");
                last_refuter_ = *found;
            }
        }
        values_.erase(x);
    }

    Proof& proof_;
    Formula& formula_;
    const Algebra& algebra_;
    const Clause& clause_;
    Order order_;
    std::map<Variable, mpz_class> values_;
    Literal last_refuter_ = truth;
};

void Proof::check_in_field(Step& claim) {
    FieldRule rule{*this, claim.clause, &polynomial(member(claim.line, 3))};
    const Word kind = member(claim.line, 4);
    kind.is("sum")      ? rule.check_sum(after(claim.line, 4))
    : kind.is("bits")   ? rule.check_bits(after(claim.line, 4))
    : kind.is("roots")  ? rule.check_roots(polynomial(member(claim.line, 5)), polynomial(member(claim.line, 6)))
    : kind.is("values") ? rule.check_values(after(claim.line, 4))
                        : throw Rejection{"there is no such rule for fields"};
    claim.is_pure = false;
}

} // namespace nullsat::checker
