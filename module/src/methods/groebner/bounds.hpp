#pragma once

#include "module/src/methods/groebner/claim.hpp"

namespace nullsat::groebner {

/// The strongest inequalities known, grouped by polynomial up to its constant term. Every polynomial here is monic.
class Bounds : Trailed {
public:
    Bounds(Trail& trail, const Prover& prover)
        : Trailed{trail}, prover_{prover}, entries_{trail}, signs_{trail}, sign_of_{trail} {}

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    /// What the stored inequalities say about the sign of `polynomial`.
    [[nodiscard]] Claim known(const Polynomial& polynomial) const;
    /// The same for a variable, or null if they say nothing.
    [[nodiscard]] const Claim* known(VariableIndex variable) const {
        return sign_of_[variable] == none ? nullptr : &signs_[sign_of_[variable]];
    }
    [[nodiscard]] Signs signs(VariableIndex variable) const {
        return sign_of_[variable] == none ? Signs::any() : known(variable)->signs;
    }

    /// Stores an inequality that is stronger than `known` of its polynomial. Returns the variable whose signs that
    /// has narrowed, or `none`.
    VariableIndex insert(Claim inequality);

private:
    struct Entry {
        Claim claim;
        std::size_t key;
        Index replaced;
    };

    [[nodiscard]] Claim shifted(std::size_t key, const Polynomial& polynomial) const;
    void retract(Index entry, Index /*unused*/);

    const Prover& prover_;
    Stack<Entry> entries_;
    std::unordered_map<std::size_t, Index> newest_; // By key. A clash of keys only hides an entry.
    Stack<Claim> signs_;
    Table sign_of_;
};

} // namespace nullsat::groebner
