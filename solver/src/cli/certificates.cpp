#include "solver/src/cli/certificates.hpp"

#include "core/src/text/text.hpp"
#include "solver/src/cli/files.hpp"
#include "solver/src/cli/flags.hpp"
#include "solver/src/lower/expander.hpp"
#include "solver/src/term/conjuncts.hpp"

#include <nullsat/module/certificate.hpp>
#include <nullsat/verify.hpp>

#include <iostream>
#include <sstream>

namespace nullsat::cli {
namespace {

/// The comparisons among the top-level conjuncts, over the script's own names. What is no polynomial becomes a free
/// variable, which can only add solutions.
class Premises final : private encode::Variables {
public:
    Premises(const smtlib::Context& context, std::span<const term::Ref> formulas, Budget& budget) {
        for (const std::size_t entry : context.constants()) {
            names_[context.functions().meaning(entry).term.index()] = context.functions().name(entry);
        }
        const term::Store& store = context.store();
        encode::Expander expander{store, ring, *this};
        for (const term::Ref conjunct : term::conjuncts(store, formulas)) {
            const term::Kind kind = store.kind(conjunct);
            if (conjunct == term::false_term) {
                constraints.push_back(eq(1, 0));
            } else if (kind == term::Kind::less || kind == term::Kind::equal) {
                const Constraint atom{
                    expander.difference(store.children(conjunct)[0], store.children(conjunct)[1], budget),
                    kind == term::Kind::less ? Relation::lt : Relation::eq};
                constraints.push_back(conjunct.negated() ? !atom : atom);
            }
        }
    }

    Ring ring;
    std::vector<Constraint> constraints;

private:
    VariableIndex variable(term::Ref leaf) override {
        const auto [entry, is_new] = variables_.try_emplace(leaf.index());
        if (is_new) {
            const std::string_view name = names_[leaf.index()];
            entry->second = (name.empty() ? ring.fresh_variable() : ring.variable(name)).index();
        }
        return entry->second;
    }

    VariableIndex abbreviation(Polynomial polynomial, Budget& /*budget*/) override {
        const Variable made = ring.fresh_variable();
        constraints.push_back(eq(polynomial, made));
        return made.index();
    }

    std::unordered_map<std::uint32_t, std::string_view> names_; // both by node
    std::unordered_map<std::uint32_t, VariableIndex> variables_;
};

std::string read_whole(const std::string& path) {
    std::ostringstream bytes;
    bytes << open_input(path)->rdbuf();
    return std::move(bytes).str();
}

bool is_proof(std::string_view bytes) {
    const std::string text = decode_text(bytes);
    return text.find("(nullsat-proof") < text.find("nullsat-certificate");
}

/// Gives the script to `use`, and adds the proof's file to an error.
template <class Use> auto with_script(std::span<const std::string> files, Use use) {
    const std::string script = read_whole(files[0]);
    try {
        return use(script);
    } catch (const InputError& error) {
        throw InputError{input_name(files[1]) + ": " + error.what()};
    }
}

std::size_t check_certificate(std::span<const std::string> files, std::string_view certificate) {
    std::size_t checks = 0;
    std::optional<std::string> fault;
    replay_file(files[0], [&](const smtlib::Context& context, std::span<const term::Ref> formulas) {
        ++checks;
        Budget unlimited;
        const Premises premises{context, formulas, unlimited};
        try {
            verify_certificate(premises.ring, premises.constraints, certificate, unlimited);
            fault.reset();
        } catch (const InputError& error) {
            fault = error.what();
        }
        return fault.has_value();
    });
    if (fault) {
        const std::string scope =
            checks > 1 ? " refutes none of the " + std::to_string(checks) + " checks; for the last" : "";
        throw InputError{input_name(files[1]) + scope + ": " + *fault};
    }
    return checks;
}

/// Says which check is refuted, or throws `InputError`.
int run_verify(std::span<const std::string> files) {
    const std::string bytes = read_whole(files[1]);
    const auto verify = [&](std::string_view script) { return verify_proof(script, bytes); };
    const std::size_t check = is_proof(bytes) ? with_script(files, verify) : check_certificate(files, bytes);
    std::cout << "verified: check " << check << " is unsat\n";
    return 0;
}

int run_export(std::span<const std::string> files) {
    const std::string bytes = read_whole(files[1]);
    if (!is_proof(bytes)) {
        throw InputError{input_name(files[1]) + ": expected a proof, as --proof writes it"};
    }
    std::cout << with_script(files, [&](std::string_view script) { return export_coq(script, bytes); });
    return 0;
}

Job declare_export(CLI::App& flags) {
    const auto is_coq = std::make_shared<bool>(false);
    add_flag(flags, "--coq", {}, "write for Coq", *is_coq);
    return [is_coq](std::span<const std::string> files) {
        if (!*is_coq) {
            throw UsageError{"export needs a format, and --coq is the only one"};
        }
        return run_export(files);
    };
}

} // namespace

std::optional<std::string> write_certificate(const smtlib::Session& session, const std::string& path, Budget budget) {
    try {
        Premises premises{session.context(), session.checked_formulas(), budget};
        const Certification outcome = certify(premises.ring, premises.constraints, budget);
        if (!outcome.certificate) {
            return outcome.reason;
        }
        write_whole(path, outcome.certificate->to_string());
        return std::nullopt;
    } catch (const BudgetExhausted& error) {
        return error.what();
    } catch (const LimitError& error) {
        return error.what();
    }
}

extern const Subcommand verify_subcommand{.word = "verify",
                                          .operands = "FILE.smt2 PROOF",
                                          .fewest_files = 2,
                                          .most_files = 2,
                                          .help = "Check a proof or a certificate, without solving anything.",
                                          .declare = [](CLI::App& /*flags*/) -> Job { return run_verify; }};

extern const Subcommand export_subcommand{.word = "export",
                                          .operands = "--coq FILE.smt2 PROOF",
                                          .fewest_files = 2,
                                          .most_files = 2,
                                          .help =
                                              "Print the problem as a theorem with its proof, for a proof assistant.",
                                          .declare = declare_export};

} // namespace nullsat::cli
