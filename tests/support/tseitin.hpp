#pragma once

#include "tests/support/random_clauses.hpp"

namespace nullsat::testing {

/// Random linear clauses, and gates over them in the styles that hosts write: whole, one-sided and ill-numbered.
inline ClauseSet random_gates(Planted& random) {
    ClauseSet set = random_clauses(random, 1);
    set.clauses.resize(2);
    const auto any = [&](Literal below) { return random.between(1, below - 1) * (2 * random.between(0, 1) - 1); };
    for (int count = 0; count < 4; ++count) {
        const Literal gate = set.add_variable();
        const Literal a = any(gate), b = any(gate), c = any(gate);
        const Literal out = random.between(0, 4) == 0 ? any(gate + 1) : gate;
        std::vector<Clause> clauses{{-out, a}, {-out, b}, {out, -a, -b}};
        if (random.between(0, 1) == 0) {
            clauses = {{-out, -a, b}, {-out, a, c}, {out, -a, -b}, {out, a, -c}};
        }
        clauses.resize(random.between(0, 3) == 0 ? 2 : clauses.size());
        set.clauses.insert(set.clauses.end(), clauses.begin(), clauses.end());
        if (random.between(0, 1) == 0) {
            set.clauses.push_back({any(gate + 1), random.between(0, 1) == 0 ? gate : -gate});
        }
    }
    return set;
}

} // namespace nullsat::testing
