#pragma once

#include "solver/src/proof/transcript.hpp"
#include "solver/src/smtlib/context.hpp"
#include "solver/src/smtlib/replies.hpp"

namespace nullsat::smtlib {

/// The replies could not be written.
class OutputError : public Error {
public:
    OutputError() : Error{"the output cannot be written"} {}
};

class Session;

/// Follows a session's long computations.
class Observer {
public:
    virtual ~Observer() = default;

    virtual void work_begins() {}
    /// Called before the reply is written.
    virtual void work_ends() {}
    /// Called after a check's reply is written.
    virtual void answered(Session& /*session*/) {}
};

/// Runs SMT-LIB commands. Its state lasts from one `run` to the next.
class Session {
public:
    /// Takes the state at a check, with its assertions and assumptions, and returns whether to read on.
    using Visitor = std::function<bool(const Context& context, std::span<const Ref> formulas)>;

    /// Throws `InputError` for a bad strategy or engine.
    explicit Session(Options options = {}, Catalog catalog = {}, Observer* observer = nullptr);

    /// Replies to each command up to the end or `exit`. Throws only `OutputError`. Without `err`, a script cannot ask
    /// for its replies on standard error.
    void run(std::istream& in, std::ostream& out, std::ostream* err = nullptr);
    /// Reads a script without solving it, and visits each check; the end counts as one if there is no other.
    /// Throws `InputError` at the first bad command.
    void replay(std::istream& in, const Visitor& visit);

    /// Sets an option as a flag does, so `reset` keeps it. Throws `InputError`, and changes nothing, for a bad value.
    void set_option(const Spelling& option, std::string_view value);
    /// The value of a numeric term. Throws `UsageError` without a model, and `InputError` for a bad term.
    Real value(std::string_view term);
    /// A verified proof of the last check. Throws `UsageError` unless that said `unsat`, and else `Error` with the
    /// reason.
    const std::string& proof();

    // What the commands do, for a caller that builds terms itself. They throw `UsageError` in the wrong state, and then
    // change nothing. `make` may be called twice.
    void add(const std::function<std::pair<Ref, std::optional<Ref>>(Context&)>& make_formula_and_label);
    void push_levels(std::uint64_t count);
    void pop_levels(std::uint64_t count);
    Answer check(const std::function<std::vector<Ref>(Context&)>& make_assumptions);
    /// After `unsat`.
    encode::Problem::Core core(encode::Problem::Candidates candidates);
    /// After `sat` or `unknown`.
    [[nodiscard]] model::Evaluator& model() { return context_->problem().model(); }
    /// Of the last check, while the assertions are unchanged.
    [[nodiscard]] std::span<const Ref> assumptions() const { return answer_ ? assumptions_ : std::span<const Ref>{}; }
    [[nodiscard]] std::string_view reason_unknown() const { return answer_ == Answer::unknown ? reason_unknown_ : ""; }
    /// A whole script that asks about the assertions and those assumptions.
    [[nodiscard]] std::string script() const;

    /// Setting it ends the running check, or else the next one of this run.
    [[nodiscard]] std::atomic<bool>& interrupt_flag() { return interrupt_; }
    /// The budget that the options allow one piece of work.
    [[nodiscard]] Budget budget(std::uint64_t most_steps = Budget::unlimited) const;

    [[nodiscard]] std::optional<Answer> answer() const { return answer_; }
    [[nodiscard]] const Context& context() const { return *context_; }
    /// The assertions, then the last check's assumptions.
    [[nodiscard]] std::vector<Ref> checked_formulas() const;
    [[nodiscard]] std::size_t commands() const { return commands_; }
    [[nodiscard]] std::size_t errors() const { return errors_; }
    [[nodiscard]] Statistics statistics() const;
    [[nodiscard]] const Replies& replies() const { return options_.json ? *json_replies_ : *smtlib_replies_; }

private:
    /// What a command returns: its reply, or nothing for `success`.
    using Reply = std::string;
    struct Command;
    class Work;

    // session.cpp: the loop, and the commands that change the state
    static std::span<const Command> command_table();
    static const Command& find_command(Expression command);
    bool step(Reader& reader);
    void execute(Expression command);
    void note_unsupported(const Command& entry, Expression command);
    void report(Place place, const std::string& message);
    void write(const Reply& reply);
    template <void (Context::*declaration)(Expression)> Reply declare(Expression command);
    template <void (Sorts::*declaration)(Expression)> Reply declare_sort(Expression command);
    template <void (Session::*change)(std::uint64_t)> Reply change_levels(Expression command);
    Reply refuse(Expression command);
    Reply assert_formula(Expression command);
    Reply reset(Expression command);
    Reply reset_assertions(Expression command);
    Reply exit(Expression command);

    // settings.cpp
    void adopt(const Options& options);
    Reply set_logic(Expression command);
    Reply set_info(Expression command);
    Reply set_option(Expression command);
    Reply get_option(Expression command);
    Reply get_info(Expression command);
    Reply echo(Expression command);
    Reply unsupported(Expression command);

    // queries.cpp
    Reply check_sat(Expression command);
    void decide();
    Reply get_model(Expression command);
    Reply get_value(Expression command);
    Reply eval(Expression command);
    Reply get_assertions(Expression command);
    Reply get_assignment(Expression command);
    Reply get_proof(Expression command);
    std::string prove(Budget& budget);
    void check_own_answer(Budget& budget);
    Reply get_unsat_core(Expression command);
    Reply get_unsat_assumptions(Expression command);
    void require(Expression command, Answer answer, bool enabled, std::string_view option) const;
    Reply model_reply();
    Reply core_reply(bool assertions, bool assumptions);
    std::vector<Value> evaluate(std::span<const Ref> terms);
    Value evaluate(Ref term, Budget& budget);

    Options initial_options_;
    Options options_;
    Catalog catalog_;
    Observer* observer_;
    std::unique_ptr<Replies> smtlib_replies_ = make_smtlib_replies(options_);
    std::unique_ptr<Replies> json_replies_ = make_json_replies(options_);
    std::unique_ptr<Context> context_ = std::make_unique<Context>(catalog_);
    std::atomic<bool> interrupt_ = false;

    std::ostream* out_ = nullptr;
    std::ostream* err_ = nullptr;
    const Visitor* visitor_ = nullptr;
    bool stopped_ = false;
    bool has_logic_ = false;
    proof::Transcript transcript_;
    bool has_had_calls_ = false; // Then the transcript lacks them.
    /// What was set for the standard's options that change nothing here.
    std::map<const Alias*, Fact> idle_options_;

    /// Of the last check, while the assertions are unchanged.
    std::optional<Answer> answer_;
    std::string_view reason_unknown_;
    std::string proof_;
    std::vector<Ref> assumptions_;
    std::vector<std::string> assumption_texts_; // empty if they were not read from text
    bool core_lists_assumptions_ = false;
    bool core_is_minimal_ = false;
    std::uint64_t check_steps_ = 0;

    std::size_t commands_ = 0;
    std::size_t errors_ = 0;
    std::uint64_t checks_ = 0;
    std::uint64_t total_steps_ = 0;
};

} // namespace nullsat::smtlib
