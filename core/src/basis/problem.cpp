#include "core/src/basis/problem.hpp"

#include <nullsat/core/reduction_ring.hpp>

namespace nullsat::algebra {

using schema::Part;

Problem::Problem(Rows generators, BasisOptions options, schema::Statistics& statistics, std::optional<Row> subject)
    : generators_{std::move(generators)}, subject_{std::move(subject)}, options_{std::move(options)}, statistics_{
                                                                                                          &statistics} {
    if (options_.threads == 0) {
        throw UsageError{"the number of threads must be at least 1"};
    }
    if (options_.modulus.sign() < 0 || options_.modulus.is_one() || !options_.modulus.is_integer()) {
        throw UsageError{"the modulus must be 0, or an integer of at least 2"};
    }
    for (const Row& row : generators_) {
        check(row);
    }
    if (subject_) {
        check(*subject_);
    }
}

void Problem::eliminate(const std::vector<Variable>& variables) {
    for (const Variable variable : variables) {
        join(&variable.ring());
    }
    eliminated_ = variables;
}

Problem::Rows Problem::basis() {
    return solve_rows(task(eliminated_.empty() ? Part::whole : Part::members, false));
}

Problem::Rows Problem::basis_with_cofactors() {
    return solve_rows(task(Part::members, true));
}

Problem::Rows Problem::syzygies() {
    Rows rows = solve_rows(task(Part::syzygies, true));
    for (Row& row : rows) {
        row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(length_));
    }
    return rows;
}

Problem::Row Problem::normal_form() {
    const schema::Task plain = task(Part::whole, false);
    return decode(reduce(encode(*subject_, plain.order), encoded_generators(plain.order), options_, plain),
                  plain.order);
}

bool Problem::is_member() {
    const schema::Task plain = task(Part::whole, false);
    return reduce(encode(*subject_, plain.order), solve(plain), options_, plain).empty();
}

// Reducing a member leaves only tags, which hold what was subtracted.
std::optional<Problem::Row> Problem::cofactors() {
    const schema::Task tagged = task(Part::members, true);
    Row negated = *subject_;
    for (Polynomial& p : negated) {
        p.negate();
    }
    schema::Element<Rational> rest = reduce(encode(negated, tagged.order), solve(tagged), options_, tagged);
    if (!rest.empty() && !tagged.order.is_tag(rest.front().monomial)) {
        return std::nullopt;
    }
    const Row row = decode(std::move(rest), tagged.order);
    return Row(row.begin() + static_cast<std::ptrdiff_t>(length_), row.end());
}

void Problem::join(const Ring* ring) {
    if (ring_ != nullptr && ring_ != ring) {
        throw UsageError{"the polynomials and variables are not all of one ring"};
    }
    ring_ = ring;
}

void Problem::check(const Row& row) {
    if (row.empty() || (length_ != 0 && row.size() != length_)) {
        throw UsageError{"the vectors must all have one length, of at least 1"};
    }
    length_ = row.size();
    for (const Polynomial& p : row) {
        if (!p.is_constant()) {
            join(p.ring());
        }
    }
}

schema::Task Problem::task(Part part, bool tagged) {
    schema::TermOrder order;
    if (ring_ != nullptr) {
        order.order = ring_->order();
        order.variables = static_cast<VariableIndex>(ring_->size());
    }
    order.module_order = options_.module_order;
    order.tags = tagged ? static_cast<std::uint32_t>(generators_.size()) : 0;
    order.rank = length_ > 1 || order.tags > 0 ? static_cast<std::uint32_t>(length_) : 0;
    for (const Variable variable : eliminated_) {
        order.eliminated.resize(order.variables);
        order.eliminated[variable.index()] = true;
    }
    Budget* budget = options_.budget != nullptr ? options_.budget : &unlimited_;
    return {std::move(order), part, options_.certify, options_.threads, budget, statistics_};
}

schema::Element<Rational> Problem::encode(const Row& row, const schema::TermOrder& order) const {
    schema::Element<Rational> element;
    for (std::uint32_t component = 0; component < row.size(); ++component) {
        const Monomial unit = order.rank == 0 ? Monomial{} : Monomial{order.unit_vector(component)};
        for (const Term& term : row[component]) {
            element.push_back({term.coefficient, term.monomial * unit});
        }
    }
    order.sort(element);
    const bool over_q = options_.modulus.is_zero() && !options_.integers;
    return over_q ? element : detail::canonical_terms(Integers{options_.modulus}, std::move(element));
}

schema::Elements<Rational> Problem::encoded_generators(const schema::TermOrder& order) const {
    schema::Elements<Rational> elements;
    for (std::uint32_t i = 0; i < generators_.size(); ++i) {
        schema::Element<Rational> element = encode(generators_[i], order);
        if (order.tags > 0) {
            element.push_back({1, Monomial{order.unit_vector(order.rank + i)}});
        }
        if (!element.empty()) {
            elements.push_back(std::move(element));
        }
    }
    return elements;
}

Problem::Row Problem::decode(schema::Element<Rational> element, const schema::TermOrder& order) const {
    std::vector<schema::Element<Rational>> components(std::max(1U, order.rank + order.tags));
    if (order.rank == 0) {
        components.front() = std::move(element);
    } else {
        for (Term& term : element) {
            const std::uint32_t component = order.component(term.monomial);
            components[component].push_back(
                {std::move(term.coefficient), term.monomial.without(order.unit_vector(component))});
        }
    }
    Row row;
    for (schema::Element<Rational>& terms : components) {
        row.push_back(order.eliminated.empty() ? Polynomial::from_sorted(ring_, std::move(terms))
                                               : Polynomial{ring_, std::move(terms)});
    }
    return row;
}

schema::Elements<Rational> Problem::solve(const schema::Task& task) const {
    const StoredBasis basis = reduced_basis(encoded_generators(task.order), ring_, options_, task);
    schema::Elements<Rational> elements;
    while (elements.size() < basis.size) {
        elements.push_back(basis.element(elements.size()));
    }
    return elements;
}

Problem::Rows Problem::solve_rows(const schema::Task& task) const {
    Rows rows;
    for (schema::Element<Rational>& element : solve(task)) {
        rows.push_back(decode(std::move(element), task.order));
    }
    statistics_->basis_size = rows.size();
    return rows;
}

} // namespace nullsat::algebra
