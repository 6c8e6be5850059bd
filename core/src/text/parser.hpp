#pragma once

#include "core/src/text/scanner.hpp"

#include <nullsat/core/budget.hpp>
#include <nullsat/core/polynomial.hpp>

#include <optional>
#include <vector>

namespace nullsat::notation {

/// Where coefficients live: Q or Z if the modulus is 0, and otherwise the residues modulo it.
struct Scalars {
    Rational modulus;
    bool field = true;
};

/// A variable that stands for 1 over a polynomial in parameters and earlier reciprocals.
struct Reciprocal {
    VariableIndex variable;
    Polynomial divisor;
};

/// Reads infix polynomials. Coefficients stay fractions, but with denominators that `scalars` can divide by.
class PolynomialParser {
public:
    PolynomialParser(Scanner& scanner, const Ring& ring, Scalars scalars, Budget& budget);

    /// Reads up to the first token that cannot continue the polynomial.
    Polynomial read();

    /// Lets the variables from `first` on divide. Each new divisor adds a reciprocal to `ring`, which is the parser's.
    void allow_parameters(Ring& ring, VariableIndex first, std::vector<Reciprocal>& reciprocals) {
        parameters_ = {&ring, first, &reciprocals};
    }

private:
    /// A value before it is expanded: most are one term, and never need a polynomial.
    struct Product {
        Rational coefficient = 1;
        std::vector<Power> powers;
        std::optional<Polynomial> rest;
    };
    /// What has been read of the text inside one pair of parentheses.
    struct Level {
        Token opening;
        std::vector<Term> sum;
        Product product;
        Token operation; // what joins the next factor to `product`
    };

    struct Parameters {
        Ring* ring;
        VariableIndex first;
        std::vector<Reciprocal>* reciprocals;
    };

    Product read_atom();
    Rational read_number();
    void read_power(Product& base);
    Exponent read_exponent();
    bool read_operator();
    void join(Product factor);
    void divide(const Product& divisor);
    VariableIndex reciprocal_of(const Product& divisor);
    void end_term();
    Polynomial end_level();
    void note_denominator(const Token& place, const Rational& denominator);
    template <class Work> void expand(const Token& place, Work work);

    Scanner* scanner_;
    const Ring* ring_;
    Scalars scalars_;
    Budget* budget_;
    std::uint64_t allowance_; // the steps left for multiplying out
    std::vector<Level> levels_;
    std::optional<Token> first_fraction_;
    std::optional<Parameters> parameters_;
};

} // namespace nullsat::notation
