#include "solver/src/cli/certificates.hpp"

#include "solver/src/cli/files.hpp"
#include "solver/src/cli/subcommand.hpp"
#include "solver/src/lower/expander.hpp"
#include "solver/src/term/conjuncts.hpp"

#include <nullsat/module/certificate.hpp>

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

/// Says which check the certificate refutes, or throws `InputError`.
int run_verify(std::span<const std::string> files) {
    std::ostringstream certificate;
    certificate << open_input(files[1])->rdbuf();
    std::size_t checks = 0;
    std::optional<std::string> fault;
    replay_file(files[0], [&](const smtlib::Context& context, std::span<const term::Ref> formulas) {
        ++checks;
        Budget unlimited;
        const Premises premises{context, formulas, unlimited};
        try {
            verify_certificate(premises.ring, premises.constraints, certificate.view(), unlimited);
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
    std::cout << "verified: check " << checks << " is unsat\n";
    return 0;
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
                                          .operands = "FILE.smt2 CERTIFICATE",
                                          .fewest_files = 2,
                                          .most_files = 2,
                                          .help = "Check a refutation by polynomial arithmetic alone.",
                                          .declare = [](CLI::App& /*flags*/) -> Job { return run_verify; }};

} // namespace nullsat::cli
