#pragma once

#include "core/src/basis/schema/term_order.hpp"

#include <atomic>
#include <cstdint>

namespace nullsat::schema {

/// Counters that another thread may read while the computation runs.
struct Statistics {
    using Counter = std::atomic<std::uint64_t>;

    std::atomic<Algorithm> algorithm = Algorithm::automatic;
    std::atomic<const char*> phase = "reading";
    Counter degree = 0;
    Counter basis_size = 0;
    Counter pairs_waiting = 0;
    Counter pairs_reduced = 0;
    Counter zero_reductions = 0;
    Counter matrices = 0;
    Counter most_rows = 0;
    Counter most_columns = 0;
    Counter primes = 0;
    Counter unlucky_primes = 0;
    Counter fglm_dimension = 0;
};

/// Which elements of the reduced basis are asked for.
enum class Part : std::uint8_t {
    whole,
    /// Those with no eliminated variable, and with a component proper.
    members,
    /// Those with tags alone.
    syzygies
};

/// What every engine is told besides its generators.
struct Task {
    TermOrder order;
    Part part = Part::whole;
    /// Whether linear algebra must do without random choices.
    bool exact = false;
    unsigned threads = 1;
    Budget* budget = nullptr;
    Statistics* statistics = nullptr;

    /// In other orders, cofactors swell unless a basis of the syzygies reduces them.
    [[nodiscard]] bool drops_syzygies() const { return part == Part::members && order.is_graded(); }
    [[nodiscard]] bool wants(const Monomial& lead) const {
        return part == Part::whole ||
               (order.is_tag(lead) == (part == Part::syzygies) && order.eliminated_degree(lead) == 0);
    }
};

} // namespace nullsat::schema
