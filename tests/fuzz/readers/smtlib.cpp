// Any bytes get replies and no exception; two engines never contradict each other; the solver stays usable.
#include "tests/fuzz/readers/target.hpp"

#include <nullsat/solver.hpp>

namespace nullsat::fuzz {
namespace {

std::optional<Answer> last_answer(std::string_view script, std::string_view engines, std::string_view json) {
    Solver solver;
    solver.set_option("steps", "30000");
    solver.set_option("engines", engines);
    solver.set_option("json", json);
    solver.run(script);
    const std::optional<Answer> answer = solver.answer();
    require(solver.statistics()["front.rejected-models"] == 0, "an engine's model satisfies the assertions");
    solver.run("(reset)(assert false)(check-sat)");
    require(solver.answer() == Answer::unsat, "a reset undoes any script");
    return answer;
}

} // namespace
} // namespace nullsat::fuzz

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace nullsat;
    const std::string_view script = fuzz::as_text(data, size);
    const Answer first = fuzz::last_answer(script, "auto", "false").value_or(Answer::unknown);
    if (first != Answer::unknown) {
        const Answer second = fuzz::last_answer(script, "mcsat", "true").value_or(Answer::unknown);
        fuzz::require(second == first || second == Answer::unknown, "the engines agree");
    }
    return 0;
}
