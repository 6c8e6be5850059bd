#include "module/src/methods/squares/rounding.hpp"

#include "core/src/polynomial/operations.hpp"

#include <cmath>

// A Gram matrix is L·Lᵀ + margin·I. With L rounded to integers the equations are off by a little, which a sparse exact
// correction E makes up for. If margin·I + E is diagonally dominant, it is a sum of squares of binomials. Unlike an
// exact LDLᵀ of the whole matrix, this keeps every number short.
namespace nullsat::squares {
namespace {

struct Place {
    std::size_t block;
    std::uint32_t i;
    std::uint32_t j;

    friend auto operator<=>(const Place&, const Place&) = default;
};

Summand square(const Rational& coefficient, Polynomial root, const Block& block) {
    Summand summand{coefficient, {{std::move(root), Signs::any(), 2}}};
    summand.factors.insert(summand.factors.end(), block.factors.begin(), block.factors.end());
    return summand;
}

class Rounding {
public:
    Rounding(const Program& program, const Semidefinite& solver, Projection& projection, const Ring& ring,
             Budget& budget)
        : program_{program}, solver_{solver}, projection_{projection}, ring_{ring}, budget_{budget} {
        // The entries that occur in the fewest equations make the simplest corrections.
        std::vector<std::pair<std::size_t, Place>> counted;
        for (std::size_t k = 0; k < program.shapes.size(); ++k) {
            budget.charge(program.shapes[k].entries.size());
            for (const Shape::Entry& entry : program.shapes[k].entries) {
                if (const Place place{k, entry.i, entry.j}; counted.empty() || counted.back().second != place) {
                    counted.emplace_back(0, place);
                }
                ++counted.back().first;
            }
        }
        std::ranges::sort(counted);
        for (const auto& [count, place] : counted) {
            places_.push_back(place);
        }
    }

    std::optional<std::vector<Summand>> at_precision(int bits) {
        const Rational margin = Rational::from_double(std::floor(std::ldexp(solver_.margin(), 2 * bits)));
        std::vector<Summand> squares;
        std::vector<std::vector<Rational>> diagonals;
        Polynomial total;
        for (std::size_t k = 0; k < program_.blocks.size(); ++k) {
            const Block& block = program_.blocks[k];
            std::vector<Summand> plain;
            for (const std::vector<double>& root : solver_.roots(k)) {
                Polynomial sum;
                for (std::size_t i = 0; i < root.size(); ++i) {
                    budget_.charge(2 + sum.size() / 4);
                    sum.add_multiple(Rational::from_double(std::round(std::ldexp(root[i], bits))), {}, block.basis[i]);
                }
                squares.push_back(square(1, sum, block));
                plain.push_back({1, {{std::move(sum), Signs::any(), 2}}});
            }
            for (const Polynomial& element : block.basis) {
                plain.push_back({margin, {{element, Signs::any(), 2}}});
            }
            total += multiply(expand(plain, ring_, budget_), block.weight, budget_);
            diagonals.emplace_back(block.basis.size(), margin);
        }
        const std::vector<Rational> excess = express(projection_.apply(total, budget_));
        for (std::size_t n = 0; n < excess.size(); ++n) {
            const auto [k, i, j] = places_[n];
            const Block& block = program_.blocks[k];
            if (i == j) {
                diagonals[k][i] -= excess[n];
            } else if (!excess[n].is_zero()) {
                const Rational half = abs(excess[n]) / 2;
                squares.push_back(square(half, block.basis[i] - block.basis[j] * excess[n].sign(), block));
                diagonals[k][i] -= half;
                diagonals[k][j] -= half;
            }
        }
        for (std::size_t k = 0; k < diagonals.size(); ++k) {
            for (std::size_t i = 0; i < diagonals[k].size(); ++i) {
                if (diagonals[k][i].sign() <= 0) {
                    return std::nullopt;
                }
                squares.push_back(square(diagonals[k][i], program_.blocks[k].basis[i], program_.blocks[k]));
            }
        }
        return is_consistent_ ? std::optional{std::move(squares)} : std::nullopt;
    }

private:
    // As a combination of the products at the first places.
    std::vector<Rational> express(Polynomial residual) {
        Echelon::Combination taken;
        for (; products_.reduce_head(residual, taken, budget_), !residual.is_zero() && used_ < places_.size();
             ++used_) {
            const auto [k, i, j] = places_[used_];
            const Block& block = program_.blocks[k];
            const Polynomial product =
                multiply(block.weight, multiply(block.basis[i], block.basis[j], budget_), budget_);
            products_.add(projection_.apply(product, budget_), budget_);
        }
        is_consistent_ = residual.is_zero();
        return products_.by_source(taken, budget_);
    }

    const Program& program_;
    const Semidefinite& solver_;
    Projection& projection_;
    const Ring& ring_;
    Budget& budget_;
    std::vector<Place> places_;
    std::size_t used_ = 0;
    Echelon products_;
    bool is_consistent_ = false;
};

} // namespace

std::vector<Summand> round_solution(const Program& program, const Semidefinite& solver, Projection& projection,
                                    const Ring& ring, Budget& budget) {
    Rounding rounding{program, solver, projection, ring, budget};
    for (const int spare_bits : {12, 30}) {
        if (auto squares = rounding.at_precision(spare_bits - std::ilogb(solver.margin()))) {
            return std::move(*squares);
        }
    }
    return {};
}

} // namespace nullsat::squares
