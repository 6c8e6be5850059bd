#include "tests/support/scripted_module.hpp"

#include <doctest/doctest.h>

#include <ostream>

using namespace nullsat;
using testing::ScriptedModule;

namespace {

void add_script(Catalog& catalog, const std::string& name, const ScriptedModule::Script& script) {
    catalog.add(name, [=](Ring& ring, const auto&) { return std::make_unique<ScriptedModule>(ring, script); });
}

// Passes its constraints newest first, over a variable of its own in place of x.
class Renaming final : public Module {
public:
    explicit Renaming(Ring& ring) : Module{ring}, own_{ring.fresh_variable()} {}

private:
    Answer on_check(Budget& /*budget*/, Effort /*effort*/) override { return Answer::unknown; }
    std::optional<std::vector<Constraint>> pass(Budget& /*budget*/) override {
        std::vector<Constraint> passed;
        for (const ConstraintId id : constraints()) {
            const Constraint& received = constraint(id);
            passed.insert(passed.begin(), {received.polynomial() - ring().at(0) + own_, received.relation()});
        }
        return passed;
    }
    std::vector<ConstraintId> explain(std::span<const std::size_t> positions) override {
        std::vector<ConstraintId> ids;
        for (const std::size_t position : positions) {
            ids.push_back(constraints()[size() - 1 - position]);
        }
        return ids;
    }
    void lift(const Model& model, Budget& /*budget*/) override { assign(0, model[own_]); }

    Variable own_;
};

} // namespace

TEST_CASE("a module that never ends does not starve the others") {
    Ring ring;
    Catalog catalog;
    add_script(catalog, "endless", [](ScriptedModule&, Budget& budget) {
        budget.charge(Budget::unlimited);
        return Answer::unknown;
    });
    add_script(catalog, "slow", [](ScriptedModule& self, Budget& budget) {
        budget.charge(1000000);
        return self.conflict(self.constraints());
    });
    for (const char* tree : {"endless | slow", "endless > slow", "endless > {endless | endless > slow}"}) {
        const std::unique_ptr<Module> module = catalog.build(ring, tree);
        module->add(lt(ring.variable("x") * ring.variable("x"), 0));
        CHECK(module->check(Budget{1000}) == Answer::unknown);
        CHECK(module->check(Budget{1000000000}) == Answer::unsat);
    }
}

TEST_CASE("the last winner goes first, with a head start on a large problem") {
    Ring ring;
    Catalog catalog;
    std::uint64_t cost = 1;
    bool other_ran = false;
    add_script(catalog, "leader", [&](ScriptedModule&, Budget& budget) {
        budget.charge(cost);
        return Answer::sat;
    });
    add_script(catalog, "other", [&](ScriptedModule&, Budget&) {
        other_ran = true;
        return Answer::sat;
    });
    const std::unique_ptr<Module> module = catalog.build(ring, "leader | other");
    for (int bound = 1; bound <= 10000; ++bound) {
        module->add(lt(ring.variable("x"), bound));
    }
    const auto leader_answers_alone = [&](std::uint64_t steps) {
        cost = steps;
        REQUIRE(module->check() == Answer::sat);
        return !std::exchange(other_ran, false);
    };
    CHECK(leader_answers_alone(1));
    CHECK(leader_answers_alone(20000));
    CHECK_FALSE(leader_answers_alone(Budget::unlimited));
    CHECK_FALSE(leader_answers_alone(1));
}

TEST_CASE("conditions guard edges") {
    Ring ring;
    const Variable x = ring.variable("x");
    Catalog catalog;
    add_script(catalog, "zero", [](ScriptedModule&, Budget&) { return Answer::sat; });
    const std::unique_ptr<Module> module = catalog.build(ring, "[degree<=2, equations>=1] zero");
    module->add(ge(x, 0));
    CHECK(module->check() == Answer::unknown);
    module->add(eq(x * x, 0));
    CHECK(module->check() == Answer::sat);
    const ConstraintId cubic = module->add(eq(x * x * x, 0));
    CHECK(module->check() == Answer::unknown);
    module->remove(cubic);
    CHECK(module->check() == Answer::sat);
}

TEST_CASE("conflicts and models are mapped back through a transformation") {
    Ring ring;
    const Variable x = ring.variable("x");
    Catalog catalog;
    catalog.add("rename", [](Ring& over, const auto&) { return std::make_unique<Renaming>(over); });
    const std::unique_ptr<Module> module = catalog.build(ring, "rename > groebner");
    const ConstraintId three = module->add(eq(x, 3));
    module->add(gt(x, 0));
    REQUIRE(module->check() == Answer::sat);
    CHECK(module->model()[x] == 3);
    const ConstraintId small = module->add(lt(x, 2));
    REQUIRE(module->check() == Answer::unsat);
    CHECK(module->infeasible_subset() == std::vector{three, small});
}

TEST_CASE("a lemma over a module's own variable stays inside") {
    Ring ring;
    const Variable x = ring.variable("x");
    Catalog catalog;
    catalog.add("rename", [](Ring& over, const auto&) { return std::make_unique<Renaming>(over); });
    add_script(catalog, "talk", [&](ScriptedModule& self, Budget&) {
        const Constraint received = self.constraint(self.constraints().front());
        self.learn({received, !received});
        self.learn({ge(x * x, 0)});
        return Answer::unknown;
    });
    const std::unique_ptr<Module> module = catalog.build(ring, "rename > talk");
    module->add(gt(x, 0));
    module->check();
    CHECK(module->take_lemmas() == std::vector<Lemma>{{ge(x * x, 0)}});
}

TEST_CASE("a bad strategy is refused with its column") {
    Ring ring;
    const auto message = [&](const std::string& text) {
        try {
            static_cast<void>(make_module(ring, text));
        } catch (const InputError& error) {
            return std::string{error.what()};
        }
        return std::string{};
    };
    CHECK(message("") == "strategy, column 1: expected a module's name");
    CHECK(message("groebner > {groebner") == "strategy, column 21: expected '}'");
    CHECK(message("groebner > nothing").starts_with("strategy, column 12: unknown module 'nothing'"));
    CHECK(message("groebner(fast)").starts_with("strategy, column 1: groebner: "));
    CHECK(message("[degree<2] groebner") == "strategy, column 8: expected '<=' or '>='");
    CHECK(message("[size<=2] groebner").starts_with("strategy, column 2: unknown feature 'size'"));
    std::string deep = "groebner";
    for (int level = 0; level < 1000; ++level) {
        deep += ">groebner";
    }
    CHECK(message(deep).ends_with("deeper than 32"));
    CHECK_THROWS_AS(add_script(*std::make_unique<Catalog>(), "default", {}), UsageError);
}
