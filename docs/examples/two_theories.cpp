// nullsat beside a theory of the host's own, in one CaDiCaL. They share x and y: nullsat knows that x² = y² = 2, and
// the other theory that f(x) ≠ f(y) for some function f.
#include <nullsat/module.hpp>
#include <nullsat/module/ipasir_up.hpp>

#include <cadical.hpp>

#include <algorithm>
#include <iostream>

using Arithmetic = nullsat::IpasirUp<CaDiCaL::Solver, CaDiCaL::ExternalPropagator>;

class Congruence final : public CaDiCaL::ExternalPropagator {
public:
    Congruence(Arithmetic& arithmetic, int& variables, nullsat::Variable x, nullsat::Variable y, int same_values)
        : arithmetic_{arithmetic}, variables_{variables}, shared_{x, y}, same_values_{same_values} {
        is_lazy = true;
    }

    // nullsat has accepted this model already, so it can say which shared variables are equal in it.
    bool cb_check_found_model(const std::vector<int>& model) override {
        nullsat::Budget budget{1'000'000};
        const auto [implied, coincident] = arithmetic_.equalities(shared_, budget);
        if (std::count(model.begin(), model.end(), same_values_) > 0 || (implied.empty() && coincident.empty())) {
            return true;
        }
        clause_ = {0, same_values_};
        if (!implied.empty()) {
            for (const int reason : implied.front().reasons) {
                clause_.push_back(-reason);
            }
        } else {
            // The equality is not forced, so it becomes an atom that the search can decide the other way.
            arithmetic_.bind(++variables_, nullsat::eq(shared_[0], shared_[1]));
            clause_.push_back(-variables_);
        }
        return false;
    }

    bool cb_has_external_clause(bool& /*is_forgettable*/) override { return !clause_.empty(); }
    int cb_add_external_clause_lit() override {
        const int literal = clause_.back();
        clause_.pop_back();
        return literal;
    }

    void notify_assignment(const std::vector<int>& /*literals*/) override {}
    void notify_new_decision_level() override {}
    void notify_backtrack(std::size_t /*level*/) override {}

private:
    Arithmetic& arithmetic_;
    int& variables_;
    std::vector<nullsat::Variable> shared_;
    int same_values_; // The literal for f(x) = f(y).
    std::vector<int> clause_;
};

int main() {
    nullsat::Ring ring;
    const auto x = ring.variable("x"), y = ring.variable("y");
    const auto module = nullsat::make_module(ring);

    CaDiCaL::Solver sat;
    int variables = 4;
    Arithmetic arithmetic{sat, *module, [&] { return ++variables; }};
    Congruence congruence{arithmetic, variables, x, y, 4};
    arithmetic.connect(congruence);

    arithmetic.bind(1, nullsat::eq(x * x, 2));
    arithmetic.bind(2, nullsat::eq(y * y, 2));
    arithmetic.bind(3, nullsat::gt(x * y, 0));
    for (const int unit : {1, 2, -4}) {
        sat.clause(unit);
    }
    std::cout << arithmetic.solve();
    std::cout << (module->model().value(x + y) == 0 ? ": x = -y\n" : ": x = y\n");
    std::cout << "assuming x*y > 0: " << arithmetic.solve(nullsat::Budget{}, std::vector{3}) << '\n';
}
