// Times GroebnerModule through its API on large, largely linear systems. It prints one line of `name value` pairs.
//
//   groebner_api conflict|overlap|satisfiable EQUATIONS VARIABLES SEED   one check, and then its core
//   groebner_api rounds EQUATIONS VARIABLES SEED ROUNDS                  add, check and remove on that base

#include "tests/support/largely_linear.hpp"

#include <nullsat/module/certificate.hpp>
#include <nullsat/module/groebner_module.hpp>
#include <nullsat/module/shrink.hpp>

#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <iostream>

namespace {

using namespace nullsat;
using testing::LargelyLinear;

constexpr std::uint64_t most_steps = 300'000'000;

template <class Work> void timed(const char* name, Work work) {
    const std::clock_t start = std::clock();
    work();
    std::cout << name << "_seconds " << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << ' ';
}

void print_memory(const char* name) {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::cout << name << "_mb " << usage.ru_maxrss / 1024 << ' ';
}

std::vector<Constraint> sample(LargelyLinear& source, const std::vector<Constraint>& system, std::size_t count) {
    std::vector<Constraint> drawn;
    while (drawn.size() < count) {
        drawn.push_back(system[source.below(system.size())]);
    }
    return drawn;
}

void examine_core(const GroebnerModule& module) {
    ShrunkSubset core;
    timed("shrink", [&] { core = shrink_infeasible_subset(module, Budget{most_steps}); });
    std::cout << "origins " << module.infeasible_subset().size() << " core " << core.ids.size() << " minimal "
              << core.is_minimal << ' ';
    std::vector<Constraint> constraints;
    for (const ConstraintId id : core.ids) {
        constraints.push_back(module.constraint(id));
    }
    timed("certificate", [&] {
        const Certificate certificate = certify(module.ring(), constraints, Budget{most_steps}).certificate.value();
        verify_certificate(module.ring(), constraints, certificate.to_string());
    });
}

void check_once(const std::string& kind, LargelyLinear& source, std::vector<Constraint> system) {
    const std::vector<Constraint> clash = kind == "overlap" ? source.overlap()
                                          : kind == "conflict"
                                              ? std::vector{source.contradiction(sample(source, system, 4))}
                                              : std::vector<Constraint>{};
    for (const Constraint& constraint : clash) {
        system.push_back(constraint);
        std::swap(system.back(), system[source.below(system.size())]);
    }
    GroebnerModule module{source.ring};
    Budget budget{most_steps};
    Answer answer = Answer::unknown;
    timed("check", [&] {
        for (const Constraint& constraint : system) {
            module.add(constraint);
        }
        answer = module.check(budget);
    });
    Statistics statistics;
    module.report(statistics);
    std::cout << "answer " << answer << " steps " << budget.spent() << " s_polynomials "
              << statistics["groebner.s_polynomials"] << ' ';
    if (answer == Answer::unsat) {
        examine_core(module);
    }
}

// Rounds that add a consistent equation, then rounds that add a conflict, and last the removal of the base.
void check_rounds(LargelyLinear& source, const std::vector<Constraint>& base, std::size_t rounds) {
    constexpr std::uint64_t steps_per_round = 100'000;
    GroebnerModule module{source.ring};
    for (const Constraint& constraint : base) {
        module.add(constraint);
    }
    module.check(Budget{most_steps});
    print_memory("base");
    for (const Answer expected : {Answer::sat, Answer::unsat}) {
        std::size_t answered = 0;
        std::uint64_t steps = 0;
        timed(expected == Answer::sat ? "consistent" : "conflicting", [&] {
            for (std::size_t round = 0; round < rounds; ++round) {
                const ConstraintId id = module.add(
                    expected == Answer::sat ? source.equation() : source.contradiction(sample(source, base, 3)));
                Budget budget{steps_per_round};
                answered += module.check(budget) == expected ? 1U : 0U;
                steps += budget.spent();
                module.remove(id);
            }
        });
        std::cout << expected << ' ' << answered << ' ' << expected << "_steps " << steps << ' ';
    }
    print_memory("rounds");
    const std::vector<ConstraintId> ids = module.constraints();
    const std::vector<Constraint> few = source.equations(5);
    timed("replace_all", [&] {
        std::for_each(ids.begin(), ids.end(), [&](ConstraintId id) { module.remove(id); });
        std::for_each(few.begin(), few.end(), [&](const Constraint& constraint) { module.add(constraint); });
        module.check();
    });
}

} // namespace

int main(int count, char** words) {
    const std::vector<std::string> arguments(words + 1, words + count);
    if (arguments.empty() || arguments.size() != (arguments[0] == "rounds" ? 5 : 4)) {
        std::cerr << "usage: groebner_api conflict|overlap|satisfiable|rounds EQUATIONS VARIABLES SEED [ROUNDS]\n";
        return 2;
    }
    LargelyLinear source{std::stoul(arguments[2]), static_cast<unsigned>(std::stoul(arguments[3]))};
    std::vector<Constraint> system = source.equations(std::stoul(arguments[1]));
    if (arguments[0] == "rounds") {
        check_rounds(source, system, std::stoul(arguments[4]));
    } else {
        check_once(arguments[0], source, std::move(system));
    }
    print_memory("peak");
    std::cout << '\n';
}
