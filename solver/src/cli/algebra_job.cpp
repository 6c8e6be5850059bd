#include "solver/src/cli/algebra_job.hpp"

#include "solver/src/cli/files.hpp"
#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/monitor.hpp"

namespace nullsat::cli {

void AlgebraJob::declare(CLI::App& flags) {
    add_flag(flags, "--timeout", {"SECONDS"}, "give up after this time", timeout_);
    add_flag(flags, "--stats", {}, "print statistics on standard error at the end", stats_);
    add_flag(flags, "--quiet", {}, "show no progress on a terminal", quiet_);
    add_flag(flags, "--threads", {"N", 1U << 16U}, "the threads that F4 and lifting may use", threads);
    add_flag(flags, "--certify", {}, "prove a result that was found modulo primes", certify);
}

int AlgebraJob::run(std::string_view goal, const std::function<void()>& work) {
    if (threads < 1 || threads > most_threads) {
        throw UsageError{"--threads takes a number from 1 to " + std::to_string(most_threads)};
    }
    const auto start = std::chrono::steady_clock::now();
    Monitor monitor{{}}; // the engine shows its own progress
    Monitor::interrupt_through(interrupt_);
    monitor.work_begins();
    budget_.watch(interrupt_);
    if (timeout_ > 0) {
        budget_.limit_time(std::chrono::duration<double>{timeout_});
    }
    int status = 1;
    std::string failure;
    bool has_run = true;
    try {
        work();
        status = 0;
    } catch (const UsageError& error) {
        std::tie(status, has_run, failure) = std::tuple{2, false, error.what()};
    } catch (const InputError& error) {
        std::tie(has_run, failure) = std::pair{false, error.what()};
    } catch (const BudgetExhausted&) {
        failure = (interrupt_ ? "interrupted before " : "the time limit ran out before ") + std::string{goal};
    } catch (const Error& error) {
        failure = error.what();
    } catch (const std::bad_alloc&) {
        failure = "out of memory";
    }
    finish();
    if (status != 0) {
        std::cerr << "nullsat: " << failure << '\n';
    }
    if (stats_ && has_run) {
        write_statistics(std::cerr, statistics_, budget_, std::chrono::steady_clock::now() - start);
    }
    return status;
}

notation::System AlgebraJob::read(const std::string& file, Ring& ring, const std::optional<Rational>& integers_modulo,
                                  std::span<const std::string> parameters) {
    const std::unique_ptr<std::istream> in = open_input(file);
    const std::string bytes{std::istreambuf_iterator<char>{*in}, {}};
    if (!quiet_ && can_show_progress()) {
        progress_.emplace(std::cerr, statistics_);
    }
    try {
        return notation::read_system(bytes, ring, integers_modulo, budget_, parameters);
    } catch (const InputError& error) {
        throw InputError{input_name(file) + ": " + error.what()};
    }
}

} // namespace nullsat::cli
