#pragma once

#include <nullsat/module.hpp>
#include <nullsat/terms.hpp>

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
    /// A solver that takes the terms of `terms`, which any number of solvers may share, and which may die first.
    explicit Solver(smt::Terms& terms, Catalog catalog = {});
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver();

    /// Does what `--name=value` does on the command line: `timeout` in seconds, `steps`, `strategy` and so on.
    /// Throws `InputError`, and changes nothing, for an unknown name or a bad value.
    void set_option(std::string_view name, std::string_view value);
    /// The same by Z3's names, in which `timeout` is in milliseconds. Those that only tune Z3 have no effect.
    void set_parameter(std::string_view name, std::string_view value);

    /// Runs whole commands up to the end of `in` or `(exit)`, and flushes each reply. A bad command gets an `(error
    /// ...)` reply, has no effect, and is counted. Throws `Error` if `out` fails.
    void run(std::istream& in, std::ostream& out);
    /// Returns the replies.
    std::string run(std::string_view script);
    /// How many commands have had an `(error ...)` reply.
    [[nodiscard]] std::size_t errors() const;

    // These do with terms what commands do with text, and the two can be mixed: a symbol is declared by its name when
    // it is first met. Each throws `UsageError`, and changes nothing, for a term of other `Terms` or of the wrong sort,
    // for a name that has another meaning here, or in the wrong state.
    [[nodiscard]] smt::Terms terms() const;
    void add(const smt::Term& formula);
    /// Asserts both. The label is a Boolean constant, which stands for them in a core.
    void add(const smt::Term& formula, const smt::Term& label);
    void push();
    void pop(std::uint64_t count = 1);
    [[nodiscard]] std::uint64_t levels() const;
    Answer check(const std::vector<smt::Term>& assumptions = {});
    /// After `unknown`: `timeout`, `resourceout`, `memout`, `interrupted` or `incomplete`. Else it is empty.
    [[nodiscard]] std::string reason_unknown() const;
    /// After `sat`. After `unknown` it is the best candidate, which need not satisfy the assertions.
    [[nodiscard]] smt::Model model();
    /// After `unsat`: the labels, then the assumptions, that it takes.
    [[nodiscard]] std::vector<smt::Term> core();
    [[nodiscard]] std::vector<smt::Term> assertions() const;
    /// A whole SMT-LIB script of the assertions, which ends in a check under the assumptions of `answer()`.
    [[nodiscard]] std::string script() const;

    /// The last check's answer, until the assertions change.
    [[nodiscard]] std::optional<Answer> answer() const;
    /// The exact value of a numeric term, such as `x` or `(* x y)`. Throws `UsageError` unless `answer()` is `sat`,
    /// `InputError` for a bad term, and `BudgetExhausted` or `LimitError` if a limit stops the evaluation.
    [[nodiscard]] Real value(std::string_view term);
    /// A verified proof of the last check, for nullsat/verify.hpp. If only `run` has been used, it is about all the
    /// commands, and needs the option `produce-proofs` from the start; otherwise it is about `script()`. Throws
    /// `UsageError` unless `answer()` is `unsat`, and `Error` if no proof is found.
    [[nodiscard]] std::string proof();
    [[nodiscard]] Statistics statistics() const;

    /// Makes the running check, or else the next one of the current `run`, say `unknown`. This is the only method that
    /// another thread, or a signal handler, may call.
    void interrupt() noexcept;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace nullsat
