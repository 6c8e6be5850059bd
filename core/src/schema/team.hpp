#pragma once

#include <nullsat/core/budget.hpp>

#include <functional>
#include <thread>
#include <vector>

namespace nullsat::schema {

/// The caller's thread and some helpers. These start with the first job and stay awake for a while between jobs: a new
/// or woken thread can take milliseconds to reach a core of its own, and most of F4's matrices take less.
class Team {
public:
    using Work = std::function<void(unsigned worker, Budget&)>;

    explicit Team(unsigned threads) : threads_{threads} {}
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;
    ~Team();

    /// Runs `work` on every thread at once, as worker 0 on the caller's. The workers share out the work among
    /// themselves. Each gets a budget of its own, which ends when `budget` does or another worker throws.
    void run(Budget& budget, const Work& work);

private:
    void hire();
    void announce(std::function<void(unsigned worker)> job);
    void serve(unsigned worker);

    unsigned threads_;
    std::vector<std::thread> helpers_;
    std::function<void(unsigned worker)> job_; // Empty to dismiss the helpers.
    std::atomic<std::uint32_t> jobs_announced_ = 0;
    std::atomic<std::size_t> busy_helpers_ = 0;
};

} // namespace nullsat::schema
