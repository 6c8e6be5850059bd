#pragma once

#include <nullsat/core/ideal.hpp>

#include <string>

namespace nullsat::cli {

/// The words between commas or spaces.
std::vector<std::string> listed_names(std::string text);

/// The value of `--order`, such as `lex`, `lex(2),grevlex` or `grevlex(s,t),grevlex(x,y)`. It throws `UsageError`.
class OrderText {
public:
    explicit OrderText(std::string_view text);

    /// For the ring.
    [[nodiscard]] Order last() const { return pieces_.back().order; }
    /// All but the last, for the first `variables` of the ring.
    [[nodiscard]] std::vector<OrderBlock> blocks(const Ring& ring, std::size_t variables) const;

private:
    struct Piece {
        Order order;
        /// Its variables, or their number. The last piece may have neither.
        std::vector<std::string> words;
    };

    std::vector<Piece> pieces_;
};

} // namespace nullsat::cli
