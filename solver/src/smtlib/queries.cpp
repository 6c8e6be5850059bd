// The commands that check, and that ask about the last check.
#include "solver/src/smtlib/printer.hpp"
#include "solver/src/smtlib/session.hpp"

namespace nullsat::smtlib {
namespace {

/// Shrinking a core may take about a second, and some multiple of what finding it took.
constexpr std::uint64_t base_shrink_steps = 25'000'000;
constexpr std::uint64_t shrink_steps_per_check_step = 4;
/// Limits that are meant for checks must not keep a client from reading a model.
constexpr std::uint64_t free_evaluation_steps = 1'000'000;

std::string_view reason_for(Limit limit) {
    switch (limit) {
    case Limit::steps:
        return "resourceout";
    case Limit::time:
        return "timeout";
    case Limit::memory:
        return "memout";
    case Limit::interrupt:
        return "interrupted";
    default:
        return "incomplete";
    }
}

void require_option(Expression command, bool enabled, std::string_view option) {
    if (!enabled) {
        command.fail(std::string{command[0].source()} + " needs (set-option :" + std::string{option} + " true)");
    }
}

std::vector<Assignment> paired(std::vector<std::string> names, std::vector<Value> values) {
    std::vector<Assignment> pairs;
    for (std::size_t i = 0; i < names.size(); ++i) {
        pairs.push_back({std::move(names[i]), std::move(values[i])});
    }
    return pairs;
}

} // namespace

/// One computation under the session's limits.
class Session::Work {
public:
    explicit Work(Session& session, std::uint64_t most_steps = Budget::unlimited)
        : session_{session}, budget_{session.budget(most_steps)} {
        if (session_.observer_ != nullptr) {
            session_.observer_->work_begins();
        }
    }
    Work(const Work&) = delete;
    Work& operator=(const Work&) = delete;
    ~Work() {
        session_.total_steps_ += budget_.spent();
        session_.interrupt_ = false;
        if (session_.observer_ != nullptr) {
            session_.observer_->work_ends();
        }
    }

