#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/gb_command.hpp"

namespace nullsat::cli {
namespace {

struct GbFlags {
    AlgebraJob job;
    GbRequest request;
    std::optional<std::string> file;
};

void declare_msolve_flags(CLI::App& flags, GbFlags& given) {
    GbRequest& request = given.request;
    const auto add = [&](const std::string& names, std::string_view argument, std::string_view help, FlagReader read) {
        return add_flag(flags, names, argument, help, [&request, read = std::move(read)](std::string_view value) {
            request.as_msolve = true;
            read(value);
        });
    };
    add("-f,--file", "FILE", "as in msolve, whose flags also select its format: the input",
        [&given](std::string_view path) { given.file = path; });
    add("-o,--output-file", "FILE", "as in msolve: write here",
        [&request](std::string_view path) { request.output = path; });
    add("-g,--groebner-basis", "1|2", "as in msolve: print the leading terms, or the basis",
        [&request](std::string_view what) {
            if (what != "1" && what != "2") {
                throw InputError{"expected 1 or 2; for solutions, run 'nullsat solve'"};
            }
            request.leads_only = what == "1";
        });
    add("-e,--elimination", "N", "as in msolve: order by the first N variables first",
        [&request](std::string_view count) { smtlib::read_value(count, {"N"}, request.first_block); });
    hide(add("-t", "N", {}, [&given](std::string_view count) { smtlib::read_value(count, {"N"}, given.job.threads); }));
    // These tune msolve, or concern its solutions.
    for (const char* names :
         {"-v,--verbose", "-l,--linear-algebra", "-r,--reduce-gb", "-L,--lifting-mulmat", "-p,--precision",
          "-P,--parametrization", "--random-seed", "-c", "-d", "-m", "-q", "-s", "-u"}) {
        hide(add(names, "N", {}, [](std::string_view /*value*/) {}));
    }
}

Job declare_gb(CLI::App& flags) {
    const auto given = std::make_shared<GbFlags>();
    GbRequest& request = given->request;
    given->job.declare(flags);
    add_flag(flags, "--order", {"ORDER"}, "grevlex, grlex, lex, or blocks such as 'lex(s,t),grevlex'", request.order);
    add_flag(flags, "--algorithm", {"auto|discount|otter|buchberger|f4"}, "the engine", request.algorithm);
    add_flag(flags, "--ring", "RING", "take the coefficients from Z or Z/N",
             [&request](std::string_view ring) { request.ring = ring; });
    add_flag(flags, "--parameters", "NAMES", "take the coefficients from Q(a, b), given a,b",
             [&request](std::string_view names) { request.parameters = names; });
    add_flag(flags, "--module-order", {"pot|top"}, "compare vectors by position or by term first",
             request.module_order);
    add_flag(flags, "--eliminate", "VARS", "eliminate these variables, separated by commas",
             [&request](std::string_view names) { request.eliminate = names; });
    add_flag(flags, "--cofactors", {}, "write each element in terms of the input", request.cofactors);
    add_flag(flags, "--syzygies", {}, "compute the syzygies of the input", request.syzygies);
    declare_msolve_flags(flags, *given);
    return [given](std::span<const std::string> files) {
        if (given->file && files[0] != "-") {
            throw UsageError{"expected one file, found `" + *given->file + "` and `" + files[0] + "`"};
        }
        given->request.file = given->file.value_or(files[0]);
        return given->job.run("the basis was complete", [&] { run_gb(given->request, given->job); });
    };
}

} // namespace

extern const Subcommand gb_subcommand{
    "gb", "[FILE.ms]", 0, 1, "Print the reduced Groebner basis of a system in msolve's format.", declare_gb};

} // namespace nullsat::cli
