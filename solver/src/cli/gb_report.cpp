#include "solver/src/cli/gb_report.hpp"

#include "core/src/basis/f4/kernel.hpp"

#include <iomanip>
#include <ostream>

namespace nullsat::cli {
namespace {

std::string progress_text(const schema::Statistics& statistics, std::chrono::seconds elapsed) {
    std::string text = std::to_string(elapsed.count()) + " s, " + statistics.phase.load();
    const auto add = [&](std::uint64_t count, const char* before, const char* after) {
        text += count == 0 ? "" : before + std::to_string(count) + after;
    };
    add(statistics.degree, ", degree ", "");
    add(statistics.basis_size, ", ", " elements");
    add(statistics.pairs_waiting, ", ", " pairs left");
    add(statistics.primes, ", ", " primes");
    return text;
}

void show_progress(std::ostream& terminal, const schema::Statistics& statistics, const std::future<void>& finished) {
    using namespace std::chrono_literals;
    constexpr std::string_view erase_line = "\r\x1b[K";
    const auto start = std::chrono::steady_clock::now();
    if (finished.wait_for(2s) == std::future_status::ready) {
        return;
    }
    do {
        const auto elapsed = std::chrono::duration_cast<std::chrono::seconds>(std::chrono::steady_clock::now() - start);
        terminal << erase_line << progress_text(statistics, elapsed) << std::flush;
    } while (finished.wait_for(250ms) != std::future_status::ready);
    terminal << erase_line << std::flush;
}

} // namespace

ProgressLine::ProgressLine(std::ostream& terminal, const schema::Statistics& statistics)
    : ticker_{std::async(std::launch::async, show_progress, std::ref(terminal), std::cref(statistics),
                         finished_.get_future())} {}

ProgressLine::~ProgressLine() {
    finished_.set_value();
    ticker_.wait();
}

void write_statistics(std::ostream& out, const schema::Statistics& statistics, const Budget& budget,
                      std::chrono::duration<double> elapsed) {
    const auto line = [&](const char* name, const auto& value) { out << name << ": " << value << '\n'; };
    line("algorithm", algorithm_names[static_cast<std::size_t>(statistics.algorithm.load())]);
    line("basis-size", statistics.basis_size);
    if (statistics.pairs_reduced > 0) {
        line("pairs-reduced", statistics.pairs_reduced);
        line("zero-reductions", statistics.zero_reductions);
    }
    if (statistics.matrices > 0) {
        line("kernel", f4::available_kernels().front()->name);
        line("matrices", statistics.matrices);
        line("largest-matrix", std::to_string(statistics.most_rows) + "x" + std::to_string(statistics.most_columns));
    }
    if (statistics.primes > 0) {
        line("primes", statistics.primes);
        line("unlucky-primes", statistics.unlucky_primes);
    }
    if (statistics.fglm_dimension > 0) {
        line("fglm-dimension", statistics.fglm_dimension);
    }
    line("steps", budget.spent());
    out << "seconds: " << std::fixed << std::setprecision(3) << elapsed.count() << '\n';
}

} // namespace nullsat::cli
