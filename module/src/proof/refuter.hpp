#pragma once

#include "module/src/proof/log.hpp"

namespace nullsat::proof {

/// A resumable search for a proof that some facts cannot all hold.
class Refuter {
public:
    /// The facts are over the book's ring, none is constant, and they outlive the refuter.
    Refuter(Book& book, std::span<const Constraint> facts) : log_{book}, facts_{facts} {
        for (const Constraint& fact : facts) {
            log_.suppose(fact);
        }
    }
    virtual ~Refuter() = default;

    /// After `unsat`, unit propagation refutes the log. Otherwise as `Engine::run`.
    virtual Answer run(Budget& budget) = 0;
    [[nodiscard]] Log& log() { return log_; }

protected:
    [[nodiscard]] Book& book() { return log_.book(); }
    [[nodiscard]] Ring& ring() { return book().ring(); }
    [[nodiscard]] std::span<const Constraint> facts() const { return facts_; }

private:
    Log log_;
    std::span<const Constraint> facts_;
};

} // namespace nullsat::proof
