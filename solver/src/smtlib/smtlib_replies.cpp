#include "solver/src/model/spelling.hpp"
#include "solver/src/smtlib/replies.hpp"

namespace nullsat::smtlib {
namespace {

std::string string_literal(std::string_view text) {
    std::string literal = "\"";
    for (const char character : text) {
        literal.append(character == '"' ? 2 : 1, character);
    }
    return literal + '"';
}

class SmtlibReplies final : public Replies {
public:
    explicit SmtlibReplies(const Options& options) : options_{options} {}

    [[nodiscard]] std::string status(std::string_view word) const override { return std::string{word}; }

    [[nodiscard]] std::string error(Place place, std::string_view message) const override {
        return "(error " + string_literal(spell(place) + ": " + std::string{message}) + ")";
    }

    [[nodiscard]] std::string answer(Answer answer, std::string_view /*reason*/) const override {
        return std::string{spell(answer)};
    }

    [[nodiscard]] std::string model(std::span<const Assignment> constants,
                                    const model::Results& zero_division) const override {
        std::string text = "(\n";
        for (const auto& [name, value] : constants) {
            const char* sort = std::holds_alternative<bool>(value) ? "Bool" : "Real";
            text += "  (define-fun " + spell_symbol(name) + " () " + sort + " " + spell_value(value) + ")\n";
        }
        if (!zero_division.empty()) {
            text += "  (define-fun /0 ((x!0 Real) (x!1 Real)) Real ";
            for (const auto& [dividend, result] : zero_division) {
                text += "(ite (= x!0 " + spell_value(dividend) + ") " + spell_value(result) + " ";
            }
            text += "0.0" + std::string(zero_division.size(), ')') + ")\n";
        }
        return text + ")";
    }

    [[nodiscard]] std::string value(const Value& value) const override { return spell_value(value); }

    [[nodiscard]] std::string assertions(std::span<const std::string> formulas) const override {
        return "(" + join(formulas, " ", std::identity{}) + ")";
    }

    [[nodiscard]] std::string values(std::span<const Assignment> terms) const override {
        const auto pair = [&](const Assignment& term) { return "(" + term.name + " " + spell_value(term.value) + ")"; };
        return "(" + join(terms, " ", pair) + ")";
    }

    [[nodiscard]] std::string core(std::span<const std::string> members, bool /*minimal*/) const override {
        return assertions(members);
    }

    [[nodiscard]] std::string info(std::string_view key, const Fact& fact) const override {
        return "(:" + std::string{key} + " " + bare(fact) + ")";
    }

    [[nodiscard]] std::string bare(const Fact& fact) const override {
        return fact.type == Fact::Type::string ? string_literal(fact.text) : fact.text;
    }

    [[nodiscard]] std::string statistics(const Statistics& statistics) const override {
        const auto entry = [](const auto& counter) {
            std::string key = counter.first;
            std::replace_if(
                key.begin(), key.end(),
                [](char c) {
                    return !is_simple_symbol(std::string{'k', c});
                },
                '-');
            return ":" + key + " " + std::to_string(counter.second);
        };
        return "(" + join(statistics, "\n ", entry) + ")";
    }

private:
    [[nodiscard]] std::string spell_value(const Value& value) const {
        if (const bool* truth = std::get_if<bool>(&value)) {
            return *truth ? "true" : "false";
        }
        const Real& number = std::get<Real>(value);
        if (options_.decimal) {
            return model::spell_as_decimal(number, static_cast<std::uint32_t>(options_.decimal_digits));
        }
        return options_.root_obj || options_.as_z3 ? model::spell_as_root_object(number)
                                                   : model::spell_with_interval(number);
    }

    const Options& options_;
};

} // namespace

std::unique_ptr<Replies> make_smtlib_replies(const Options& options) {
    return std::make_unique<SmtlibReplies>(options);
}

std::string_view spell(Answer answer) {
    return answer == Answer::sat ? "sat" : answer == Answer::unsat ? "unsat" : "unknown";
}

std::string spell_symbol(std::string_view name) {
    return is_simple_symbol(name) ? std::string{name} : "|" + std::string{name} + "|";
}

} // namespace nullsat::smtlib
