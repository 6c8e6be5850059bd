#include "solver/src/checker/script.hpp"

#include <algorithm>

// A term of a field is read as an integer, and an equation as: the order divides the difference.
namespace nullsat::checker {
namespace {

bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

} // namespace

const mpz_class& prime(Order order) {
    return order->begin()->second.get_num();
}

Polynomial reduced(Polynomial p, Order order) {
    for (auto& [monomial, coefficient] : p) {
        require(coefficient.get_den() == 1, "a coefficient in a field is no integer");
        mpz_mod(coefficient.get_num_mpz_t(), coefficient.get_num_mpz_t(), prime(order).get_mpz_t());
    }
    std::erase_if(p, [](const auto& term) { return sgn(term.second) == 0; });
    return p;
}

Order Formula::order(const mpz_class& prime) {
    const Order order = store(constant(prime));
    if (!orders_.contains(order)) {
        const std::uint64_t words = mpz_size(prime.get_mpz_t());
        require(words < (1U << 16U), "the order of a field is too large");
        algebra_->count(64 * words * words * words);
        require(prime > 1 && mpz_probab_prime_p(prime.get_mpz_t(), 30) != 0, "the order of a field is no prime");
        orders_.insert(order);
    }
    return order;
}

Literal Formula::equation(Polynomial p, Order order) {
    if (order == nullptr) {
        return atom(std::move(p), zero);
    }
    require(orders_.contains(order), "the script has no field of this order");
    require(is_integer(p), "a polynomial in a field may be no integer");
    p = reduced(std::move(p), order);
    if (is_constant(p)) {
        return p.empty() ? truth : -truth;
    }
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), p.rbegin()->second.get_num_mpz_t(), prime(order).get_mpz_t());
    return intern({.kind = Node::Kind::multiple,
                   .polynomial = store(reduced(scaled(std::move(p), inverse), order)),
                   .order = order});
}

std::uint32_t Script::field_sort(const std::string& digits) {
    require(is_digits(digits), "expected the order of a field");
    const Order order = formula_.order(mpz_class{digits, 10});
    const auto known = std::ranges::find_if(orders_, [&](const auto& entry) { return entry.second == order; });
    return (known != orders_.end() ? known : orders_.emplace(real + 1 + age_++, order).first)->first;
}

std::optional<Value> Script::field_literal(Place term) {
    std::string digits;
    std::uint32_t sort = boolean;
    if (const std::string& word = term.word(); term.token() != lexer::Token::quoted_symbol && word.starts_with("#f")) {
        digits = word.substr(2, word.find('m') - 2);
        require(is_digits(digits), "expected an element of a field");
        sort = field_sort(word.substr(word.find('m') + 1));
    } else if (term.is_list() && term[0].is("as") && term[1].word().starts_with("ff")) {
        digits = term[1].word().substr(2);
        sort = is_digits(digits.substr(digits.starts_with('-') ? 1 : 0)) ? sort_of(term[2]) : boolean;
    }
    if (order_of(sort) == nullptr) {
        return std::nullopt;
    }
    return Value{sort, 0, std::make_shared<Polynomial>(reduced(constant(mpz_class{digits, 10}), order_of(sort)))};
}

Value Script::apply_in_field(const std::string& name, std::vector<Value>& arguments) {
    const std::uint32_t sort = arguments.empty() ? boolean : arguments[0].sort;
    const Order order = order_of(sort);
    require(order != nullptr && std::ranges::all_of(arguments, [&](const Value& value) { return value.sort == sort; }),
            "expected elements of one field");
    Polynomial result;
    if (name == "ff.add") {
        result = sum_of(arguments, 1);
    } else if (name == "ff.mul") {
        result = constant(1);
        std::ranges::for_each(arguments, [&](const Value& value) {
            result = formula_.product(std::move(result), *value.polynomial, order);
        });
    } else if (name == "ff.bitsum") {
        for (mpz_class weight = 1; const Value& value : arguments) {
            add(result, *value.polynomial, weight);
            weight = 2 * weight % prime(order);
        }
    } else {
        require(name == "ff.neg" && arguments.size() == 1, "the checker does not know an operator of fields");
        result = scaled(*arguments[0].polynomial, -1);
    }
    return {sort, 0, std::make_shared<Polynomial>(std::move(result))};
}

} // namespace nullsat::checker
