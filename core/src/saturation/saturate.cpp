#include "core/src/saturation/saturation.hpp"

namespace nullsat::groebner {

template <class C>
std::vector<BasicPolynomial<C>> saturate(const Ring& ring, std::vector<BasicPolynomial<C>> generators, Loop loop,
                                         Budget& budget, Counters* counters) {
    std::erase_if(generators, [](const BasicPolynomial<C>& generator) { return generator.is_zero(); });
    if (generators.empty()) {
        return {};
    }
    const C& unit = generators.front().leading_coefficient();
    Saturation<C> saturation{ring, unit * unit.inverse(), loop};
    for (BasicPolynomial<C>& generator : generators) {
        saturation.add(std::exchange(generator, {}), {}, budget);
        budget.charge();
    }
    const bool complete = saturation.run(budget);
    if (counters != nullptr) {
        *counters = saturation.counters();
    }
    if (!complete) {
        throw BudgetExhausted{};
    }
    return saturation.reduced_basis(budget);
}

template std::vector<BasicPolynomial<Rational>> saturate(const Ring&, std::vector<BasicPolynomial<Rational>>, Loop,
                                                         Budget&, Counters*);
template std::vector<BasicPolynomial<Modular>> saturate(const Ring&, std::vector<BasicPolynomial<Modular>>, Loop,
                                                        Budget&, Counters*);
template std::vector<FieldPolynomial> saturate(const Ring&, std::vector<FieldPolynomial>, Loop, Budget&, Counters*);

} // namespace nullsat::groebner
