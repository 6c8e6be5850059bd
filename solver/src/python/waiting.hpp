#pragma once

#include "solver/src/python/binding.hpp"

#include <nullsat/core/budget.hpp>

#include <future>

// Long work runs on a thread of its own, so that the caller's is free for Python's signal handlers.
namespace nullsat::python {

/// Asks `finishes_soon` without the GIL until it says yes. Once a signal handler has raised an exception, it calls
/// `stop` before each time that it asks, and in the end throws that exception.
void wait_for(const std::function<bool()>& finishes_soon, const std::function<void()>& stop);

template <class Work> auto interruptibly(Work work, const std::function<void()>& stop) {
    auto result = std::async(std::launch::async, work);
    wait_for([&] { return result.wait_for(std::chrono::milliseconds{20}) == std::future_status::ready; }, stop);
    return result.get();
}

struct Limits {
    [[nodiscard]] Budget budget() const;

    std::optional<std::uint64_t> steps;
    std::optional<double> seconds;
};

/// Takes a few milliseconds, which is not worth a thread.
constexpr std::uint64_t brief_steps = 200'000;

/// Runs `work(budget)`.
template <class Work> auto within(const Limits& limits, Work work) {
    Budget budget = limits.budget();
    if (budget.remaining() <= brief_steps) {
        return work(budget);
    }
    std::atomic<bool> stopped = false;
    return interruptibly([&] { return work(budget.watch(stopped)); }, [&] { stopped = true; });
}

} // namespace nullsat::python
