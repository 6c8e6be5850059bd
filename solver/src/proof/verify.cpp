#include <nullsat/verify.hpp>

#include "core/src/text/text.hpp"
#include "solver/src/checker/proof.hpp"

namespace nullsat {

std::size_t verify_proof(std::string_view script, std::string_view proof, Budget& budget) {
    const std::string commands = decode_text(script);
    const std::string lines = decode_text(proof);
    try {
        checker::Proof steps{lines};
        checker::Script problem{[&](std::uint64_t work) { budget.charge(work); }};
        lexer::Reader reader{commands};
        problem.read(reader, steps.check());
        steps.verify(problem);
        return steps.check();
    } catch (const checker::Rejection& rejection) {
        throw InputError{rejection.what()};
    }
}

} // namespace nullsat
