#include "core/src/basis/solving/parametrise.hpp"

#include "core/src/basis/f4/f4.hpp"
#include "core/src/basis/solving/dimension.hpp"
#include "core/src/basis/solving/modular_points.hpp"

namespace nullsat::solving {
namespace {

using algebra::Image;
using Form = std::vector<Rational>;

/// Solves the equations together with t = form. As the last variable, t makes most products with the staircase leads of
/// the basis, so that multiplying by it needs few dense rows.
class Parametriser {
public:
    Parametriser(const schema::Elements<Rational>& equations, const schema::Task& task)
        : system_{equations}, variables_{task.order.variables}, task_{task}, primes_{algebra::seed_of(equations)} {
        system_.emplace_back();
        ++task_.order.variables;
        task_.exact = false;
    }

    Parametrised run() {
        Parametrised result;
        const Form last = last_variable();
        std::optional<f4::Basis<f4::Field>> basis;
        for (std::vector<Monomial> leads; !basis || basis->skeleton.leads != leads; basis = basis_with(last)) {
            leads = basis ? basis->skeleton.leads : leads;
        }
        if ((result.dimension = dimension(basis->skeleton.leads, task_)) != 0) {
            return result;
        }
        task_.statistics->phase = "solving";
        const auto learn = [&](const f4::Field& field, Budget& budget) {
            choose_form(basis ? *std::exchange(basis, std::nullopt) : basis_with(last));
            return learn_from(field, budget);
        };
        const auto replay = [this](const f4::Field& field, Budget& budget) { return replay_in(field, budget); };
        f4::Tails<Rational> rows = algebra::multimodular({learn, replay, replay}, primes_, task_);
        for (auto row = rows.begin(); row != rows.end();) {
            Part part{from_monic(std::move(*row++), *task_.budget), {}};
            const Rational leading = real::to_rational(fmpz_poly_lead(part.polynomial));
            while (part.numerators.size() < variables_) {
                part.numerators.push_back(to_scaled(std::exchange(*row++, {}), leading, *task_.budget));
            }
            for (Part& piece : split_off_rational_points(std::move(part), *task_.budget)) {
                result.parts.push_back(std::move(piece));
            }
        }
        std::stable_sort(result.parts.begin(), result.parts.end(),
                         [](const Part& a, const Part& b) { return a.degree() < b.degree(); });
        result.count_with_multiplicity = spectrum_.dimension;
        result.form = std::move(form_);
        return result;
    }

private:
    [[nodiscard]] Form last_variable() const {
        Form form(variables_);
        if (!form.empty()) {
            form.back() = 1;
        }
        return form;
    }

    Form random_form(std::uint64_t bound) {
        Form form(variables_);
        std::generate(form.begin(), form.end(), [&] { return 1 + random_() % bound; });
        return form;
    }

    f4::Basis<f4::Field> basis_with(const Form& form) {
        system_.back() = form_equation(form);
        while (true) {
            const f4::Field field = primes_.next();
            if (const auto image = algebra::Residues{field}.image(system_, *task_.budget)) {
                ++task_.statistics->primes;
                return f4::reduced_basis(field, *image, task_);
            }
        }
    }

    [[nodiscard]] Spectrum spectrum_of(const f4::Basis<f4::Field>& basis) const {
        return Sequences{{*quotient_by(basis.skeleton, task_), basis.field, basis.tails, *task_.budget}}.spectrum();
    }

    // A form is as good as a generic one if it has as many values, and a minimal polynomial of the same degree. Small
    // coefficients keep the result short.
    void choose_form(const f4::Basis<f4::Field>& basis_with_last) {
        form_ = last_variable();
        spectrum_ = spectrum_of(basis_with_last);
        if (spectrum_.eigenvalues == spectrum_.dimension) {
            return;
        }
        const Spectrum generic = spectrum_of(basis_with(random_form(f4::prime_bound)));
        for (std::uint64_t bound = 2; spectrum_.eigenvalues < generic.eigenvalues || spectrum_.degree < generic.degree;
             bound = std::min(2 * bound, f4::prime_bound)) {
            form_ = random_form(bound);
            spectrum_ = spectrum_of(basis_with(form_));
        }
    }

    // The form was chosen modulo other primes, so an unlucky one here shows in the spectrum.
    std::optional<Image> learn_from(const f4::Field& field, Budget& budget) {
        system_.back() = form_equation(form_);
        const auto input = algebra::Residues{field}.image(system_, budget);
        if (!input) {
            return std::nullopt;
        }
        const f4::Basis<f4::Field> basis = f4::reduced_basis(field, *input, task_, &trace_);
        if (dimension(basis.skeleton.leads, task_) != 0) {
            return std::nullopt;
        }
        quotient_ = quotient_by(basis.skeleton, task_);
        task_.statistics->fglm_dimension = quotient_->dimension();
        std::vector<ModularPart> parts = points(field, basis.tails, budget);
        if (parts.empty()) {
            return std::nullopt;
        }
        // Where the last variable tells all solutions apart, there is no symmetry to find.
        splits_ = form_ == last_variable() ? std::vector<Split>{} : find_splits(parts, budget);
        return image_of(parts);
    }

    std::optional<Image> replay_in(const f4::Field& field, Budget& budget) const {
        const auto input = algebra::Residues{field}.image(system_, budget);
        const auto tails = input ? trace_.replay(field, *input, budget) : std::nullopt;
        std::vector<ModularPart> parts = tails ? points(field, *tails, budget) : std::vector<ModularPart>{};
        return !parts.empty() && repeat_splits(splits_, parts, budget) ? std::optional{image_of(parts)} : std::nullopt;
    }

    // One part, or none if the spectrum is not the expected one.
    std::vector<ModularPart> points(const f4::Field& field, const Image& tails, Budget& budget) const {
        const Sequences sequences{{*quotient_, field, tails, budget}};
        return sequences.spectrum() == spectrum_ ? std::vector{sequences.points()} : std::vector<ModularPart>{};
    }

    schema::Elements<Rational> system_; // The last defines t.
    VariableIndex variables_;           // without t
    schema::Task task_;
    algebra::Primes primes_;
    boost::random::mt19937_64 random_{algebra::seed_of(system_)};
    Form form_;
    Spectrum spectrum_;
    f4::Trace trace_;
    std::unique_ptr<const algebra::Quotient> quotient_;
    std::vector<Split> splits_;
};

} // namespace

Parametrised parametrise(const schema::Elements<Rational>& equations, const schema::Task& task) {
    return Parametriser{equations, task}.run();
}

schema::Element<Rational> form_equation(const std::vector<Rational>& form) {
    schema::Element<Rational> equation;
    for (VariableIndex variable = 0; variable <= form.size(); ++variable) {
        if (variable == form.size() || !form[variable].is_zero()) {
            equation.push_back({variable == form.size() ? -1 : form[variable], Monomial{variable}});
        }
    }
    return equation;
}

} // namespace nullsat::solving
