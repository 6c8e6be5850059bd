#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace nullsat::portfolio {

/// Says in which checks to guess an implicant. Each wrong guess in a row doubles the pause before the next.
class GuessPacer {
public:
    /// A first check has nothing to build on, so there a guess pays only where a search would be slow to start.
    [[nodiscard]] bool is_due(std::size_t nodes) const { return wait_ == 0 && (has_checked_ || nodes > many_nodes); }

    void note_check(bool guessed, bool right) {
        has_checked_ = true;
        if (!guessed) {
            wait_ -= wait_ > 0 ? 1 : 0;
        } else if (right) {
            pause_ = 0;
        } else {
            wait_ = std::exchange(pause_, 2 * pause_ + 1);
        }
    }

private:
    static constexpr std::size_t many_nodes = 20000;

    bool has_checked_ = false;
    std::uint64_t wait_ = 0;  // In checks.
    std::uint64_t pause_ = 0; // After the next wrong guess.
};

} // namespace nullsat::portfolio
