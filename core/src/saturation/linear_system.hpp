#pragma once

#include "core/src/saturation/fact.hpp"
#include "core/src/saturation/origins.hpp"
#include "core/src/support/prefetch.hpp"

namespace nullsat::groebner {

/// Linear equations in solved form. Those of the shape x - y + k merge classes of variables; the others are rows, each
/// of which solves for its largest variable. A variable is free if it is the least of its class and has no row.
/// Only free variables are ever solved for, so a row never changes: the rows are triangular, not inter-reduced.
template <class C> class LinearSystem : Trailed {
public:
    LinearSystem(Trail& trail, Origins& origins, C zero)
        : Trailed{trail}, origins_{origins}, zero_{std::move(zero)}, rows_{trail}, row_of_{trail} {}

    /// The least variable of the class, in the monomial order.
    [[nodiscard]] VariableIndex least(VariableIndex variable) const {
        return variable < nodes_.size() ? nodes_[root(variable)].least : variable;
    }
    /// The union-find root, which a merge changes only for the smaller class.
    [[nodiscard]] VariableIndex root(VariableIndex variable) const {
        while (variable < nodes_.size() && nodes_[variable].parent != none) {
            variable = nodes_[variable].parent;
        }
        return variable;
    }
    [[nodiscard]] Index class_size(VariableIndex variable) const {
        return variable < nodes_.size() ? nodes_[root(variable)].size : 1;
    }
    /// Goes round the members of a class.
    [[nodiscard]] VariableIndex next_member(VariableIndex variable) const {
        return variable < nodes_.size() ? nodes_[variable].next : variable;
    }
    /// The constant x - y, for two members of one class. `Origin::path(x, y)` explains it.
    [[nodiscard]] C difference(VariableIndex x, VariableIndex y) const { return above_root(x) - above_root(y); }
    /// The monic equation that solves for `variable`, or null.
    [[nodiscard]] const BasicFact<C>* row(VariableIndex variable) const {
        return row_of_[variable] == none ? nullptr : &rows_[row_of_[variable]];
    }

    /// Starts to load what a merge of this variable reads. A large system spends most of its time waiting for that.
    void prefetch(VariableIndex variable) const {
        if (variable < nodes_.size()) {
            start_loading(nodes_[variable]);
            origins_.forest().prefetch(variable);
        }
    }
    /// Adds x - y = difference, for two classes whose least variables are free.
    void merge(VariableIndex x, VariableIndex y, C difference, Origin origin);
    /// Adds a monic linear equation over free variables.
    void add_row(BasicFact<C> row);

private:
    struct Node {
        VariableIndex parent = none;
        Index link = none;
        VariableIndex next;
        // These two are kept up only for a root.
        VariableIndex least;
        Index size = 1;
    };

    [[nodiscard]] C above_root(VariableIndex variable) const;
    void split(VariableIndex child, VariableIndex least);

    Origins& origins_;
    C zero_;
    std::vector<Node> nodes_;
    std::vector<C> offsets_; // By link: the child minus its parent.
    Stack<BasicFact<C>> rows_;
    Table row_of_;
};

} // namespace nullsat::groebner
