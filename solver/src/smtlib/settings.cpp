// The commands about options and information.
#include "solver/src/smtlib/session.hpp"

namespace nullsat::smtlib {
namespace {

std::string_view keyword_name(Expression keyword) {
    if (keyword.token() != Token::keyword) {
        keyword.fail_expected("a keyword such as :name");
    }
    return keyword.source().substr(1);
}

Fact numeral_fact(std::uint64_t number) {
    return {Fact::Type::literal, std::to_string(number)};
}

Fact fact_of(Expression value) {
    if (value.token() == Token::string) {
        return {Fact::Type::string, value.content()};
    }
    const std::string text = value.to_string();
    const bool is_numeral =
        text.find_first_not_of("0123456789") == std::string::npos && (text == "0" || text[0] != '0');
    return {is_numeral || text == "true" || text == "false" ? Fact::Type::literal : Fact::Type::word, text};
}

} // namespace

void Session::set_option(const Spelling& option, std::string_view value) {
    Options changed = options_;
    option.set(changed, value);
    adopt(changed);
    option.set(initial_options_, value);
}

void Session::adopt(const Options& options) {
    const bool has_assertions = !context_->problem().assertions().empty();
    if (options.produce_unsat_cores && !options_.produce_unsat_cores && has_assertions) {
        throw InputError{"produce-unsat-cores must be set before the first assertion"};
    }
    if (options.produce_assertions && !options_.produce_assertions && has_assertions) {
        throw InputError{"produce-assertions must be set before the first assertion"};
    }
    if (options.global_declarations != options_.global_declarations && context_->depth() > 0) {
        throw InputError{"global-declarations must be set before the first push"};
    }
    if (options.strategy != options_.strategy || options.engines != options_.engines || options.seed != options_.seed ||
        options.threads != options_.threads) {
        context_->problem().configure({options.strategy, options.engines, options.seed, options.threads});
        answer_.reset();
    }
    context_->set_global_declarations(options.global_declarations);
    options_ = options;
}

Session::Reply Session::set_logic(Expression command) {
    const std::string_view logic = command[1].name();
    if (has_logic_) {
        command.fail("the logic is already set");
    }
    // A wider logic is welcome, since a script need not use all of it.
    const auto has = [&](std::string_view part) { return logic.find(part) != std::string_view::npos; };
    const bool is_whole = has("IA") || has("IDL");
    has_logic_ = logic.starts_with("ALL") || is_whole || has("RA") || has("RDL") || has("FF") || logic == "QF_UF" ||
                 logic == "QF_BOOL";
    context_->parser().count_formulas(logic.starts_with("ALL") || is_whole || has("IRA"));
    if (is_whole) {
        context_->parser().use_integers();
    }
    return has_logic_ ? Reply{} : unsupported(command);
}

Session::Reply Session::set_info(Expression command) {
    keyword_name(command[1]);
    return {};
}

Session::Reply Session::set_option(Expression command) {
    const std::string_view name = keyword_name(command[1]);
    const Expression value = command[2];
    const std::string text = value.token() == Token::string ? value.content()
                             : value.is_symbol()            ? std::string{value.name()}
                                                            : value.to_string();
    const std::optional<Spelling> option = find_parameter(name, Scope::script);
    // No script may name a file to write to.
    const bool lacks_channel = option && option->option != nullptr &&
                               option->option->name == "regular-output-channel" && text != "stdout" &&
                               (text != "stderr" || err_ == nullptr);
    if (!option || !option->supports(text) || lacks_channel) {
        return unsupported(command);
    }
    if (option->alias != nullptr && !option->alias->initial.empty()) {
        idle_options_[option->alias] = fact_of(value);
    }
    try {
        Options changed = options_;
        option->set(changed, text);
        adopt(changed);
    } catch (const InputError& error) {
        value.fail(error.what());
    }
    return {};
}

Session::Reply Session::get_option(Expression command) {
    const std::optional<Spelling> option = find_parameter(keyword_name(command[1]), Scope::script);
    if (option && option->alias != nullptr && !option->alias->initial.empty()) {
        const auto found = idle_options_.find(option->alias);
        Reader initial{option->alias->initial};
        return replies().bare(found != idle_options_.end() ? found->second : fact_of(initial.next().value()));
    }
    if (!option || option->option == nullptr) {
        return unsupported(command);
    }
    const bool is_string = std::holds_alternative<std::string Options::*>(option->option->field);
    return replies().bare({is_string ? Fact::Type::string : Fact::Type::literal, option->get(options_)});
}

Session::Reply Session::get_info(Expression command) {
    const std::string_view key = keyword_name(command[1]);
    if (key == "all-statistics") {
        return replies().statistics(statistics());
    }
    const std::map<std::string_view, Fact> facts{
        {"name", {Fact::Type::string, "nullsat"}},
        {"version", {Fact::Type::string, NULLSAT_VERSION}},
        {"authors", {Fact::Type::string, "the nullsat project"}},
        {"error-behavior", {Fact::Type::word, "continued-execution"}},
        {"assertion-stack-levels", numeral_fact(context_->depth())},
        {"rlimit", numeral_fact(total_steps_)},
        {"minimal-core", {Fact::Type::literal, answer_ == Answer::unsat && core_is_minimal_ ? "true" : "false"}},
        // Why3 asks whatever the answer was.
        {"reason-unknown", answer_ == Answer::unknown ? Fact{Fact::Type::word, std::string{reason_unknown_}}
                                                      : Fact{Fact::Type::string, ""}},
    };
    const auto found = facts.find(key);
    return found == facts.end() ? unsupported(command) : replies().info(key, found->second);
}

Session::Reply Session::echo(Expression command) {
    return replies().bare({Fact::Type::string, command[1].content()});
}

Session::Reply Session::unsupported(Expression /*command*/) {
    return replies().status("unsupported");
}

} // namespace nullsat::smtlib
