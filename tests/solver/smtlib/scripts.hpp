#pragma once

#include <nullsat/solver.hpp>

#include <doctest/doctest.h>

#include <string>

namespace nullsat::testing {

/// Declares the reals x, y, z and the Booleans p, q, on the first line.
inline const std::string declarations = "(declare-const x Real)(declare-const y Real)(declare-fun z () Real)"
                                        "(declare-const p Bool)(declare-fun q () Bool)\n";

/// The replies to `script`, which starts on line 2.
inline std::string replies(const std::string& script) {
    return Solver{}.run(declarations + script);
}

inline std::string error(int line, int column, const std::string& message) {
    return "(error \"line " + std::to_string(line) + " column " + std::to_string(column) + ": " + message + "\")\n";
}

/// The last line of `text`, with its line end.
inline std::string last_line(const std::string& text) {
    return text.substr(text.rfind('\n', text.size() - 2) + 1);
}

inline std::string repeated(const std::string& text, std::size_t count) {
    std::string all;
    for (std::size_t i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

} // namespace nullsat::testing
