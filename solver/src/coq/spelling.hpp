#pragma once

#include <gmpxx.h>

#include <string>
#include <utility>

namespace nullsat::coq {

/// A whole number, as an argument.
inline std::string argument(const mpz_class& number) {
    return number < 0 ? '(' + number.get_str() + ')' : number.get_str();
}

template <class Items, class Spell> std::string joined(const Items& items, std::string_view separator, Spell spell) {
    std::string text;
    for (bool is_first = true; const auto& item : items) {
        text.append(std::exchange(is_first, false) ? "" : separator).append(spell(item));
    }
    return text;
}

template <class Items, class Spell> std::string listed(const Items& items, Spell spell) {
    return '[' + joined(items, "; ", spell) + ']';
}

} // namespace nullsat::coq
