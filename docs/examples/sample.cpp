// Add, check, read the core, remove.

#include <nullsat/module.hpp>

#include <iostream>

int main() {
    nullsat::Ring ring;
    auto x = ring.variable("x"), y = ring.variable("y");
    nullsat::GroebnerModule module{ring};
    const auto learn = [&](const std::vector<nullsat::ConstraintId>& core) {
        for (const nullsat::ConstraintId id : core) {
            std::cout << "in the core: " << module.constraint(id) << '\n';
        }
    };

    auto a = module.add(nullsat::eq(x * y, 1));
    auto b = module.add(nullsat::eq(x, 0));
    if (module.check() == nullsat::Answer::unsat) {
        learn(module.infeasible_subset());
    }
    module.remove(a);
    std::cout << module.constraint(b) << " alone is " << module.check() << '\n';
}
