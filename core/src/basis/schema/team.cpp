#include "core/src/basis/schema/team.hpp"

#include <system_error>
#include <utility>

namespace nullsat::schema {
namespace {

// Stays on the core for a few milliseconds, or until `done`.
template <class Done> void linger(Done done) {
    const auto deadline = Budget::Clock::now() + std::chrono::milliseconds{5};
    while (!done() && Budget::Clock::now() < deadline) {
        std::this_thread::yield();
    }
}

} // namespace

Team::~Team() {
    dismissed_ = true;
    announce();
    for (std::thread& helper : helpers_) {
        helper.join();
    }
}

void Team::hire() try {
    helpers_.reserve(threads_);
    while (helpers_.size() + 1 < threads_) {
        helpers_.emplace_back(&Team::serve, this, static_cast<unsigned>(helpers_.size() + 1));
    }
} catch (const std::system_error&) {
    // The threads that did start do all the work.
    threads_ = static_cast<unsigned>(helpers_.size() + 1);
}

void Team::announce() {
    ++announcements_;
    announcements_.notify_all();
}

void Team::serve(unsigned worker) {
    std::uint64_t served = 0;
    for (std::uint32_t heard = 0; !dismissed_;) {
        linger([&] { return announcements_ != heard; });
        announcements_.wait(heard);
        heard = announcements_;
        if (entrants_++ < closed && std::exchange(served, jobs_) != jobs_) {
            job_(worker);
        }
        --entrants_;
    }
}

void Team::run(Budget& budget, const Work& work) {
    hire();
    if (helpers_.empty()) {
        work(0, budget);
        return;
    }
    std::atomic<bool> stop = false;
    std::atomic<std::uint64_t> helpers_spent = 0;
    std::exception_ptr first_failure;
    const auto guarded = [&](unsigned worker, Budget& own) {
        try {
            work(worker, own.watch(stop));
        } catch (...) {
            if (!stop.exchange(true)) {
                first_failure = std::current_exception();
            }
        }
    };
    job_ = [&](unsigned worker) {
        Budget own;
        guarded(worker, own);
        helpers_spent += own.spent();
    };
    ++jobs_;
    entrants_ -= closed;
    announce();
    Budget own = budget.slice(Budget::unlimited);
    guarded(0, own);
    entrants_ += closed;
    linger([&] { return entrants_ == closed; });
    while (entrants_ != closed) {
        if (budget.exhausted()) {
            stop = true;
        }
        std::this_thread::sleep_for(std::chrono::microseconds{200});
    }
    budget.spend(helpers_spent);
    if (first_failure) {
        std::rethrow_exception(first_failure);
    }
    if (stop) {
        throw BudgetExhausted{};
    }
}

} // namespace nullsat::schema
