#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace nullsat::mcsat {

/// What to decide next: items by descending tier, and within a tier by their activity in recent conflicts.
class Agenda {
public:
    explicit Agenda(std::size_t items) : entries_(items) {}

    /// Only enrolled items are ever proposed. The activity counts in bumps. `sort` must follow.
    void enrol(std::uint32_t item, std::int64_t tier, double activity);
    void sort();
    [[nodiscard]] std::optional<std::uint32_t> top() const {
        return heap_.empty() ? std::nullopt : std::optional{heap_.front()};
    }
    void pop();
    /// Puts an enrolled item back. Any other is ignored, as it is by `bump`.
    void restore(std::uint32_t item);
    void bump(std::uint32_t item);
    /// Makes later bumps count for more.
    void decay();

private:
    static constexpr std::uint32_t absent = UINT32_MAX;
    struct Entry {
        std::int64_t tier = 0;
        double activity = 0;
        std::uint32_t position = absent;
        bool enrolled = false;
    };

    [[nodiscard]] bool precedes(std::uint32_t a, std::uint32_t b) const;
    void place(std::uint32_t item, std::size_t position);
    void rise(std::uint32_t item, std::size_t position);

    std::vector<Entry> entries_;
    std::vector<std::uint32_t> heap_;
    double increment_ = 1;
};

} // namespace nullsat::mcsat
