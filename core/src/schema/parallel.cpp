#include "core/src/schema/parallel.hpp"

#include <future>
#include <mutex>
#include <system_error>
#include <vector>

namespace nullsat::schema {

void in_parallel(unsigned threads, Budget& budget, const std::function<void(unsigned worker, Budget&)>& work) {
    if (threads <= 1) {
        work(0, budget);
        return;
    }
    std::atomic<bool> stop = false;
    std::exception_ptr first_failure;
    const auto guarded = [&](unsigned worker, Budget& own) {
        try {
            work(worker, own);
        } catch (...) {
            if (!stop.exchange(true)) {
                first_failure = std::current_exception();
            }
        }
    };
    const auto assist = [&](unsigned worker) {
        Budget own;
        guarded(worker, own.watch(stop));
        return own.spent();
    };

    std::vector<std::future<std::uint64_t>> others;
    try {
        for (unsigned worker = 1; worker < threads; ++worker) {
            others.push_back(std::async(std::launch::async, assist, worker));
        }
    } catch (const std::system_error&) {
        // The threads that did start do all the work.
    }
    Budget own = budget.slice(Budget::unlimited);
    guarded(0, own.watch(stop));
    for (auto& other : others) {
        while (other.wait_for(std::chrono::milliseconds{5}) != std::future_status::ready) {
            if (budget.exhausted()) {
                stop = true;
            }
        }
        budget.spend(other.get());
    }
    if (first_failure) {
        std::rethrow_exception(first_failure);
    }
    if (stop) {
        throw BudgetExhausted{};
    }
}

} // namespace nullsat::schema
