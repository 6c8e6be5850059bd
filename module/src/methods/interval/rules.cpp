#include "module/src/methods/interval/rules.hpp"

namespace nullsat::interval {

Interval enclose(const Sum& sum, std::span<const Interval> ranges) {
    Interval total = Interval::point(0);
    for (const Addend& addend : sum.addends) {
        total = total + addend.coefficient * ranges[addend.quantity];
    }
    return total;
}

Interval enclose(std::span<const Factor> factors, std::span<const Interval> ranges) {
    Interval total = power(ranges[factors.front().base], factors.front().exponent);
    for (const Factor& factor : factors.subspan(1)) {
        total = total * power(ranges[factor.base], factor.exponent);
    }
    return total;
}

bool fails_throughout(const Sum& sum, const Interval& values) {
    return sum.excludes ? values.is_point() && values == sum.range : meet(values, sum.range).is_empty();
}

bool holds_throughout(const Sum& sum, const Interval& values) {
    // A range whose finite end is open may only enclose the true one, which this accepts: it guides the search alone.
    return sum.excludes ? meet(values, sum.range).is_empty() : sum.range.contains(values);
}

Interval narrow_member(std::span<const Factor> factors, std::span<const Interval> members, std::size_t target) {
    std::optional<Interval> others;
    for (std::size_t i = 0; i < factors.size(); ++i) {
        if (i != target) {
            const Interval next = power(members[i], factors[i].exponent);
            others = others ? *others * next : next;
        }
    }
    if (target == factors.size()) {
        return *others;
    }
    const Exponent exponent = factors[target].exponent;
    const Interval own = power(members[target], exponent);
    const Interval narrowed = others ? factor_of(members.back(), *others, own) : meet(members.back(), own);
    if (narrowed.is_empty()) {
        return Interval::empty();
    }
    return narrowed == own ? members[target] : root_of(narrowed, exponent, members[target]);
}

} // namespace nullsat::interval
