#pragma once

#include <nullsat/module.hpp>

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace nullsat {

/// The library's version, such as `0.1.0`.
const char* version();

/// An SMT-LIB 2.6 solver for arithmetic and functions, with Z3's dialect, as docs/smtlib.md describes it. Declarations
/// and assertions last from one `run` to the next. Separate solvers share no state, and may live on separate threads.
class Solver {
public:
    Solver();
    /// A solver whose `strategy` option can name the modules of `catalog`.
    explicit Solver(Catalog catalog);
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver();

    /// Does what `--name=value` does on the command line: `timeout` in seconds, `steps`, `strategy` and so on.
    /// Throws `InputError`, and changes nothing, for an unknown name or a bad value.
    void set_option(std::string_view name, std::string_view value);

    /// Runs whole commands up to the end of `in` or `(exit)`, and flushes each reply. A bad command gets an `(error
    /// ...)` reply, has no effect, and is counted. Throws `Error` if `out` fails.
    void run(std::istream& in, std::ostream& out);
    /// Returns the replies.
    std::string run(std::string_view script);
    /// How many commands have had an `(error ...)` reply.
    [[nodiscard]] std::size_t errors() const;

    /// The last check's answer, until the assertions change.
    [[nodiscard]] std::optional<Answer> answer() const;
    /// The exact value of a numeric term, such as `x` or `(* x y)`. Throws `UsageError` unless `answer()` is `sat`,
    /// `InputError` for a bad term, and `BudgetExhausted` or `LimitError` if a limit stops the evaluation.
    [[nodiscard]] Real value(std::string_view term);
    [[nodiscard]] Statistics statistics() const;

    /// Makes the running check, or else the next one of the current `run`, say `unknown`. This is the only method that
    /// another thread, or a signal handler, may call.
    void interrupt() noexcept;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat
