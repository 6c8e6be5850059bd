#pragma once

#include <nullsat/core/solve.hpp>

#include <string>

// What `nullsat solve` prints.
namespace nullsat::cli {

class SolutionPrinter {
public:
    /// Does the work, and may throw `BudgetExhausted`. `solutions` must outlive it.
    SolutionPrinter(const Solutions& solutions, std::uint32_t digits, Budget& budget);

    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string json() const;

private:
    struct Coordinate {
        std::pair<Rational, Rational> bounds;
        std::string decimal;
        /// Unless its part is so large that only the parametrisation is printed.
        std::optional<Real> exact;
    };

    [[nodiscard]] std::string parts_text() const;

    const Solutions* solutions_;
    std::vector<std::vector<Coordinate>> points_;
    // Names that no unknown has.
    std::string parameter_ = "t";
    std::string function_ = "f";
};

std::string field_text(const FieldSolutions& solutions);
std::string field_json(const FieldSolutions& solutions, const PrimeField& field);

} // namespace nullsat::cli
