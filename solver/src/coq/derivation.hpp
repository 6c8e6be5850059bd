#pragma once

#include "solver/src/checker/proof.hpp"
#include "solver/src/coq/problem.hpp"

namespace nullsat::coq {

/// The steps of a verified proof, and the nodes and polynomials that they name, as data for the checker in Coq.
class Derivation {
public:
    /// Marks the premises that it uses. Throws `InputError` for a rule that Coq's checker lacks.
    Derivation(const checker::Proof& proof, checker::Script& script, Problem& problem);

    /// Steps have the odd numbers.
    static std::size_t number_of_premise(std::size_t position) { return 2 * position + 2; }

    /// Brings in the literal's node, and those below it.
    std::string literal(Literal literal);

    [[nodiscard]] const std::vector<std::string>& steps() const { return steps_; }
    /// These two are complete once no more literals are asked for.
    [[nodiscard]] std::vector<std::string> nodes() const;
    [[nodiscard]] const std::vector<std::string>& polynomials() const { return polynomials_; }

private:
    using Step = checker::Proof::Step;
    /// What an `instance` puts for each variable.
    using Images = std::map<Variable, Polynomial>;

    std::size_t derive(const Step& goal, const Images& images, std::size_t depth);
    [[nodiscard]] std::vector<const Step*> hints(const Step& step) const;
    Clause image(const Clause& clause, const Images& images);
    std::size_t instance(const Step& step, const Images& images, std::size_t depth);
    std::size_t given(const Clause& clause);
    std::string products(const Step& step, const Clause& clause, const Images& images);
    std::size_t add(const char* rule, const Clause& clause, const std::string& arguments);
    std::string literals(const Clause& clause);
    std::string polynomial(const Polynomial* p);

    const checker::Proof& proof_;
    checker::Formula& formula_;
    const checker::Algebra& algebra_;
    Problem& problem_;
    std::vector<std::string> steps_;
    std::map<Literal, std::string> nodes_;
    std::map<const Polynomial*, std::size_t> positions_;
    std::vector<std::string> polynomials_;
};

} // namespace nullsat::coq
