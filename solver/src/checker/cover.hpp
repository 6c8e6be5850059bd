#pragma once

#include "solver/src/checker/cell.hpp"

namespace nullsat::checker {

/// A place between the points of a line.
struct Cut {
    enum Side : std::uint8_t { start, before, after, end };

    Side side = start;
    Root root{};
};

/// Shows that some literals, the facts, cannot hold together with some clauses: wherever the facts hold, each value of
/// one variable falsifies a clause. The facts confine the lower variables to a cell, and fix signs within it.
class Cover {
public:
    Cover(const Formula& formula, Projections& projections, const Clause& facts);

    /// The next lower variable, and its coordinate: a rational, or else a root. The facts must imply the bounds.
    void add_layer(const Cell::Layer& layer, const mpq_class& value, std::optional<Root> root);
    void choose_line(Variable x);
    /// The next piece of the line, on which `clause` is false. For a single point, `by_value` takes signs there
    /// without looking for roots.
    void add_piece(const Cut& from, const Cut& to, const Clause& clause, bool by_value);
    [[nodiscard]] bool is_complete() const { return reached_.side == Cut::end; }

private:
    void require_bound(Root root, Variable x, Signs side);
    Signs known(Polynomial p);
    int exactly_known(const Polynomial& p);
    std::optional<Coefficients> small_form(const Polynomial* p);
    void require_roots(const Polynomial* p);
    int compare(const Cut& a, const Cut& b);
    void require_order(const Cut& low, const Cut& high);
    Signs order_by_signs(Root root, Root other);
    Signs sign_by_signs(Root root, const Polynomial& q);
    Signs sign_at(Root root, const Polynomial* q);
    std::uint32_t roots_before(const Polynomial* p, const Cut& cut);
    void require_isolated_root(const Polynomial* p, const Cut& from, const Cut& to);
    int product_sign(const Polynomial* p, const Cut& cut);
    Signs signs_between(const Polynomial* p, const Cut& from, const Cut& to, Signs wanted);
    void require_root_condition(const Node& atom, Signs wanted, const Cut& from, const Cut& to);

    const Formula& formula_;
    Projections& projections_;
    const Algebra& algebra_;
    std::set<Literal> facts_;
    std::map<const Polynomial*, Signs> signs_;
    Cell cell_;
    std::set<Variable> lower_;
    Variable x_ = 0;
    Cut reached_;
};

} // namespace nullsat::checker
