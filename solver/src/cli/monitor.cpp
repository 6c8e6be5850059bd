#include "solver/src/cli/monitor.hpp"

#include "core/src/real/allocation.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <ctime>

namespace nullsat::cli {
namespace {

constexpr std::int64_t tick_ms = 50;
constexpr std::int64_t quiet_seconds = 2;
constexpr std::int64_t idle = -1;

/// Signal handlers can reach nothing but static storage.
struct {
    std::atomic<std::atomic<bool>*> interrupt;
    std::atomic<std::int64_t> work_start_ms{idle};
    std::atomic<std::int64_t> shown_seconds;
    std::atomic<std::int64_t> deadline_ms;
    std::atomic<bool> progress;
    std::atomic<bool> json;
} signal_state;

std::int64_t now_ms() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
}

bool put(int descriptor, std::string_view text) {
    return write(descriptor, text.data(), text.size()) >= 0;
}

void erase_progress() {
    if (signal_state.shown_seconds.exchange(0) != 0) {
        put(STDERR_FILENO, "\r\033[K");
    }
}

void on_tick(int /*signal*/) {
    const int saved_errno = errno;
    const std::int64_t now = now_ms();
    if (signal_state.deadline_ms != 0 && now >= signal_state.deadline_ms) {
        erase_progress();
        _exit(put(STDOUT_FILENO, signal_state.json ? "{\"status\":\"timeout\"}\n" : "timeout\n") ? 0 : 1);
    }
    const std::int64_t start = signal_state.work_start_ms;
    const std::int64_t seconds = start == idle ? 0 : (now - start) / 1000;
    if (signal_state.progress && seconds >= quiet_seconds && signal_state.shown_seconds.exchange(seconds) != seconds) {
        std::array<char, 20> digits{};
        const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), seconds).ptr;
        put(STDERR_FILENO, "\rworking for ");
        put(STDERR_FILENO, {digits.data(), end});
        put(STDERR_FILENO, " s; Ctrl-C gives up ");
    }
    errno = saved_errno;
}

void on_interrupt(int signal) {
    std::atomic<bool>* flag = signal_state.interrupt;
    if (signal_state.work_start_ms == idle || flag == nullptr || flag->exchange(true)) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

void* granted(void* block) {
    if (block == nullptr) {
        put(STDERR_FILENO, "nullsat: out of memory\n");
        _exit(1);
    }
    return block;
}

void install(int signal, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, nullptr);
}

void tick_every(std::int64_t milliseconds) {
    const timeval period{0, static_cast<suseconds_t>(milliseconds * 1000)};
    const itimerval timer{period, period};
    setitimer(ITIMER_REAL, &timer, nullptr);
}

} // namespace

Monitor::Monitor(const Settings& settings) {
    signal_state.json = settings.json;
    signal_state.progress = settings.progress;
    signal_state.deadline_ms =
        settings.run_timeout > 0 ? now_ms() + static_cast<std::int64_t>(settings.run_timeout * 1000) : 0;
    install(SIGINT, on_interrupt);
    if (signal_state.progress || signal_state.deadline_ms != 0) {
        install(SIGALRM, on_tick);
        tick_every(tick_ms);
    }
}

Monitor::~Monitor() {
    tick_every(0);
    signal_state.interrupt = nullptr;
}

void Monitor::interrupt_through(std::atomic<bool>& flag) {
    signal_state.interrupt = &flag;
}

void Monitor::work_begins() {
    signal_state.work_start_ms = now_ms();
}

void Monitor::work_ends() {
    signal_state.work_start_ms = idle;
    erase_progress();
}

SignalHold::SignalHold() {
    sigset_t endings;
    sigemptyset(&endings);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGALRM}) {
        sigaddset(&endings, signal);
    }
    sigprocmask(SIG_BLOCK, &endings, &previous_);
}

SignalHold::~SignalHold() {
    sigprocmask(SIG_SETMASK, &previous_, nullptr);
}

void exit_cleanly_without_memory() {
    constexpr auto allocate = [](std::size_t size) { return granted(std::malloc(size)); };
    mp_set_memory_functions(
        allocate, [](void* block, std::size_t, std::size_t size) { return granted(std::realloc(block, size)); },
        nullptr);
    real::allocate_through(
        allocate, [](std::size_t count, std::size_t size) { return granted(std::calloc(count, size)); },
        [](void* block, std::size_t size) { return granted(std::realloc(block, size)); });
}

bool can_show_progress() {
    return isatty(STDERR_FILENO) != 0;
}

} // namespace nullsat::cli
