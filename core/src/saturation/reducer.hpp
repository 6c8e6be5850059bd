#pragma once

#include "core/src/saturation/basis.hpp"
#include "core/src/saturation/geobucket.hpp"

namespace nullsat::groebner {

/// Which parts of the basis rewrite a polynomial.
enum class Rules : std::uint8_t {
    linear, ///< The linear equations.
    solved, ///< Those and the substitutions.
    all,
};

/// Rewrites one polynomial at a time, from its largest term down, and notes what it used:
/// `start`, then `run`, then `take`.
template <class C> class Reducer {
public:
    using Polynomial = BasicPolynomial<C>;
    using Fact = BasicFact<C>;

    Reducer(Basis<C>& basis, Origins& origins, Journal<C> journal)
        : basis_{basis}, origins_{origins}, journal_{std::move(journal)}, pending_{basis.ring().order()},
          substituted_{basis.ring().order()} {}

    [[nodiscard]] bool has_journal() const { return static_cast<bool>(journal_); }

    void start(const Polynomial& polynomial, Origin origin);
    /// Starts on a monic element, of which only the tail is to be rewritten.
    void start_tail(const Fact& element);
    /// Starts on the S-polynomial of two monic elements whose heads have the least common multiple `overlap`.
    void start_superposition(const Fact& first, const Fact& second, const Monomial& overlap);

    /// Returns whether it reached a normal form. It rewrites at least once, however small the budget.
    bool run(Budget& budget, Rules rules = Rules::all);
    [[nodiscard]] bool has_rewritten() const { return rewritten_; }

    /// The polynomial as far as it has been rewritten.
    Fact take(Budget& budget);
    /// The same, divided by its leading coefficient. `divisor` receives that, unless the result is zero.
    Fact take_monic(Budget& budget, C* divisor = nullptr);
    /// The same, divided by `divisor`.
    Fact take_divided(const C& divisor, Budget& budget);

private:
    using Term = BasicTerm<C>;

    void reset();
    void note(Origin origin, const C& factor, const Monomial& shift);
    void add_multiple(Geobucket<C>& sum, const C& factor, const Monomial& shift, std::span<const Term> terms);
    bool rewrite(Term& term, Rules rules, Budget& budget);
    bool rewrite_alias(Term& term);
    void rewrite_head(const Term& term, const Fact& rule);
    void substitute(const Term& term, VariableIndex variable, const Fact& equation);
    void recombine();
    void drain();

    Basis<C>& basis_;
    Origins& origins_;
    Journal<C> journal_;

    std::vector<Term> irreducible_; // Descending, and above everything pending.
    Geobucket<C> pending_;
    Geobucket<C> substituted_; // A substitution may raise a term, so its result waits for another pass.
    bool has_substituted_ = false;
    bool rewritten_ = false;
    std::vector<Term> scratch_;
    std::vector<Origin> used_;
    std::vector<Multiple<C>> multiples_;
    std::uint64_t cost_ = 0; // Steps not yet spent.
};

} // namespace nullsat::groebner
