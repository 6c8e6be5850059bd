#include "module/src/methods/simplex/simplex_module.hpp"

#include <algorithm>

// From a solution over the reals to one in integers, or else to a split that cuts it off.
namespace nullsat::linear {
namespace {

/// The share of the splits that follow a row of the tableau, as Gomory's cuts do.
constexpr std::uint64_t splits_per_row_split = 3;
constexpr std::size_t most_split_bits = 16;

Rational nearest(const Rational& value) {
    return floor(value + Rational{1, 2});
}

Sum sum_of(Column column, const Simplex& simplex) {
    return simplex.definition(column).empty() ? Sum{{column, 1}} : simplex.definition(column);
}

// The row of a fractional column, less a whole combination that leaves each column at a bound little to say.
Sum row_form(Column basic, const Simplex& simplex) {
    Sum form{{basic, 1}};
    for (const Tableau::Entry& entry : simplex.tableau().row(basic)) {
        if (const Rational whole = nearest(simplex.tableau().rate(basic, entry));
            simplex.is_integer(entry.column) && !whole.is_zero()) {
            form.push_back({entry.column, -whole});
        }
    }
    return form;
}

} // namespace

// A SAT solver tries its newest variable first, so the side towards zero comes last.
Lemma SimplexModule::split(const Sum& form) const {
    Polynomial p;
    for (const auto& [column, coefficient] : form) {
        p += coefficient * relaxation_->abstraction.polynomial(column);
    }
    const Rational below = floor(relaxation_->simplex.value_of(form));
    return below.sign() >= 0 ? Lemma{ge(p, below + 1), le(p, below)} : Lemma{le(p, below), ge(p, below + 1)};
}

std::vector<Column> SimplexModule::fractional(const Usage& usage, Budget& budget) {
    Simplex& simplex = relaxation_->simplex;
    budget.charge(usage.integers.size());
    const auto is_whole = [&](Column column) { return simplex.exact_value(column).is_whole(); };
    std::vector<Column> columns;
    std::ranges::copy_if(usage.integers, std::back_inserter(columns),
                         [&](Column column) { return !is_whole(column) && !simplex.make_whole(column, budget); });
    std::erase_if(columns, is_whole);
    return columns;
}

// Bromberger and Weidenbach: the centre of a unit cube within the bounds can be rounded.
bool SimplexModule::try_cube(const Lattice& lattice, const Usage& usage, Budget& budget) {
    Simplex& simplex = relaxation_->simplex;
    const std::size_t keep = temporaries_.size();
    bool fits = true;
    for (auto column = usage.bounded.begin(); fits && column != usage.bounded.end(); ++column) {
        Rational margin;
        for (const auto& [parameter, rate] : lattice.in_parameters(sum_of(*column, simplex), budget).terms) {
            margin += parameter >= lattice.columns() || simplex.is_integer(parameter) ? abs(rate) / 2 : 0;
        }
        margin = simplex.is_integer(*column) ? floor(margin) : margin;
        for (const Side side : {lower, upper}) {
            if (const Bound* bound = simplex.bound(*column, side); bound != nullptr && !margin.is_zero()) {
                const bool is_strict = !bound->value.delta.is_zero();
                const Relation relation = is_strict ? Relation::gt : Relation::ge;
                assert_temporary({*column, bound->value.real + (side == lower ? margin : -margin),
                                  side == lower ? relation : mirrored(relation)},
                                 {});
            }
        }
        fits = margin.is_zero() || !simplex.is_empty(*column);
    }
    fits = fits && simplex.solve(budget);
    retract_temporaries(keep);
    if (fits) {
        std::vector<DeltaRational> steps(simplex.size());
        for (const Column column : usage.integers) {
            const Lattice::Affine image = lattice.in_parameters({{column, 1}}, budget);
            Rational whole = image.constant;
            for (const auto& [parameter, rate] : image.terms) {
                whole += rate * nearest(simplex.value_of(lattice.in_columns({{{parameter, 1}}})).real);
            }
            steps[column] = DeltaRational{whole, 0} - simplex.exact_value(column);
        }
        simplex.translate(steps, budget);
    }
    simplex.solve(budget);
    return fits;
}

// The equations may leave a column only every n-th integer, or none.
std::vector<Lemma> SimplexModule::consult_lattice(const Usage& usage, Budget& budget) {
    Simplex& simplex = relaxation_->simplex;
    Lattice lattice{simplex.size()};
    for (const Column column : usage.bounded) {
        if (simplex.is_integer(column) && simplex.is_fixed(column)) {
            if (const auto form =
                    lattice.add(sum_of(column, simplex), simplex.bound(column, lower)->value.real, budget)) {
                return {split(*form)};
            }
        }
    }
    std::vector<Lemma> splits;
    for (const Column column : usage.bounded) {
        if (simplex.is_integer(column) && !simplex.tableau().is_basic(column) && !simplex.is_fixed(column)) {
            const Lattice::Affine image = lattice.in_parameters(sum_of(column, simplex), budget);
            const Rational stride = image.stride();
            if (stride > 1 && !((simplex.exact_value(column).real - image.constant) / stride).is_integer()) {
                splits.push_back(split(lattice.in_columns(image, stride)));
            }
        }
    }
    if (splits.empty() && !try_cube(lattice, usage, budget)) {
        for (const Column column : fractional(usage, budget)) {
            for (const auto& [parameter, rate] : lattice.in_parameters({{column, 1}}, budget).terms) {
                const Sum form = lattice.in_columns({{{parameter, 1}}});
                if (parameter >= lattice.columns() && !simplex.value_of(form).is_whole()) {
                    return {split(form)};
                }
            }
        }
    }
    return splits;
}

// Narrow columns come first, since their splits come to an end.
Lemma SimplexModule::split_one(const std::vector<Column>& columns) {
    const Simplex& simplex = relaxation_->simplex;
    const auto cost = [&](Column column) {
        const Bound* low = simplex.bound(column, lower);
        const Bound* high = simplex.bound(column, upper);
        const std::size_t width = low != nullptr && high != nullptr ? (high->value.real - low->value.real).bits() : 99;
        return std::tuple{relaxation_->abstraction.monomial(column).degree(), std::min<std::size_t>(width, 8),
                          mix_hash(splits_, column)};
    };
    const Column column = *std::ranges::min_element(columns, {}, cost);
    if (++splits_ % splits_per_row_split == 0 && simplex.tableau().is_basic(column)) {
        const Sum form = row_form(column, simplex);
        const auto is_short = [](const Term& term) {
            return term.monomial.is_one() || term.coefficient.bits() <= most_split_bits;
        };
        if (Lemma lemma = split(form);
            !simplex.value_of(form).is_whole() && std::ranges::all_of(lemma.front().polynomial(), is_short)) {
            return lemma;
        }
    }
    return split({{column, 1}});
}

// Nothing, if the simplex's solution is now whole and meets the disequalities.
std::vector<Lemma> SimplexModule::find_splits(const Usage& usage, bool is_thorough, Budget& budget) {
    std::vector<Column> columns = fractional(usage, budget);
    if (!columns.empty() && is_thorough && lattice_pace_.is_due()) {
        const std::uint64_t before = budget.spent();
        std::vector<Lemma> splits = consult_lattice(usage, budget);
        lattice_pace_.note_failure(budget.spent() - before);
        if (!splits.empty()) {
            return splits;
        }
        columns = fractional(usage, budget);
    }
    if (!columns.empty()) {
        return {split_one(columns)};
    }
    std::vector<Lemma> splits;
    for (const auto& [id, atom] : asserted_) {
        if (is_broken(atom)) {
            budget.spend(100);
            const Constraint& unequal = constraint(id);
            splits.push_back({!unequal, unequal.with(Relation::lt), unequal.with(Relation::gt)});
        }
    }
    if (!splits.empty() && is_thorough && step_off_disequalities(budget) && fractional(usage, budget).empty() &&
        std::ranges::none_of(asserted_, [&](const Asserted& entry) { return is_broken(entry.atom); })) {
        splits.clear();
    }
    return splits;
}

} // namespace nullsat::linear
