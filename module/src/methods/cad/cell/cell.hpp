#pragma once

#include "module/src/methods/cad/cell/interval.hpp"

#include <map>

namespace nullsat::cell {

/// What a cell must keep the same about a polynomial. The two differ only for one that vanishes at the sample.
enum class Invariant : std::uint8_t { sign, order };

/// A cell's extent along one variable, and what the lower variables must keep for that to stay so.
struct Layer {
    struct Member {
        PolyId polynomial;
        bool needs_delineation = false;
        bool has_root_below = false;
        bool has_root_above = false;
    };

    VariableIndex variable = 0;
    /// The same root for a section.
    std::optional<Root> lower;
    std::optional<Root> upper;
    bool is_section = false;
    std::vector<Member> members;
    /// The extent, as conditions that hold at the sample.
    boost::container::small_vector<Condition, 2> bounds;
};

/// A connected cell around the sample's fixed variables, built from the top variable down: the levelwise construction
/// of Nalbach et al. over the projection of McCallum and Brown. docs/cells.md says why it is sound.
class Cell {
public:
    explicit Cell(Sample& sample) : sample_{&sample} {}

    void require(PolyId p, Invariant invariant, Budget& budget);
    /// Over the cell, the real roots in `x` of the irreducible `p` are continuous, and neither meet nor come and go.
    /// Requires that `p` does not vanish identically at the sample.
    void require_delineable(PolyId p, VariableIndex x, Budget& budget);
    /// Given that the irreducible `p` is delineable, the irreducible `q` keeps its sign along each root of `p`.
    void require_no_crossing(PolyId p, PolyId q, VariableIndex x, Budget& budget);
    /// Takes on the requirements of another cell over the same order of variables.
    void absorb(const Cell& other, Budget& budget);

    [[nodiscard]] bool is_unbounded() const { return levels_.empty(); }
    /// Takes off the requirements on the highest variable that has any, and finds the extent that they leave it.
    Layer locate(Budget& budget);
    /// Adds what that layer needs of the lower variables. Only their values are read.
    void project(const Layer& layer, Budget& budget);

private:
    using Level = std::map<PolyId, Invariant>;

    void require_nullified(PolyId p, VariableIndex x, Invariant invariant, Budget& budget);
    void drain(VariableIndex x, bool lower_degrees, Level& regular, Budget& budget);
    Layer locate_section(VariableIndex x, PolyId equation, const Level& level, Budget& budget);
    Layer locate_sector(VariableIndex x, const Level& level, Budget& budget);

    Sample* sample_;
    /// Irreducible polynomials, by the position of their top variable.
    std::map<std::uint32_t, Level> levels_;
};

} // namespace nullsat::cell
