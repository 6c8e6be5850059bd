#pragma once

#include <nullsat/core/monomial.hpp>
#include <nullsat/core/rational.hpp>

#include <string>
#include <vector>

// Proofs as they are being made. docs/proofs.md gives their format.
namespace nullsat::proof {

/// A line of a proof: a variable, a polynomial, a Boolean or a step. A literal is a Boolean's name or its negative.
using Name = int;

/// Words of a proof, with gaps for names. The lines get their numbers only when it is known which of them are needed.
class Text {
public:
    struct Gap {
        std::size_t offset;
        Name name;
        /// Whether it names an entry of a log, which is no line yet.
        bool is_entry;
    };

    Text& word(std::string_view word) {
        const bool follows_name = !gaps_.empty() && gaps_.back().offset == characters_.size();
        characters_.append(characters_.ends_with('(') && !follows_name ? "" : " ").append(word);
        return *this;
    }
    Text& number(const Rational& value) {
        return word((value.sign() > 0 && !value.is_integer() ? "+" : "") + value.to_string());
    }
    Text& name(Name name, Exponent exponent = 1) {
        gaps_.push_back({word("").characters_.size(), name, false});
        characters_.append(exponent != 1 ? '^' + std::to_string(exponent) : "");
        return *this;
    }
    Text& entry(std::size_t position) {
        name(static_cast<Name>(position)).gaps_.back().is_entry = true;
        return *this;
    }
    Text& open() { return word("("); }
    Text& close() {
        characters_ += ')';
        return *this;
    }

    [[nodiscard]] const std::string& characters() const { return characters_; }
    [[nodiscard]] const std::vector<Gap>& gaps() const { return gaps_; }
    [[nodiscard]] std::vector<Gap>& gaps() { return gaps_; }

private:
    std::string characters_;
    std::vector<Gap> gaps_;
};

} // namespace nullsat::proof
