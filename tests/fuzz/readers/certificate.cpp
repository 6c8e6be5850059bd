// The problem is whatever the certificate calls `given`. If the verifier accepts, that problem must have no model.
#include "module/src/certificate/format.hpp"
#include "module/src/contract/renaming.hpp"
#include "tests/fuzz/readers/target.hpp"

#include <nullsat/module.hpp>

namespace nullsat::fuzz {
namespace {

std::vector<Constraint> givens(std::string_view text, const Ring& ring) {
    certificate::Reader reader{text, ring};
    const auto counterpart = [&](VariableIndex variable) {
        return std::min(reader.counterpart(variable).value_or(0), static_cast<VariableIndex>(ring.size() - 1));
    };
    std::vector<Constraint> constraints;
    while (const std::optional<certificate::Step> step = reader.next()) {
        if (step->rule == certificate::Rule::given) {
            constraints.emplace_back(renamed(step->polynomial, ring, counterpart), step->relation);
        }
    }
    return constraints;
}

} // namespace
} // namespace nullsat::fuzz

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace nullsat;
    Ring ring;
    for (const char* name : {"x", "y", "z"}) {
        ring.variable(name);
    }
    std::vector<Constraint> problem;
    try {
        problem = fuzz::givens(fuzz::as_text(data, size), ring);
        verify_certificate(ring, problem, fuzz::as_text(data, size), Budget{100'000});
    } catch (const InputError&) {
        return 0;
    } catch (const BudgetExhausted&) {
        return 0;
    }
    const std::unique_ptr<Module> reference = make_module(ring, "mcsat");
    for (const Constraint& constraint : problem) {
        reference->add(constraint);
    }
    fuzz::require(reference->check(Budget{100'000}) != Answer::sat, "an accepted certificate is sound");
    return 0;
}
