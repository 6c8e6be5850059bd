#include "core/src/saturation/linear_system.hpp"

namespace nullsat::groebner {

template <class C> C LinearSystem<C>::above_root(VariableIndex variable) const {
    C offset = zero_;
    for (; variable < nodes_.size() && nodes_[variable].parent != none; variable = nodes_[variable].parent) {
        offset += offsets_[nodes_[variable].link];
    }
    return offset;
}

template <class C> void LinearSystem<C>::merge(VariableIndex x, VariableIndex y, C difference, Origin origin) {
    for (auto added = static_cast<VariableIndex>(nodes_.size()); added <= std::max(x, y); ++added) {
        nodes_.push_back({.next = added, .least = added});
    }
    if (class_size(x) > class_size(y)) {
        std::swap(x, y);
        difference = -difference;
    }
    origins_.forest().link(x, y, origin);

    const VariableIndex small = root(x);
    const VariableIndex large = root(y);
    Node& child = nodes_[small];
    Node& parent = nodes_[large];
    offsets_.push_back(difference - above_root(x) + above_root(y));
    trail().template record<&LinearSystem::split>(*this, small, parent.least);
    child.parent = large;
    child.link = static_cast<Index>(offsets_.size() - 1);
    parent.size += child.size;
    parent.least = std::max(parent.least, child.least); // A later variable is a smaller one.
    std::swap(child.next, parent.next);
}

template <class C> void LinearSystem<C>::split(VariableIndex child, VariableIndex least) {
    Node& node = nodes_[child];
    Node& parent = nodes_[std::exchange(node.parent, none)];
    parent.size -= node.size;
    parent.least = least;
    std::swap(node.next, parent.next);
    offsets_.pop_back();
}

template <class C> void LinearSystem<C>::add_row(BasicFact<C> row) {
    const VariableIndex pivot = row.polynomial.leading_monomial()[0].variable;
    row_of_.set(pivot, rows_.push(std::move(row)));
}

template class LinearSystem<Rational>;
template class LinearSystem<Modular>;
template class LinearSystem<FieldElement>;

} // namespace nullsat::groebner
