#pragma once

#include "module/src/contract/applications.hpp"
#include "module/src/proof/book.hpp"

#include <nullsat/module/sat_port.hpp>

namespace nullsat::proof {

/// A clause that the checker takes as `given`: `trigger → clause`, or the clause itself if the trigger is 0.
struct Given {
    Literal trigger;
    Clause clause;
};

/// What is to be refuted.
struct Question {
    std::vector<Given> clauses;
    /// The variables whose definitions may leave them open, so that only `congruence` ties them to their arguments.
    Applications applications;
};

/// Makes an empty SAT solver that reports each clause that it learns, and learns only what unit propagation confirms.
using LearnerFactory =
    std::function<std::unique_ptr<SatPort>(std::uint64_t seed, std::function<void(const Clause&)> on_learnt)>;

/// Searches again, this time with a log, and returns a step that shows the empty clause. Throws `Failure` and
/// `BudgetExhausted`.
Name refute(Book& book, const Question& question, const LearnerFactory& make_sat, std::uint64_t seed, Budget& budget);

} // namespace nullsat::proof
