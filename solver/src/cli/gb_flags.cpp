#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/gb_command.hpp"
#include "solver/src/cli/monitor.hpp"

namespace nullsat::cli {
namespace {

struct GbFlags {
    GbRequest request;
    double timeout = 0;
    std::uint64_t threads = 1;
    bool quiet = false;
};

int compute_basis(const GbFlags& given, const std::string& file) {
    GbRequest request = given.request;
    request.file = file;
    request.threads = static_cast<unsigned>(given.threads);
    request.timeout_seconds = given.timeout > 0 ? std::optional{given.timeout} : std::nullopt;
    request.progress = !given.quiet && can_show_progress();
    std::atomic<bool> interrupt = false;
    Monitor monitor{{}}; // the engine shows its own progress
    Monitor::interrupt_through(interrupt);
    monitor.work_begins();
    return run_gb(request, std::cout, std::cerr, interrupt);
}

Job declare_gb(CLI::App& flags) {
    const auto given = std::make_shared<GbFlags>();
    GbRequest& request = given->request;
    add_flag(flags, "--timeout", {"SECONDS"}, "give up after this time", given->timeout);
    add_flag(flags, "--stats", {}, "print statistics on standard error at the end", request.stats);
    add_flag(flags, "--quiet", {}, "show no progress on a terminal", given->quiet);
    add_flag(flags, "--order", {"grevlex|grlex|lex"}, "the monomial order", request.order);
    add_flag(flags, "--algorithm", {"auto|discount|otter|buchberger|f4"}, "the engine", request.algorithm);
    add_flag(flags, "--threads", {"N", 1U << 16U}, "the threads that F4 may use", given->threads);
    add_flag(flags, "--ring", "RING", "take the coefficients from Z or Z/N",
             [&request](std::string_view ring) { request.ring = ring; });
    add_flag(flags, "--module-order", {"pot|top"}, "compare vectors by position or by term first",
             request.module_order);
    add_flag(flags, "--eliminate", "VARS", "eliminate these variables, separated by commas",
             [&request](std::string_view names) { request.eliminate = names; });
    add_flag(flags, "--cofactors", {}, "write each element in terms of the input", request.cofactors);
    add_flag(flags, "--syzygies", {}, "compute the syzygies of the input", request.syzygies);
    add_flag(flags, "--certify", {}, "prove a basis that was found modulo primes", request.certify);
    return [given](std::span<const std::string> files) { return compute_basis(*given, files[0]); };
}

} // namespace

extern const Subcommand gb_subcommand{
    "gb", "[FILE.ms]", 0, 1, "Print the reduced Groebner basis of a system in msolve's format.", declare_gb};

} // namespace nullsat::cli
