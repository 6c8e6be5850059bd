#pragma once

#include "solver/src/capi/boundary.hpp"

#include <nullsat/module.hpp>

namespace nullsat::capi {

/// Polynomials and modules keep their ring alive, so that handles can be freed in any order.
struct RingOwner {
    struct Shared {
        Ring ring;
        Message message{};
    };

    [[nodiscard]] Ring& ring() const { return shared->ring; }
    [[nodiscard]] Message& message() const { return shared->message; }
    /// Throws `UsageError` for a polynomial of another ring, or a bad relation.
    [[nodiscard]] Constraint constraint(const nullsat_polynomial* polynomial, nullsat_relation relation) const;

    std::shared_ptr<Shared> shared = std::make_shared<Shared>();
};

/// A module and its host share this.
struct ModuleState {
    /// A budget that `interrupt` can stop from now on. 0 means no limit.
    Budget budget(std::uint64_t steps, double seconds);

    std::unique_ptr<Module> module;
    std::atomic<bool> interrupt = false;
    std::optional<Model> searched{}; // The model of a host's search, until the next check.
};

nullsat_answer answer_code(Answer answer);

template <class Element> std::span<const Element> array(const Element* first, std::size_t count, const char* name) {
    return {count == 0 ? first : required(first, name), count};
}

} // namespace nullsat::capi

struct nullsat_ring : nullsat::capi::RingOwner {};

struct nullsat_polynomial : nullsat::capi::RingOwner {
    /// Unsorted, so that adding one takes constant time.
    std::vector<nullsat::Term> terms;
    std::string text{};
};

struct nullsat_module : nullsat::capi::RingOwner {
    std::shared_ptr<nullsat::capi::ModuleState> state;
    std::vector<nullsat_constraint> core{};
    nullsat::capi::ValueText value{};
    std::string text{};
};
