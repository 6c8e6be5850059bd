#pragma once

#include "module/src/methods/squares/ansatz.hpp"
#include "module/src/methods/squares/echelon.hpp"
#include "module/src/methods/squares/numeric/semidefinite.hpp"

namespace nullsat::squares {

/// A linear map that sends a polynomial to zero just if some multiples of equations and a sum over the group do. The
/// monomials of its images are the equations of the semidefinite program.
class Projection {
public:
    Projection(std::vector<Summand> multiples, const Group& group, const Ring& ring, Budget& budget);

    Polynomial apply(const Polynomial& p, Budget& budget);
    /// What the block's Gram matrix adds to the equations, in floating point.
    Shape shape(const Block& block, Budget& budget);
    [[nodiscard]] std::size_t equations() const { return numbers_.size(); }
    [[nodiscard]] bool has_multiples() const { return !multiples_.empty(); }
    /// Multiples of equations that cancel `p`, which the map sends to zero, in the sum over the group.
    std::vector<Summand> cancel(const Polynomial& p, Budget& budget);

private:
    struct Image {
        Polynomial exact;
        std::vector<std::pair<std::uint32_t, double>> rough;
    };

    const Image& image(const Monomial& monomial, Budget& budget);

    std::vector<Summand> multiples_;
    const Group& group_;
    const Ring& ring_;
    Echelon ideal_;
    std::unordered_map<Monomial, Image, Hash> images_;
    std::unordered_map<Monomial, std::uint32_t, Hash> numbers_;
};

} // namespace nullsat::squares