    [[nodiscard]] Budget& budget() { return budget_; }

private:
    Session& session_;
    Budget budget_;
};

Budget Session::budget(std::uint64_t most_steps) const {
    Budget budget{options_.steps == 0 ? most_steps : std::min(options_.steps, most_steps)};
    if (options_.timeout > 0) {
        budget.limit_time(std::chrono::duration<double>{options_.timeout});
    }
    if (options_.memory > 0) {
        budget.limit_memory(options_.memory << 20U);
    }
    return budget.watch(interrupt_);
}

Real Session::value(std::string_view term) {
    if (answer_ != Answer::sat) {
        throw UsageError{"there is no model: a value can be asked for only after sat, until the assertions change"};
    }
    Reader reader{term};
    context_->begin_command();
    try {
        const std::optional<Expression> expression = reader.next();
        if (!expression || (!expression->is_list() && expression->source() != term)) {
            throw CommandError{0, "expected one term"};
        }
        const Ref parsed = context_->parser().parse_for_value(*expression);
        const term::SortInfo& sort = context_->store().sorts()[context_->store().sort(parsed)];
        if (sort.family == term::SortInfo::Family::boolean || sort.family == term::SortInfo::Family::declared) {
            throw CommandError{0, "expected a term whose value is a number, found one of sort " + sort.spelling};
        }
        if (reader.next()) {
            throw CommandError{0, "expected one term"};
        }
        Real result = evaluate({&parsed, 1}).front().number;
        context_->undo_command();
        return result;
    } catch (const CommandError& error) {
        context_->undo_command();
        throw InputError{spell(reader.place(error.offset())) + ": " + error.what()};
    }
}

Session::Reply Session::check_sat(Expression command) {
    // Z3 also takes assumptions in a plain check-sat, and then lists them in the core.
    const bool is_plain = command[0].is("check-sat");
    const Expression list = command[0].is("check-sat-assuming") ? command[1].list_of("literals") : command;
    const Expression first = is_plain ? list[1] : list == command ? list.end() : list.begin();
    assumptions_ = context_->assume([&] {
        std::vector<Ref> formulas;
        for (Expression literal = first; literal != list.end(); ++literal) {
            formulas.push_back(context_->parser().parse_formula(literal));
        }
        return formulas;
    });
    assumption_texts_.clear();
    for (Expression literal = first; literal != list.end(); ++literal) {
        assumption_texts_.push_back(literal.to_string());
    }
    core_lists_assumptions_ = is_plain;
    if (visitor_ != nullptr) {
        ++checks_;
        stopped_ = !(*visitor_)(*context_, checked_formulas());
        return {};
    }
    decide();
    const Reply reply = replies().answer(*answer_, reason_unknown_);
    return answer_ == Answer::sat && options_.print_model ? reply + "\n" + model_reply() : reply;
}

void Session::decide() {
    ++checks_;
    core_is_minimal_ = false;
    answer_.reset();
    Work work{*this};
    answer_ = context_->problem().check(assumptions_, work.budget(), context_->first_assumed());
    check_steps_ = work.budget().spent();
    reason_unknown_ = reason_for(context_->problem().limit_reached());
    proof_ = {};
    if (answer_ == Answer::unsat && options_.self_check) {
        check_own_answer(work.budget());
    }
}

std::string Session::prove(Budget& budget) {
    return has_had_calls_ ? proof::Transcript{script()}.prove(options_.seed, budget)
                          : transcript_.prove(options_.seed, budget);
}

void Session::check_own_answer(Budget& budget) {
    answer_.reset();
    try {
        proof_ = prove(budget);
        answer_ = Answer::unsat;
    } catch (const proof::Failure& failure) {
        answer_ = Answer::unknown;
        reason_unknown_ = reason_for(budget.limit_reached());
        if (err_ != nullptr) {
            *err_ << "nullsat: no proof: " << failure.what() << '\n';
        }
    }
}

const std::string& Session::proof() {
    if (answer_ != Answer::unsat) {
        throw UsageError{"there is no proof: one can be asked for only after unsat, until the assertions change"};
    }
    if (proof_.empty()) {
        Work work{*this};
        proof_ = prove(work.budget());
    }
    return proof_;
}

Session::Reply Session::get_proof(Expression command) {
    require(command, Answer::unsat, options_.wants_proofs(), "produce-proofs");
    try {
        return replies().proof(proof());
    } catch (const proof::Failure& failure) {
        command.fail(std::string{"no proof: "} + failure.what());
    }
}

Session::Reply Session::get_model(Expression command) {
    require(command, Answer::sat, options_.produce_models, "produce-models");
    return model_reply();
}

Session::Reply Session::get_value(Expression command) {
    require(command, Answer::sat, options_.produce_models, "produce-models");
    std::vector<std::string> texts;
    std::vector<Ref> terms;
    for (const Expression term : command[1].list_of("terms")) {
        texts.push_back(term.to_string());
        terms.push_back(context_->parser().parse_for_value(term));
    }
    const std::vector<Assignment> values = paired(std::move(texts), evaluate(terms));
    context_->undo_command();
    return replies().values(values);
}

Session::Reply Session::eval(Expression command) {
    require(command, Answer::sat, options_.produce_models, "produce-models");
    if (command.size() > 2 && command[2].token() != Token::keyword) {
        command[2].fail_expected("a keyword such as :completion");
    }
    const Ref term = context_->parser().parse_for_value(command[1]);
    const Value value = evaluate({&term, 1}).front();
    context_->undo_command();
    return replies().value(value);
}

Session::Reply Session::get_assertions(Expression command) {
    require_option(command, options_.produce_assertions, "produce-assertions");
    return replies().assertions(context_->assertion_texts());
}

Session::Reply Session::get_assignment(Expression command) {
    require(command, Answer::sat, options_.produce_assignments, "produce-assignments");
    const Symbols& functions = context_->functions();
    const term::Store& store = context_->store();
    std::vector<std::string> names;
    std::vector<Ref> formulas;
    for (std::size_t entry = 0; entry < functions.size(); ++entry) {
        const Meaning& meaning = functions.meaning(entry);
        if (meaning.role == Role::label && store.sort(meaning.term) == Sort::boolean &&
            !store.has_quantifier(meaning.term)) {
            names.push_back(spell_symbol(functions.name(entry)));
            formulas.push_back(meaning.term);
        }
    }
    return replies().values(paired(std::move(names), evaluate(formulas)));
}

Session::Reply Session::get_unsat_core(Expression command) {
    require(command, Answer::unsat, options_.produce_unsat_cores, "produce-unsat-cores");
    return core_reply(true, core_lists_assumptions_ || options_.as_z3);
}

Session::Reply Session::get_unsat_assumptions(Expression command) {
    require(command, Answer::unsat, options_.produce_unsat_assumptions, "produce-unsat-assumptions");
    return core_reply(false, true);
}

void Session::require(Expression command, Answer answer, bool enabled, std::string_view option) const {
    require_option(command, enabled, option);
    // After `unknown` the standard allows what it allows after `sat`.
    if (answer_ != answer && !(answer == Answer::sat && answer_ == Answer::unknown)) {
        command.fail(std::string{command[0].source()} + " needs the answer " + std::string{spell(answer)} + ", but " +
                     (answer_ ? "the last check said " + std::string{spell(*answer_)}
                              : "the present assertions have not been checked"));
    }
}

Session::Reply Session::model_reply() {
    const Symbols& symbols = context_->functions();
    const term::Store& store = context_->store();
    const model::Tables& tables = context_->problem().model().tables();
    const model::Table empty;
    std::vector<Assignment> constants;
    std::vector<Interpretation> functions;
    Budget unlimited; // the values are only copied
    for (const std::size_t entry : context_->declarations()) {
        const Ref symbol = symbols.meaning(entry).term;
        std::string name{symbols.name(entry)};
        if (store.domain(symbol).empty()) {
            constants.push_back({std::move(name), evaluate(symbol, unlimited)});
            continue;
        }
        const auto table = tables.find(model::number_of(symbol));
        functions.push_back(
            {std::move(name), {}, &store.sorts()[store.sort(symbol)], table == tables.end() ? &empty : &table->second});
        for (const Sort sort : store.domain(symbol)) {
            functions.back().domain.push_back(&store.sorts()[sort]);
        }
    }
    for (const auto& [number, name] :
         {std::pair{model::zero_division, "/0"}, {model::zero_div, "div0"}, {model::zero_mod, "mod0"}}) {
        if (const auto table = tables.find(number); table != tables.end()) {
            const term::SortInfo* sort = &store.sorts()[number == model::zero_division ? Sort::real : Sort::integer];
            functions.push_back({name, {sort, sort}, sort, &table->second, true});
        }
    }
    return replies().model(constants, functions);
}

encode::Problem::Core Session::core(encode::Problem::Candidates candidates) {
    Work work{*this, base_shrink_steps + shrink_steps_per_check_step * check_steps_};
    encode::Problem::Core found =
        context_->problem().core(candidates, options_.minimal_cores ? &work.budget() : nullptr);
    core_is_minimal_ = found.minimal;
    return found;
}

Session::Reply Session::core_reply(bool assertions, bool assumptions) {
    const encode::Problem::Core core = this->core({assertions, assumptions});
    std::vector<std::string> members;
    for (const std::size_t position : core.assertions) {
        members.push_back(spell_symbol(context_->assertion_name(position)));
    }
    for (const std::size_t position : core.assumptions) {
        members.push_back(assumption_texts_.empty() ? spell_term(*context_, assumptions_[position])
                                                    : assumption_texts_[position]);
    }
    return replies().core(members, core.minimal);
}

std::vector<Value> Session::evaluate(std::span<const Ref> terms) {
    std::vector<Value> values;
    const auto go_on = [&](Budget& budget) {
        for (const Ref term : terms.subspan(values.size())) {
            values.push_back(evaluate(term, budget));
        }
    };
    try {
        Budget allowance{free_evaluation_steps};
        go_on(allowance);
        total_steps_ += allowance.spent();
    } catch (const BudgetExhausted&) {
        go_on(Work{*this}.budget());
    }
    return values;
}

Value Session::evaluate(Ref term, Budget& budget) {
    const term::Store& store = context_->store();
    return {&store.sorts()[store.sort(term)], context_->problem().model().value(term, budget)};
}

} // namespace nullsat::smtlib
