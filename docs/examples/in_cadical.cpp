// Your own CaDiCaL, version 2.1 or later, with nonlinear arithmetic attached through IPASIR-UP.

#include <nullsat/module.hpp>
#include <nullsat/module/ipasir_up.hpp>

#include <cadical.hpp>

#include <iostream>

int main() {
    nullsat::Ring ring;
    const auto x = ring.variable("x"), y = ring.variable("y");
    const auto module = nullsat::make_module(ring);

    CaDiCaL::Solver sat;
    int variables = 4;
    nullsat::IpasirUp<CaDiCaL::Solver, CaDiCaL::ExternalPropagator> theory{sat, *module, [&] { return ++variables; }};
    theory.bind(1, nullsat::eq(x * y, 6));
    theory.bind(2, nullsat::eq(x, 0));
    theory.bind(3, nullsat::eq(x, 2));
    theory.bind(4, nullsat::gt(y, 5));

    sat.clause(1);
    sat.clause(2, 3);
    std::cout << theory.solve() << ": x = " << module->model()[x] << ", y = " << module->model()[y] << '\n';

    std::cout << "assuming y > 5: " << theory.solve(nullsat::Budget{}, nullsat::Clause{4}) << '\n';
    std::cout << "the assumption is " << (sat.failed(4) ? "" : "not ") << "to blame\n";
}
