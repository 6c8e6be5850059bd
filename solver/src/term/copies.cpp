#include "solver/src/term/copies.hpp"

#include "solver/src/term/walk.hpp"

namespace nullsat::term {

Ref Copies::copy(const Store& from, Ref term, Store& to, const Symbols& image_of) {
    std::vector<Ref> children;
    const auto copy_node = [&](Ref node) {
        switch (from.kind(node)) {
        case Kind::truth:
            return true_term;
        case Kind::number:
            return to.number(from.value(node), to.sorts().adopt(from.sorts(), from.sort(node)));
        case Kind::irrational:
            return to.algebraic(from.irrational(node));
        case Kind::constant:
        case Kind::function:
            return image_of(node);
        default:
            children.clear();
            for (const Ref child : from.children(node)) {
                children.push_back(image(child));
            }
            return to.build(from.kind(node), children);
        }
    };
    for (const Ref node : nodes_below(from, {&term, 1}, [&](Ref known) { return has(known); })) {
        set(node, copy_node(node));
    }
    return image(term);
}

void Copies::set(Ref term, Ref image) {
    if (!has(term)) {
        copied_.push_back(term.index());
        images_.emplace(term.index(), image.negated_if(term.negated()));
    }
}

void Copies::truncate(std::size_t size) {
    for (; copied_.size() > size; copied_.pop_back()) {
        images_.erase(copied_.back());
    }
}

Signature Signature::of(const Store& from, Ref symbol, Store& to) {
    Signature signature{{}, to.sorts().adopt(from.sorts(), from.sort(symbol))};
    for (const Sort sort : from.domain(symbol)) {
        signature.domain.push_back(to.sorts().adopt(from.sorts(), sort));
    }
    return signature;
}

bool Signature::fits(const Store& store, Ref symbol) const {
    return store.sort(symbol) == range && std::ranges::equal(store.domain(symbol), domain);
}

Ref Signature::declare(Store& store, std::uint32_t tag) const {
    return domain.empty() ? store.constant(range, tag) : store.function(domain, range, tag);
}

} // namespace nullsat::term
