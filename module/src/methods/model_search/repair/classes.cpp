#include "module/src/methods/model_search/repair/classes.hpp"

namespace nullsat::search {

Classes::Classes(std::size_t variables) : parents_(variables), sizes_(variables, 1) {
    for (VariableIndex variable = 0; variable < variables; ++variable) {
        parents_[variable].variable = variable;
    }
}

const Classes::Image& Classes::find(VariableIndex variable) {
    Image& image = parents_[variable];
    while (parents_[image.variable].variable != image.variable) {
        const Image& parent = parents_[image.variable];
        image.offset += image.slope * parent.offset;
        image.slope *= parent.slope;
        image.variable = parent.variable;
    }
    return image;
}

bool Classes::merge(const Rational& a, VariableIndex x, const Rational& b, VariableIndex y, const Rational& c) {
    Image small = find(x);
    Image large = find(y);
    if (small.variable == large.variable) {
        return false;
    }
    const Rational constant = a * small.offset + b * large.offset + c;
    small.slope *= a;
    large.slope *= b;
    if (sizes_[small.variable] > sizes_[large.variable]) {
        std::swap(small, large);
    }
    const Rational factor = -small.slope.inverse();
    parents_[small.variable] = {large.variable, large.slope * factor, constant * factor};
    sizes_[large.variable] += sizes_[small.variable];
    return true;
}

} // namespace nullsat::search
