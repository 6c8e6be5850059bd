#include <nullsat/core/budget.hpp>

#include "core/src/support/floating_point.hpp"

#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace nullsat {
namespace {

constexpr std::uint64_t steps_between_polls = 2048;
constexpr std::chrono::milliseconds time_between_memory_polls{5};

/// A third of the usual speed, since an estimate may be low and the machine busy.
constexpr std::chrono::duration<double> slowest_step{3 / 25e6};
constexpr std::chrono::duration<double> longest_overrun{0.4};
constexpr std::size_t negligible_bytes = std::size_t{1} << 20U;

std::size_t resident_bytes() {
    std::size_t mapped = 0;
    std::size_t resident = 0;
    std::ifstream counts{"/proc/self/statm"};
    counts.imbue(std::locale::classic()); // the host's locale may take the space for a separator of thousands
    counts >> mapped >> resident;
    return resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

} // namespace

Budget& Budget::limit_time(std::chrono::duration<double> duration) {
    const DefaultFloatingPoint guard;
    // Longer spans overflow the clock.
    constexpr std::chrono::duration<double> longest = std::chrono::years{100};
    deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::min(longest, duration));
    next_poll_ = 0;
    return *this;
}

Budget& Budget::limit_memory(std::size_t bytes) {
    memory_bytes_ = bytes;
    next_poll_ = 0;
    return *this;
}

Budget& Budget::watch(const std::atomic<bool>& flag) {
    interrupt_ = &flag;
    next_poll_ = 0;
    return *this;
}

Budget Budget::slice(std::uint64_t steps) {
    Budget part{std::min(steps, remaining())};
    part.parent_ = this;
    return part;
}

bool Budget::admits(std::uint64_t steps, std::size_t bytes) {
    const auto overrun = static_cast<double>(steps) * slowest_step - longest_overrun;
    if (overrun.count() < 0 && bytes < negligible_bytes) {
        return true;
    }
    for (Budget* part = this; part != nullptr && !exhausted(); part = part->parent_) {
        if (part->deadline_ && overrun > *part->deadline_ - Clock::now()) {
            part->reached_ = Limit::time;
        } else if (part->memory_bytes_ != 0 && resident_bytes() + bytes > part->memory_bytes_) {
            part->reached_ = Limit::memory;
        }
    }
    return !exhausted();
}

Limit Budget::outside_limit() {
    if (interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed)) {
        return Limit::interrupt;
    }
    if (!deadline_ && memory_bytes_ == 0) {
        return Limit::none;
    }
    const Clock::time_point now = Clock::now();
    if (deadline_ && now >= *deadline_) {
        return Limit::time;
    }
    if (memory_bytes_ != 0 && now >= next_memory_poll_) {
        next_memory_poll_ = now + time_between_memory_polls;
        if (resident_bytes() > memory_bytes_) {
            return Limit::memory;
        }
    }
    return Limit::none;
}

bool Budget::poll() {
    if (reached_ == Limit::none && parent_ != nullptr && !parent_->poll()) {
        reached_ = parent_->reached_;
    }
    if (reached_ == Limit::none) {
        reached_ = spent_ >= allowed_ ? Limit::steps : outside_limit();
    }
    next_poll_ = reached_ == Limit::none ? spent_ + std::min(steps_between_polls, remaining()) : 0;
    return reached_ == Limit::none;
}

} // namespace nullsat
