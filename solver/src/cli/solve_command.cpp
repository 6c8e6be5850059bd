#include "core/src/basis/solving/solve.hpp"
#include "solver/src/cli/algebra_job.hpp"
#include "solver/src/cli/files.hpp"
#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/solve_output.hpp"

namespace nullsat::cli {
namespace {

struct SolveFlags {
    AlgebraJob job;
    std::uint64_t digits = 10;
    bool json = false;
};

void print_solutions(SolveFlags& given, const std::string& file) {
    AlgebraJob& job = given.job;
    Ring ring;
    notation::System system = job.read(file, ring);
    if (system.vectors) {
        throw InputError{input_name(file) +
                         ": expected polynomials, found vectors; a list of polynomials ends in `]:`"};
    }
    SolveOptions options{{}, job.certify, static_cast<unsigned>(job.threads), &job.budget()};
    while (options.unknowns.size() < ring.size()) {
        options.unknowns.push_back(ring.at(static_cast<VariableIndex>(options.unknowns.size())));
    }
    std::vector<Polynomial> equations;
    for (std::vector<Polynomial>& row : system.generators) {
        equations.push_back(std::move(row.front()));
    }
    std::string text;
    if (system.scalars.modulus.is_zero()) {
        const Solutions solutions = solving::solve(equations, options, job.statistics());
        job.statistics().phase = "refining";
        const SolutionPrinter printer{solutions, static_cast<std::uint32_t>(given.digits), job.budget()};
        text = given.json ? printer.json() : printer.text();
    } else {
        const PrimeField field{system.scalars.modulus};
        std::vector<FieldPolynomial> images(equations.size());
        std::transform(equations.begin(), equations.end(), images.begin(),
                       [&](const auto& p) { return field.image(p); });
        const FieldSolutions solutions = solving::solve(field, images, options, job.statistics());
        text = given.json ? field_json(solutions, field) : field_text(solutions);
    }
    job.finish();
    std::cout << text;
}

Job declare_solve(CLI::App& flags) {
    const auto given = std::make_shared<SolveFlags>();
    given->job.declare(flags);
    add_flag(flags, "--digits", {"N", 100'000}, "the places that a decimal shows", given->digits);
    add_flag(flags, "--json", {}, "print one JSON object", given->json);
    return [given](std::span<const std::string> files) {
        return given->job.run("the solutions were found", [&] { print_solutions(*given, files[0]); });
    };
}

} // namespace

extern const Subcommand solve_subcommand{
    "solve",
    "[FILE.ms]",
    0,
    1,
    "Print the dimension of a system in msolve's format, and its solutions if they are finitely many.",
    declare_solve};

} // namespace nullsat::cli
