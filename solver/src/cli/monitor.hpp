#pragma once

#include "solver/src/smtlib/session.hpp"

#include <csignal>

namespace nullsat::cli {

/// The process's signals: Ctrl-C, the limit on the whole run, and the progress line. One may exist at a time.
class Monitor : public smtlib::Observer {
public:
    struct Settings {
        double run_timeout = 0;
        bool json = false;
        bool progress = false;
    };

    explicit Monitor(const Settings& settings);
    Monitor(const Monitor&) = delete;
    Monitor& operator=(const Monitor&) = delete;
    ~Monitor() override;

    /// During work, Ctrl-C sets `flag`. At other times, or when pressed again, it ends the process.
    static void interrupt_through(std::atomic<bool>& flag);
    void work_begins() override;
    void work_ends() override;
};

/// Holds back the signals that end the process, so that a file is written whole or not at all.
class SignalHold {
public:
    SignalHold();
    SignalHold(const SignalHold&) = delete;
    SignalHold& operator=(const SignalHold&) = delete;
    ~SignalHold();

private:
    sigset_t previous_{};
};

/// GMP and FLINT cannot recover from a refusal of memory. This ends the process with a message, and not by a signal.
void exit_cleanly_without_memory();

/// Whether standard error is a terminal.
bool can_show_progress();

} // namespace nullsat::cli
