#pragma once

#include "core/src/support/stack_index.hpp"

#include <nullsat/module/module.hpp>

#include <array>
#include <functional>
#include <map>

namespace nullsat {

/// A stack of variables that stand for a function's results. Nothing makes equal arguments give equal results, until a
/// model shows the need.
class Applications {
public:
    struct Application {
        std::uint32_t function;
        std::vector<Polynomial> arguments;
        VariableIndex result;
        /// Then all that counts is whether the result is positive.
        bool is_predicate = false;
    };
    /// Ackermann's constraint for two applications.
    struct Congruence {
        Lemma lemma;
        std::array<VariableIndex, 2> results;
    };
    struct Reading {
        /// By function and arguments, the oldest application's result; for a predicate, 1 or 0.
        std::map<std::uint32_t, std::map<std::vector<Real>, Real>> results;
        /// For each application that disagrees with the last one on the same arguments.
        std::vector<Congruence> broken;
    };

    explicit Applications(const Ring& ring) : ring_{ring} {}

    /// The result for these very polynomials.
    [[nodiscard]] std::optional<VariableIndex> find(std::uint32_t function,
                                                    std::span<const Polynomial> arguments) const;
    void add(Application application);

    [[nodiscard]] std::size_t size() const { return applications_.size(); }
    void truncate(std::size_t size);

    /// Passes over the applications that `is_settled`: those whose results other constraints fix in this model.
    Reading read(const Model& model, const std::function<bool(const Application&)>& is_settled, Budget& budget) const;

private:
    [[nodiscard]] Lemma congruence(const Application& a, const Application& b) const;

    const Ring& ring_;
    std::vector<Application> applications_;
    StackIndex index_;
};

} // namespace nullsat
