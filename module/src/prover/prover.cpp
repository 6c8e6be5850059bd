#include "module/src/prover/prover.hpp"

#include "module/src/contract/integers.hpp"
#include "module/src/contract/race.hpp"
#include "module/src/methods/groebner/refuter.hpp"
#include "module/src/methods/groebner/solving/point_refuter.hpp"
#include "module/src/methods/integer/refuter.hpp"
#include "module/src/methods/interval/refuter.hpp"
#include "module/src/methods/simplex/refuter.hpp"
#include "module/src/methods/squares/refuter.hpp"
#include "module/src/prover/cell_search.hpp"

#include <array>

namespace nullsat::proof {
namespace {

enum Kind : std::uint8_t { products, ideal, intervals, elimination, points, cells, sums_of_squares, branches };

class CellRefuter final : public Refuter {
public:
    CellRefuter(Book& book, std::span<const Constraint> facts, bool simplifies, std::uint64_t seed)
        : Refuter{book, facts}, search_{log(), simplifies, seed} {}

    Answer run(Budget& budget) override { return search_.run(budget); }

private:
    CellSearch search_;
};

std::string describe(std::span<const Constraint> facts) {
    constexpr std::size_t longest = 200;
    std::string text;
    for (const Constraint& fact : facts) {
        text.append(text.empty() ? "" : ", ").append(text.size() < longest ? fact.to_string() : "");
    }
    return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

} // namespace

// A refuter's own lemmas go only to those that make none, or else they might come back for ever.
std::unique_ptr<Refuter> Prover::make_refuter(std::size_t kind, std::span<const Constraint> facts) {
    const bool may_make_lemmas = depth_ < 2;
    switch (kind) {
    case products:
        return std::make_unique<linear::Refuter>(book_, facts);
    case ideal:
    case elimination:
        return depth_ < 3 ? std::make_unique<groebner::Refuter>(book_, facts, kind == elimination) : nullptr;
    case points:
        return std::make_unique<groebner::PointRefuter>(book_, facts);
    case intervals:
        return may_make_lemmas ? std::make_unique<interval::Refuter>(book_, facts) : nullptr;
    case sums_of_squares:
        return std::make_unique<squares::Refuter>(book_, facts);
    case branches:
        return depth_ < 5 ? std::make_unique<integer::Refuter>(book_, facts) : nullptr;
    default:
        return std::make_unique<CellRefuter>(book_, facts, may_make_lemmas, seed_);
    }
}

Name Prover::prove(const Clause& lemma, Budget& budget) {
    if (const auto known = proved_.find(lemma); known != proved_.end()) {
        return known->second;
    }
    std::vector<Constraint> facts;
    for (const Literal literal : lemma) {
        facts.push_back(book_.constraint(-literal).value());
    }
    if (std::ranges::any_of(facts, [](const Constraint& fact) { return tightened(fact) != fact; })) {
        return proved_[lemma] = tighten(facts, budget);
    }
    struct Deeper {
        ~Deeper() { --depth; }
        std::size_t& depth;
    } const deeper{++depth_};
    return proved_[lemma] =
               std::ranges::any_of(facts, &Constraint::field) ? search_domains(facts, budget) : search(facts, budget);
}

// What the reals refute, they refute all the more once the bounds on integers are rounded.
Name Prover::tighten(std::span<const Constraint> facts, Budget& budget) {
    Log log{book_};
    std::vector<Constraint> tight;
    for (const Constraint& fact : facts) {
        log.suppose(fact);
        log.derive("integer", denial({{fact, !tight.emplace_back(tightened(fact))}}, book_));
    }
    log.lemma(tight);
    return conclude(log, budget);
}

Name Prover::search(std::span<const Constraint> facts, Budget& budget) {
    const bool is_linear = std::ranges::all_of(facts, [](const Constraint& fact) { return fact.degree() == 1; });
    const bool is_real = std::ranges::none_of(facts, has_integers, &Constraint::polynomial);
    const std::array<std::uint64_t, refuters> weights{4, 2, 1, 1, 6, 6, 6, is_real ? 0U : 3U};
    Race race{20'000};
    for (std::size_t kind = 0; kind < refuters; ++kind) {
        race.enter(kind, is_linear && kind != products && kind != branches ? 0 : weights[kind]);
    }
    std::array<std::unique_ptr<Refuter>, refuters> running;
    Name step = 0;
    const Answer answer = race.run(budget, [&](std::size_t kind, Budget& slice) {
        if (running[kind] == nullptr) {
            slice.charge(20 * facts.size());
            running[kind] = make_refuter(kind, facts);
        }
        const Answer found = running[kind] != nullptr ? running[kind]->run(slice) : Answer::unknown;
        step = found == Answer::unsat ? conclude(running[kind]->log(), budget) : 0;
        return found;
    });
    return answer == Answer::unsat
               ? step
               : throw Failure{"no witness was found that these cannot all hold: " + describe(facts)};
}

Name Prover::conclude(const Log& log, Budget& budget) {
    struct Shown {
        Name step = 0; // None for a supposition.
        /// The negations of the suppositions that it rests on, which join its clause.
        Clause conditions;
    };
    std::vector<Shown> shown;
    Clause denied;
    for (const Inference& inference : find_hints(log, budget)) {
        const Log::Entry* entry = inference.entry ? &log.entries()[*inference.entry] : nullptr;
        const Log::Kind kind = entry != nullptr ? entry->kind : Log::Kind::learnt;
        Shown next;
        Text arguments = kind == Log::Kind::derived ? entry->arguments : Text{};
        auto gap = arguments.gaps().begin();
        for (const std::size_t premise : inference.premises) {
            const auto& [step, conditions] = shown[premise];
            next.conditions.insert(next.conditions.end(), conditions.begin(), conditions.end());
            if (kind == Log::Kind::derived) {
                gap = std::find_if(gap, arguments.gaps().end(), [](const Text::Gap& open) { return open.is_entry; });
                *gap = {gap->offset, step, false};
            } else if (step != 0) {
                arguments.name(step);
            }
        }
        budget.charge(10 + next.conditions.size() / 4);
        next.conditions = sorted(std::move(next.conditions));
        if (kind == Log::Kind::supposed) {
            next.conditions = {-inference.clause.front()};
            denied.insert(std::lower_bound(denied.begin(), denied.end(), next.conditions.front()),
                          next.conditions.front());
        } else if (kind == Log::Kind::lemma) {
            next.step = prove(inference.clause, budget);
        } else {
            Clause clause = inference.clause;
            clause.insert(clause.end(), next.conditions.begin(), next.conditions.end());
            next.step = book_.step(kind == Log::Kind::derived ? entry->rule : "resolve", std::move(clause),
                                   std::move(arguments));
        }
        if (next.step != 0 && std::ranges::includes(denied, book_.clause(next.step))) {
            return next.step;
        }
        shown.push_back(std::move(next));
    }
    throw Failure{"the log of a search does not end with the empty clause"};
}

} // namespace nullsat::proof
