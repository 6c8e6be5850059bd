#include "solver/src/cli/certificates.hpp"
#include "solver/src/cli/gb_command.hpp"
#include "solver/src/cli/help.hpp"
#include "solver/src/cli/monitor.hpp"
#include "solver/src/cli/solve.hpp"
#include "solver/src/cli/split.hpp"

#include <csignal>
#include <iostream>

namespace nullsat::cli {
namespace {

int compute_basis(const Invocation& invocation) {
    const smtlib::Options& options = invocation.options;
    const auto if_given = [](const std::string& text) { return text.empty() ? std::nullopt : std::optional{text}; };
    const GbRequest request{.file = invocation.files[0],
                            .order = options.order,
                            .algorithm = options.algorithm,
                            .threads = static_cast<unsigned>(options.threads),
                            .ring = if_given(options.ring),
                            .module_order = options.module_order,
                            .eliminate = if_given(options.eliminate),
                            .cofactors = options.cofactors,
                            .syzygies = options.syzygies,
                            .certify = options.certify,
                            .timeout_seconds = options.timeout > 0 ? std::optional{options.timeout} : std::nullopt,
                            .stats = options.stats,
                            .progress = shows_progress(options)};
    std::atomic<bool> interrupt = false;
    smtlib::Options quiet;
    quiet.quiet = true; // the engine shows its own progress
    Monitor monitor{quiet};
    Monitor::interrupt_through(interrupt);
    monitor.work_begins();
    return run_gb(request, std::cout, std::cerr, interrupt);
}

int dispatch(const Invocation& invocation) {
    const smtlib::Options& options = invocation.options;
    if (options.help || options.man || options.version) {
        std::cout << (options.help  ? help_text(*invocation.subcommand)
                      : options.man ? manual_page()
                                    : "nullsat " NULLSAT_VERSION "\n");
        return 0;
    }
    switch (invocation.subcommand->use) {
    case smtlib::in_gb:
        return compute_basis(invocation);
    case smtlib::in_verify:
        run_verify(invocation, std::cout);
        return 0;
    case smtlib::in_split:
        run_split(invocation, std::cout);
        return 0;
    default:
        return run_solve(invocation, std::cout, std::cerr);
    }
}

int complain(int status, const char* message) {
    std::cerr << "nullsat: " << message << (status == 2 ? "\nSee 'nullsat --help'.\n" : "\n");
    return status;
}

} // namespace
} // namespace nullsat::cli

int main(int argc, char** argv) {
    using namespace nullsat;
    std::ios::sync_with_stdio(false);
    // A closed pipe or a full quota should be a failed write, which is reported.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    cli::exit_cleanly_without_memory();
    try {
        const int status =
            cli::dispatch(cli::parse_arguments(std::vector<std::string_view>(argv + std::min(argc, 1), argv + argc)));
        if (status == 0 && !std::cout.flush()) {
            throw smtlib::OutputError{};
        }
        return status;
    } catch (const UsageError& error) {
        return cli::complain(2, error.what());
    } catch (const smtlib::OutputError& error) {
        return cli::complain(1, (error.what() + (": " + std::generic_category().message(errno))).c_str());
    } catch (const std::bad_alloc&) {
        return cli::complain(1, "out of memory");
    } catch (const std::exception& error) {
        return cli::complain(1, error.what());
    }
}
