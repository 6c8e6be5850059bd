#include "solver/src/cli/files.hpp"

#include "solver/src/cli/monitor.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

namespace nullsat::cli {
namespace {

bool write_directly(const std::string& path, std::string_view text) {
    std::ofstream file{path, std::ios::binary};
    file << text;
    file.close();
    return !file.fail();
}

} // namespace

std::unique_ptr<std::istream> open_input(const std::string& path) {
    if (path == "-") {
        return std::make_unique<std::istream>(std::cin.rdbuf());
    }
    auto file = std::make_unique<std::ifstream>(path, std::ios::binary);
    const int cause = file->is_open() ? EISDIR : errno;
    if (std::error_code unknown; !file->is_open() || std::filesystem::is_directory(path, unknown)) {
        throw InputError{"cannot read " + path + ": " + std::strerror(cause)};
    }
    return file;
}

std::string input_name(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

void replay_file(const std::string& path, const smtlib::Session::Visitor& visit) {
    const std::unique_ptr<std::istream> in = open_input(path);
    try {
        smtlib::Session{}.replay(*in, visit);
    } catch (const InputError& error) {
        throw InputError{input_name(path) + ": " + error.what()};
    }
}

void write_whole(const std::string& path, std::string_view text) {
    namespace fs = std::filesystem;
    std::error_code unknown;
    // A device or a pipe can only be written to, not replaced.
    const bool is_special = fs::exists(path, unknown) && !fs::is_regular_file(path, unknown);
    const std::string linked = fs::canonical(path, unknown).string();
    const std::string target = linked.empty() ? path : linked;
    const std::string draft = target + "." + std::to_string(getpid()) + ".part";
    if (is_special && !write_directly(path, text)) {
        throw Error{"cannot write " + path + ": " + std::strerror(errno)};
    }
    const SignalHold hold;
    if (!is_special && (!write_directly(draft, text) || std::rename(draft.c_str(), target.c_str()) != 0)) {
        const std::string cause = std::strerror(errno);
        fs::remove(draft, unknown);
        throw Error{"cannot write " + path + ": " + cause};
    }
}

} // namespace nullsat::cli
