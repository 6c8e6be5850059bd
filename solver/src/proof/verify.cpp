#include <nullsat/verify.hpp>

#include "core/src/text/text.hpp"
#include "solver/src/coq/theorem.hpp"

namespace nullsat {
namespace {

checker::Meter meter_of(Budget& budget) {
    return [&budget](std::uint64_t work) { budget.charge(work); };
}

/// Reads the script into `problem`, and gives the proof to `use` once it is verified.
template <class Use> auto verified(std::string_view script, std::string_view proof, checker::Script& problem, Use use) {
    const std::string commands = decode_text(script);
    const std::string lines = decode_text(proof);
    try {
        checker::Proof steps{lines};
        lexer::Reader reader{commands};
        problem.read(reader, steps.check());
        steps.verify(problem);
        return use(steps);
    } catch (const checker::Rejection& rejection) {
        throw InputError{rejection.what()};
    }
}

} // namespace

std::size_t verify_proof(std::string_view script, std::string_view proof, Budget& budget) {
    checker::Script problem{meter_of(budget)};
    return verified(script, proof, problem, [](const checker::Proof& steps) { return steps.check(); });
}

std::string export_coq(std::string_view script, std::string_view proof, Budget& budget) {
    checker::Script problem{meter_of(budget)};
    coq::Problem statement{problem};
    return verified(script, proof, problem,
                    [&](const checker::Proof& steps) { return coq::write_theorem(steps, problem, statement); });
}

} // namespace nullsat
