#pragma once

#include "module/src/contract/engine.hpp"

namespace nullsat::sat {

/// Where the encoder puts its clauses.
class ClauseSink {
public:
    virtual ~ClauseSink() = default;

    virtual Literal add_variable() = 0;
    virtual Literal add_atom(const Constraint& constraint) = 0;
    /// Adds `trigger → clause`, or the clause itself if `trigger` is 0.
    virtual void add_clause(Literal trigger, const Clause& clause) = 0;
};

} // namespace nullsat::sat
