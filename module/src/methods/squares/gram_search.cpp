#include "module/src/methods/squares/gram_search.hpp"

#include "module/src/methods/squares/balance.hpp"
#include "module/src/methods/squares/rounding.hpp"

namespace nullsat::squares {
namespace {

constexpr std::size_t most_equations = 800;
constexpr std::size_t longest_basis = 130;

} // namespace

void GramSearch::run(Budget& budget) {
    while (squares_.empty() && (solver_ != nullptr || level_ <= last_level_)) {
        if (solver_ == nullptr) {
            start_level(budget);
            continue;
        }
        const Semidefinite::Outcome outcome = solver_->solve(budget);
        if (outcome == Semidefinite::Outcome::interior) {
            squares_ = round_solution(program_, *solver_, *projection_, system_.ring(), budget);
        }
        if (auto smaller = outcome == Semidefinite::Outcome::boundary ? reduce_faces(program_.blocks, *solver_, budget)
                                                                      : std::nullopt) {
            pose(std::move(*smaller), budget);
        } else {
            solver_.reset();
        }
    }
    if (!squares_.empty()) {
        conclude(budget);
    }
}

void GramSearch::start_level(Budget& budget) {
    try {
        Ansatz ansatz = make_ansatz(system_, group_, level_, budget);
        balance(ansatz.blocks, system_, budget);
        projection_ = std::make_unique<Projection>(std::move(ansatz.multiples), group_, system_.ring(), budget);
        pose(std::move(ansatz.blocks), budget);
        ++level_;
    } catch (const LimitError&) {
        level_ = last_level_ + 1;
    }
}

void GramSearch::pose(std::vector<Block> blocks, Budget& budget) {
    program_ = make_program(std::move(blocks), *projection_, budget);
    solver_.reset();
    bool may_be_positive = false;
    for (const Block& block : program_.blocks) {
        if (program_.equations > most_equations || block.basis.size() > longest_basis) {
            throw LimitError{"a semidefinite program is too large"};
        }
        for (const Polynomial& element : block.basis) {
            may_be_positive = may_be_positive || is_positive(element, block.factors);
        }
    }
    if (may_be_positive) {
        solver_ = std::make_unique<Semidefinite>(program_.shapes, program_.equations);
    }
}

bool GramSearch::is_positive(const Polynomial& root, std::span<const Factor> factors) const {
    return std::ranges::none_of(factors, [](const Factor& factor) { return factor.signs.allows(0); }) &&
           !system_.signs_by_terms(root).allows(0);
}

void GramSearch::conclude(Budget& budget) {
    std::vector<Summand> summands = squares_;
    std::size_t positive = summands.size() - 1;
    while (!is_positive(summands[positive].factors[0].base, std::span{summands[positive].factors}.subspan(1))) {
        --positive;
    }
    if (projection_->has_multiples()) {
        std::ranges::move(projection_->cancel(expand(summands, system_.ring(), budget), budget),
                          std::back_inserter(summands));
    }
    const std::size_t count = summands.size();
    for (const Permutation& permutation : group_) {
        for (std::size_t k = 0; k < count; ++k) {
            Summand image = summands[k];
            for (Factor& factor : image.factors) {
                budget.charge(2 * factor.base.size());
                factor.base = permuted(factor.base, permutation);
            }
            summands.push_back(std::move(image));
        }
    }
    Factor& root = summands[positive].factors[0];
    root.signs = system_.derive_signs(root.base, budget);
    system_.close(system_.steps().sum(summands, budget));
}

} // namespace nullsat::squares
