#include "core/src/basis/f4/null_space.hpp"

namespace nullsat::f4 {

// Steps are taken from the last, so a bundle's start is summed before any of its members is finished.
template <class SumOf>
void NullSpace::add_step(std::span<const Step> steps, std::size_t position, const Lanes* vectors, SumOf sum_of,
                         Budget& budget) const {
    const Step& step = steps[position];
    budget.charge(1 + (step.members * step.shared + step.size - step.shared) / 48);
    if (step.shared < step.size) {
        const Collector end{step.coefficients + step.shared, &sum_of(position)};
        field_.kernels().for_collectors[0](vectors, {step.columns + step.shared, step.columns + step.size}, &end,
                                           field_.square());
    }
    std::array<Collector, bundle_size> collectors{};
    for (std::size_t member = 0; member < step.members; ++member, position = steps[position].previous) {
        collectors[member] = {steps[position].coefficients, &sum_of(position)};
    }
    if (step.members > 0) {
        field_.kernels().for_collectors[step.members - 1](vectors, {step.columns, step.shared}, collectors.data(),
                                                          field_.square());
    }
}

bool NullSpace::solve(std::span<const Column> units, std::span<Lanes> vectors, Budget& budget) const {
    budget.charge(1 + vectors.size() / 8);
    std::fill(vectors.begin(), vectors.end(), Lanes{});
    for (std::size_t lane = 0; lane < units.size(); ++lane) {
        vectors[units[lane]][lane] = 1;
    }
    // A step below the units has only zeros to sum, for its whole bundle.
    for (std::size_t i = pivots_.size(); i-- > 0;) {
        if (pivots_[i].lead > units.front()) {
            add_step(
                pivots_, i, vectors.data(), [&](std::size_t pivot) -> Lanes& { return vectors[pivots_[pivot].lead]; },
                budget);
            field_.reduce(vectors[pivots_[i].lead], -1);
        }
    }
    std::vector<Lanes> sums(rows_.size());
    for (std::size_t i = rows_.size(); i-- > 0;) {
        add_step(
            rows_, i, vectors.data(), [&](std::size_t row) -> Lanes& { return sums[row]; }, budget);
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            if (field_.reduce(sums[i][lane] + vectors[rows_[i].lead][lane]) != 0) {
                return false;
            }
        }
    }
    return true;
}

} // namespace nullsat::f4
