#pragma once

#include "module/src/methods/model_search/local/problem.hpp"

namespace nullsat::local {

/// Where the functions change sign as one variable runs over the reals and the others stand still.
class Line {
public:
    struct Crossing {
        double at;
        Index function;
        /// The sign just above.
        int sign;
    };

    explicit Line(const Landscape& problem);

    /// `values` are the functions' at `point`. Adds its cost to `meter`.
    void trace(Index variable, const Point& point, std::span<const Estimate> values, Meter& meter);
    /// One for each function that varies, with its sign below all its roots.
    [[nodiscard]] const std::vector<Crossing>& starts() const { return starts_; }
    /// Ascending.
    [[nodiscard]] const std::vector<Crossing>& crossings() const { return crossings_; }

private:
    /// The terms of one function in which a variable occurs.
    struct Slice {
        Index function;
        Exponent degree;
        std::vector<Index> terms;
    };

    std::size_t restrict(const Slice& slice, Index variable, const Point& point, Estimate value);
    void add_crossings(Index function);

    const Landscape* problem_;
    std::vector<std::vector<Slice>> slices_;
    std::vector<Crossing> starts_, crossings_;
    std::vector<Estimate> sums_;
    std::vector<double> coefficients_, roots_;
};

} // namespace nullsat::local
