#pragma once

#include "module/src/methods/cad/cell/cell.hpp"
#include "module/src/methods/cad/cell/line.hpp"
#include "module/src/methods/cad/mcsat/problem.hpp"
#include "module/src/proof/log.hpp"

namespace nullsat::mcsat {

/// Puts what the solvers of one pool find into the words of a proof. The pool's variables come from the log's ring.
class Recorder {
public:
    /// The `cover` step of one conflict.
    class Cover {
    public:
        Cover(Recorder& recorder, const Atoms& atoms) : recorder_{recorder}, atoms_{atoms} {}

        /// The sample and its cell, in the variables that the pieces have.
        void place(const cell::Sample& sample, const cell::Line& line, std::span<const cell::Piece> pieces,
                   std::span<const cell::Layer> layers);
        /// The clause is false on the piece. A single literal is a fact of the conflict.
        void add(const cell::Piece& piece, std::span<const Lit> clause);
        void conclude(std::span<const Lit> conflict);

    private:
        void write(const std::optional<cell::Root>& root);
        void write(const cell::Cut& cut);
        void write(VariableIndex x, const Real& value);

        Recorder& recorder_;
        const Atoms& atoms_;
        proof::Text text_;
    };

    Recorder(cell::Pool& pool, proof::Log& log) : pool_{pool}, log_{log} {}

    [[nodiscard]] proof::Log& log() const { return log_; }
    /// For a variable that is no atom.
    void name(Boolean variable, Literal name) { booleans_[variable] = name; }
    Clause clause(const Atoms& atoms, std::span<const Lit> literals);

private:
    [[nodiscard]] Polynomial exported(cell::PolyId p) const;
    proof::Name name(cell::PolyId p);
    proof::Name factors(cell::PolyId p);
    Literal literal(const cell::Condition& atom);

    cell::Pool& pool_;
    proof::Log& log_;
    std::unordered_map<Boolean, Literal> booleans_{{boolean_of(Input::truth), proof::Book::truth}};
    std::unordered_map<cell::Condition, Literal, Hash> literals_;
    std::unordered_map<cell::PolyId, proof::Name> polynomials_;
    std::unordered_map<cell::PolyId, proof::Name> factors_;
};

} // namespace nullsat::mcsat
