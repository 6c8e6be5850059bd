#include "solver/src/term/instantiate.hpp"

#include "solver/src/term/limits.hpp"

namespace nullsat::term {

Ref instantiate(Store& store, Ref body, Ref first_parameter, std::span<const Ref> arguments, std::size_t& copied) {
    if (!store.has_parameter(body)) {
        return body;
    }
    // Whatever holds a parameter was made after it, so one sweep up to the body meets children before parents.
    const std::uint32_t first = first_parameter.index();
    std::vector<Ref> images(arguments.begin(), arguments.end());
    const auto image = [&](Ref term) {
        return term.index() < first ? term : images[term.index() - first].negated_if(term.negated());
    };
    std::vector<bool> needed(body.index() + 1 - first);
    needed.back() = true;
    for (std::size_t offset = needed.size(); offset-- > 0;) {
        for (const Ref child : needed[offset] ? store.children(Ref::to(first + offset)) : std::span<const Ref>{}) {
            if (store.has_parameter(child) || (store.has_witness(child) && child.index() >= first)) {
                needed[child.index() - first] = true;
            }
        }
    }
    copied += needed.size();
    if (copied > max_expansion) {
        throw_limit("the expansion of defined functions", max_expansion, "terms");
    }
    std::vector<Ref> children;
    for (std::size_t offset = images.size(); offset < needed.size(); ++offset) {
        Ref term = Ref::to(first + offset);
        if (needed[offset] && store.kind(term) == Kind::constant) {
            term = store.witness(store.sort(term));
        } else if (needed[offset]) {
            children.clear();
            for (const Ref child : store.children(term)) {
                children.push_back(image(child));
            }
            copied += children.size() / 2;
            term = store.rebuild(term, children);
        }
        images.push_back(term);
    }
    return image(body);
}

} // namespace nullsat::term
