#pragma once

#include "module/src/methods/interval/box.hpp"
#include "module/src/methods/interval/farkas.hpp"

namespace nullsat::interval {

/// Refutes a box by a combination of sums, each monomial replaced by its first-order Taylor form. Its error shrinks
/// with the square of the box's width, and it sees what no single sum does. Floating point proposes the combination,
/// and interval arithmetic checks it.
class Relaxation {
public:
    /// Considers the sums at the positions in `open`. Adds its cost to `debt`.
    std::optional<Conflict> refute(const Network& network, const Box& box, std::span<const std::uint32_t> open,
                                   Debt& debt);

private:
    /// A quantity lies in `offset` plus each slope times its factor's distance from its centre. A variable has no
    /// slopes, and its centre as `offset`.
    struct Form {
        Interval offset;
        std::vector<Interval> slopes;
        std::size_t column = 0;
        std::uint64_t round = 0;
    };

    void expand(Quantity quantity);
    void expand_monomial(Quantity quantity);
    void add_row(const Sum& sum);
    std::optional<Conflict> check(std::span<const double> multipliers);
    [[nodiscard]] Interval spread(Quantity variable) const { return (*box_)[variable] - forms_[variable].offset; }

    const Network* network_ = nullptr;
    const Box* box_ = nullptr;
    std::uint64_t round_ = 0;
    std::vector<Form> forms_;
    std::vector<Quantity> columns_;
    std::vector<std::uint32_t> rows_;
    std::vector<double> coefficients_;
    FarkasSearch search_;
};

} // namespace nullsat::interval
