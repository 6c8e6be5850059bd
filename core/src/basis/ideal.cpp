#include <nullsat/core/ideal.hpp>

#include "core/src/basis/problem.hpp"

namespace nullsat {
namespace {

using algebra::Problem;

template <class G> Problem::Rows to_rows(const std::vector<G>& generators) {
    Problem::Rows rows;
    rows.reserve(generators.size());
    for (const G& generator : generators) {
        rows.push_back(Problem::Row{generator});
    }
    return rows;
}

template <class G> G from_row(Problem::Row row) {
    if constexpr (std::same_as<G, Polynomial>) {
        return std::move(row.front());
    } else {
        return row;
    }
}

} // namespace

template <Generator G> std::vector<G> groebner_basis(const std::vector<G>& generators, const BasisOptions& options) {
    return eliminate(generators, {}, options);
}

template <Generator G>
std::vector<G> eliminate(const std::vector<G>& generators, const std::vector<Variable>& variables,
                         const BasisOptions& options) {
    schema::Statistics statistics;
    Problem problem{to_rows(generators), options, statistics};
    problem.eliminate(variables);
    std::vector<G> basis;
    for (Problem::Row& row : problem.rows(problem.basis())) {
        basis.push_back(from_row<G>(std::move(row)));
    }
    return basis;
}

template <Generator G>
std::vector<PolynomialVector> syzygies(const std::vector<G>& generators, const BasisOptions& options) {
    schema::Statistics statistics;
    Problem problem{to_rows(generators), options, statistics};
    return problem.rows(problem.syzygies());
}

template <Generator G>
G normal_form(const std::type_identity_t<G>& element, const std::vector<G>& basis, const BasisOptions& options) {
    schema::Statistics statistics;
    return from_row<G>(Problem{to_rows(basis), options, statistics, Problem::Row{element}}.normal_form());
}

template <Generator G>
bool is_member(const std::type_identity_t<G>& element, const std::vector<G>& generators, const BasisOptions& options) {
    schema::Statistics statistics;
    return Problem{to_rows(generators), options, statistics, Problem::Row{element}}.is_member();
}

template <Generator G>
std::optional<PolynomialVector> cofactors(const std::type_identity_t<G>& element, const std::vector<G>& generators,
                                          const BasisOptions& options) {
    schema::Statistics statistics;
    return Problem{to_rows(generators), options, statistics, Problem::Row{element}}.cofactors();
}

using Ideal = std::vector<Polynomial>;
template Ideal groebner_basis(const Ideal&, const BasisOptions&);
template Ideal eliminate(const Ideal&, const std::vector<Variable>&, const BasisOptions&);
template std::vector<PolynomialVector> syzygies(const Ideal&, const BasisOptions&);
template Polynomial normal_form<Polynomial>(const Polynomial&, const Ideal&, const BasisOptions&);
template bool is_member<Polynomial>(const Polynomial&, const Ideal&, const BasisOptions&);
template std::optional<PolynomialVector> cofactors<Polynomial>(const Polynomial&, const Ideal&, const BasisOptions&);

using Submodule = std::vector<PolynomialVector>;
template Submodule groebner_basis(const Submodule&, const BasisOptions&);
template Submodule eliminate(const Submodule&, const std::vector<Variable>&, const BasisOptions&);
template Submodule syzygies(const Submodule&, const BasisOptions&);
template PolynomialVector normal_form<PolynomialVector>(const PolynomialVector&, const Submodule&, const BasisOptions&);
template bool is_member<PolynomialVector>(const PolynomialVector&, const Submodule&, const BasisOptions&);
template std::optional<PolynomialVector> cofactors<PolynomialVector>(const PolynomialVector&, const Submodule&,
                                                                     const BasisOptions&);

} // namespace nullsat
