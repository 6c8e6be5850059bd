#pragma once

#include "module/src/contract/engine.hpp"
#include "module/src/contract/ranges.hpp"

#include <nullsat/module/sat_port.hpp>

namespace nullsat::bits {

/// Looks for a model in small integers by bit-blasting, with more bits each time. It refutes the clauses only if all
/// variables are integers, and it has tried their whole ranges.
class Search final : public Engine {
public:
    Search(const ClauseSet& clauses, SatFactory make_sat, std::uint64_t seed);
    ~Search() override;

    Answer run(Budget& budget) override;
    [[nodiscard]] const Model& model() override { return solution_.reals; }
    [[nodiscard]] bool value(Literal variable) const override { return solution_.value(variable); }
    void report(Statistics& statistics) const override;

private:
    class Encoding;

    const ClauseSet& clauses_;
    SatFactory make_sat_;
    std::uint64_t seed_;
    std::map<VariableIndex, Range> ranges_;
    std::unique_ptr<Encoding> encoding_;
    std::uint32_t width_ = 1;
    Solution solution_;
};

} // namespace nullsat::bits
