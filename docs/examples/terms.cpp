// Formulas built as terms, with a model and a core.
#include <nullsat/solver.hpp>

#include <iostream>

int main() {
    using nullsat::smt::Sort;
    nullsat::smt::Terms terms;
    const auto x = terms.constant("x", Sort::real());
    const auto n = terms.constant("n", Sort::integer());
    const auto f = terms.function("f", {Sort::integer()}, Sort::real());
    const auto two = terms.number(2, Sort::integer());

    nullsat::Solver solver{terms};
    solver.add(terms.apply("=", {terms.apply("*", {x, x}), n, two}), terms.constant("square", Sort::boolean()));
    solver.add(terms.apply("=", {f.apply({n}), x}));
    std::cout << solver.check() << '\n';
    const nullsat::smt::Model model = solver.model();

    std::cout << solver.check({terms.apply(">", {f.apply({two}), two})}) << ", because of";
    for (const nullsat::smt::Term& member : solver.core()) {
        std::cout << ' ' << member;
    }
    std::cout << "\nf(2) was " << model.evaluate(f.apply({two})).value() << '\n';
}
