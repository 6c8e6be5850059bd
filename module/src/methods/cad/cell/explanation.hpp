#pragma once

#include "module/src/methods/cad/cell/cell.hpp"
#include "module/src/methods/cad/cell/line.hpp"

namespace nullsat::cell {

/// How much of an explanation is put as signs of polynomials. Signs generalise further than a cell and need no
/// further projection, but they can compare roots of low degree only.
enum class BySigns : std::uint8_t {
    never,
    linear,    ///< Where one of two roots is of a linear polynomial, and the other at most of a quadratic.
    quadratic, ///< Between quadratics too.
};

struct Region {
    /// They hold at the sample.
    std::vector<Condition> conditions;
    /// Of the cell that some of them describe.
    std::vector<Layer> layers;
};

/// Finds a region around the sample's fixed variables over which a line stays covered.
class Explanation {
public:
    Explanation(Sample& sample, const Line& line, std::span<const Piece> cover, BySigns signs, Budget& budget);

    /// The whole region under `BySigns::never`.
    [[nodiscard]] Cell& cell() { return cell_; }
    Region region() &&;

private:
    void keep_piece(const Piece& piece, const Condition& condition);
    void keep_sector(const Piece& piece, const Condition& condition, const Interval& sector);
    void keep_vanishing(PolyId p);
    void keep_order(const Cut& low, const Cut& high);
    void keep_order_by_signs(const Cut& root, const Cut& other, Relation relation);
    void keep_sign_at(Root root, PolyId q, Relation relation);
    void keep_sign_at_linear(PolyId linear, PolyId q, std::optional<Relation> relation);
    void keep_sign_at_quadratic(PolyId quadratic, PolyId q);
    void keep_roots(PolyId p);
    Signed keep_degree(PolyId p);
    void keep(Signed p, std::optional<Relation> relation = std::nullopt);

    [[nodiscard]] Exponent degree_at_sample(PolyId p);
    [[nodiscard]] int leading_sign(PolyId p);

    Sample& sample_;
    Pool& pool_;
    Budget& budget_;
    VariableIndex x_;
    BySigns signs_;
    Cell cell_;
    std::map<PolyId, Relation> kept_;
};

} // namespace nullsat::cell
