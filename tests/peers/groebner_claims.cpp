// Drives a strategy through random adds and removes, and prints what it claims as an SMT-LIB script for a peer.
// An `echo` before each check gives the kind of claim and the answer that it needs.
//
//   groebner_claims STRATEGY FIRST_SEED SEEDS

#include "tests/support/random_constraints.hpp"

#include <nullsat/module/shrink.hpp>
#include <nullsat/module/strategy.hpp>

#include <array>
#include <iostream>

namespace {

using namespace nullsat;

constexpr unsigned variable_count = 4;

// A slack variable would be printed under a name that the script does not declare.
void print_assertion(const Constraint& constraint) {
    constexpr std::array symbols{"<", "=", "<=", ">", "distinct", ">="};
    std::cout << "(assert (" << symbols.at(static_cast<std::size_t>(constraint.relation()) - 1) << " (+ 0 0";
    for (const Term& term : constraint.polynomial()) {
        std::cout << " (* " << (term.coefficient.sign() < 0 ? "(- 1) " : "1 ") << abs(term.coefficient);
        for (const Power& power : term.monomial) {
            for (Exponent count = 0; count < power.exponent; ++count) {
                std::cout << " x" << power.variable;
            }
        }
        std::cout << ')';
    }
    std::cout << ") 0))\n";
}

void print_claim(const char* kind, Answer expected, const std::vector<Constraint>& constraints) {
    std::cout << "(push 1)\n";
    for (const Constraint& constraint : constraints) {
        print_assertion(constraint);
    }
    std::cout << "(echo \"" << kind << ' ' << expected << "\")\n(check-sat-using qfnra-nlsat)\n(pop 1)\n";
}

std::vector<Constraint> constraints_of(const Module& module, const std::vector<ConstraintId>& ids) {
    std::vector<Constraint> constraints;
    constraints.reserve(ids.size());
    for (const ConstraintId id : ids) {
        constraints.push_back(module.constraint(id));
    }
    return constraints;
}

void print_cores(const Module& module) {
    print_claim("core", Answer::unsat, constraints_of(module, module.infeasible_subset()));
    const ShrunkSubset shrunk = shrink_infeasible_subset(module, Budget{200'000});
    if (shrunk.ids.size() < module.infeasible_subset().size()) {
        print_claim("core", Answer::unsat, constraints_of(module, shrunk.ids));
    }
    if (shrunk.is_minimal) {
        print_claim("minimality", Answer::sat, constraints_of(module, {shrunk.ids.begin() + 1, shrunk.ids.end()}));
    }
}

void print_clauses(Module& module) {
    for (Lemma& lemma : module.take_lemmas()) {
        for (Constraint& literal : lemma) {
            literal = !literal;
        }
        print_claim("lemma", Answer::unsat, lemma);
    }
    for (const Propagation& propagation : module.take_propagations()) {
        std::vector<Constraint> denial = constraints_of(module, propagation.reasons);
        denial.push_back(!propagation.implied);
        print_claim("propagation", Answer::unsat, denial);
    }
}

void drive(const std::string& strategy, unsigned seed) {
    testing::RandomConstraints random{seed, variable_count};
    const std::unique_ptr<Module> module = make_module(random.ring, strategy);
    for (int round = 0; round < 10; ++round) {
        module->inform(random.constraint());
        module->add(random.constraint());
        const Answer answer = module->check(Budget{100'000});
        print_clauses(*module);
        if (answer == Answer::unsat) {
            print_cores(*module);
        }
        if (answer != Answer::sat) {
            const std::vector<ConstraintId> ids =
                answer == Answer::unsat ? module->infeasible_subset() : module->constraints();
            module->remove(ids[random.below(ids.size())]);
        }
    }
}

} // namespace

int main(int count, char** words) {
    if (count != 4) {
        std::cerr << "usage: groebner_claims STRATEGY FIRST_SEED SEEDS\n";
        return 2;
    }
    for (unsigned variable = 0; variable < variable_count; ++variable) {
        std::cout << "(declare-const x" << variable << " Real)\n";
    }
    for (unsigned long offset = 0; offset < std::stoul(words[3]); ++offset) {
        drive(words[1], static_cast<unsigned>(std::stoul(words[2]) + offset));
    }
}
