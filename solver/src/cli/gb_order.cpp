#include "solver/src/cli/gb_order.hpp"

#include <nullsat/core/error.hpp>

#include <algorithm>
#include <charconv>
#include <iterator>
#include <sstream>

namespace nullsat::cli {

std::vector<std::string> listed_names(std::string text) {
    std::replace(text.begin(), text.end(), ',', ' ');
    std::istringstream words{text};
    return {std::istream_iterator<std::string>{words}, {}};
}

OrderText::OrderText(std::string_view text) {
    constexpr std::array<std::string_view, 3> names{"grevlex", "grlex", "lex"}; // as in `Order`
    for (std::string_view rest = text; pieces_.empty() || !listed_names(std::string{rest}).empty();) {
        const std::size_t open = rest.find('(');
        const std::size_t close = rest.find(')', open);
        const std::vector<std::string> before = listed_names(std::string{rest.substr(0, open)});
        const auto* name = before.size() == 1 ? std::find(names.begin(), names.end(), before.front()) : names.end();
        Piece& piece = pieces_.emplace_back(Piece{static_cast<Order>(name - names.begin()), {}});
        if (close != std::string_view::npos) {
            piece.words = listed_names(std::string{rest.substr(open + 1, close - open - 1)});
        }
        if (name == names.end() || (open != std::string_view::npos && piece.words.empty())) {
            throw UsageError{"--order: expected grevlex|grlex|lex, or blocks such as `lex(2),grevlex`, not `" +
                             std::string{text} + "`"};
        }
        rest = close == std::string_view::npos ? "" : rest.substr(close + 1);
    }
}

std::vector<OrderBlock> OrderText::blocks(const Ring& ring, std::size_t variables) const {
    std::vector<OrderBlock> found;
    std::size_t next = 0;
    for (const auto& [order, words] : pieces_) {
        std::size_t size = words.empty() ? variables - next : words.size();
        const char* end = words.empty() ? nullptr : words[0].data() + words[0].size();
        const bool is_number = words.size() == 1 && std::from_chars(words[0].data(), end, size).ptr == end;
        if (size == 0 || size > variables - next) {
            throw UsageError{"--order has a block that is empty, or past the input's " + std::to_string(variables) +
                             " variables"};
        }
        for (std::size_t i = 0; !is_number && i < words.size(); ++i) {
            if (const std::string name = ring.name(static_cast<VariableIndex>(next + i)); name != words[i]) {
                throw UsageError{"--order has `" + words[i] + "` where the input declares `" + name +
                                 "`; blocks follow the order of its first line"};
            }
        }
        found.push_back({size, order});
        next += size;
    }
    if (next < variables) {
        throw UsageError{"--order leaves out `" + ring.name(static_cast<VariableIndex>(next)) + "`"};
    }
    found.pop_back();
    return found;
}

} // namespace nullsat::cli
