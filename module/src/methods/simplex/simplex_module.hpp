#pragma once

#include "module/src/contract/back_off.hpp"
#include "module/src/methods/simplex/lattice.hpp"
#include "module/src/methods/simplex/product_lemmas.hpp"
#include "module/src/methods/simplex/propagator.hpp"

#include <deque>

namespace nullsat::linear {

/// Decides linear constraints. Nonlinear ones are relaxed, with a column for each monomial, and the relaxation is
/// refined by cuts and lemmas. So is the relaxation of integers to reals. Backends receive the equations that pairs of
/// bounds imply.
class SimplexModule final : public Module {
public:
    explicit SimplexModule(Ring& ring);
    void report(Statistics& statistics) const override;

private:
    static constexpr Reason first_temporary = Reason{1} << 31U;

    struct Relaxation {
        explicit Relaxation(const Ring& ring) : abstraction{ring, simplex, true} {}

        Simplex simplex;
        Abstraction abstraction;
        Propagator propagator{simplex};
        std::size_t informed = 0;
    };
    struct Asserted {
        ConstraintId id;
        std::optional<Atom> atom; // Set once its bounds are in the simplex.
    };
    /// A bound that lasts for one check.
    struct Temporary {
        Atom atom;
        std::vector<Reason> reasons;
    };
    /// The part of the relaxation that the present constraints reach.
    struct Usage {
        std::vector<Product> products; // Factors come before the products that use them.
        std::vector<Column> integers;  // No slack is among them.
        std::vector<Column> bounded;   // Empty unless the ring has integers.
    };

    void on_forget_informed() override;
    const Model& on_guess() override;
    void on_add(ConstraintId id, const Constraint& constraint) override;
    void on_remove(ConstraintId id) override;
    Answer on_check(Budget& budget, Effort effort) override;
    std::optional<std::vector<Constraint>> pass(Budget& budget) override;
    std::vector<ConstraintId> explain(std::span<const std::size_t> positions) override;

    void collect_garbage();
    std::optional<ConstraintId> assert_pending(Budget& budget);
    void assert_temporary(const Atom& atom, std::vector<Reason> reasons);
    void retract(const Atom& atom, Reason reason);
    void retract_temporaries(std::size_t keep);
    [[nodiscard]] std::vector<ConstraintId> constraints_behind(std::vector<Reason> reasons) const;

    // disequalities.cpp
    std::optional<std::vector<Rational>> solve_with(const Atom& bound, Budget& budget);
    [[nodiscard]] bool is_broken(const std::optional<Atom>& atom) const;
    bool step_off_disequalities(Budget& budget);
    [[nodiscard]] std::optional<std::vector<Reason>> pinned_disequality() const;
    std::optional<std::vector<Reason>> avoid_disequalities(std::vector<Rational>& values, Budget& budget);

    // integers.cpp
    [[nodiscard]] Lemma split(const Sum& form) const;
    std::vector<Column> fractional(const Usage& usage, Budget& budget);
    bool try_cube(const Lattice& lattice, const Usage& usage, Budget& budget);
    std::vector<Lemma> consult_lattice(const Usage& usage, Budget& budget);
    Lemma split_one(const std::vector<Column>& columns);
    std::vector<Lemma> find_splits(const Usage& usage, bool is_thorough, Budget& budget);

    // refinement.cpp
    Usage find_usage(Budget& budget);
    void assign_column(Column column, const Rational& value);
    bool try_last_model(Budget& budget);
    bool try_model(const std::vector<Rational>& values, Budget& budget);
    bool try_fixing_factors(const Usage& usage, const std::vector<Rational>& values, Budget& budget);
    Answer refine(Budget& budget, Effort effort);

    std::unique_ptr<Relaxation> relaxation_;
    std::deque<ConstraintId> pending_;
    std::vector<Asserted> asserted_; // By slot, which is also the reason of its bounds.
    std::vector<Temporary> temporaries_;
    std::vector<std::vector<ConstraintId>> passed_reasons_;
    bool has_model_ = false; // The candidate came from the simplex, and refining has not failed since.
    BackOff lattice_pace_{1, 100'000, 0};
    std::uint64_t splits_ = 0;
    std::uint64_t retired_pivots_ = 0;
    std::uint64_t cuts_ = 0;
    std::uint64_t lemmas_ = 0;
};

} // namespace nullsat::linear
