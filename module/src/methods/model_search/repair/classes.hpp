#pragma once

#include <nullsat/core/monomial.hpp>
#include <nullsat/core/rational.hpp>

#include <vector>

namespace nullsat::search {

/// A union-find in which each variable is an affine image of its class's root.
class Classes {
public:
    /// `slope * variable + offset`.
    struct Image {
        VariableIndex variable = 0;
        Rational slope = 1;
        Rational offset;
    };

    explicit Classes(std::size_t variables);

    /// `variable` in terms of its root.
    const Image& find(VariableIndex variable);
    /// Records `a * x + b * y + c = 0` for non-zero `a` and `b`, unless `x` and `y` already share a class.
    bool merge(const Rational& a, VariableIndex x, const Rational& b, VariableIndex y, const Rational& c);

private:
    std::vector<Image> parents_;
    std::vector<std::uint32_t> sizes_;
};

} // namespace nullsat::search
