// Stands in for libFuzzer with any compiler: replays files and folders, then tries seeded mutations of them.
#include "tests/fuzz/readers/target.hpp"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <span>
#include <vector>

#include <unistd.h>

namespace nullsat::fuzz {
namespace {

std::string_view running_input; // A signal handler has no other way to reach it.

void show_input(int signal) {
    constexpr std::string_view heading = "the input was:\n";
    [[maybe_unused]] const bool shown = write(STDERR_FILENO, heading.data(), heading.size()) > 0 &&
                                        write(STDERR_FILENO, running_input.data(), running_input.size()) >= 0;
    _exit(128 + signal);
}

void run(std::string_view input) {
    running_input = input;
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(input.data()), input.size());
}

std::vector<std::string> read_inputs(const std::filesystem::path& path) {
    std::vector<std::filesystem::path> files{path};
    if (std::filesystem::is_directory(path)) {
        files.assign(std::filesystem::directory_iterator{path}, {});
        std::sort(files.begin(), files.end());
    }
    std::vector<std::string> inputs;
    for (const std::filesystem::path& file : files) {
        std::ifstream in{file, std::ios::binary};
        require(in.is_open(), "each input can be opened");
        inputs.emplace_back(std::istreambuf_iterator<char>{in}, std::istreambuf_iterator<char>{});
    }
    return inputs;
}

class Mutator {
public:
    Mutator(std::vector<std::string> inputs, std::uint64_t seed) : inputs_{std::move(inputs)}, random_{seed} {}

    std::string next() {
        std::string text = inputs_[below(inputs_.size())];
        for (std::size_t edits = 1 + below(3); edits > 0; --edits) {
            const std::string& donor = inputs_[below(inputs_.size())];
            const std::size_t kind = below(8);
            if (kind == 0) {
                text.replace(below(text.size() + 1), below(2), 1, static_cast<char>(below(256)));
            } else if (kind == 1) {
                text.replace(below(text.size() + 1), below(30), donor.substr(below(donor.size() + 1), below(30)));
            } else {
                // Word for word, so that most inputs get past the scanner.
                const auto [place, length] = word(text);
                const auto [from, count] = word(donor);
                text.replace(place, length,
                             kind == 2 ? std::to_string(random_() >> below(64)) : donor.substr(from, count));
            }
        }
        return text;
    }

private:
    std::size_t below(std::size_t bound) { return random_() % bound; }

    std::pair<std::size_t, std::size_t> word(const std::string& text) {
        constexpr std::string_view breaks = " \n(),^#";
        const std::size_t inside = std::min(text.find_first_not_of(breaks, below(text.size() + 1)), text.size());
        const std::size_t start = text.find_last_of(breaks, inside) + 1;
        return {start, std::min(text.find_first_of(breaks, inside), text.size()) - start};
    }

    std::vector<std::string> inputs_;
    std::mt19937_64 random_;
};

} // namespace
} // namespace nullsat::fuzz

int main(int count, char** arguments) {
    using namespace nullsat::fuzz;
    for (const int signal : {SIGABRT, SIGSEGV, SIGFPE, SIGTERM}) {
        std::signal(signal, show_input);
    }
    std::uint64_t runs = 0;
    std::uint64_t seed = 1;
    std::vector<std::string> inputs;
    for (const std::string argument : std::span{arguments + 1, arguments + count}) {
        if (argument.starts_with("-runs=") || argument.starts_with("-seed=")) {
            (argument[1] == 'r' ? runs : seed) = std::stoull(argument.substr(argument.find('=') + 1));
        } else {
            const std::vector<std::string> more = read_inputs(argument);
            inputs.insert(inputs.end(), more.begin(), more.end());
        }
    }
    if (inputs.empty()) {
        std::cerr << "usage: " << arguments[0] << " [-runs=N] [-seed=N] FILE|FOLDER...\n";
        return 2;
    }
    std::for_each(inputs.begin(), inputs.end(), run);
    Mutator mutator{inputs, seed};
    for (std::uint64_t done = 0; done < runs; ++done) {
        run(mutator.next());
    }
    std::cout << inputs.size() << " inputs and " << runs << " mutations passed\n";
}
