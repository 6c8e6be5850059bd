#pragma once

#include <nullsat/core/budget.hpp>

#include <functional>
#include <thread>
#include <vector>

namespace nullsat::schema {

/// A mutex for short waits, which keeps the waiting thread on its core.
class SpinMutex {
public:
    void lock() {
        while (held_.test_and_set(std::memory_order_acquire)) {
            std::this_thread::yield();
        }
    }
    void unlock() { held_.clear(std::memory_order_release); }

private:
    std::atomic_flag held_;
};

/// The caller's thread and some helpers. These start with the first job and stay awake for a while between jobs: a new
/// or woken thread can take milliseconds to reach a core of its own, and most of F4's matrices take less.
class Team {
public:
    using Work = std::function<void(unsigned worker, Budget&)>;

    explicit Team(unsigned threads) : threads_{threads} {}
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;
    ~Team();

    /// Runs `work` as worker 0 on the caller's thread, and on each helper that arrives before that returns. So the
    /// workers must share out the work among themselves. Each gets a budget of its own, which ends when `budget` does
    /// or another worker throws.
    void run(Budget& budget, const Work& work);
    /// Calls `work(index, budget)` for each index below `count`. A thread takes `grain` of them at a time.
    template <class Each> void for_each(std::size_t count, std::size_t grain, Budget& budget, Each work) {
        std::atomic<std::size_t> next = 0;
        const auto take_grains = [&](unsigned /*worker*/, Budget& own) {
            for (std::size_t first = 0; (first = next.fetch_add(grain)) < count;) {
                for (std::size_t index = first; index < std::min(count, first + grain); ++index) {
                    work(index, own);
                }
            }
        };
        if (count > grain) {
            run(budget, take_grains);
        } else {
            take_grains(0, budget);
        }
    }

    [[nodiscard]] unsigned size() const { return threads_; }

private:
    static constexpr std::uint32_t closed = std::uint32_t{1} << 31U;

    void hire();
    void announce();
    void serve(unsigned worker);

    unsigned threads_;
    std::vector<std::thread> helpers_;
    std::function<void(unsigned worker)> job_;
    std::uint64_t jobs_ = 0;
    std::atomic<std::uint32_t> announcements_ = 0;
    std::atomic<std::uint32_t> entrants_ = closed; // The helpers in the job, plus `closed` once no more may enter.
    std::atomic<bool> dismissed_ = false;
};

} // namespace nullsat::schema
