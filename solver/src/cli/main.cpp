#include "solver/src/cli/arguments.hpp"
#include "solver/src/cli/monitor.hpp"

#include <csignal>
#include <iostream>

namespace nullsat::cli {
namespace {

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
        const int status = cli::run_arguments(std::vector<std::string>(argv, argv + argc));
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
