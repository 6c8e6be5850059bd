// The subcommand that runs a script.
#include "solver/src/cli/certificates.hpp"
#include "solver/src/cli/files.hpp"
#include "solver/src/cli/flags.hpp"
#include "solver/src/cli/monitor.hpp"

#include <sys/resource.h>
#include <unistd.h>

namespace nullsat::cli {
namespace {

/// Also writes the certificate and the proof of the first `unsat`, if they are wanted.
class CertifyingMonitor final : public Monitor {
public:
    explicit CertifyingMonitor(const smtlib::Options& options)
        : Monitor{{options.run_timeout, options.json, !options.quiet && can_show_progress()}}, options_{options} {}

    void answered(smtlib::Session& session) override {
        if (session.answer() != Answer::unsat || std::exchange(tried_, true)) {
            return;
        }
        if (!options_.certificate.empty()) {
            // The answer may have come from another module, and a basis can be out of reach.
            constexpr std::uint64_t default_steps = 500'000'000;
            const bool is_limited = options_.timeout > 0 || options_.steps > 0;
            work_begins();
            no_certificate_ = write_certificate(session, options_.certificate,
                                                session.budget(is_limited ? Budget::unlimited : default_steps));
            work_ends();
        }
        if (!options_.proof.empty()) {
            try {
                write_whole(options_.proof, session.proof());
                no_proof_.reset();
            } catch (const proof::Failure& failure) {
                no_proof_ = failure.what();
            }
        }
    }

    void explain_absence(std::ostream& err) const {
        if (!options_.certificate.empty() && no_certificate_) {
            err << "nullsat: no certificate: " << *no_certificate_ << '\n';
        }
        if (!options_.proof.empty() && no_proof_) {
            err << "nullsat: no proof: " << *no_proof_ << '\n';
        }
    }

private:
    const smtlib::Options& options_;
    bool tried_ = false;
    std::optional<std::string> no_certificate_ = "no check said unsat";
    std::optional<std::string> no_proof_ = no_certificate_;
};

Statistics with_resources(Statistics statistics) {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const auto milliseconds = [](timeval time) {
        return static_cast<std::uint64_t>(time.tv_sec * 1000 + time.tv_usec / 1000);
    };
    statistics["cpu-ms"] = milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime);
    statistics["peak-memory-mb"] = static_cast<std::uint64_t>(usage.ru_maxrss) / 1024;
    return statistics;
}

/// The session is never freed: the process is about to end, and the system takes the memory back far faster.
smtlib::Session& start_session(const smtlib::Options& options, smtlib::Observer& observer) {
    try {
        static smtlib::Session* volatile kept = nullptr; // so that leak checkers find it reachable
        kept = new smtlib::Session{options, {}, &observer};
        return *kept;
    } catch (const InputError& error) {
        throw UsageError{error.what()};
    }
}

int run_script(const smtlib::Options& options, const std::string& path) {
    CertifyingMonitor monitor{options};
    smtlib::Session& session = start_session(options, monitor);
    Monitor::interrupt_through(session.interrupt_flag());
    session.run(*open_input(path), std::cout, &std::cerr);
    monitor.explain_absence(std::cerr);
    if (options.stats) {
        std::cerr << session.replies().statistics(with_resources(session.statistics())) << '\n';
    }
    if (session.commands() + session.errors() == 0 && (path != "-" || isatty(STDIN_FILENO) == 0)) {
        throw InputError{input_name(path) + " holds no command"};
    }
    return session.errors() == 0 ? 0 : 1;
}

void add_foreign_flags(CLI::App& flags, smtlib::Options& options) {
    hide(add_flag(flags, "--lang,--input-language", "LANGUAGE", "", [](std::string_view language) {
        if (!language.starts_with("smt") && language != "auto") {
            throw InputError{"the only language is smt2, not " + smtlib::cite(language)};
        }
    }));
    // Other solvers' names for the options arrive in this form.
    hide(add_flag(flags, "--parameter", "KEY=VALUE", "", [&options](std::string_view setting) {
        const std::string key{setting.substr(0, setting.find('='))};
        const std::optional<smtlib::Spelling> spelling = smtlib::find_parameter(key, smtlib::Scope::program);
        if (!spelling || key == setting) {
            throw InputError{"expected KEY=VALUE with a known key, found " + smtlib::cite(setting)};
        }
        try {
            spelling->set(options, setting.substr(key.size() + 1));
        } catch (const InputError& error) {
            throw UsageError{key + ": " + error.what()};
        }
    }));
}

Job declare_script(CLI::App& flags) {
    const auto options = std::make_shared<smtlib::Options>();
    for (const smtlib::Option& option : smtlib::option_table()) {
        const smtlib::Spelling spelling{&option};
        const auto read = [spelling, &options = *options](std::string_view value) { spelling.set(options, value); };
        add_flag(flags, "--" + std::string{option.name}, option.format.argument, option.help, read)
            ->default_str(spelling.get(*options));
    }
    add_foreign_flags(flags, *options);
    return [options](std::span<const std::string> files) { return run_script(*options, files[0]); };
}

} // namespace

extern const Subcommand script_subcommand{
    "", "[FILE.smt2]", 0, 1, "Run an SMT-LIB 2.6 script, or commands from standard input.", declare_script};

} // namespace nullsat::cli
