#pragma once

#include "core/src/basis/engines.hpp"
#include "core/src/text/parser.hpp"

#include <optional>

namespace nullsat::algebra {

/// Generators as the user gave them, and the questions that can be asked about them. A row is a vector, or one
/// polynomial of an ideal.
class Problem {
public:
    using Row = PolynomialVector;
    using Rows = std::vector<Row>;

    /// `subject` is what `normal_form` and `cofactors` are asked about. Throws `UsageError` if the rows differ in
    /// length or ring, or the options are out of range.
    Problem(Rows generators, BasisOptions options, schema::Statistics& statistics,
            std::optional<Row> subject = std::nullopt);

    /// Keeps these variables out of the bases.
    void eliminate(const std::vector<Variable>& variables);

    /// Lets these variables stand for fractions in the parameters.
    void define(std::vector<notation::Reciprocal> reciprocals) { reciprocals_ = std::move(reciprocals); }

    /// Rows that stay in their engine's form. A term's component counts from `first_component`.
    struct Result {
        StoredBasis basis;
        schema::TermOrder order;
        std::uint32_t first_component = 0;
    };

    Result basis();
    /// Each element of the basis, followed by one cofactor for each generator.
    Result basis_with_cofactors();
    Result syzygies();
    [[nodiscard]] Rows rows(const Result& result) const;

    /// Modulo the generators as they are.
    Row normal_form();
    bool is_member();
    std::optional<Row> cofactors();

private:
    void join(const Ring* ring);
    void check(const Row& row);
    schema::Task task(schema::Part part, bool tagged);
    [[nodiscard]] schema::Element<Rational> encode(const Row& row, const schema::TermOrder& order) const;
    [[nodiscard]] schema::Elements<Rational> encoded_generators(const schema::TermOrder& order) const;
    [[nodiscard]] Row decode(schema::Element<Rational> element, const schema::TermOrder& order) const;
    [[nodiscard]] schema::Elements<Rational> solve(const schema::Task& task) const;
    [[nodiscard]] Result result(const schema::Task& task) const;
    void refuse_parameters() const;

    Rows generators_;
    std::optional<Row> subject_;
    BasisOptions options_;
    schema::Statistics* statistics_;
    Budget unlimited_;
    const Ring* ring_ = nullptr;
    std::size_t length_ = 0;
    std::vector<Variable> eliminated_;
    std::vector<notation::Reciprocal> reciprocals_;
};

} // namespace nullsat::algebra
