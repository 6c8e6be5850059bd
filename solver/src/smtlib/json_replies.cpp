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
                                    std::span<const Interpretation> functions) const override {
        Json::object_t members; // appended to, since a lookup by name takes linear time
        members.reserve(constants.size());
        for (const auto& [name, value] : constants) {
            members.emplace_back(as_utf8(name), json_value(value));
        }
        Json reply{{"model", std::move(members)}};
        for (const Interpretation& function : functions) {
            if (function.is_division) {
                add_division(function, reply);
            } else {
                reply["functions"].push_back(json_function(function));
            }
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

    [[nodiscard]] std::string proof(std::string_view lines) const override { return json_line({{"proof", lines}}); }

    [[nodiscard]] std::string info(std::string_view key, const Fact& fact) const override {
        return json_line({{"info", key}, {"value", json_fact(fact)}});
    }

    [[nodiscard]] std::string bare(const Fact& fact) const override { return json_line({{"value", json_fact(fact)}}); }

    [[nodiscard]] std::string statistics(const Statistics& statistics) const override {
        return json_line({{"statistics", Json::object_t(statistics.begin(), statistics.end())}});
    }

private:
    void add_division(const Interpretation& function, Json& reply) const {
        const std::string key = (function.name == "/0" ? "division" : function.name.substr(0, 3)) + "-by-zero";
        for (const auto& [arguments, result] : *function.table) {
            reply[key].push_back({{"dividend", json_value({function.range, arguments[0]})},
                                  {"value", json_value({function.range, result})}});
        }
    }

    [[nodiscard]] Json json_function(const Interpretation& function) const {
        Json entries = Json::array();
        for (const auto& [arguments, result] : *function.table) {
            Json point;
            for (std::size_t i = 0; i < arguments.size(); ++i) {
                point.push_back(json_value({function.domain[i], arguments[i]}));
            }
            entries.push_back({{"arguments", std::move(point)}, {"value", json_value({function.range, result})}});
        }
        return {{"name", as_utf8(function.name)},
                {"entries", std::move(entries)},
                {"otherwise", json_value({function.range, 0})}};
    }

    // Numbers are strings, because most readers of JSON would round them.
    [[nodiscard]] Json json_value(const Value& value) const {
        const Real& number = value.number;
        if (value.sort->family == term::SortInfo::Family::boolean) {
            return number.sign() != 0;
        }
        if (value.sort->family == term::SortInfo::Family::declared) {
            return as_utf8(model::element_name(value));
        }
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
