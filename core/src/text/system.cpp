#include "core/src/text/system.hpp"

#include "core/src/text/primality.hpp"
#include "core/src/text/text.hpp"

namespace nullsat::notation {
namespace {

constexpr std::size_t largest_characteristic_bits = 4096; // beyond, the test for a prime is slow

void read_variables(Scanner& scanner, Ring& ring, std::span<const std::string> parameters) {
    const Token first = scanner.peek();
    do {
        const Token name = scanner.peek();
        if (name.kind == Kind::number && name.starts_line && name.text.data() != first.text.data()) {
            break; // a trailing comma
        }
        if (!scanner.accept(Kind::name)) {
            scanner.expected("a variable's name");
        }
        if (ring.find(name.text)) {
            scanner.fail(name, "the variable " + quoted(name) + " is declared twice");
        }
        if (std::find(parameters.begin(), parameters.end(), name.text) == parameters.end()) {
            ring.variable(name.text);
        }
    } while (scanner.accept(Kind::comma));
    if (!scanner.peek().starts_line) {
        scanner.expected("`,` between the variables");
    }
    if (ring.size() == 0) {
        scanner.fail(first, "each of these variables is a parameter");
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

// The rest of the line after `label` in msolve's header of comments, with all before it blanked so that places stay.
std::optional<std::string> labelled_value(std::string_view comments, std::string_view label) {
    const std::size_t start = comments.rfind(label);
    if (start == std::string_view::npos) {
        return std::nullopt;
    }
    const std::size_t value = start + label.size();
    std::string text{comments.substr(0, comments.find_first_of("\r\n", value))};
    std::replace_if(
        text.begin(), text.begin() + static_cast<std::ptrdiff_t>(value), [](char c) { return c != '\n' && c != '\r'; },
        ' ');
    return text;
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

bool is_colon(const Token& token) {
    return token.kind == Kind::other && token.text == ":";
}

// msolve's `[p, q]:` is a list of polynomials.
void unpack_list(Scanner& scanner, System& system) {
    std::vector<Polynomial> list = std::move(system.generators.front());
    system.generators.clear();
    system.vectors = false;
    for (Polynomial& p : list) {
        system.generators.emplace_back().push_back(std::move(p));
    }
    if (is_colon(scanner.peek())) {
        scanner.take();
    }
    if (scanner.peek().kind != Kind::end) {
        scanner.expected("nothing after the list");
    }
}

} // namespace

System read_system(std::string_view bytes, Ring& ring, const std::optional<Rational>& integers_modulo, Budget& budget,
                   std::span<const std::string> parameters) {
    const std::string text = decode_text(bytes);
    Scanner scanner{text};
    const std::string_view comments{text.data(), scanner.peek().kind == Kind::open_vector ? scanner.peek().text.data()
                                                                                          : text.data()};
    const std::optional<std::string> variables = labelled_value(comments, "variable order:");
    const std::optional<std::string> characteristic = labelled_value(comments, "characteristic:");
    const bool is_output = variables && characteristic;
    Scanner variables_line{is_output ? *variables : std::string_view{""}};
    Scanner characteristic_line{is_output ? *characteristic : std::string_view{""}};

    System system;
    read_variables(is_output ? variables_line : scanner, ring, parameters);
    system.scalars = read_characteristic(is_output ? characteristic_line : scanner, integers_modulo);
    system.variables = static_cast<VariableIndex>(ring.size());
    PolynomialParser parser{scanner, ring, system.scalars, budget};
    for (const std::string& name : parameters) {
        system.parameters.push_back(ring.variable(name));
        parser.allow_parameters(ring, system.variables, system.reciprocals);
    }
    while (scanner.peek().kind != Kind::end) {
        read_generator(scanner, parser, system);
        if (system.vectors && system.generators.size() == 1 && (is_output || is_colon(scanner.peek()))) {
            unpack_list(scanner, system);
        } else if (!scanner.accept(Kind::comma) && scanner.peek().kind != Kind::end) {
            scanner.expected("`,` or an operator");
        }
    }
    return system;
}

} // namespace nullsat::notation
