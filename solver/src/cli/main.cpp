#include "solver/src/cli/gb_command.hpp"
#include "solver/src/cli/help.hpp"
#include "solver/src/cli/monitor.hpp"
#include "solver/src/cli/solve.hpp"
#include "solver/src/cli/split.hpp"

#include <csignal>
#include <iostream>

namespace nullsat::cli {
namespace {

int dispatch(const Invocation& invocation) {
    const smtlib::Options& options = invocation.options;
    if (options.help || options.man || options.version) {
        std::cout << (options.help  ? help_text(*invocation.subcommand)
                      : options.man ? manual_page()
                                    : "nullsat " NULLSAT_VERSION "\n");
        return 0;
    }
    switch (invocation.subcommand->use) {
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
