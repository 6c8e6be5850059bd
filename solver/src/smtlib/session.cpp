#include "solver/src/smtlib/session.hpp"

#include "core/src/text/text.hpp"
#include "solver/src/smtlib/suggestion.hpp"

#include <array>
#include <ostream>

namespace nullsat::smtlib {
namespace {

lexer::Source decoded(std::istream& in) {
    return [source = lexer::source_of(in), decoder = std::make_shared<TextDecoder>(),
            bytes = std::string{}](std::string& text) mutable {
        bytes.clear();
        const bool has_more = source(bytes);
        decoder->decode(bytes, !has_more, text);
        return has_more;
    };
}

} // namespace

struct Session::Command {
    /// What is lost if the command is not supported.
    enum class Gives : std::uint8_t { nothing, reply, assertion, function, sort, datatype, recursion };
    static constexpr std::size_t many = std::numeric_limits<std::size_t>::max();

    std::string_view name;
    std::string_view arguments;
    std::size_t fewest;
    std::size_t most;
    Reply (Session::*run)(Expression);
    Gives gives = Gives::nothing;
};

Session::Session(Options options, Catalog catalog, Observer* observer)
    : initial_options_{std::move(options)}, catalog_{std::move(catalog)}, observer_{observer} {
    adopt(initial_options_);
}

void Session::run(std::istream& in, std::ostream& out, std::ostream* err) {
    out_ = &out;
    err_ = err;
    visitor_ = nullptr;
    stopped_ = false;
    interrupt_ = false;
    Reader reader{decoded(in)};
    while (!stopped_ && step(reader)) {
    }
}

void Session::replay(std::istream& in, const Visitor& visit) {
    visitor_ = &visit;
    Reader reader{decoded(in)};
    while (!stopped_ && step(reader)) {
    }
    if (commands_ == 0) {
        throw InputError{"the input holds no command"};
    }
    if (checks_ == 0) {
        visit(*context_, checked_formulas());
    }
}

std::vector<Ref> Session::checked_formulas() const {
    std::vector<Ref> formulas(context_->problem().assertions().begin(), context_->problem().assertions().end());
    formulas.insert(formulas.end(), assumptions_.begin(), assumptions_.end());
    return formulas;
}

Statistics Session::statistics() const {
    Statistics statistics{{"checks", checks_}, {"steps", total_steps_}};
    context_->problem().report(statistics);
    return statistics;
}

template <void (Context::*declaration)(Expression)> Session::Reply Session::declare(Expression command) {
    ((*context_).*declaration)(command);
    return {};
}

template <void (Sorts::*declaration)(Expression)> Session::Reply Session::declare_sort(Expression command) {
    (context_->sorts().*declaration)(command);
    return {};
}

template <void (Session::*change)(std::uint64_t)> Session::Reply Session::change_levels(Expression command) try {
    const bool had_calls = has_had_calls_;
    (this->*change)(command.size() > 1 ? command[1].count() : 1);
    has_had_calls_ = had_calls; // The transcript has this one.
    return {};
} catch (const UsageError& error) {
    command.fail(error.what());
}

std::span<const Session::Command> Session::command_table() {
    using enum Command::Gives;
    static constexpr auto table = std::to_array<Command>({
        {"assert", "TERM", 1, 1, &Session::assert_formula, assertion},
        {"declare-fun", "NAME (SORT ...) SORT", 3, 3, &Session::declare<&Context::declare_function>, function},
        {"declare-const", "NAME SORT", 2, 2, &Session::declare<&Context::declare_function>, function},
        {"define-fun", "NAME ((NAME SORT) ...) SORT TERM", 4, 4, &Session::declare<&Context::define_function>,
         function},
        {"define-const", "NAME SORT TERM", 3, 3, &Session::declare<&Context::define_function>, function},
        {"push", "[COUNT]", 0, 1, &Session::change_levels<&Session::push_levels>},
        {"pop", "[COUNT]", 0, 1, &Session::change_levels<&Session::pop_levels>},
        {"check-sat", "", 0, Command::many, &Session::check_sat},
        {"check-sat-assuming", "(LITERAL ...)", 1, 1, &Session::check_sat},
        {"check-sat-using", "TACTIC [KEYWORD VALUE ...]", 1, Command::many, &Session::check_sat},
        {"set-info", "KEYWORD [VALUE]", 1, 2, &Session::set_info},
        {"set-logic", "NAME", 1, 1, &Session::set_logic},
        {"set-option", "KEYWORD VALUE", 2, 2, &Session::set_option},
        {"get-value", "(TERM ...)", 1, 1, &Session::get_value, reply},
        {"eval", "TERM [KEYWORD VALUE ...]", 1, Command::many, &Session::eval, reply},
        {"get-model", "", 0, 0, &Session::get_model, reply},
        {"get-assignment", "", 0, 0, &Session::get_assignment, reply},
        {"get-unsat-core", "", 0, 0, &Session::get_unsat_core, reply},
        {"get-unsat-assumptions", "", 0, 0, &Session::get_unsat_assumptions, reply},
        {"get-info", "KEYWORD", 1, 1, &Session::get_info, reply},
        {"get-option", "KEYWORD", 1, 1, &Session::get_option, reply},
        {"get-assertions", "", 0, 0, &Session::get_assertions, reply},
        {"get-proof", "", 0, 0, &Session::get_proof, reply},
        {"echo", "STRING", 1, 1, &Session::echo, reply},
        {"reset", "", 0, 0, &Session::reset},
        {"reset-assertions", "", 0, 0, &Session::reset_assertions},
        {"exit", "", 0, 0, &Session::exit},
        {"declare-sort", "NAME ARITY", 1, 2, &Session::declare_sort<&Sorts::declare>},
        {"declare-sort-parameter", "NAME", 1, 1, &Session::refuse, sort},
        {"define-sort", "NAME (NAME ...) SORT", 3, 3, &Session::declare_sort<&Sorts::define>, sort},
        {"declare-datatype", "NAME DATATYPE", 2, 2, &Session::refuse, datatype},
        {"declare-datatypes", "(SORT ...) (DATATYPE ...)", 2, 2, &Session::refuse, datatype},
        {"declare-codatatypes", "(SORT ...) (DATATYPE ...)", 2, 2, &Session::refuse, datatype},
        {"define-fun-rec", "NAME ((NAME SORT) ...) SORT TERM", 4, 4, &Session::refuse, recursion},
        {"define-funs-rec", "(FUNCTION ...) (TERM ...)", 2, 2, &Session::refuse, recursion},
    });
    return table;
}

const Session::Command& Session::find_command(Expression command) {
    if (command.size() == 0 || command[0].token() != Token::symbol) {
        command.fail_expected("a command in parentheses");
    }
    const std::string_view name = command[0].source();
    for (const Command& entry : command_table()) {
        if (entry.name != name) {
            continue;
        }
        if (const std::size_t count = command.size() - 1; count < entry.fewest || count > entry.most) {
            command.fail_expected("(" + std::string{name} + (entry.most > 0 ? " " : "") + std::string{entry.arguments} +
                                  ")");
        }
        return entry;
    }
    std::vector<std::string_view> names;
    for (const Command& entry : command_table()) {
        names.push_back(entry.name);
    }
    command[0].fail("unknown command " + cite(name) + suggestion(name, names));
}

bool Session::step(Reader& reader) {
    try {
        const std::optional<Expression> command = reader.next();
        if (!command) {
            return false;
        }
        ++commands_;
        transcript_.note(*command, reader.source(), options_.wants_proofs());
        execute(*command);
    } catch (const CommandError& error) {
        if (error.cause() == CommandError::Cause::unreadable) {
            context_->problem().add_unknown();
        }
        report(reader.place(error.offset()), error.what());
    } catch (const std::bad_alloc&) {
        // The command may be half read or half done, so nothing that follows could be trusted.
        stopped_ = true;
        answer_.reset();
        context_->problem().add_unknown();
        report(reader.place(0), "out of memory");
    }
    return true;
}

void Session::execute(Expression command) {
    const Command& entry = find_command(command);
    if (visitor_ != nullptr && entry.gives == Command::Gives::reply) {
        return;
    }
    context_->begin_command();
    Reply reply;
    try {
        reply = (this->*entry.run)(command);
    } catch (const CommandError& error) {
        context_->undo_command();
        // What looks like a mistake may be right in a theory that is missing.
        if (error.cause() == CommandError::Cause::unsupported || context_->mentions_unsupported(command)) {
            note_unsupported(entry, command);
        }
        throw;
    } catch (const Error& error) {
        context_->undo_command();
        note_unsupported(entry, command);
        command.fail(error.what());
    }
    if (!reply.empty() || options_.print_success) {
        write(reply.empty() ? replies().status("success") : reply);
    }
    if (observer_ != nullptr && entry.run == &Session::check_sat) {
        observer_->answered(*this);
    }
}

void Session::note_unsupported(const Command& entry, Expression command) {
    using enum Command::Gives;
    if (entry.gives == assertion || entry.gives == recursion) {
        answer_.reset();
        context_->problem().add_unknown();
    }
    if (entry.gives == function || entry.gives == recursion || entry.gives == datatype) {
        context_->declare_unsupported(entry.gives == datatype ? command : command[1]);
    }
    if (entry.gives == sort || entry.gives == datatype) {
        context_->sorts().declare_unsupported(entry.gives == datatype ? command : command[1]);
    }
    context_->declare_labels_unsupported(command);
}

void Session::report(Place place, const std::string& message) {
    ++errors_;
    if (visitor_ != nullptr) {
        throw InputError{spell(place) + ": " + as_utf8(message)};
    }
    write(replies().error(place, message));
}

void Session::write(const Reply& reply) {
    std::ostream* channel = err_ != nullptr && options_.output_channel == "stderr" ? err_ : out_;
    if (visitor_ == nullptr && !(*channel << as_utf8(reply) << '\n' << std::flush)) {
        throw OutputError{};
    }
}

Session::Reply Session::refuse(Expression command) {
    command[0].fail_unsupported(cite(command[0].source()) + " is not supported");
}

Session::Reply Session::assert_formula(Expression command) {
    context_->assert_formula(command[1], options_.produce_unsat_cores, options_.produce_assertions);
    answer_.reset();
    return {};
}

Session::Reply Session::reset(Expression /*command*/) {
    // A client that waits for each reply would hang if they stopped.
    const bool print_success = options_.print_success;
    context_ = std::make_unique<Context>(catalog_);
    options_ = {};
    adopt(initial_options_);
    options_.print_success = print_success;
    has_logic_ = false;
    idle_options_.clear();
    answer_.reset();
    return {};
}

Session::Reply Session::reset_assertions(Expression /*command*/) {
    context_->reset_assertions();
    answer_.reset();
    return {};
}

Session::Reply Session::exit(Expression /*command*/) {
    stopped_ = true;
    return {};
}

} // namespace nullsat::smtlib
