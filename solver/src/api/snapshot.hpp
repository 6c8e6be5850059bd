#pragma once

#include "solver/src/api/pool.hpp"
#include "solver/src/model/evaluator.hpp"

namespace nullsat::smt::detail {

/// A model's own copy of its symbols, with their values. The pool's lock guards it.
struct Snapshot {
    Snapshot(const Access& access, const smtlib::Context& context, model::Evaluator& values);

    Shared<Pool> pool;
    std::vector<Ref> declarations; // in the pool
    term::Store store;
    term::Copies copies;
    model::Evaluator evaluator{store};
};

} // namespace nullsat::smt::detail
