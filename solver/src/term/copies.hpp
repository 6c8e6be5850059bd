#pragma once

#include "solver/src/term/store.hpp"

#include <functional>
#include <unordered_map>

namespace nullsat::term {

/// Builds terms of one store again in another, or in the same one, and remembers their images on a stack.
class Copies {
public:
    /// Gives the image of a constant or a function.
    using Symbols = std::function<Ref(Ref)>;

    /// A quantifier's mark becomes `true`. Requires that `term` has no parameter.
    Ref copy(const Store& from, Ref term, Store& to, const Symbols& image_of);
    /// Lets `term` have this image, and its negation the negated one, unless it has one.
    void set(Ref term, Ref image);
    [[nodiscard]] bool has(Ref term) const { return images_.contains(term.index()); }
    [[nodiscard]] Ref image(Ref term) const { return images_.at(term.index()).negated_if(term.negated()); }

    [[nodiscard]] std::size_t size() const { return copied_.size(); }
    void truncate(std::size_t size);

private:
    std::unordered_map<std::uint32_t, Ref> images_; // by node
    std::vector<std::uint32_t> copied_;
};

/// The sorts of a constant or a function.
struct Signature {
    /// Those of `symbol`, in the table of `to`.
    static Signature of(const Store& from, Ref symbol, Store& to);

    [[nodiscard]] bool fits(const Store& store, Ref symbol) const;
    /// A new constant or function.
    Ref declare(Store& store, std::uint32_t tag = Store::untagged) const;

    std::vector<Sort> domain;
    Sort range;
};

} // namespace nullsat::term
