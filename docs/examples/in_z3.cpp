// nullsat as a user propagator inside Z3, which sees each constraint as a Boolean constant.

#include <nullsat/module.hpp>

#include <z3++.h>

#include <iostream>

class Arithmetic final : public z3::user_propagator_base {
public:
    Arithmetic(z3::solver& solver, nullsat::Module& module)
        : user_propagator_base{&solver}, solver_{solver}, host_{module} {
        register_fixed();
        register_final();
    }

    z3::expr atom(const nullsat::Constraint& constraint) {
        z3::expr atom = atoms_.emplace_back(ctx().bool_const(constraint.to_string().c_str()));
        host_.bind(variables_[atom.id()] = static_cast<nullsat::Literal>(atoms_.size()), constraint);
        add(atom);
        return atom;
    }

    // Z3 has no way to hear "unknown", so an undecided assignment ends its search as if it were `unsat`.
    z3::check_result check() {
        const z3::check_result result = solver_.check();
        return result == z3::unsat && gave_up_ ? z3::unknown : result;
    }

    /// After `sat`.
    [[nodiscard]] const nullsat::Model& model() const { return model_; }

private:
    void push() override { host_.open_level(); }
    void pop(unsigned levels) override { host_.backtrack(host_.level() - levels); }
    user_propagator_base* fresh(z3::context& /*context*/) override { throw z3::exception{"no nested solvers"}; }

    void fixed(const z3::expr& atom, const z3::expr& value) override {
        const nullsat::Literal variable = variables_.at(atom.id());
        host_.assign(value.is_true() ? variable : -variable);
        if (host_.check(nullsat::Budget{100'000}, nullsat::Effort::quick) == nullsat::Answer::unsat) {
            refute(host_.conflict_clause());
        }
    }

    void final() override {
        const nullsat::Answer answer = host_.check(nullsat::Budget{100'000'000});
        if (answer == nullsat::Answer::sat) {
            model_ = host_.model();
        } else if (answer == nullsat::Answer::unsat) {
            refute(host_.conflict_clause());
        } else {
            // To return without a conflict would make Z3 say `sat`.
            gave_up_ = true;
            refute({});
        }
    }

    void refute(const nullsat::Clause& clause) {
        z3::expr_vector culprits{ctx()};
        for (const nullsat::Literal literal : clause) {
            culprits.push_back(atoms_[static_cast<std::size_t>(std::abs(literal)) - 1]);
        }
        conflict(culprits);
    }

    z3::solver& solver_;
    nullsat::Host host_;
    std::vector<z3::expr> atoms_;
    std::map<unsigned, nullsat::Literal> variables_;
    nullsat::Model model_;
    bool gave_up_ = false;
};

int main() {
    nullsat::Ring ring;
    const auto x = ring.variable("x"), y = ring.variable("y");
    const auto module = nullsat::make_module(ring);

    z3::context context;
    z3::solver solver{context, z3::solver::simple{}};
    Arithmetic arithmetic{solver, *module};
    solver.add(arithmetic.atom(nullsat::eq(x * y, 6)));
    solver.add(arithmetic.atom(nullsat::eq(x, 0)) || arithmetic.atom(nullsat::eq(x, 2)));
    std::cout << arithmetic.check() << ": x = " << arithmetic.model()[x] << ", y = " << arithmetic.model()[y] << '\n';

    solver.add(arithmetic.atom(nullsat::gt(y, 5)));
    std::cout << "with y > 5: " << arithmetic.check() << '\n';
}
