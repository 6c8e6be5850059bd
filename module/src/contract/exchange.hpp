#pragma once

#include <nullsat/module/module.hpp>

#include <mutex>
#include <unordered_set>

namespace nullsat {

/// Where searches on different threads leave short lemmas for each other. Each has a ring of its own, and these agree
/// on their first variables. Only the latest lemmas are kept.
class Exchange {
public:
    /// One search's access. Unlike the exchange, it belongs to one thread.
    class Counter {
    public:
        Counter(Exchange& exchange, const Ring& ring) : exchange_{&exchange}, ring_{&ring} {}

        [[nodiscard]] static bool wants(std::size_t literals) { return literals >= 3 && literals <= 8; }
        /// The lemma must hold whatever is asserted.
        void give(Lemma lemma);
        /// What the others have given since the last call, over this one's ring.
        std::vector<Lemma> take();

    private:
        Exchange* exchange_;
        const Ring* ring_;
        std::size_t taken_ = 0;
    };

    /// While no search runs: forgets all lemmas. From now on the rings agree on this many variables.
    void open(std::size_t variables);

private:
    struct Entry {
        Lemma lemma;
        const Counter* giver;
    };

    void clear();

    std::size_t variables_ = 0;
    std::mutex mutex_; // Guards what follows.
    std::vector<Entry> entries_;
    std::size_t forgotten_ = 0;
    std::unordered_set<std::size_t> hashes_;
};

/// The constraint over a ring that agrees with its own on its variables. It does not read that other ring.
Constraint carried_to(const Ring& ring, const Constraint& constraint);

} // namespace nullsat
