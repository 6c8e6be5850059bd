#pragma once

#include "module/src/proof/refuter.hpp"

namespace nullsat::squares {

class Search;

/// Refutes by sums of squares and by means.
class Refuter final : public proof::Refuter {
public:
    Refuter(proof::Book& book, std::span<const Constraint> facts);
    ~Refuter() override;

    Answer run(Budget& budget) override;

private:
    std::unique_ptr<Search> search_; // Null if the facts do not suit it.
};

} // namespace nullsat::squares
