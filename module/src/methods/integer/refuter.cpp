#include "module/src/methods/integer/refuter.hpp"

#include "core/src/polynomial/operations.hpp"

namespace nullsat::integer {

// The quotient is 0, at least 1, or at most −1.
void Refuter::split_quotient(const Divisibility& fact) {
    const auto& [modulus, multiple, quotient, equations, by_fermat] = fact;
    std::vector<Constraint> no_case;
    for (const int sign : {0, 1, -1}) {
        const Relation beyond = sign == 0 ? Relation::eq : sign > 0 ? Relation::ge : Relation::le;
        const Polynomial excess = multiple - sign * modulus;
        std::vector<Constraint> facts{{quotient - sign, beyond}, !Constraint{excess, beyond}, gt(modulus, 0)};
        std::vector<proof::Product> zero{{-1, {{excess, 1}}}, {1, {{modulus, 1}, {quotient - sign, 1}}}};
        for (const auto& [equation, cofactor] : equations) {
            facts.push_back(equation);
            zero.push_back({1, {{equation.polynomial(), 1}, {cofactor, 1}}});
        }
        std::erase_if(zero, [](const proof::Product& term) { return term.factors.back().first.is_zero(); });
        log().derive("sum", proof::denial(facts, book()), book().sum(zero));
        no_case.push_back(!facts.front());
    }
    log().derive("integer", proof::denial(no_case, book()));
}

// Once x has a known residue, xᵖ − x is a multiple of p without Fermat's theorem.
void Refuter::split_residues(const Divisibility& fact) {
    const Rational prime = constant_term(fact.modulus);
    const Polynomial x = ring().at(fact.by_fermat.front());
    const Polynomial residue = x - prime * book().apply("to_int", {x * prime.inverse()}, true);
    std::vector<Constraint> no_case{ge(residue, 0), lt(residue, prime)};
    for (const Constraint& bound : no_case) {
        log().derive("given", {book().literal(bound)});
    }
    for (Rational value; value < prime; value += 1) {
        std::vector<Constraint> known(facts().begin(), facts().end());
        known.push_back(eq(residue, value));
        log().lemma(known);
        no_case.push_back(!known.back());
    }
    log().derive("integer", proof::denial(no_case, book()));
}

Answer Refuter::run(Budget& budget) {
    if (!branching_) {
        std::vector<Lemma> lemmas;
        for (const Divisibility& fact : find_divisibilities(facts(), budget)) {
            if (!fact.by_fermat.empty() && fact.multiple.is_constant()) {
                split_residues(fact);
                return Answer::unsat;
            }
            if (fact.by_fermat.empty()) {
                split_quotient(fact);
                Clause clause;
                for (const Constraint& part : fact.lemma()) {
                    clause.push_back(book().literal(part));
                }
                log().learn(std::move(clause));
            }
            lemmas.push_back(fact.lemma());
        }
        branching_.emplace(ring(), facts(), std::move(lemmas), &log());
    }
    // Without a split, the one lemma would be the question again.
    return branching_->run(budget) == Answer::unsat && branching_->splits() > 0 ? Answer::unsat : Answer::unknown;
}

} // namespace nullsat::integer
