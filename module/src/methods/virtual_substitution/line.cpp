#include "module/src/methods/virtual_substitution/line.hpp"

#include "core/src/real/roots.hpp"

#include <algorithm>

namespace nullsat::substitution {
namespace {

/// The line cut at roots: cell 2i + 1 is root i, and the even cells are the open intervals around them.
class Cells {
public:
    void cut(const Real& root, Budget& budget) {
        const auto place = find(root, budget);
        if (place == roots_.end() || real::compare(*place, root, budget) != 0) {
            budget.charge(roots_.size() / 8);
            roots_.insert(place, root);
        }
    }
    [[nodiscard]] std::size_t size() const { return 2 * roots_.size() + 1; }
    std::size_t cell_of(const Real& root, Budget& budget) const {
        return 2 * static_cast<std::size_t>(find(root, budget) - roots_.begin()) + 1;
    }
    Real sample(std::size_t cell, Budget& budget) const {
        if (cell % 2 == 1) {
            return roots_[cell / 2];
        }
        return real::sample_between(cell == 0 ? nullptr : &roots_[cell / 2 - 1],
                                    cell + 1 == size() ? nullptr : &roots_[cell / 2], budget);
    }

private:
    std::vector<Real>::const_iterator find(const Real& root, Budget& budget) const {
        return std::partition_point(roots_.begin(), roots_.end(),
                                    [&](const Real& other) { return real::compare(other, root, budget) < 0; });
    }

    std::vector<Real> roots_;
};

/// The furthest run of excluded cells among those that start at one cell.
struct Run {
    std::size_t end = 0;
    std::uint32_t position = 0;
};

void exclude(std::uint32_t position, Relation relation, const real::SignChart& chart, const Cells& cells,
             std::vector<Run>& runs, Budget& budget) {
    std::size_t start = 0; // Of the run that is open.
    const auto extend = [&](int sign, std::size_t end) {
        if (allows(relation, sign)) {
            start = end;
        } else if (end > runs[start].end) {
            runs[start] = {end, position};
        }
    };
    for (std::size_t index = 0; index < chart.roots.size(); ++index) {
        const std::size_t cell = cells.cell_of(chart.roots[index], budget);
        extend(chart.signs[index], cell);
        extend(0, cell + 1);
    }
    extend(chart.signs.back(), cells.size());
}

} // namespace

std::variant<Real, Positions> solve_line(const Conjunction& atoms, VariableIndex variable, const Model& point,
                                         Budget& budget) {
    std::vector<std::pair<std::uint32_t, real::SignChart>> charts;
    Cells cells;
    for (std::uint32_t position = 0; position < atoms.size(); ++position) {
        const Polynomial& p = atoms[position].formula.atom().polynomial();
        budget.charge(p.size());
        if (p.degree(variable) > 0) {
            charts.emplace_back(position, real::sign_chart(p, variable, point, budget));
            for (const Real& root : charts.back().second.roots) {
                cells.cut(root, budget);
            }
        }
    }
    std::vector<Run> runs(cells.size());
    for (const auto& [position, chart] : charts) {
        exclude(position, atoms[position].formula.atom().relation(), chart, cells, runs, budget);
    }

    Positions cover;
    std::optional<std::size_t> free_root;
    Run best;
    for (std::size_t cell = 0, covered = 0; cell < cells.size(); ++cell) {
        best = runs[cell].end > best.end ? runs[cell] : best;
        if (best.end <= cell) {
            if (cell % 2 == 0) {
                return cells.sample(cell, budget);
            }
            free_root = free_root && cells.sample(*free_root, budget).is_rational() ? free_root : cell;
        } else if (covered <= cell) {
            covered = best.end;
            unite(cover, {best.position});
        }
    }
    if (free_root) {
        return cells.sample(*free_root, budget);
    }
    return cover;
}

} // namespace nullsat::substitution
