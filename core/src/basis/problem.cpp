#include "core/src/basis/problem.hpp"

#include "core/src/basis/parameters.hpp"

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
    if (!options_.parameters.empty() && (options_.integers || !options_.modulus.is_zero())) {
        throw UsageError{"parameters need coefficients in Q"};
    }
    for (const Variable parameter : options_.parameters) {
        join(&parameter.ring());
    }
}

void Problem::eliminate(const std::vector<Variable>& variables) {
    for (const Variable variable : variables) {
        join(&variable.ring());
        if (std::find(options_.parameters.begin(), options_.parameters.end(), variable) != options_.parameters.end()) {
            throw UsageError{"the parameter " + ring_->name(variable.index()) + " cannot be eliminated"};
        }
    }
    eliminated_ = variables;
}

Problem::Result Problem::basis() {
    return result(task(eliminated_.empty() ? Part::whole : Part::members, false));
}

Problem::Result Problem::basis_with_cofactors() {
    Result found = result(task(Part::members, true));
    if (!eliminated_.empty() && options_.parameters.empty()) {
        // Cofactors may have the eliminated variables, and are written in the order that the user chose.
        found.order.eliminated.clear();
        found.basis.for_each_term = [basis = found.basis, order = found.order](std::size_t i, const auto& visit) {
            schema::Element<Rational> element = basis.element(i);
            order.sort(element);
            for (const Term& term : element) {
                visit(term.coefficient, term.monomial);
            }
        };
    }
    return found;
}

Problem::Result Problem::syzygies() {
    Result found = result(task(Part::syzygies, true));
    found.first_component = static_cast<std::uint32_t>(length_);
    return found;
}

Problem::Rows Problem::rows(const Result& result) const {
    Rows all;
    while (all.size() < result.basis.size) {
        Row& row = all.emplace_back(decode(result.basis.element(all.size()), result.order));
        row.erase(row.begin(), row.begin() + result.first_component);
    }
    return all;
}

Problem::Row Problem::normal_form() {
    refuse_parameters();
    const schema::Task plain = task(Part::whole, false);
    return decode(reduce(encode(*subject_, plain.order), encoded_generators(plain.order), options_, plain),
                  plain.order);
}

bool Problem::is_member() {
    const schema::Task plain = task(Part::whole, false);
    if (!options_.parameters.empty()) {
        return Parameters{options_, reciprocals_, *plain.budget}.is_member(encode(*subject_, plain.order),
                                                                           encoded_generators(plain.order), plain);
    }
    return reduce(encode(*subject_, plain.order), solve(plain), options_, plain).empty();
}

// Reducing a member leaves only tags, which hold what was subtracted.
std::optional<Problem::Row> Problem::cofactors() {
    refuse_parameters();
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
        order.blocks = options_.blocks;
        std::size_t left = order.variables;
        for (const OrderBlock& block : order.blocks) {
            if (block.size > std::exchange(left, left - block.size)) {
                throw UsageError{"the blocks of the order hold more variables than the ring has"};
            }
        }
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
        row.push_back(order.is_ring_order() && options_.parameters.empty()
                          ? Polynomial::from_sorted(ring_, std::move(terms))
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

Problem::Result Problem::result(const schema::Task& task) const {
    schema::Elements<Rational> generators = encoded_generators(task.order);
    StoredBasis basis = options_.parameters.empty()
                            ? reduced_basis(std::move(generators), ring_, options_, task)
                            : Parameters{options_, reciprocals_, *task.budget}.basis(generators, task);
    statistics_->basis_size = basis.size;
    return {std::move(basis), task.order};
}

void Problem::refuse_parameters() const {
    if (!options_.parameters.empty()) {
        throw UsageError{"remainders and cofactors over parameters are not polynomials"};
    }
}

} // namespace nullsat::algebra
