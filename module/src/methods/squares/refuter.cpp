#include "module/src/methods/squares/refuter.hpp"

#include "module/src/methods/squares/search.hpp"

namespace nullsat::squares {

Refuter::Refuter(proof::Book& book, std::span<const Constraint> facts)
    : proof::Refuter{book, facts}, search_{Search::suits(facts) ? std::make_unique<Search>(book, facts) : nullptr} {}

Refuter::~Refuter() = default;

Answer Refuter::run(Budget& budget) {
    const std::optional<Name> step = search_ != nullptr ? search_->run(budget) : std::nullopt;
    if (!step) {
        return Answer::unknown;
    }
    log().derive("resolve", book().clause(*step), proof::Text{}.name(*step));
    return Answer::unsat;
}

} // namespace nullsat::squares
