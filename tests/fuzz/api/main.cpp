// The model-based fuzzer of the module interface. docs/testing.md is its guide.
#include "tests/fuzz/api/generator.hpp"
#include "tests/fuzz/api/player.hpp"

#include <array>
#include <cstring>
#include <fstream>
#include <iostream>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace nullsat::fuzz {
namespace {

/// Far above what the budgets of a trace allow, even under sanitizers.
constexpr rlim_t cpu_seconds_per_trace = 20;

[[noreturn]] void play_in_child(const Trace& trace, int pipe_end) {
    const rlimit cpu{cpu_seconds_per_trace, cpu_seconds_per_trace + 1};
    setrlimit(RLIMIT_CPU, &cpu);
    try {
        play(trace);
    } catch (const std::exception& error) {
        _exit(write(pipe_end, error.what(), std::strlen(error.what())) > 0 ? 0 : 1);
    }
    _exit(0);
}

/// What goes wrong, or nothing. A process of its own plays the trace, so that a crash or a hang is only a fault.
std::string fault_of(const Trace& trace) {
    std::array<int, 2> ends{};
    const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
    if (child < 0) {
        throw Error{std::string{"cannot start a process: "} + std::strerror(errno)};
    }
    if (child == 0) {
        play_in_child(trace, ends[1]);
    }
    close(ends[1]);
    std::string fault;
    std::array<char, 256> piece{};
    for (ssize_t count = 0; (count = read(ends[0], piece.data(), piece.size())) > 0;) {
        fault.append(piece.data(), static_cast<std::size_t>(count));
    }
    close(ends[0]);
    int status = 0;
    waitpid(child, &status, 0);
    return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : status != 0 ? "a sanitizer stopped the run" : fault;
}

std::string kind_of(const std::string& fault) {
    return fault.substr(0, fault.find(':'));
}

/// Drops runs of calls, from long ones down to single ones, while the same kind of fault remains.
Trace shrunk(Trace trace, const std::string& kind) {
    for (std::size_t length = trace.calls.size(), before = length; length > 0;) {
        for (std::size_t end = trace.calls.size(); end >= length; end -= length) {
            Trace shorter = trace;
            const auto stop = shorter.calls.begin() + static_cast<std::ptrdiff_t>(end);
            shorter.calls.erase(stop - static_cast<std::ptrdiff_t>(length), stop);
            if (kind_of(fault_of(shorter)) == kind) {
                trace = std::move(shorter);
            }
        }
        if (length > 1 || std::exchange(before, trace.calls.size()) == trace.calls.size()) {
            length /= 2;
        }
    }
    return trace;
}

class Campaign {
public:
    void run(const Trace& trace, const std::string& name) {
        const std::string fault = fault_of(trace);
        ++(fault.empty() ? passed_ : failed_);
        if (fault.empty()) {
            return;
        }
        std::cout << name << " (" << trace.strategy << "): " << fault << std::endl;
        if (fault == strsignal(SIGXCPU)) {
            std::cout << trace << std::endl; // Shrinking it would take hours.
        } else if (++seen_[kind_of(fault)] <= shrunk_per_kind) {
            const Trace small = shrunk(trace, kind_of(fault));
            std::cout << small << "# " << fault_of(small) << '\n' << std::endl;
        }
    }

    [[nodiscard]] int finish() const {
        std::cout << passed_ << " passed, " << failed_ << " failed\n";
        return failed_ == 0 ? 0 : 1;
    }

private:
    static constexpr int shrunk_per_kind = 3;

    std::uint64_t passed_ = 0;
    std::uint64_t failed_ = 0;
    std::map<std::string, int> seen_;
};

int run(std::span<char*> arguments) {
    std::map<std::string, unsigned, std::less<>> flags{{"-runs", 0}, {"-seed", 0}, {"-max_total_time", 0}};
    Campaign campaign;
    for (const std::string argument : arguments) {
        const std::size_t equals = argument.find('=');
        if (const auto flag = flags.find(argument.substr(0, equals)); flag != flags.end()) {
            flag->second = static_cast<unsigned>(std::stoul(argument.substr(equals + 1)));
        } else if (std::ifstream file{argument}; file.is_open()) {
            campaign.run(read_trace(file), argument);
        } else {
            throw InputError{"cannot open " + argument};
        }
    }
    const auto deadline = Budget::Clock::now() + std::chrono::seconds{flags["-max_total_time"]};
    for (unsigned done = 0; done < flags["-runs"] || Budget::Clock::now() < deadline; ++done) {
        const unsigned seed = flags["-seed"] + done;
        campaign.run(generate_trace(seed), "seed " + std::to_string(seed));
    }
    return campaign.finish();
}

} // namespace
} // namespace nullsat::fuzz

int main(int count, char** arguments) try {
    if (count == 1) {
        throw nullsat::UsageError{"nothing to do"};
    }
    return nullsat::fuzz::run({arguments + 1, arguments + count});
} catch (const std::exception& error) {
    std::cerr << error.what() << "\nusage: fuzz_api [-runs=N | -max_total_time=SECONDS] [-seed=N] [TRACE...]\n";
    return 2;
}
