#include "module/src/methods/cad/cell/explanation.hpp"
#include "tests/module/methods/cad/support.hpp"

#include <algorithm>

namespace nullsat::cell::test {
namespace {

/// Random obstacles on the line of z, over a point (x, y).
struct Plane : Systems {
    Budget budget;
    Pool pool;
    Sample sample{pool};
    std::vector<Real> grid{0, 1, -1, 2, -2, Rational{1, 2}, Rational{-3, 2}};

    Plane() {
        pool.import(read("x + y + z"), budget);
        sample.grow();
        grid.push_back(real::real_roots(read("x^2 - 2"), budget).back());
    }

    void move_to(const Real& x, const Real& y) {
        if (sample.is_fixed(1)) {
            sample.release(1);
            sample.release(0);
        }
        sample.set(0, x, budget);
        sample.fix(0);
        sample.set(1, y, budget);
        sample.fix(1);
    }

    Condition condition() {
        for (;;) {
            Condition result = import({polynomial(3), relation()}, pool, budget);
            if (pool.degree(result.polynomial, 2) == 0) {
                continue;
            }
            const PolyId factor = pool.factors(result.polynomial, budget).back().id;
            if (between(0, 3) == 0 && pool.degree(factor, 2) > 0) {
                result = {factor, result.relation, static_cast<std::uint32_t>(between(1, 2)), 2};
            }
            return result;
        }
    }

    Line covered_line() {
        Line line{2, Taste::interior};
        while (line.settle(sample, budget)) {
            line.push(between(0, 2) == 0 ? Obstacle{condition(), condition()} : Obstacle{condition()}, pool);
        }
        return line;
    }

    bool all_hold(const std::vector<Condition>& conditions) {
        return std::all_of(conditions.begin(), conditions.end(),
                           [&](const Condition& part) { return sample.holds(part, budget); });
    }
};

} // namespace

TEST_CASE_FIXTURE(Plane, "a cover stays one wherever its explanation holds") {
    int points_inside = 0;
    for (int round = 0; round < 450; ++round) {
        INFO("round ", round);
        move_to(grid[random() % grid.size()], grid[random() % grid.size()]);
        const Line line = covered_line();
        const std::vector<Piece> cover = line.cover(budget);
        const std::vector<Condition> region =
            Explanation{sample, line, cover, static_cast<BySigns>(round % 3), budget}.region().conditions;
        REQUIRE(all_hold(region));
        for (std::size_t point = 0; point < grid.size() * grid.size(); ++point) {
            move_to(grid[point / grid.size()], grid[point % grid.size()]);
            if (all_hold(region)) {
                ++points_inside;
                Line elsewhere{2, Taste::interior};
                for (const Piece& piece : cover) {
                    elsewhere.push(line[piece.obstacle], pool);
                }
                REQUIRE_FALSE(elsewhere.settle(sample, budget));
            }
        }
    }
    CHECK(points_inside > 4000);
}

TEST_CASE_FIXTURE(Plane, "a polynomial that vanishes on the whole line keeps its order") {
    move_to(0, 0);
    sample.set(2, 1, budget);
    sample.fix(2);
    // On the z-axis its order is 1, except at z = 2.
    Cell cell{sample};
    cell.require(pool.import(read("x*(z - 2) + y^2"), budget).id, Invariant::order, budget);
    const Layer layer = cell.locate(budget);
    REQUIRE(layer.upper.has_value());
    CHECK(pool[layer.upper->polynomial].to_string() == "_2-2");
    cell.project(layer, budget);
    CHECK(cell.locate(budget).is_section);
    CHECK(cell.locate(budget).is_section);
    CHECK(cell.is_unbounded());
}

} // namespace nullsat::cell::test
