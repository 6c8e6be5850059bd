#include "module/src/prover/question.hpp"

#include "module/src/bridge/instance.hpp"
#include "module/src/contract/race.hpp"
#include "module/src/methods/groebner/solving/point_refuter.hpp"
#include "module/src/methods/squares/squares_module.hpp"
#include "module/src/prover/cell_search.hpp"
#include "module/src/prover/prover.hpp"

#include <nullsat/module/strategy.hpp>

namespace nullsat::proof {
namespace {

Log log_of(Book& book, const Question& question) {
    Log log{book};
    for (auto [trigger, clause] : question.clauses) {
        clause.push_back(trigger != 0 ? -trigger : -Book::truth);
        log.derive("given", std::move(clause));
    }
    return log;
}

/// CDCL(T) under the default strategy, or with sums of squares alone.
class SplitSearch {
public:
    SplitSearch(Log& log, const Question& question, const LearnerFactory& make_sat, std::uint64_t seed, bool by_squares)
        : log_{log}, applications_{question.applications}, efforts_{.refining = !by_squares, .is_patient = by_squares},
          cdcl_{make_sat(seed, [this](const Clause& clause) { note(clause, false); }),
                by_squares ? std::make_unique<squares::SquaresModule>(log.book().ring())
                           : make_module(log.book().ring())} {
        cdcl_.watch([this](const Clause& clause) { note(clause, true); });
        for (auto [trigger, clause] : question.clauses) {
            std::ranges::transform(clause, clause.begin(), [&](Literal name) { return inside(name); });
            cdcl_.add_clause(trigger != 0 ? inside(trigger) : 0, clause);
        }
    }

    Answer run(Budget& budget) {
        Answer answer = Answer::unknown;
        do {
            answer = cdcl_.solve({}, budget, efforts_);
        } while (answer == Answer::sat && add_congruences(budget));
        return answer;
    }

private:
    bool add_congruences(Budget& budget) {
        const auto none_is_settled = [](const Applications::Application&) { return false; };
        const auto broken = applications_.read(cdcl_.model(), none_is_settled, budget).broken;
        Book& book = log_.book();
        for (const auto& [lemma, results] : broken) {
            Clause clause;
            std::ranges::transform(lemma, std::back_inserter(clause),
                                   [&](const Constraint& part) { return book.literal(part); });
            std::erase(clause, -Book::truth);
            log_.derive("congruence", clause, Text{}.name(book.name(results[0])).name(book.name(results[1])));
            std::ranges::transform(clause, clause.begin(), [&](Literal name) { return inside(name); });
            cdcl_.add_clause(0, clause);
        }
        return !broken.empty();
    }

    Literal inside(Literal name) {
        Literal& known = literals_[std::abs(name)];
        if (known == 0) {
            const std::optional<Constraint> atom = log_.book().constraint(std::abs(name));
            known = atom ? cdcl_.add_atom(*atom) : cdcl_.add_variable();
            names_.resize(cdcl_.variables() + 1);
            names_[variable_of(known)] = known > 0 ? std::abs(name) : -std::abs(name);
        }
        return name > 0 ? known : -known;
    }

    // A clause with a guard in it is no part of the refutation.
    void note(Clause clause, bool is_lemma) {
        names_.resize(cdcl_.variables() + 1);
        for (Literal& literal : clause) {
            Literal& name = names_[variable_of(literal)];
            if (name == 0 && !cdcl_.host().is_bound(literal)) {
                return;
            }
            name = name != 0 ? name : log_.book().literal(cdcl_.host().constraint(std::abs(literal)));
            literal = literal > 0 ? name : -name;
        }
        is_lemma ? log_.lemma(std::move(clause)) : log_.learn(std::move(clause));
    }

    Log& log_;
    const Applications& applications_;
    sat::Cdcl::Efforts efforts_;
    std::unordered_map<Literal, Literal> literals_;
    std::vector<Literal> names_;
    sat::Instance cdcl_;
};

std::vector<Constraint> asserted_atoms(const Book& book, const Question& question) {
    std::vector<Constraint> atoms;
    for (const auto& [trigger, clause] : question.clauses) {
        if (auto atom = trigger == 0 && clause.size() == 1 ? book.constraint(clause[0]) : std::nullopt) {
            atoms.push_back(std::move(*atom));
        }
    }
    return atoms;
}

// From a step that denies some asserted atoms.
Name discharge(Book& book, Name step) {
    Text hints;
    for (const Literal literal : book.clause(step)) {
        hints.name(book.step("given", {-literal}, {}));
    }
    return book.step("resolve", {}, hints.name(step));
}

} // namespace

Name refute(Book& book, const Question& question, const LearnerFactory& make_sat, std::uint64_t seed, Budget& budget) {
    enum Kind : std::uint8_t { by_strategy, by_cells, by_squares, by_points };
    constexpr std::size_t most_clauses_for_squares = 200;
    std::array<std::optional<Log>, 3> logs;
    std::array<std::optional<SplitSearch>, 3> splits;
    std::optional<CellSearch> cells;
    // A polynomial system needs no search, and would wait long for its turn in one.
    const std::vector<Constraint> atoms = asserted_atoms(book, question);
    groebner::PointRefuter points{book, atoms};
    Race race{100'000};
    const bool is_real = !book.ring().has_fields();
    race.enter(by_strategy);
    race.enter(by_cells, is_real ? 1 : 0);
    race.enter(by_squares, is_real && question.clauses.size() <= most_clauses_for_squares ? 1 : 0);
    race.enter(by_points, is_real ? 2 : 0);
    // These two searches know nothing of congruence.
    const auto only_refuting = [](Answer answer) { return answer == Answer::unsat ? answer : Answer::unknown; };
    const Answer answer = race.run(budget, [&](std::size_t kind, Budget& slice) {
        if (kind == by_points) {
            return only_refuting(points.run(slice));
        }
        if (!logs[kind]) {
            slice.spend(30 * question.clauses.size());
            Log& log = logs[kind].emplace(log_of(book, question));
            kind == by_cells ? void(cells.emplace(log, true, seed))
                             : void(splits[kind].emplace(log, question, make_sat, seed, kind == by_squares));
        }
        return kind == by_cells ? only_refuting(cells->run(slice)) : splits[kind]->run(slice);
    });
    if (answer != Answer::unsat) {
        throw Failure{answer == Answer::sat ? "what the checker reads of the script has a solution"
                                            : "the searches gave up"};
    }
    Prover prover{book, seed};
    return race.winner() == by_points ? discharge(book, prover.conclude(points.log(), budget))
                                      : prover.conclude(*logs[race.winner()], budget);
}

} // namespace nullsat::proof
