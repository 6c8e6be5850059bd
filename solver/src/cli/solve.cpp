#include "solver/src/cli/solve.hpp"

#include "solver/src/cli/files.hpp"
#include "solver/src/cli/monitor.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <istream>

namespace nullsat::cli {
namespace {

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
    Monitor monitor{invocation.options};
    smtlib::Session& session = start_session(invocation.options, monitor);
    Monitor::interrupt_through(session.interrupt_flag());
    session.run(*open_input(path), out);
    if (invocation.options.stats) {
        err << session.replies().statistics(with_resources(session.statistics())) << '\n';
    }
    if (session.commands() + session.errors() == 0 && (path != "-" || isatty(STDIN_FILENO) == 0)) {
        throw InputError{input_name(path) + " holds no command"};
    }
    return session.errors() == 0 ? 0 : 1;
}

} // namespace nullsat::cli
