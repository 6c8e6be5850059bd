#include "module/src/strategy/tree.hpp"

#include <algorithm>
#include <charconv>

namespace nullsat::strategy {
namespace {

constexpr std::size_t deepest_tree = 32;

bool is_name_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' || c == '_';
}

class TreeParser {
public:
    explicit TreeParser(std::string_view text) : text_{text} {}

    std::vector<Node> whole() {
        std::vector<Node> roots = alternatives(0);
        if (column() <= text_.size()) {
            reject(column(), "expected '|', '>' or the end");
        }
        return roots;
    }

private:
    std::vector<Node> alternatives(std::size_t depth) {
        std::vector<Node> nodes;
        do {
            nodes.push_back(node(depth));
        } while (accept("|"));
        return nodes;
    }

    Node node(std::size_t depth) {
        if (depth == deepest_tree) {
            reject(column(), "the tree is deeper than " + std::to_string(deepest_tree));
        }
        std::vector<Condition> conditions;
        if (accept("[")) {
            do {
                conditions.push_back(condition());
            } while (accept(","));
            expect("]");
        }
        Node result;
        result.weight = [conditions](const policy::Features& features) -> policy::Weight {
            return std::all_of(conditions.begin(), conditions.end(), [&](Condition c) { return c.holds(features); });
        };
        result.is_guarded = !conditions.empty();
        result.column = column();
        result.name = word("a module's name");
        if (accept("(")) {
            do {
                result.settings.push_back(word("a setting"));
            } while (accept(","));
            expect(")");
        }
        if (!accept(">")) {
            return result;
        }
        if (accept("{")) {
            result.backends = alternatives(depth + 1);
            expect("}");
        } else {
            result.backends.push_back(node(depth + 1));
        }
        return result;
    }

    Condition condition() {
        const std::size_t start = column();
        const std::string name = word("a feature");
        const auto* feature = std::find(feature_names.begin(), feature_names.end(), name);
        if (feature == feature_names.end()) {
            std::string known;
            for (const std::string_view other : feature_names) {
                known.append(known.empty() ? "" : ", ").append(other);
            }
            reject(start, "unknown feature '" + name + "'; the features are " + known);
        }
        const bool at_least = accept(">=");
        if (!at_least && !accept("<=")) {
            reject(column(), "expected '<=' or '>='");
        }
        const std::size_t number_start = column();
        const std::string digits = word("a number");
        std::uint64_t threshold = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), threshold);
        if (error != std::errc{} || end != digits.data() + digits.size()) {
            reject(number_start, "expected a whole number");
        }
        return {static_cast<Feature>(feature - feature_names.begin()), at_least, threshold};
    }

    // Skips white space first.
    std::size_t column() {
        position_ = std::min(text_.find_first_not_of(" \t\r\n", position_), text_.size());
        return position_ + 1;
    }

    bool accept(std::string_view symbol) {
        const bool found = text_.substr(column() - 1).starts_with(symbol);
        position_ += found ? symbol.size() : 0;
        return found;
    }

    void expect(std::string_view symbol) {
        if (!accept(symbol)) {
            reject(column(), "expected '" + std::string{symbol} + "'");
        }
    }

    std::string word(const std::string& wanted) {
        const std::size_t start = column() - 1;
        while (position_ < text_.size() && is_name_character(text_[position_])) {
            ++position_;
        }
        if (position_ == start) {
            reject(column(), "expected " + wanted);
        }
        return std::string{text_.substr(start, position_ - start)};
    }

    std::string_view text_;
    std::size_t position_ = 0;
};

} // namespace

bool is_name(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_name_character);
}

std::vector<Node> parse_tree(std::string_view text) {
    return TreeParser{text}.whole();
}

void reject(std::size_t column, const std::string& cause) {
    throw InputError{"strategy, column " + std::to_string(column) + ": " + cause};
}

} // namespace nullsat::strategy
