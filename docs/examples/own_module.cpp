// A module of your own, as the backend of the Gröbner module in a strategy.

#include <nullsat/module.hpp>

#include <iostream>

using namespace nullsat;

/// Looks for a model among the integer points of a cube around the origin.
class Lattice final : public Module {
public:
    Lattice(Ring& ring, int radius) : Module{ring}, radius_{radius} {}

private:
    Answer on_check(Budget& budget, Effort effort) override {
        std::vector<int> point(ring().size(), -radius_);
        for (bool more = effort == Effort::full; more; more = advance(point)) {
            budget.charge(point.size());
            for (VariableIndex variable = 0; variable < point.size(); ++variable) {
                assign(variable, point[variable]);
            }
            if (violated(budget).empty()) {
                return Answer::sat;
            }
        }
        return Answer::unknown; // A solution may lie elsewhere.
    }

    bool advance(std::vector<int>& point) const {
        for (int& coordinate : point) {
            if (++coordinate <= radius_) {
                return true;
            }
            coordinate = -radius_;
        }
        return false;
    }

    int radius_;
};

int main() {
    Catalog catalog;
    catalog.add("lattice", [](Ring& ring, const std::vector<std::string>& settings) {
        return std::make_unique<Lattice>(ring, settings.empty() ? 5 : std::stoi(settings.front()));
    });

    Ring ring;
    const Variable x = ring.variable("x"), y = ring.variable("y");
    const auto module = catalog.build(ring, "groebner > lattice(12)");
    module->add(eq(pow(x, 3) + pow(y, 3), 1729));
    module->add(gt(x, y));
    module->add(gt(y, 1));
    std::cout << module->check() << ": x = " << module->model()[x] << ", y = " << module->model()[y] << '\n';

    module->add(eq(x + y, 0));
    std::cout << module->check() << ", with a core of " << module->infeasible_subset().size() << '\n';
}
