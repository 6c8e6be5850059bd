#include "solver/src/checker/formula.hpp"

#include <algorithm>
#include <bit>

namespace nullsat::checker {
namespace {

constexpr std::size_t longest_product = 20'000;

} // namespace

Clause negated(Clause literals) {
    std::ranges::transform(literals, literals.begin(), std::negate{});
    return literals;
}

Clause sorted(Clause clause) {
    std::ranges::sort(clause);
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    return clause;
}

Formula::Formula(const Algebra& algebra) : algebra_{&algebra} {
    intern({Node::Kind::conjunction});
}

const Polynomial* Formula::store(Polynomial p) {
    return &*polynomials_.insert(std::move(p)).first;
}

Literal Formula::intern(Node node) {
    const auto [place, is_new] = literals_.try_emplace(node, static_cast<Literal>(nodes_.size()));
    if (is_new) {
        nodes_.push_back(std::move(node));
    }
    return place->second;
}

Literal Formula::atom(Polynomial p, Signs signs) {
    const int sign = normalise(p);
    if (is_constant(p)) {
        return within(only(sign), signs) ? truth : -truth;
    }
    signs = times(signs, only(sign));
    const bool is_single = std::has_single_bit(signs);
    const Literal literal = intern({Node::Kind::atom, {}, store(std::move(p)), is_single ? signs : any_sign & ~signs});
    return is_single ? literal : -literal;
}

Literal Formula::root_atom(Variable x, Signs sign, Polynomial p, std::uint32_t index) {
    require(index > 0 && degree(p, x) > 0, "a root needs an index from 1, and a polynomial in its variable");
    normalise(p);
    return intern({Node::Kind::atom, {}, store(std::move(p)), sign, x, index});
}

Literal Formula::all(std::vector<Literal> children) {
    std::erase(children, truth);
    children = sorted(std::move(children));
    if (std::ranges::binary_search(children, -truth)) {
        return -truth;
    }
    return children.size() == 1 ? children[0] : intern({Node::Kind::conjunction, std::move(children)});
}

Literal Formula::any(std::vector<Literal> children) {
    return -all(negated(std::move(children)));
}

Literal Formula::choice(Literal condition, Literal then, Literal otherwise) {
    if (std::abs(condition) == truth || then == otherwise) {
        return condition == truth ? then : otherwise;
    }
    return intern({Node::Kind::choice, {condition, then, otherwise}});
}

template <class Define>
Polynomial Formula::define(Application application, bool is_integer, Define clauses, Order order) {
    // The same `ite` or `name` is another term in each field.
    if (order != nullptr && (application.function == "ite" || application.function == "name")) {
        application.arguments.push_back(order);
    }
    const auto [place, is_new] = variables_.try_emplace(application, static_cast<Variable>(unknowns_.size()));
    Polynomial x = power_of(place->second);
    if (is_new) {
        Unknown& made =
            unknowns_.emplace_back(Unknown{std::move(application), is_integer || order != nullptr, {}, order});
        for (Clause& clause : clauses(x)) {
            std::erase(clause, -truth);
            definitions_.insert(made.definition.emplace_back(sorted(clause)));
        }
    }
    return x;
}

Polynomial Formula::apply(Application application, bool is_integer, Order order) {
    return define(
        std::move(application), is_integer, [](const Polynomial&) { return std::vector<Clause>{}; }, order);
}

Variable Formula::find(const Application& application) const {
    const auto found = variables_.find(application);
    require(found != variables_.end(), "the script has no such term");
    return found->second;
}

Polynomial Formula::name(const Polynomial& p, Order order) {
    return define(
        {"name", 0, {store(p)}}, is_integer(p),
        [&](const Polynomial& x) { return std::vector<Clause>{{equation(difference(p, x), order)}}; }, order);
}

Polynomial Formula::choose(Literal condition, const Polynomial& then, const Polynomial& otherwise, Order order) {
    if (std::abs(condition) == truth || then == otherwise) {
        return condition == truth ? then : otherwise;
    }
    const bool whole = is_integer(then) && is_integer(otherwise);
    return define(
        {"ite", condition, {store(then), store(otherwise)}}, whole,
        [&](const Polynomial& x) {
            return std::vector<Clause>{{-condition, equation(difference(then, x), order)},
                                       {condition, equation(difference(otherwise, x), order)}};
        },
        order);
}

Polynomial Formula::product(Polynomial a, Polynomial b, Order order) {
    while (std::min(a.size(), b.size()) > 1 && a.size() * b.size() > longest_product) {
        Polynomial& longer = a.size() >= b.size() ? a : b;
        longer = name(longer, order);
    }
    return order != nullptr ? reduced(algebra_->multiply(a, b), order) : algebra_->multiply(a, b);
}

Polynomial Formula::quotient(const Polynomial& dividend, const Polynomial& divisor) {
    if (is_constant(divisor) && !divisor.empty()) {
        return scaled(dividend, 1 / constant_term(divisor));
    }
    return define({"/", 0, {store(dividend), store(divisor)}}, false, [&](const Polynomial& x) {
        return std::vector<Clause>{
            {atom(divisor, zero), atom(difference(algebra_->multiply(divisor, x), dividend), zero)}};
    });
}

std::pair<Polynomial, Polynomial> Formula::divide(const Polynomial& dividend, const Polynomial& divisor) {
    const bool is_known = is_constant(divisor) && !divisor.empty();
    if (is_known && is_constant(dividend)) {
        const mpq_class size = abs(constant_term(divisor));
        const Polynomial whole = floor(scaled(dividend, 1 / size));
        return {scaled(whole, sgn(constant_term(divisor))), difference(dividend, scaled(whole, size))};
    }
    const auto rest_of = [&](const Polynomial& q) { return difference(dividend, algebra_->multiply(divisor, q)); };
    const Polynomial q = define({"div", 0, {store(dividend), store(divisor)}}, true, [&](const Polynomial& x) {
        const Polynomial rest = rest_of(x);
        return std::vector<Clause>{{atom(divisor, zero), -atom(rest, negative)},
                                   {-atom(divisor, positive), atom(difference(rest, divisor), negative)},
                                   {-atom(divisor, negative), atom(difference(scaled(rest, -1), divisor), positive)}};
    });
    if (is_known) {
        return {q, rest_of(q)};
    }
    return {q, define({"mod", 0, {store(dividend), store(divisor)}}, true, [&](const Polynomial& x) {
                return std::vector<Clause>{{atom(divisor, zero), atom(difference(rest_of(q), x), zero)}};
            })};
}

Polynomial Formula::floor(const Polynomial& p) {
    if (mpz_class whole; is_constant(p)) {
        const mpq_class value = constant_term(p);
        mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
        return constant(whole);
    }
    return define({"to_int", 0, {store(p)}}, true, [&](const Polynomial& x) {
        const Polynomial rest = difference(p, x);
        return std::vector<Clause>{{-atom(rest, negative)}, {atom(difference(rest, constant(1)), negative)}};
    });
}

Polynomial Formula::radical(const Polynomial& radicand, Exponent degree) {
    return define({"root", static_cast<int>(degree), {store(radicand)}}, false, [&](const Polynomial& x) {
        const Literal solves = atom(difference(algebra_->power(x, degree), radicand), zero);
        const Literal is_undefined = atom(radicand, negative);
        return degree % 2 == 1 ? std::vector<Clause>{{solves}}
                               : std::vector<Clause>{{is_undefined, solves}, {is_undefined, -atom(x, negative)}};
    });
}

Polynomial Formula::algebraic(const Coefficients& polynomial, const mpq_class& low, const mpq_class& high) {
    if (low == high) {
        return constant(low);
    }
    Application unknown{"algebraic", 0, {store(constant(low)), store(constant(high))}};
    for (const Polynomial& coefficient : polynomial) {
        unknown.arguments.push_back(store(coefficient));
    }
    return define(std::move(unknown), false, [&](const Polynomial& x) {
        return std::vector<Clause>{{atom(join(polynomial, x.begin()->first[0].first), zero)},
                                   {atom(difference(x, constant(low)), positive)},
                                   {atom(difference(x, constant(high)), negative)}};
    });
}

bool Formula::is_integer(const Polynomial& p) const {
    return std::ranges::all_of(p, [&](const auto& term) {
        return term.second.get_den() == 1 &&
               std::ranges::all_of(term.first, [&](auto power) { return unknowns_[power.first].is_integer; });
    });
}

std::map<const Polynomial*, Signs> Formula::signs(const Clause& facts) const {
    std::map<const Polynomial*, Signs> found;
    for (const Literal fact : facts) {
        if (const Node& atom = node(fact); atom.kind == Node::Kind::atom && atom.root == 0) {
            found.try_emplace(atom.polynomial, any_sign).first->second &= atom.signs(fact);
        }
    }
    return found;
}

std::vector<Clause> Formula::expansion(Literal literal) const {
    const std::vector<Literal>& parts = node(literal).children;
    if (const int sign = literal > 0 ? 1 : -1; node(literal).kind == Node::Kind::choice) {
        return {{-parts[0], sign * parts[1]}, {parts[0], sign * parts[2]}};
    }
    if (literal < 0) {
        return {negated(parts)};
    }
    std::vector<Clause> units;
    std::ranges::for_each(parts, [&](Literal part) { units.push_back({part}); });
    return units;
}

bool Formula::defines(Clause clause) const {
    std::erase(clause = sorted(std::move(clause)), -truth);
    if (clause.empty() || definitions_.contains(clause)) {
        return !clause.empty();
    }
    // A gate is newer than its children.
    const Literal gate = -*std::ranges::max_element(clause, {}, [](Literal literal) { return std::abs(literal); });
    std::erase(clause, -gate);
    if (node(gate).kind == Node::Kind::conjunction && gate > 0) {
        return clause.size() == 1 && std::ranges::binary_search(node(gate).children, clause[0]);
    }
    return node(gate).kind >= Node::Kind::conjunction && std::ranges::any_of(expansion(gate), [&](Clause part) {
               std::erase(part, -truth);
               return sorted(std::move(part)) == clause;
           });
}

} // namespace nullsat::checker
