#pragma once

#include <algorithm>
#include <cstdint>

namespace nullsat {

/// Paces work that is often in vain. Each failure runs up a debt, and the next try waits until other work has paid it.
class BackOff {
public:
    /// Each failure in a row costs `growth` times as much as the one before. Up to `savings` can be paid in advance.
    BackOff(std::int64_t growth, std::int64_t savings, std::int64_t balance)
        : growth_{growth}, savings_{savings}, balance_{balance} {}

    [[nodiscard]] bool is_due() const { return balance_ >= 0; }
    void earn(std::uint64_t work) { balance_ = std::min(balance_ + static_cast<std::int64_t>(work), savings_); }
    void note_success() { price_ = 1; }
    void note_failure(std::uint64_t cost) {
        constexpr std::int64_t highest_price = 1 << 20;
        balance_ -= price_ * static_cast<std::int64_t>(cost);
        price_ = std::min(price_ * growth_, highest_price);
    }

private:
    std::int64_t growth_;
    std::int64_t savings_;
    std::int64_t balance_;
    std::int64_t price_ = 1;
};

} // namespace nullsat
