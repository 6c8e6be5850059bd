#include "solver/src/cli/gb_command.hpp"

#include "solver/src/cli/gb_order.hpp"
#include "solver/src/cli/gb_output.hpp"

#include <cstring>
#include <fstream>
#include <iostream>

namespace nullsat::cli {
namespace {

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

std::vector<std::string> names_after(const std::string& flag, const std::optional<std::string>& list) {
    std::vector<std::string> names = listed_names(list.value_or(""));
    if (list && names.empty()) {
        throw UsageError{flag + " takes names, separated by commas"};
    }
    return names;
}

class GbCommand {
public:
    GbCommand(const GbRequest& request, AlgebraJob& job)
        : request_{&request}, job_{&job}, order_{request.order}, ring_{order_.last()} {
        const auto* algorithm = std::find(algorithm_names.begin(), algorithm_names.end(), request.algorithm);
        options_.algorithm = static_cast<Algorithm>(algorithm - algorithm_names.begin());
        options_.module_order = request.module_order == "top" ? ModuleOrder::top : ModuleOrder::pot;
        options_.certify = job.certify;
        options_.threads = static_cast<unsigned>(job.threads);
        options_.budget = &job.budget();
        if (request.syzygies && (request.cofactors || request.eliminate)) {
            throw UsageError{"--syzygies cannot be combined with --cofactors or --eliminate"};
        }
    }

    void run() {
        const auto integers_modulo = request_->ring ? std::optional{ring_modulus(*request_->ring)} : std::nullopt;
        notation::System system =
            job_->read(request_->file, ring_, integers_modulo, names_after("--parameters", request_->parameters));
        options_.modulus = system.scalars.modulus;
        options_.integers = !system.scalars.field;
        options_.parameters = system.parameters;
        options_.blocks = order_.blocks(ring_, system.variables);

        BasisPrinter printer{nullptr, notation::Format{ring_, system.variables}, options_.modulus};
        printer.format.length = output_length(system);
        printer.leads_only = request_->leads_only;
        printer.as_msolve = request_->as_msolve && !printer.format.length && !integers_modulo && !request_->parameters;
        std::vector<Variable> eliminated = named_variables();
        if (const std::size_t count = first_block(system);
            count > 0 && printer.as_msolve && options_.modulus.is_zero()) {
            // Over Q, msolve prints only what is free of the first block.
            for (; printer.dropped < count; ++printer.dropped) {
                eliminated.push_back(ring_.at(static_cast<VariableIndex>(printer.dropped)));
            }
        } else if (count > 0) {
            options_.blocks = {{count, ring_.order()}};
        }

        algebra::Problem problem{std::move(system.generators), options_, job_->statistics()};
        problem.define(std::move(system.reciprocals));
        problem.eliminate(eliminated);
        const algebra::Problem::Result result = request_->syzygies    ? problem.syzygies()
                                                : request_->cofactors ? problem.basis_with_cofactors()
                                                                      : problem.basis();
        job_->finish();
        if (options_.algorithm != Algorithm::automatic && options_.algorithm != job_->statistics().algorithm) {
            std::cerr << "nullsat: note: " << request_->algorithm
                      << " does not apply here, so buchberger ran instead\n";
        }
        printer.result = &result;
        write(printer);
    }

private:
    [[nodiscard]] std::optional<std::size_t> output_length(const notation::System& system) const {
        const std::size_t rank = system.vectors ? system.generators.front().size() : 1;
        if (request_->syzygies || request_->cofactors) {
            return system.generators.size() + (request_->cofactors ? rank : 0);
        }
        return system.vectors ? std::optional{rank} : std::nullopt;
    }

    [[nodiscard]] std::vector<Variable> named_variables() const {
        std::vector<Variable> variables;
        for (const std::string& name : names_after("--eliminate", request_->eliminate)) {
            const std::optional<Variable> variable = ring_.find(name);
            if (!variable) {
                throw UsageError{"--eliminate names `" + name + "`, which is not a variable of the input"};
            }
            variables.push_back(*variable);
        }
        return variables;
    }

    [[nodiscard]] std::size_t first_block(const notation::System& system) const {
        if (request_->first_block >= system.variables) {
            throw UsageError{"-e takes a number below that of the variables, " + std::to_string(system.variables)};
        }
        if (request_->first_block > 0 && !options_.blocks.empty()) {
            throw UsageError{"-e cannot be combined with blocks in --order"};
        }
        return request_->first_block;
    }

    // A file is opened only now, so that a failure before leaves it as it was.
    void write(const BasisPrinter& printer) const {
        std::ofstream file;
        if (request_->output) {
            file.open(*request_->output, std::ios::binary);
        }
        std::ostream& out = request_->output ? file : std::cout;
        if (out) {
            printer.print(out, options_.threads);
        }
        if (!out.flush()) {
            throw Error{request_->output ? "cannot write " + *request_->output + ": " + std::strerror(errno)
                                         : "cannot write the result"};
        }
    }

    const GbRequest* request_;
    AlgebraJob* job_;
    OrderText order_;
    Ring ring_;
    BasisOptions options_;
};

} // namespace

void run_gb(const GbRequest& request, AlgebraJob& job) {
    GbCommand{request, job}.run();
}

} // namespace nullsat::cli
