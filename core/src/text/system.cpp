#include "core/src/text/system.hpp"

#include "core/src/text/primality.hpp"
#include "core/src/text/text.hpp"

namespace nullsat::notation {
namespace {

constexpr std::size_t largest_characteristic_bits = 4096; // beyond, the test for a prime is slow

void read_variables(Scanner& scanner, Ring& ring) {
    do {
        const Token name = scanner.peek();
        if (name.kind == Kind::number && name.starts_line && ring.size() > 0) {
            return; // a trailing comma
        }
        if (!scanner.accept(Kind::name)) {
            scanner.expected("a variable's name");
        }
        if (ring.find(name.text)) {
            scanner.fail(name, "the variable " + quoted(name) + " is declared twice");
        }
        ring.variable(name.text);
    } while (scanner.accept(Kind::comma));
    if (!scanner.peek().starts_line) {
        scanner.expected("`,` between the variables");
    }
}

Scalars read_characteristic(Scanner& scanner, const std::optional<Rational>& integers_modulo) {
    const Token token = scanner.peek();
    if (token.kind != Kind::number || token.text.find_first_not_of("0123456789") != std::string_view::npos) {
        scanner.expected("the characteristic (0 or a prime)");
    }
    const Rational characteristic = Rational::parse(scanner.take().text);
    scanner.accept(Kind::comma);
    if (!scanner.peek().starts_line) {
        scanner.expected("the characteristic (0 or a prime) alone on its line");
    }
    if (integers_modulo) {
        if (!characteristic.is_zero() && characteristic != *integers_modulo) {
            scanner.fail(token, "the characteristic " + quoted(token) + " contradicts the ring " +
                                    (integers_modulo->is_zero() ? "Z" : "Z/" + integers_modulo->to_string()));
        }
        return {*integers_modulo, false};
    }
    if (characteristic.bits() > largest_characteristic_bits) {
        scanner.fail(token,
                     "the characteristic has more than " + std::to_string(largest_characteristic_bits) + " bits");
    }
    if (!characteristic.is_zero() && !is_prime(characteristic)) {
        const std::string number = characteristic.to_string();
        scanner.fail(token, "the characteristic " + number + " is not prime" +
                                (characteristic.is_one() ? "" : "; for that ring use --ring Z/" + number));
    }
    return {characteristic, true};
}

std::vector<Polynomial> read_vector(Scanner& scanner, PolynomialParser& parser) {
    std::vector<Polynomial> components;
    do {
        components.push_back(parser.read());
    } while (scanner.accept(Kind::comma) && scanner.peek().kind != Kind::close_vector);
    if (!scanner.accept(Kind::close_vector)) {
        scanner.expected("`,` or `]`");
    }
    return components;
}

void read_generator(Scanner& scanner, PolynomialParser& parser, System& system) {
    const Token start = scanner.peek();
    const bool vector = scanner.accept(Kind::open_vector);
    if (system.generators.empty()) {
        system.vectors = vector;
    } else if (vector != system.vectors) {
        scanner.fail(start, "vectors and polynomials cannot be mixed");
    }
    if (vector) {
        system.generators.push_back(read_vector(scanner, parser));
    } else {
        system.generators.emplace_back().push_back(parser.read());
    }
    const std::size_t rank = system.generators.front().size();
    if (system.generators.back().size() != rank) {
        scanner.fail(start, "this vector has length " + std::to_string(system.generators.back().size()) +
                                ", but the first has length " + std::to_string(rank));
    }
}

} // namespace

System read_system(std::string_view bytes, Ring& ring, const std::optional<Rational>& integers_modulo, Budget& budget) {
    const std::string text = decode_text(bytes);
    Scanner scanner{text};
    read_variables(scanner, ring);
    System system{read_characteristic(scanner, integers_modulo), false, {}};
    PolynomialParser parser{scanner, ring, system.scalars, budget};
    while (scanner.peek().kind != Kind::end) {
        read_generator(scanner, parser, system);
        if (!scanner.accept(Kind::comma) && scanner.peek().kind != Kind::end) {
            scanner.expected("`,` or an operator");
        }
    }
    return system;
}

} // namespace nullsat::notation
