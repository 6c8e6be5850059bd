#pragma once

#include "module/src/portfolio/squad.hpp"

namespace nullsat::portfolio {

/// Which engines have answered the recent checks, and at what cost. Checks in a row tend to be alike, so the next one
/// opens with most steps for those engines. Once it has taken far longer than they did, all have their shares again.
class Form {
public:
    void note_answer(std::size_t kind, std::uint64_t steps);
    /// Sets the opening of a plan that has its weights.
    void advise(Plan& plan, std::size_t nodes) const;

private:
    ByKind costs_{}; // The highest of each engine's answers, fading with each check.
};

} // namespace nullsat::portfolio
