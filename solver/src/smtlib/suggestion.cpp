#include "solver/src/smtlib/suggestion.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace nullsat::smtlib {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
            diagonal = std::exchange(row[j], best);
        }
    }
    return row.back();
}

} // namespace

std::string suggestion(std::string_view word, std::span<const std::string_view> names, std::string_view prefix) {
    constexpr std::size_t longest_name = 40;
    word = word.substr(0, longest_name);
    std::size_t best_distance = word.size() < 4 ? 2 : 3;
    std::string best;
    for (const std::string_view name : names) {
        const std::size_t distance = word.size() >= 3 && name.starts_with(word) ? 1 : edit_distance(word, name);
        if (distance < best_distance) {
            best_distance = distance;
            best = "; did you mean '" + std::string{prefix} + std::string{name} + "'?";
        }
    }
    return best;
}

} // namespace nullsat::smtlib
