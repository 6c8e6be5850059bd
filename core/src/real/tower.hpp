#pragma once

#include "core/src/real/instance.hpp"

namespace nullsat::real {

/// The field that some algebraic numbers generate, as a chain of extensions. A step adjoins a root either of its
/// minimal polynomial, or of its definition over earlier steps.
class Tower {
public:
    /// Of the coordinates that `p` uses, from `first_slot` on.
    Tower(const Multivariate& p, std::span<const Real> coordinates, std::size_t first_slot);

    /// At least the field's degree over the rationals.
    [[nodiscard]] double degree() const { return std::min(flat_degree_, defined_degree_); }

    /// Whether the field may be much smaller than that.
    [[nodiscard]] bool is_loose() const { return degree() > 8 * least_degree_; }

    /// A non-zero integer polynomial that `instance`, which must not vanish identically, divides.
    [[nodiscard]] Univariate norm(const Instance& instance, Budget& budget) const;

private:
    [[nodiscard]] std::size_t slot_of(const Real& coordinate) const;
    [[nodiscard]] Multivariate embed(const Instance& instance, std::size_t free_slot, Multivariate zero) const;
    [[nodiscard]] Multivariate eliminate(Multivariate p, bool by_definitions, Budget& budget) const;

    /// The coordinates and all that their definitions use. Each comes before those that define it.
    std::vector<const Algebraic*> numbers_;
    double least_degree_ = 1;
    double flat_degree_ = 1;
    double defined_degree_ = 1;
};

} // namespace nullsat::real
