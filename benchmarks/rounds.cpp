// Times add/check/remove rounds through the API, on a large, largely linear base.
//
//   rounds STRATEGY EQUATIONS ROUNDS SEED
//
// It prints a line for rounds that add a consistent equation and one for rounds that add a conflict. Each holds the
// seconds and the steps of one round, then the numbers of right and of wrong answers.

#include "tests/support/largely_linear.hpp"

#include <nullsat/module.hpp>

#include <ctime>
#include <iostream>

namespace {

using namespace nullsat;

void time_rounds(Module& module, const std::vector<Constraint>& additions, Answer expected) {
    constexpr std::uint64_t most_steps = 1'000'000;
    std::uint64_t steps = 0;
    std::map<Answer, std::size_t> answers;
    const std::clock_t start = std::clock();
    for (const Constraint& addition : additions) {
        Budget budget{most_steps};
        const ConstraintId id = module.add(addition);
        ++answers[module.check(budget)];
        module.remove(id);
        steps += budget.spent();
    }
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    std::cout << seconds / static_cast<double>(additions.size()) << ' ' << steps / additions.size() << ' '
              << answers[expected] << ' ' << answers[expected == Answer::sat ? Answer::unsat : Answer::sat] << '\n';
}

} // namespace

int main(int count, char** words) {
    if (count != 5 || std::atol(words[2]) <= 0 || std::atol(words[3]) <= 0) {
        std::cerr << "usage: rounds STRATEGY EQUATIONS ROUNDS SEED\n";
        return 2;
    }
    const std::size_t size = std::stoul(words[2]);
    const std::size_t rounds = std::stoul(words[3]);
    testing::LargelyLinear source{2 * size, static_cast<unsigned>(std::stoul(words[4]))};
    const std::vector<Constraint> base = source.equations(size);
    const auto any = [&] { return base[source.below(size)]; };
    std::vector<Constraint> conflicts;
    while (conflicts.size() < rounds) {
        conflicts.push_back(source.contradiction({any(), any(), any()}));
    }

    const auto module = make_module(source.ring, words[1]);
    for (const Constraint& constraint : base) {
        module->add(constraint);
    }
    module->check(Budget{500'000'000});
    time_rounds(*module, source.equations(rounds), Answer::sat);
    time_rounds(*module, conflicts, Answer::unsat);
}
