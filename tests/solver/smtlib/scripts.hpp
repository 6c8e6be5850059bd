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

/// The printed value of `term` where x = 2, y = -3, z = 1/2, p is true and q is false.
inline std::string value_of(const std::string& term, const std::string& definitions = "") {
    const std::string text = replies(definitions + "(assert (and (= x 2) (= y (- 3)) (= z 0.5) p (not q)))(check-sat)" +
                                     "(get-value (" + term + "))");
    const std::string start = "sat\n((" + term + " ";
    return text.starts_with(start) ? text.substr(start.size(), text.size() - start.size() - 3) : text;
}

inline std::string error(int line, int column, const std::string& message) {
    return "(error \"line " + std::to_string(line) + " column " + std::to_string(column) + ": " + message + "\")\n";
}

/// The last line of `text`, with its line end.
inline std::string last_line(const std::string& text) {
    return text.substr(text.rfind('\n', text.size() - 2) + 1);
}

inline std::string joined(std::initializer_list<std::string_view> parts) {
    std::string all;
    for (const std::string_view part : parts) {
        all += part;
    }
    return all;
}

inline std::string repeated(const std::string& text, std::size_t count) {
    std::string all;
    for (std::size_t i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

} // namespace nullsat::testing
