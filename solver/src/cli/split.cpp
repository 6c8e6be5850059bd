// The subcommand `split`.
#include "solver/src/cli/cubes.hpp"
#include "solver/src/cli/files.hpp"
#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/monitor.hpp"

#include <filesystem>

namespace nullsat::cli {
namespace {

namespace fs = std::filesystem;

// Cubes of two splits in one folder would be taken for one cover.
void prepare_folder(const std::string& folder) {
    std::error_code fault;
    fs::create_directories(folder, fault);
    for (const fs::directory_entry& entry : fault ? fs::directory_iterator{} : fs::directory_iterator{folder, fault}) {
        if (const std::string name = entry.path().filename(); name.starts_with("cube-") && name.ends_with(".smt2")) {
            throw Error{folder + " already holds cubes; remove them or choose another folder"};
        }
    }
    if (fault) {
        throw Error{"cannot write to " + folder + ": " + fault.message()};
    }
}

std::vector<std::string> write_cubes(const std::string& folder, const std::string& problem,
                                     std::span<const Cube> cubes) {
    const std::string total = std::to_string(cubes.size());
    std::vector<std::string> paths;
    try {
        for (const Cube& cube : cubes) {
            std::string number = std::to_string(paths.size() + 1);
            std::string text = "; cube " + number + " of ";
            text.append(total).append("\n").append(problem);
            for (const std::string& condition : cube) {
                text += "(assert " + condition + ")\n";
            }
            number.insert(0, total.size() - number.size(), '0');
            paths.push_back(fs::path{folder} / ("cube-" + number + ".smt2"));
            write_whole(paths.back(), text + "(check-sat)\n");
        }
    } catch (...) {
        // Some of the cubes could all be unsat although the problem is sat.
        for (const std::string& path : paths) {
            std::remove(path.c_str());
        }
        throw;
    }
    return paths;
}

struct SplitFlags {
    std::uint64_t cubes = 0;
    std::string out;
};

/// Lists the files that it wrote. After an error it leaves none.
int run_split(const SplitFlags& given, const std::string& file) {
    if (given.cubes == 0 || given.out.empty()) {
        throw UsageError{"expected nullsat split FILE.smt2 --cubes N --out DIR"};
    }
    std::string problem;
    std::vector<Cube> cubes;
    replay_file(file, [&](const smtlib::Context& context, std::span<const term::Ref> formulas) {
        const smtlib::Printer printer{context, formulas};
        problem += printer.preamble();
        for (const term::Ref formula : formulas) {
            problem += "(assert " + printer.text(formula) + ")\n";
        }
        cubes = make_cubes(context.store(), formulas, printer, given.cubes);
        return false;
    });
    prepare_folder(given.out);
    std::vector<std::string> paths;
    {
        const SignalHold hold;
        paths = write_cubes(given.out, problem, cubes);
    }
    for (const std::string& path : paths) {
        std::cout << path << '\n';
    }
    return 0;
}

Job declare_split(CLI::App& flags) {
    const auto given = std::make_shared<SplitFlags>();
    add_flag(flags, "--cubes", {"N", 1U << 16U}, "the number of files to write", given->cubes);
    add_flag(flags, "--out", {"DIR"}, "the folder to write them in", given->out);
    return [given](std::span<const std::string> files) { return run_split(*given, files[0]); };
}

} // namespace

extern const Subcommand split_subcommand{.word = "split",
                                         .operands = "FILE.smt2 --cubes N --out DIR",
                                         .fewest_files = 1,
                                         .most_files = 1,
                                         .help = "Write independent problems that together cover the first check.",
                                         .declare = declare_split};

} // namespace nullsat::cli
