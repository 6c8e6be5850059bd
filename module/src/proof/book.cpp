#include "module/src/proof/book.hpp"

#include "core/src/polynomial/domain.hpp"
#include "core/src/polynomial/operations.hpp"
#include "module/src/contract/signs.hpp"

namespace nullsat::proof {
namespace {

const char* symbol(Relation exact) {
    return exact == Relation::lt ? "<" : exact == Relation::eq ? "=" : ">";
}

} // namespace

Clause sorted(Clause clause) {
    std::sort(clause.begin(), clause.end());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    return clause;
}

Book::Book() {
    boolean(Text{}.word("and"));
}

Name Book::add(Line line) {
    lines_.push_back(std::move(line));
    return static_cast<Name>(lines_.size() - 1);
}

Variable Book::variable(Text meaning, bool is_integer, std::string_view remark) {
    return declare(is_integer ? ring_.fresh_integer_variable() : ring_.fresh_variable(), std::move(meaning), remark);
}

Variable Book::field_variable(Text meaning, const Rational& order, std::string_view remark) {
    return declare(ring_.fresh_field_variable(order), std::move(meaning), remark);
}

Variable Book::declare(Variable made, Text meaning, std::string_view remark) {
    variables_.resize(ring_.size());
    variables_.back() = add({Kind::variable, std::move(meaning), std::string{remark}});
    return made;
}

Literal Book::boolean(Text meaning, std::string_view remark) {
    return add({Kind::boolean, std::move(meaning), std::string{remark}});
}

Variable Book::apply(std::string_view function, const std::vector<Polynomial>& arguments, bool is_integer) {
    Text meaning = Text{}.word(function).number(0);
    std::vector<Name> names;
    for (const Polynomial& argument : arguments) {
        meaning.name(names.emplace_back(name(argument)));
    }
    const auto [place, is_new] = applications_.try_emplace({std::string{function}, std::move(names)});
    if (is_new) {
        place->second = variable(std::move(meaning), is_integer).index();
    }
    return ring_.at(place->second);
}

Name Book::name(VariableIndex x) {
    variables_.resize(ring_.size());
    return variables_[x] = variables_[x] != 0 ? variables_[x] : add({Kind::variable, Text{}.word("fresh").number(x)});
}

Name Book::name(const Polynomial& p) {
    const std::size_t hash = hash_value(p);
    for (auto [found, end] = polynomials_.equal_range(hash); found != end; ++found) {
        if (line(found->second).polynomial == p) {
            return found->second;
        }
    }
    for (const VariableIndex x : p.variables()) {
        name(x);
    }
    return polynomials_.emplace(hash, add({.kind = Kind::polynomial, .polynomial = p}))->second;
}

Literal Book::literal(const Constraint& constraint) {
    if (constraint.degree() == 0) {
        return constraint.holds(Model{}) ? truth : -truth;
    }
    const bool is_positive = is_exact(constraint.relation());
    const auto [place, is_new] = atoms_.try_emplace(is_positive ? constraint : !constraint);
    if (is_new) {
        const PrimeField* field = constraint.field();
        Text meaning =
            Text{}.word(field != nullptr ? "mod" : symbol(place->first.relation())).name(name(constraint.polynomial()));
        if (field != nullptr) {
            meaning.name(name(Polynomial{field->order()}));
        }
        place->second = add({.kind = Kind::boolean, .text = std::move(meaning), .atom = place->first});
    }
    return is_positive ? place->second : -place->second;
}

Literal Book::literal(VariableIndex x, Relation relation, Name polynomial, std::uint32_t index) {
    if (!is_exact(relation)) {
        return -literal(x, negated(relation), polynomial, index);
    }
    Literal& known = root_atoms_[{x, relation, polynomial, index}];
    return known =
               known != 0
                   ? known
                   : boolean(Text{}.word(symbol(relation)).name(name(x)).open().name(polynomial).number(index).close());
}

std::optional<Constraint> Book::constraint(Literal literal) const {
    const std::optional<Constraint>& atom = line(literal).atom;
    return atom && literal < 0 ? !*atom : atom;
}

Text Book::sum(const std::vector<Product>& products) {
    Text text;
    for (const Product& product : products) {
        Rational coefficient = product.coefficient;
        for (const auto& [base, exponent] : product.factors) {
            coefficient *= base.is_constant() ? pow(constant_term(base), exponent) : 1;
        }
        text.open().number(coefficient);
        for (const auto& [base, exponent] : product.factors) {
            if (!base.is_constant()) {
                text.name(name(base), exponent);
            }
        }
        text.close();
    }
    return text;
}

Name Book::factors(const Product& product) {
    return add({Kind::factors, sum({product})});
}

Name Book::step(std::string_view rule, Clause clause, Text arguments) {
    std::erase(clause, -truth);
    return add({Kind::step, std::move(arguments), std::string{rule}, sorted(std::move(clause))});
}

} // namespace nullsat::proof
