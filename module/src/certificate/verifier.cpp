#include <nullsat/module/certificate.hpp>

#include "core/src/polynomial/operations.hpp"
#include "core/src/support/hash.hpp"
#include "module/src/certificate/format.hpp"
#include "module/src/certificate/sturm.hpp"
#include "module/src/contract/renaming.hpp"
#include "module/src/contract/signs.hpp"

#include <unordered_set>

// This file, the reader, the signs and Sturm's theorem are all that a verdict rests on. None sees a Gröbner basis.
namespace nullsat::certificate {
namespace {

// A few bytes can ask for any amount of arithmetic. This is far more than a step that nullsat writes takes.
constexpr std::uint64_t most_steps_per_operation = 20'000'000;
constexpr std::uint64_t heaviest_sum = 20'000'000;

class Verifier {
public:
    Verifier(const Ring& ring, std::span<const Constraint> constraints, std::string_view text, Budget& budget)
        : ring_{ring}, given_{constraints.begin(), constraints.end()}, reader_{text, ring}, budget_{budget} {}

    void run() {
        while (std::optional<Step> step = reader_.next()) {
            budget_.charge(weight(step->polynomial));
            try {
                check(*step);
            } catch (const LimitError& error) {
                reader_.fail(error.what());
            }
            for (const VariableIndex variable : step->polynomial.variables()) {
                used_.insert(variable);
            }
            step->products = {};
            steps_.push_back(std::move(*step));
        }
        require(!steps_.empty() && (Signs::of(steps_.back().polynomial) & steps_.back().relation).empty(),
                "the last step must claim something false of a constant, such as 1 = 0");
    }

private:
    void require(bool holds, const char* cause) const {
        if (!holds) {
            reader_.fail(cause);
        }
    }

    template <class Work> auto limited(Work work) {
        Budget share = budget_.slice(most_steps_per_operation);
        try {
            return work(share);
        } catch (const BudgetExhausted&) {
            require(budget_.exhausted(), "it takes too much arithmetic to check");
            throw;
        }
    }

    void check(const Step& step) {
        switch (step.rule) {
        case Rule::given:
            return check_given(step);
        case Rule::sum:
            return check_sum(step);
        case Rule::sturm:
            return check_sturm(step);
        case Rule::odd:
            return check_odd(step);
        case Rule::inverse:
            return check_inverse(step);
        }
    }

    [[nodiscard]] const Polynomial& base_of(const Factor& factor, const Step& step) const {
        return factor.source == Source::claim  ? step.polynomial
               : factor.source == Source::step ? steps_[factor.step].polynomial
                                               : factor.polynomial;
    }

    // The claim is taken to be false.
    [[nodiscard]] Signs signs_of(const Factor& factor, const Step& step) const {
        return pow(factor.source == Source::claim  ? Signs{negated(step.relation)}
                   : factor.source == Source::step ? Signs{steps_[factor.step].relation}
                                                   : Signs::of(factor.polynomial),
                   factor.exponent);
    }

    Polynomial expand(std::span<const Factor> product, const Step& step) {
        return limited([&](Budget& share) {
            Polynomial result = 1;
            for (const Factor& factor : product) {
                const Polynomial& base = base_of(factor, step);
                result = factor.exponent == 1 ? multiply(result, base, share)
                                              : multiply(result, power(base, factor.exponent, share), share);
            }
            return result;
        });
    }

    // The one product of a rule that takes an earlier step and then `more` factors.
    const Product& arguments(const Step& step, std::size_t more, const char* shape) const {
        require(step.products.size() == 1 && step.products[0].size() == 1 + more &&
                    step.products[0][0].source == Source::step && step.products[0][0].exponent == 1 &&
                    step.relation == Relation::eq,
                shape);
        return step.products[0];
    }

    void check_given(const Step& step) const {
        const char* const cause = "this is not a constraint of the problem";
        const Polynomial p = renamed(step.polynomial, ring_, [&](VariableIndex variable) {
            const std::optional<VariableIndex> counterpart = reader_.counterpart(variable);
            require(counterpart && *counterpart < ring_.size(), cause);
            return *counterpart;
        });
        require(step.products.empty(), "`given` takes nothing");
        require(given_.contains({p, step.relation}), cause);
    }

    void check_sum(const Step& step) {
        Signs signs = Signs::of(0);
        // Partial sums of falling sizes, so that a long sum is not quadratic.
        std::vector<Polynomial> parts;
        for (const Product& product : step.products) {
            Signs product_signs = Signs::of(1);
            for (const Factor& factor : product) {
                product_signs = product_signs * signs_of(factor, step);
            }
            signs = signs + product_signs;
            parts.push_back(expand(product, step));
            const bool is_last = &product == &step.products.back();
            for (; parts.size() > 1 && (is_last || parts.end()[-2].size() <= 2 * parts.back().size());
                 parts.pop_back()) {
                const std::uint64_t cost = weight(parts.end()[-2] += parts.back());
                require(cost <= heaviest_sum, "it takes too much arithmetic to check");
                budget_.charge(cost);
            }
        }
        require(parts.empty() || parts.front().is_zero(), "the products do not add up to zero");
        require(!signs.allows(0), "the signs of the products allow the claim to be false");
    }

    void check_sturm(const Step& step) {
        require(step.products.empty(), "`sturm` takes nothing");
        require(limited([&](Budget& share) { return is_univariate_without_root(step.polynomial, share); }),
                "the polynomial is not one in a single variable and without real roots");
        require(allows(step.relation, step.polynomial.leading_coefficient().sign()),
                "the polynomial has the other sign");
    }

    void check_odd(const Step& step) {
        const char* const shape =
            "`odd` takes an equation and two equal odd powers, as in #1*(a)^3*(b)^3, and claims a-b = 0";
        const std::span<const Factor> factors = arguments(step, 2, shape);
        const Step& equation = steps_[factors[0].step];
        require(equation.relation == Relation::eq && factors[1].exponent % 2 == 1 &&
                    factors[1].exponent == factors[2].exponent &&
                    step.polynomial == base_of(factors[1], step) - base_of(factors[2], step),
                shape);
        require(equation.polynomial == expand(factors.subspan(1, 1), step) - expand(factors.subspan(2, 1), step),
                "the equation is not the difference of the powers");
    }

    void check_inverse(const Step& step) {
        const char* const shape = "`inverse` takes a non-zero p and a variable y, as in #1*(y), and claims p*y-1 = 0";
        const Product& factors = arguments(step, 1, shape);
        const Polynomial& y = factors[1].polynomial;
        require(!allows(steps_[factors[0].step].relation, 0) && y.size() == 1 && y.degree() == 1 &&
                    factors[1].exponent == 1 && step.polynomial == expand(factors, step) - 1,
                shape);
        const VariableIndex variable = y.leading_monomial()[0].variable;
        require(!reader_.counterpart(variable) && !used_.contains(variable),
                "the variable must be declared `new`, and be in no earlier claim");
    }

    const Ring& ring_;
    std::unordered_set<Constraint, Hash> given_;
    Reader reader_;
    Budget& budget_;
    std::vector<Step> steps_;
    std::unordered_set<VariableIndex> used_;
};

} // namespace
} // namespace nullsat::certificate

void nullsat::verify_certificate(const Ring& ring, std::span<const Constraint> constraints, std::string_view text,
                                 Budget& budget) {
    if (std::ranges::any_of(constraints, &Constraint::field)) {
        throw UsageError{"a certificate argues over the reals, so it says nothing of a finite field"};
    }
    certificate::Verifier{ring, constraints, text, budget}.run();
}
