#pragma once

#include "core/src/support/hash.hpp"
#include "module/src/methods/interval/interval.hpp"

#include <nullsat/module/constraint.hpp>

#include <unordered_map>

namespace nullsat::interval {

/// A variable or a monomial: something that has bounds.
using Quantity = std::uint32_t;

struct Factor {
    Quantity base;
    Exponent exponent;
};

struct Addend {
    /// Never holds zero.
    Interval coefficient;
    Quantity quantity;
};

/// A constraint, as a linear form in quantities that must lie in `range`, or for a disequality outside it.
struct Sum {
    std::vector<Addend> addends;
    Interval range;
    bool excludes = false;
};

/// Something that relates quantities: a sum by its position, or a monomial's definition by its quantity.
struct Rule {
    enum class Kind : std::uint8_t { sum, product };
    Kind kind;
    std::uint32_t index;
};

/// A stack of constraints, split into sums and the products that they share.
class Network {
public:
    /// In pairs, no product has more than two factors, so that each rule is simple to prove.
    explicit Network(bool is_in_pairs = false) : is_in_pairs_{is_in_pairs} {}

    void push(const Constraint& constraint);
    void pop();

    [[nodiscard]] const std::vector<Sum>& sums() const { return sums_; }
    [[nodiscard]] std::size_t quantities() const { return nodes_.size(); }
    /// Empty for a variable. A monomial comes after its variables.
    [[nodiscard]] const std::vector<Factor>& factors(Quantity quantity) const { return nodes_[quantity].factors; }
    [[nodiscard]] bool is_variable(Quantity quantity) const { return factors(quantity).empty(); }
    [[nodiscard]] const Monomial& monomial(Quantity quantity) const { return nodes_[quantity].monomial; }
    [[nodiscard]] VariableIndex variable(Quantity quantity) const { return nodes_[quantity].monomial[0].variable; }
    [[nodiscard]] const std::vector<Rule>& rules_on(Quantity quantity) const { return nodes_[quantity].rules; }

private:
    struct Node {
        Monomial monomial;
        std::vector<Factor> factors;
        std::vector<Rule> rules;
    };

    Quantity intern(const Monomial& monomial);

    bool is_in_pairs_;
    std::vector<Node> nodes_;
    std::vector<Sum> sums_;
    /// By sum: how many quantities there were before it.
    std::vector<std::size_t> marks_;
    std::unordered_map<Monomial, Quantity, Hash> by_monomial_;
};

} // namespace nullsat::interval
