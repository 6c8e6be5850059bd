#pragma once

#include "solver/src/api/pool.hpp"
#include "solver/src/model/evaluator.hpp"

namespace nullsat::smt::detail {

/// A model's own copy of its symbols, with their values. The pool's lock guards it.
struct Snapshot {
    Snapshot(const Access& access, const smtlib::Context& context, model::Evaluator& values);
    Snapshot(const Access& access, const std::vector<std::pair<Term, Term>>& values);

    /// Makes its own copy of a symbol of the pool.
    Ref declare(const term::Store& from, Ref symbol);
    void assign(Ref constant, const Real& value);

    Shared<Pool> pool;
    std::vector<Ref> declarations; // in the pool
    bool is_total = true;          // Whether it defines the operators everywhere.
    term::Store store;
    term::Copies copies;
    model::Evaluator evaluator{store};
};

} // namespace nullsat::smt::detail
