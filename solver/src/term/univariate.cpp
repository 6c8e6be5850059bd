#include "solver/src/term/univariate.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::term {

std::optional<Polynomial> as_univariate(const Store& store, Ref term, Ref parameter, Variable x, Budget& budget) {
    // Whatever holds the parameter was made after it, and children come before their parents.
    std::vector<std::optional<Polynomial>> values{x};
    const auto value = [&](Ref part) -> std::optional<Polynomial> {
        if (store.is_number(part)) {
            return store.value(part);
        }
        const bool is_known = part.index() >= parameter.index() && values[part.index() - parameter.index()];
        const Polynomial* known = is_known ? &*values[part.index() - parameter.index()] : nullptr;
        return known == nullptr ? std::nullopt : std::optional{part.negated() ? -*known : *known};
    };
    const auto combine = [&](Ref node) -> std::optional<Polynomial> {
        const Kind kind = store.kind(node);
        if (kind == Kind::power) {
            const std::optional<Polynomial> base = value(store.children(node)[0]);
            return base ? std::optional{power(*base, store.exponent(node), budget)} : std::nullopt;
        }
        Polynomial result = kind == Kind::sum ? 0 : 1;
        for (const Ref child : store.children(node)) {
            const std::optional<Polynomial> operand = value(child);
            if (!operand) {
                return std::nullopt;
            }
            budget.charge(weight(result) + weight(*operand));
            result = kind == Kind::sum ? std::move(result) + *operand : multiply(result, *operand, budget);
        }
        return result;
    };
    for (std::uint32_t index = parameter.index() + 1; index <= term.index(); ++index) {
        const Ref node = Ref::to(index);
        values.push_back(store.is_polynomial(node) && !store.children(node).empty() ? combine(node) : std::nullopt);
    }
    return value(term);
}

} // namespace nullsat::term
