#include "solver/src/cli/gb_command.hpp"

#include "core/src/basis/problem.hpp"
#include "core/src/basis/schema/team.hpp"
#include "core/src/text/system.hpp"
#include "core/src/text/writer.hpp"
#include "solver/src/cli/files.hpp"
#include "solver/src/cli/gb_report.hpp"

#include <iterator>
#include <sstream>

namespace nullsat::cli {
namespace {

constexpr unsigned most_gb_threads = 256;

/// The enumerator at the position of `value` among `names`.
template <class Enum, std::size_t Count>
Enum gb_choice(const std::string& flag, const std::string& value, const std::array<std::string_view, Count>& names) {
    const auto found = std::find(names.begin(), names.end(), value);
    if (found == names.end()) {
        std::string known;
        for (const std::string_view name : names) {
            known.append(known.empty() ? "" : name == names.back() ? " or " : ", ").append(name);
        }
        throw UsageError{flag + " takes " + known + ", not `" + value + "`"};
    }
    return static_cast<Enum>(found - names.begin());
}

// 0 stands for Z.
Rational ring_modulus(const std::string& name) {
    if (name == "Z") {
        return 0;
    }
    const bool well_formed =
        name.starts_with("Z/") && name.size() > 2 && name.find_first_not_of("0123456789", 2) == std::string::npos;
    Rational modulus = well_formed ? Rational::parse(name.substr(2)) : Rational{};
    if (modulus < 2) {
        throw UsageError{"--ring takes Z, or Z/N with N at least 2, not `" + name + "`"};
    }
    return modulus;
}

std::vector<Variable> named_variables(std::string names, const Ring& ring) {
    std::replace(names.begin(), names.end(), ',', ' ');
    std::istringstream words{names};
    std::vector<Variable> variables;
    for (std::string name; words >> name;) {
        const std::optional<Variable> variable = ring.find(name);
        if (!variable) {
            throw UsageError{"--eliminate names `" + name + "`, which is not a variable of the input"};
        }
        variables.push_back(*variable);
    }
    if (variables.empty()) {
        throw UsageError{"--eliminate takes variables, separated by commas"};
    }
    return variables;
}

class GbCommand {
public:
    GbCommand(const GbRequest& request, Budget& budget, schema::Statistics& statistics)
        : request_{&request}, statistics_{&statistics}, ring_{gb_choice<Order, 3>("--order", request.order,
                                                                                  {"grevlex", "grlex", "lex"})} {
        options_.algorithm = gb_choice<Algorithm>("--algorithm", request.algorithm, algorithm_names);
        options_.module_order = gb_choice<ModuleOrder, 2>("--module-order", request.module_order, {"pot", "top"});
        options_.certify = request.certify;
        options_.threads = request.threads;
        options_.budget = &budget;
        if (request.threads < 1 || request.threads > most_gb_threads) {
            throw UsageError{"--threads takes a number from 1 to " + std::to_string(most_gb_threads)};
        }
        if (request.syzygies && (request.cofactors || request.eliminate)) {
            throw UsageError{"--syzygies cannot be combined with --cofactors or --eliminate"};
        }
        if (request.timeout_seconds) {
            if (!(*request.timeout_seconds > 0)) {
                throw UsageError{"--timeout takes a positive number of seconds"};
            }
            budget.limit_time(std::chrono::duration<double>{*request.timeout_seconds});
        }
        if (request.ring) {
            integers_modulo_ = ring_modulus(*request.ring);
        }
    }

    void run(std::ostream& out, std::ostream& err) {
        const std::unique_ptr<std::istream> in = open_input(request_->file);
        const std::string bytes{std::istreambuf_iterator<char>{*in}, {}};
        std::optional<ProgressLine> progress;
        if (request_->progress) {
            progress.emplace(err, *statistics_);
        }
        notation::System system = read(bytes);
        options_.modulus = system.scalars.modulus;
        options_.integers = !system.scalars.field;
        const std::optional<std::size_t> length = output_length(system);
        algebra::Problem::Rows rows = solve(std::move(system.generators));
        progress.reset();

        if (options_.algorithm != Algorithm::automatic && options_.algorithm != statistics_->algorithm) {
            err << "nullsat: note: " << request_->algorithm << " does not apply here, so buchberger ran instead\n";
        }
        write(out, std::move(rows), length);
        if (!out.flush()) {
            throw Error{"cannot write the result"};
        }
    }

private:
    notation::System read(const std::string& bytes) {
        try {
            return notation::read_system(bytes, ring_, integers_modulo_, *options_.budget);
        } catch (const InputError& error) {
            throw InputError{input_name(request_->file) + ": " + error.what()};
        }
    }

    [[nodiscard]] std::optional<std::size_t> output_length(const notation::System& system) const {
        const std::size_t rank = system.vectors ? system.generators.front().size() : 1;
        if (request_->syzygies || request_->cofactors) {
            return system.generators.size() + (request_->cofactors ? rank : 0);
        }
        return system.vectors ? std::optional{rank} : std::nullopt;
    }

    algebra::Problem::Rows solve(algebra::Problem::Rows generators) {
        algebra::Problem problem{std::move(generators), options_, *statistics_};
        if (request_->eliminate) {
            problem.eliminate(named_variables(*request_->eliminate, ring_));
        }
        if (request_->syzygies) {
            return problem.syzygies();
        }
        return request_->cofactors ? problem.basis_with_cofactors() : problem.basis();
    }

    void write(std::ostream& out, algebra::Problem::Rows rows, std::optional<std::size_t> length) const {
        std::vector<std::string> spelled(rows.size());
        std::atomic<std::size_t> next = 0;
        Budget unlimited;
        schema::Team{options_.threads}.run(unlimited, [&](unsigned /*worker*/, Budget& /*budget*/) {
            notation::Writer writer{ring_, length};
            for (std::size_t i = next++; i < rows.size(); i = next++) {
                spelled[i] = writer.spell(std::exchange(rows[i], {}));
            }
        });
        notation::Writer{ring_, length}.write(out, options_.modulus, spelled);
    }

    const GbRequest* request_;
    schema::Statistics* statistics_;
    Ring ring_;
    BasisOptions options_;
    std::optional<Rational> integers_modulo_;
};

} // namespace

int run_gb(const GbRequest& request, std::ostream& out, std::ostream& err, const std::atomic<bool>& interrupt) {
    const auto start = std::chrono::steady_clock::now();
    Budget budget;
    budget.watch(interrupt);
    schema::Statistics statistics;
    int status = 1;
    try {
        GbCommand{request, budget, statistics}.run(out, err);
        status = 0;
    } catch (const UsageError& error) {
        err << "nullsat: " << error.what() << '\n';
        return 2;
    } catch (const InputError& error) {
        err << "nullsat: " << error.what() << '\n';
        return 1;
    } catch (const BudgetExhausted&) {
        err << "nullsat: " << (interrupt ? "interrupted" : "the time limit ran out")
            << " before the basis was complete\n";
    } catch (const Error& error) {
        err << "nullsat: " << error.what() << '\n';
    } catch (const std::bad_alloc&) {
        err << "nullsat: out of memory\n";
    }
    if (request.stats) {
        write_statistics(err, statistics, budget, std::chrono::steady_clock::now() - start);
    }
    return status;
}

} // namespace nullsat::cli
