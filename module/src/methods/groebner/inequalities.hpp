#pragma once

#include "core/src/saturation/saturation.hpp"
#include "module/src/methods/groebner/claim.hpp"

namespace nullsat::groebner {

/// The inequalities, each with its reduction chain: the monic forms that it has had modulo a growing basis.
/// The chains are on the trail, so a pop restores each earlier form.
class Inequalities {
public:
    struct Form {
        Claim claim;
        Index inequality;
        Index previous; // The form before this one in its chain, or `none`.
    };

    explicit Inequalities(Saturation<Rational>& ideal) : ideal_{ideal} {}

    [[nodiscard]] Index size() const { return premises_.size(); }
    /// The premise that an inequality is, or `none` if it was derived.
    [[nodiscard]] Index premise(Index inequality) const { return premises_[inequality]; }
    [[nodiscard]] Index current(Index inequality) const { return current_[inequality]; }
    [[nodiscard]] Index form_count() const { return forms_.size(); }
    [[nodiscard]] const Form& form(Index form) const { return forms_[form]; }

    /// Whether a form is the first or the current one. A first form may show a sign that reduction hides.
    [[nodiscard]] bool is_live(Index form) const { return forms_[form].previous == none || is_current(form); }
    [[nodiscard]] bool is_current(Index form) const { return current_[forms_[form].inequality] == form; }

    /// Returns its first form.
    Index add(const Claim& inequality, Index premise, Budget& budget);
    /// One step of bringing the chains up to date. Returns false if there is none to do. It may add one form.
    bool reduce(Budget& budget);
    /// The live forms that have `variable`.
    std::vector<Index> forms_with(VariableIndex variable, Budget& budget) {
        return multiples(Monomial{variable}, budget);
    }

private:
    Claim take_form(Signs signs, Budget& budget);
    Index append(Claim claim, Index inequality);
    std::vector<Index> multiples(const Monomial& divisor, Budget& budget);
    void wake(const Monomial& head, Budget& budget);
    void reduce_front(Budget& budget);

    Saturation<Rational>& ideal_;
    Stack<Index> premises_{ideal_.trail()};
    Stack<Index> longest_{ideal_.trail()}; // By inequality: the most terms that a form may have.
    Stack<Form> forms_{ideal_.trail()};
    Table current_{ideal_.trail()};
    Occurrences occurrences_{ideal_.trail()};
    Queue<Index> due_{ideal_.trail()};
    Table is_due_{ideal_.trail(), 0};
    // How much of the basis the chains have been told of.
    Cell solved_seen_{ideal_.trail()};
    Cell heads_seen_{ideal_.trail()};
};

} // namespace nullsat::groebner
