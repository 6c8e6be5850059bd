#include "solver/src/smtlib/replies.hpp"

namespace nullsat::smtlib {
namespace {

std::string json_string(std::string_view text) {
    constexpr std::string_view hexadecimal = "0123456789abcdef";
    std::string literal = "\"";
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte < ' ') {
            literal += {'\\', 'u', '0', '0', hexadecimal[byte / 16], hexadecimal[byte % 16]};
        } else if (character == '"' || character == '\\') {
            literal += {'\\', character};
        } else {
            literal += character;
        }
    }
    return literal + '"';
}

std::string json_member(std::string_view key, const std::string& value) {
    return json_string(key) + ":" + value;
}

std::string json_object(std::initializer_list<std::pair<std::string_view, std::string>> members) {
    return "{" + join(members, ",", [](const auto& member) { return json_member(member.first, member.second); }) + "}";
}

template <class Items, class Spell> std::string json_array(const Items& items, Spell spell_one) {
    return "[" + join(items, ",", spell_one) + "]";
}

// Numbers are strings, because most readers of JSON would round them.
std::string json_rational(const Rational& number) {
    return json_string(number.to_string());
}

std::string json_fact(const Fact& fact) {
    return fact.type == Fact::Type::literal ? fact.text : json_string(fact.text);
}

class JsonReplies final : public Replies {
public:
    explicit JsonReplies(const Options& options) : options_{options} {}

    [[nodiscard]] std::string status(std::string_view word) const override {
        return json_object({{"status", json_string(word)}});
    }

    [[nodiscard]] std::string error(Place place, std::string_view message) const override {
        return json_object({{"error", json_string(message)},
                            {"line", std::to_string(place.line)},
                            {"column", std::to_string(place.column)}});
    }

    [[nodiscard]] std::string answer(Answer answer, std::string_view reason) const override {
        const std::string word = json_string(spell(answer));
        return answer == Answer::unknown ? json_object({{"answer", word}, {"reason", json_string(reason)}})
                                         : json_object({{"answer", word}});
    }

    [[nodiscard]] std::string model(std::span<const Assignment> constants,
                                    const model::ZeroDivision& zero_division) const override {
        const auto member = [&](const Assignment& constant) {
            return json_member(constant.name, json_value(constant.value));
        };
        const std::string members = "{" + join(constants, ",", member) + "}";
        const auto quotient = [&](const auto& entry) {
            return json_object({{"dividend", json_value(entry.first)}, {"value", json_value(entry.second)}});
        };
        return zero_division.empty()
                   ? json_object({{"model", members}})
                   : json_object({{"model", members}, {"division-by-zero", json_array(zero_division, quotient)}});
    }

    [[nodiscard]] std::string values(std::span<const Assignment> terms) const override {
        const auto entry = [&](const Assignment& term) {
            return json_object({{"term", json_string(term.name)}, {"value", json_value(term.value)}});
        };
        return json_object({{"values", json_array(terms, entry)}});
    }

    [[nodiscard]] std::string core(std::span<const std::string> members, bool minimal) const override {
        return json_object({{"core", json_array(members, json_string)}, {"minimal", json_value(minimal)}});
    }

    [[nodiscard]] std::string info(std::string_view key, const Fact& fact) const override {
        return json_object({{"info", json_string(key)}, {"value", json_fact(fact)}});
    }

    [[nodiscard]] std::string bare(const Fact& fact) const override {
        return json_object({{"value", json_fact(fact)}});
    }

    [[nodiscard]] std::string statistics(const Statistics& statistics) const override {
        const auto member = [](const auto& counter) {
            return json_member(counter.first, std::to_string(counter.second));
        };
        return json_object({{"statistics", "{" + join(statistics, ",", member) + "}"}});
    }

private:
    [[nodiscard]] std::string json_value(const Value& value) const {
        if (const bool* truth = std::get_if<bool>(&value)) {
            return *truth ? "true" : "false";
        }
        const Real& number = std::get<Real>(value);
        if (number.is_rational()) {
            return json_rational(number.rational());
        }
        const auto [lower, upper] =
            number.isolating_interval(pow(Rational{1, 10}, static_cast<std::uint32_t>(options_.decimal_digits)));
        return json_object({{"polynomial", json_array(number.minimal_polynomial(), json_rational)},
                            {"root", std::to_string(number.root_index())},
                            {"lower", json_rational(lower)},
                            {"upper", json_rational(upper)}});
    }

    const Options& options_;
};

} // namespace

std::unique_ptr<Replies> make_json_replies(const Options& options) {
    return std::make_unique<JsonReplies>(options);
}

} // namespace nullsat::smtlib
