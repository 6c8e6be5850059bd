// The whole SMT-LIB solver in your own process, with exact values.

#include <nullsat/solver.hpp>

#include <iostream>

int main() {
    nullsat::Solver solver;
    solver.set_option("timeout", "10");
    std::cout << solver.run("(declare-const x Real) (assert (and (= (* x x) 2) (> x 0))) (check-sat)");
    const nullsat::Real x = solver.value("x");
    std::cout << "x is " << x << ", about " << x.to_double() << '\n';
}
