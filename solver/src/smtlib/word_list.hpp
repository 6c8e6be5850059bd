#pragma once

#include <algorithm>
#include <string_view>

namespace nullsat::smtlib {

/// Words with one space between them. Unlike an array of views, it costs the loader nothing at start-up.
struct WordList {
    [[nodiscard]] constexpr bool contains(std::string_view word) const {
        for (std::string_view rest = words; !rest.empty();) {
            const std::string_view first = rest.substr(0, rest.find(' '));
            if (first == word) {
                return true;
            }
            rest.remove_prefix(std::min(rest.size(), first.size() + 1));
        }
        return false;
    }

    std::string_view words;
};

} // namespace nullsat::smtlib
