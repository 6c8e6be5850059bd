#pragma once

#include <nullsat/core/error.hpp>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

namespace nullsat {

/// The limit that stopped a computation.
enum class Limit : std::uint8_t { none, steps, time, memory, interrupt };

/// Thrown by `Budget::charge`. `Module::check` turns it into `Answer::unknown`.
class BudgetExhausted : public Error {
public:
    BudgetExhausted() : Error{"the budget is exhausted"} {}
};

/// An allowance of work, unlimited unless limited here. A step is about one operation on word-sized coefficients.
/// Under a step limit alone, the same calls give the same answers.
class Budget {
public:
    using Clock = std::chrono::steady_clock;
    static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

    Budget() = default;
    explicit Budget(std::uint64_t steps) : allowed_{steps} {}

    /// Stops once `duration` has passed, counted from this call.
    Budget& limit_time(std::chrono::duration<double> duration);
    /// Stops once the process's resident memory exceeds `bytes`.
    Budget& limit_memory(std::size_t bytes);
    /// Stops once `flag` is set, from any thread or a signal handler. The flag must outlive the budget.
    Budget& watch(const std::atomic<bool>& flag);

    /// A part of this budget: at most `steps` more, each of which counts here too. It must not outlive this budget.
    [[nodiscard]] Budget slice(std::uint64_t steps);

    /// Records work, up to what remains, and returns whether more may be done.
    bool spend(std::uint64_t steps = 1) {
        steps = steps < remaining() ? steps : remaining();
        for (Budget* budget = this; budget != nullptr; budget = budget->parent_) {
            budget->spent_ += steps;
        }
        return spent_ < next_poll_ || poll();
    }
    /// As `spend`, but throws `BudgetExhausted` where that returns false.
    void charge(std::uint64_t steps = 1) {
        if (!spend(steps)) {
            throw BudgetExhausted{};
        }
    }
    /// Whether work that cannot pause, and is expected to take `steps` and `bytes`, would keep to the limits on time
    /// and memory. If not, that limit counts as reached. It records no steps.
    [[nodiscard]] bool admits(std::uint64_t steps, std::size_t bytes = 0);
    /// Looks at every limit now; `spend` looks at the clock only every few thousand steps.
    [[nodiscard]] bool exhausted() { return !poll(); }

    [[nodiscard]] Limit limit_reached() const { return reached_; }
    [[nodiscard]] std::uint64_t spent() const { return spent_; }
    [[nodiscard]] std::uint64_t remaining() const { return spent_ < allowed_ ? allowed_ - spent_ : 0; }

private:
    bool poll();
    Limit outside_limit();

    Budget* parent_ = nullptr;
    std::uint64_t allowed_ = unlimited;
    std::uint64_t spent_ = 0;
    std::uint64_t next_poll_ = 0;
    std::optional<Clock::time_point> deadline_;
    std::size_t memory_bytes_ = 0;
    Clock::time_point next_memory_poll_;
    const std::atomic<bool>* interrupt_ = nullptr;
    Limit reached_ = Limit::none;
};

} // namespace nullsat
