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

/// Declares the elements of declared sorts that a model has, so that it can be read as a script.
std::string universes(std::span<const Assignment> constants, std::span<const Interpretation> functions) {
    std::map<std::pair<std::string_view, Real>, const term::SortInfo*> elements;
    const auto note = [&](const term::SortInfo* sort, const Real& number) {
        if (sort->family == term::SortInfo::Family::declared) {
            elements[{sort->name, number}] = sort;
        }
    };
    for (const Assignment& constant : constants) {
        note(constant.value.sort, constant.value.number);
    }
    for (const Interpretation& function : functions) {
        note(function.range, 0);
        for (const auto& [arguments, result] : *function.table) {
            note(function.range, result);
            for (std::size_t i = 0; i < arguments.size(); ++i) {
                note(function.domain[i], arguments[i]);
            }
        }
    }
    std::string text;
    for (const auto& [key, sort] : elements) {
        text += "  (declare-fun " + model::spell(Value{sort, key.second}) + " () " + sort->spelling + ")\n";
    }
    return text;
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
                                    std::span<const Interpretation> functions) const override {
        std::string text = "(\n" + universes(constants, functions);
        for (const auto& [name, value] : constants) {
            text += "  (define-fun " + spell_symbol(name) + " () " + value.sort->spelling + " " + spell_value(value) +
                    ")\n";
        }
        for (const Interpretation& function : functions) {
            text += "  " + definition(function) + "\n";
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

    [[nodiscard]] std::string proof(std::string_view lines) const override {
        return std::string{lines.substr(0, lines.size() - 1)};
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
    [[nodiscard]] std::string definition(const Interpretation& function) const {
        const auto parameter = [](std::size_t position) { return "x!" + std::to_string(position); };
        std::string text = "(define-fun " + spell_symbol(function.name) + " (";
        for (std::size_t i = 0; i < function.domain.size(); ++i) {
            text += (i == 0 ? "(" : " (") + parameter(i) + " " + function.domain[i]->spelling + ")";
        }
        text += ") " + function.range->spelling + " ";
        for (const auto& [arguments, result] : *function.table) {
            text += arguments.size() > 1 ? "(ite (and" : "(ite";
            for (std::size_t i = 0; i < arguments.size(); ++i) {
                text += " (= " + parameter(i) + " " + spell_value({function.domain[i], arguments[i]}) + ")";
            }
            text += (arguments.size() > 1 ? ") " : " ") + spell_value({function.range, result}) + " ";
        }
        return text + model::spell(Value{function.range, 0}) + std::string(function.table->size() + 1, ')');
    }

    [[nodiscard]] std::string spell_value(const Value& value) const {
        const bool is_real = value.sort->family == term::SortInfo::Family::real;
        if (is_real && options_.decimal) {
            return model::spell_as_decimal(value.number, static_cast<std::uint32_t>(options_.decimal_digits));
        }
        return !is_real || options_.root_obj || options_.as_z3 ? model::spell(value)
                                                               : model::spell_with_interval(value.number);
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

} // namespace nullsat::smtlib
