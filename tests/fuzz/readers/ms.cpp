// An .ms file is refused or read. What was read survives writing, and its basis reduces each generator to zero.
#include "core/src/text/system.hpp"
#include "tests/fuzz/readers/target.hpp"
#include "tests/support/written_system.hpp"

#include <nullsat/core/ideal.hpp>

#include <algorithm>

namespace nullsat::fuzz {
namespace {

using testing::written;

void try_system(std::string_view bytes, const std::optional<Rational>& integers_modulo, Order order) {
    Budget budget{30'000};
    Ring ring{order};
    notation::System system;
    try {
        system = notation::read_system(bytes, ring, integers_modulo, budget);
    } catch (const InputError&) {
        return;
    }
    if (!system.generators.empty()) {
        const std::string text = written(ring, system);
        Ring again{order};
        require(written(again, notation::read_system(text, again, integers_modulo, budget)) == text,
                "what is written reads back the same");
    }
    const BasisOptions options{.modulus = system.scalars.modulus, .integers = !system.scalars.field, .budget = &budget};
    const std::vector<PolynomialVector> basis = groebner_basis(system.generators, options);
    for (const PolynomialVector& generator : system.generators) {
        const PolynomialVector rest = normal_form(generator, basis, options);
        require(std::all_of(rest.begin(), rest.end(), [](const Polynomial& p) { return p.is_zero(); }),
                "a basis reduces its generators to zero");
    }
}

} // namespace
} // namespace nullsat::fuzz

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace nullsat;
    for (const std::optional<Rational>& integers_modulo : {std::optional<Rational>{}, {0}, {12}}) {
        try {
            fuzz::try_system(fuzz::as_text(data, size), integers_modulo, static_cast<Order>(size % 3));
        } catch (const BudgetExhausted&) {
            continue;
        } catch (const LimitError&) {
            continue;
        }
    }
    return 0;
}
