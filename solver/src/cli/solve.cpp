#include "solver/src/cli/solve.hpp"

#include "solver/src/cli/certificates.hpp"
#include "solver/src/cli/files.hpp"
#include "solver/src/cli/monitor.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <istream>

namespace nullsat::cli {
namespace {

/// Also makes the certificate, if one is wanted.
class CertifyingMonitor final : public Monitor {
public:
    explicit CertifyingMonitor(const smtlib::Options& options) : Monitor{options}, options_{options} {}

    void answered(const smtlib::Session& session) override {
        if (options_.certificate.empty() || tried_ || session.answer() != Answer::unsat) {
            return;
        }
        // The answer may have come from another module, and a basis can be out of reach.
        constexpr std::uint64_t default_steps = 500'000'000;
        const bool is_limited = options_.timeout > 0 || options_.steps > 0;
        tried_ = true;
        work_begins();
        obstacle_ = write_certificate(session, options_.certificate,
                                      session.budget(is_limited ? Budget::unlimited : default_steps));
        work_ends();
    }

    void explain_absence(std::ostream& err) const {
        if (!options_.certificate.empty() && obstacle_) {
            err << "nullsat: no certificate: " << *obstacle_ << '\n';
        }
    }

private:
    const smtlib::Options& options_;
    bool tried_ = false;
    std::optional<std::string> obstacle_ = "no check said unsat";
};

Statistics with_resources(Statistics statistics) {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const auto milliseconds = [](timeval time) {
        return static_cast<std::uint64_t>(time.tv_sec * 1000 + time.tv_usec / 1000);
    };
    statistics["cpu-ms"] = milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime);
    statistics["peak-memory-mb"] = static_cast<std::uint64_t>(usage.ru_maxrss) / 1024;
    return statistics;
}

/// The session is never freed: the process is about to end, and the system takes the memory back far faster.
smtlib::Session& start_session(const smtlib::Options& options, smtlib::Observer& observer) {
    try {
        static smtlib::Session* volatile kept = nullptr; // so that leak checkers find it reachable
        kept = new smtlib::Session{options, {}, &observer};
        return *kept;
    } catch (const InputError& error) {
        throw UsageError{error.what()};
    }
}

} // namespace

int run_solve(const Invocation& invocation, std::ostream& out, std::ostream& err) {
    const std::string& path = invocation.files[0];
    CertifyingMonitor monitor{invocation.options};
    smtlib::Session& session = start_session(invocation.options, monitor);
    Monitor::interrupt_through(session.interrupt_flag());
    session.run(*open_input(path), out);
    monitor.explain_absence(err);
    if (invocation.options.stats) {
        err << session.replies().statistics(with_resources(session.statistics())) << '\n';
    }
    if (session.commands() + session.errors() == 0 && (path != "-" || isatty(STDIN_FILENO) == 0)) {
        throw InputError{input_name(path) + " holds no command"};
    }
    return session.errors() == 0 ? 0 : 1;
}

} // namespace nullsat::cli
