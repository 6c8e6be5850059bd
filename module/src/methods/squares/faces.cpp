#include "module/src/methods/squares/faces.hpp"

#include "core/src/polynomial/operations.hpp"

#include <cmath>

namespace nullsat::squares {
namespace {

// An equation that has only diagonal entries, all of one sign, makes them zero, and their rows and columns with them.
std::vector<std::vector<bool>> find_useless(Program& program, Budget& budget) {
    std::vector<std::vector<bool>> useless;
    for (const Shape& shape : program.shapes) {
        useless.emplace_back(shape.size);
    }
    for (bool has_changed = true; std::exchange(has_changed, false);) {
        std::vector<Signs> sums(program.equations, Signs::of(0));
        for (const Shape& shape : program.shapes) {
            budget.charge(1 + shape.entries.size() / 4);
            for (const auto& [equation, i, j, value] : shape.entries) {
                sums[equation] = sums[equation] + (i == j ? Signs::of(value > 0 ? 1 : -1) : Signs::any());
            }
        }
        for (std::size_t k = 0; k < useless.size(); ++k) {
            std::vector<Shape::Entry>& entries = program.shapes[k].entries;
            for (const Shape::Entry& entry : entries) {
                if (!sums[entry.equation].allows(0)) {
                    useless[k][entry.i] = has_changed = true;
                }
            }
            std::erase_if(entries,
                          [&](const Shape::Entry& entry) { return useless[k][entry.i] || useless[k][entry.j]; });
        }
    }
    return useless;
}

std::optional<Rational> recognise(double value, double tolerance) {
    if (!(std::abs(value) < 1e6)) {
        return std::nullopt;
    }
    // A continued fraction. One whose denominator is too large would have come this close by chance.
    std::pair<double, double> last{0, 1};
    std::pair<double, double> next{1, 0};
    for (double rest = value; next.second * next.second * tolerance < 0.02; rest = 1 / (rest - std::round(rest))) {
        if (next.second != 0 && std::abs(next.first / next.second - value) < tolerance) {
            return Rational{std::llround(next.first), std::llround(next.second)};
        }
        last = std::exchange(
            next, {std::round(rest) * next.first + last.first, std::round(rest) * next.second + last.second});
    }
    return std::nullopt;
}

// A basis of the combinations that are orthogonal to the kernel.
std::optional<std::vector<Polynomial>> complement(const std::vector<Polynomial>& basis, const Subspace& kernel,
                                                  double tolerance, Budget& budget) {
    std::vector<Polynomial> rest;
    for (std::size_t i = 0; i < basis.size(); ++i) {
        if (std::ranges::find(kernel.pivots, i) != kernel.pivots.end()) {
            continue;
        }
        Polynomial element = basis[i];
        for (std::size_t k = 0; k < kernel.pivots.size(); ++k) {
            budget.charge(4 + element.size());
            const std::optional<Rational> entry = recognise(kernel.rows[k][i], tolerance);
            if (!entry) {
                return std::nullopt;
            }
            element.add_multiple(-*entry, {}, basis[kernel.pivots[k]]);
        }
        rest.push_back(std::move(element));
    }
    return rest;
}

} // namespace

Program make_program(std::vector<Block> blocks, Projection& projection, Budget& budget) {
    Program whole;
    for (const Block& block : blocks) {
        whole.shapes.push_back(projection.shape(block, budget));
    }
    whole.equations = projection.equations();
    const std::vector<std::vector<bool>> useless = find_useless(whole, budget);
    Program kept;
    std::unordered_map<std::uint32_t, std::uint32_t> numbers;
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        std::vector<std::uint32_t> places;
        std::vector<Polynomial> basis;
        for (std::size_t i = 0; i < useless[k].size(); ++i) {
            places.push_back(static_cast<std::uint32_t>(basis.size()));
            if (!useless[k][i]) {
                basis.push_back(std::move(blocks[k].basis[i]));
            }
        }
        for (auto& [equation, i, j, value] : whole.shapes[k].entries) {
            equation = numbers.try_emplace(equation, static_cast<std::uint32_t>(numbers.size())).first->second;
            i = places[i];
            j = places[j];
        }
        if (!basis.empty()) {
            kept.shapes.push_back({basis.size(), std::move(whole.shapes[k].entries)});
            kept.blocks.push_back({std::move(blocks[k].factors), std::move(blocks[k].weight), std::move(basis)});
        }
    }
    kept.equations = numbers.size();
    return kept;
}

std::optional<std::vector<Block>> reduce_faces(std::vector<Block> blocks, const Semidefinite& solver, Budget& budget) {
    bool has_shrunk = false;
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        std::vector<Polynomial>& basis = blocks[k].basis;
        budget.charge(20 + basis.size() * basis.size() * basis.size() / 2);
        const std::vector<Subspace> kernels = solver.kernels(k);
        std::optional<std::vector<Polynomial>> smaller;
        for (const double tolerance : {1e-8, 1e-6, 1e-5, 1e-4, 1e-3}) {
            for (auto kernel = kernels.begin(); kernel != kernels.end() && !smaller; ++kernel) {
                smaller = complement(basis, *kernel, tolerance, budget);
            }
        }
        if (smaller) {
            basis = std::move(*smaller);
            has_shrunk = true;
        }
    }
    return has_shrunk ? std::optional{std::move(blocks)} : std::nullopt;
}

} // namespace nullsat::squares
