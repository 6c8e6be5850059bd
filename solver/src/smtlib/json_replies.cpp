#include "core/src/text/text.hpp"
#include "solver/src/smtlib/replies.hpp"

#include <nlohmann/json.hpp>

namespace nullsat::smtlib {
namespace {

using Json = nlohmann::ordered_json;

std::string json_line(const Json& reply) {
    return reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json json_strings(std::span<const std::string> texts) {
    Json strings = Json::array();
    for (const std::string& text : texts) {
        strings.push_back(as_utf8(text));
    }
    return strings;
}

Json json_fact(const Fact& fact) {
    return fact.type == Fact::Type::literal ? Json::parse(fact.text) : Json(as_utf8(fact.text));
}

class JsonReplies final : public Replies {
public:
    explicit JsonReplies(const Options& options) : options_{options} {}

    [[nodiscard]] std::string status(std::string_view word) const override { return json_line({{"status", word}}); }

    [[nodiscard]] std::string error(Place place, std::string_view message) const override {
        return json_line({{"error", as_utf8(message)}, {"line", place.line}, {"column", place.column}});
    }

    [[nodiscard]] std::string answer(Answer answer, std::string_view reason) const override {
        Json reply{{"answer", spell(answer)}};
        if (answer == Answer::unknown) {
            reply["reason"] = reason;
        }
        return json_line(reply);
    }

    [[nodiscard]] std::string model(std::span<const Assignment> constants,
                                    const model::Results& zero_division) const override {
        Json::object_t members; // appended to, since a lookup by name takes linear time
        members.reserve(constants.size());
        for (const auto& [name, value] : constants) {
            members.emplace_back(as_utf8(name), json_value(value));
        }
        Json reply{{"model", std::move(members)}};
        for (const auto& [dividend, result] : zero_division) {
            reply["division-by-zero"].push_back({{"dividend", json_value(dividend)}, {"value", json_value(result)}});
        }
        return json_line(reply);
    }

    [[nodiscard]] std::string value(const Value& value) const override {
        return json_line({{"value", json_value(value)}});
    }

    [[nodiscard]] std::string assertions(std::span<const std::string> formulas) const override {
        return json_line({{"assertions", json_strings(formulas)}});
    }

    [[nodiscard]] std::string values(std::span<const Assignment> terms) const override {
        Json entries = Json::array();
        for (const auto& [term, value] : terms) {
            entries.push_back({{"term", as_utf8(term)}, {"value", json_value(value)}});
        }
        return json_line({{"values", std::move(entries)}});
    }

    [[nodiscard]] std::string core(std::span<const std::string> members, bool minimal) const override {
        return json_line({{"core", json_strings(members)}, {"minimal", minimal}});
    }

    [[nodiscard]] std::string info(std::string_view key, const Fact& fact) const override {
        return json_line({{"info", key}, {"value", json_fact(fact)}});
    }

    [[nodiscard]] std::string bare(const Fact& fact) const override { return json_line({{"value", json_fact(fact)}}); }

    [[nodiscard]] std::string statistics(const Statistics& statistics) const override {
        return json_line({{"statistics", Json::object_t(statistics.begin(), statistics.end())}});
    }

private:
    // Numbers are strings, because most readers of JSON would round them.
    [[nodiscard]] Json json_value(const Value& value) const {
        if (const bool* truth = std::get_if<bool>(&value)) {
            return *truth;
        }
        const Real& number = std::get<Real>(value);
        if (number.is_rational()) {
            return number.rational().to_string();
        }
        Json coefficients;
        for (const Rational& coefficient : number.minimal_polynomial()) {
            coefficients.push_back(coefficient.to_string());
        }
        const auto [lower, upper] =
            number.isolating_interval(pow(Rational{1, 10}, static_cast<std::uint32_t>(options_.decimal_digits)));
        return {{"polynomial", std::move(coefficients)},
                {"root", number.root_index()},
                {"lower", lower.to_string()},
                {"upper", upper.to_string()}};
    }

    const Options& options_;
};

} // namespace

std::unique_ptr<Replies> make_json_replies(const Options& options) {
    return std::make_unique<JsonReplies>(options);
}

} // namespace nullsat::smtlib
