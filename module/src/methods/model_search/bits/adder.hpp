#pragma once

#include "core/src/support/hash.hpp"

#include <nullsat/module/sat_port.hpp>

#include <array>
#include <deque>
#include <unordered_map>

namespace nullsat::bits {

/// `offset` plus an unsigned binary number that is at most `range`. The lowest bit comes first.
struct Number {
    Rational offset{};
    Rational range{};
    std::vector<Literal> bits{};
};

/// Integer arithmetic as clauses. Numbers are as wide as they need to be, so nothing overflows.
class Adder {
public:
    static constexpr Literal truth = 1;

    /// A sum in the making.
    class Heap {
    public:
        /// The weight is whole.
        void add(Literal literal, Rational weight);
        void add(const Number& number, const Rational& weight);

    private:
        friend Adder;

        Rational offset_;
        Rational range_;
        std::vector<std::deque<Literal>> columns_;
    };

    explicit Adder(SatPort& sat) : sat_{sat} { sat.add_clause(Clause{truth}); }

    Literal fresh() { return ++variables_; }
    [[nodiscard]] std::uint64_t variables() const { return static_cast<std::uint64_t>(variables_); }
    /// Any number from `least` to `least + range`.
    Number unknown(const Rational& least, const Rational& range);
    Number total(Heap heap);
    Number product(const Number& a, const Number& b);
    /// Holds just if `number ~ 0`.
    Literal compare(const Number& number, Relation relation);

private:
    using Inputs = std::array<Literal, 3>;
    struct InputsHash {
        std::size_t operator()(const Inputs& inputs) const;
    };

    Literal majority(Literal a, Literal b, Literal c);
    Literal both(Literal a, Literal b) { return majority(a, b, -truth); }
    Literal parity(Literal a, Literal b);
    Literal at_most(const Number& number, const Rational& bound);

    SatPort& sat_;
    Literal variables_ = truth;
    std::unordered_map<Inputs, Literal, InputsHash> gates_; // A parity has 0 for its third input.
};

} // namespace nullsat::bits
